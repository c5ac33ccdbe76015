/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element. Strings become text and never markup, which is what keeps users' text harmless.
 *
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string | Record<string, string | number | boolean | ((event: Event) => unknown)>} [attributes] or classes
 * @param {...Child} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(typeof attributes === "string" ? { class: attributes } : attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name.slice("on".length), value);
    } else if (value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  fill(element, ...children);
  return element;
}

/**
 * @param {Element} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} label
 * @param {() => unknown} onclick
 */
export function button(label, onclick, classes = "") {
  return h("button", { type: "button", class: classes, onclick: () => onclick() }, label);
}

/**
 * @param {string} title
 * @param {...Child} children
 */
export function card(title, ...children) {
  return h("section", "card", title && h("h2", "", title), ...children);
}

/**
 * @param {string} title
 * @param {string} lead
 */
export function heading(title, lead) {
  return h("header", "heading", h("h1", "", title), h("p", "", lead));
}

/**
 * A message, with what it puts in back-quotes set as code.
 *
 * @param {string} message
 */
export function richText(message) {
  const parts = message.replace(/^\p{Ll}(?=\p{Ll}* )/u, (first) => first.toUpperCase()).split("`");
  return h("span", "", ...parts.map((part, i) => (i % 2 ? h("code", "", part) : part)));
}

/** @param {string} tex */
export function math(tex) {
  const element = h("span", "math");
  katex.render(tex, element, { throwOnError: false, strict: "ignore" });
  return element;
}

/** @param {string} message */
export function toast(message) {
  const note = h("p", "", richText(message));
  fill(byId("toasts"), note);
  setTimeout(() => note.remove(), 3000 + 50 * message.length);
}

/**
 * A button that opens a list of actions.
 *
 * @param {string} label
 * @param {() => [label: string, action: () => unknown][]} items
 */
export function menu(label, items) {
  const list = h("div", { class: "menu-list", hidden: true });
  const opener = button(label, () => show(Boolean(list.hidden)), "opener");
  const element = h("div", "menu", opener, list);
  /** @param {boolean} open */
  function show(open) {
    if (open) {
      fill(list, ...items().map(([text, action]) => button(text, () => choose(action))));
    }
    list.hidden = !open;
    opener.setAttribute("aria-expanded", String(open));
  }
  /** @param {() => unknown} action */
  function choose(action) {
    opener.focus();
    show(false);
    action();
  }
  show(false);
  element.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") {
      choose(() => {});
    } else if (step && !list.hidden) {
      const all = [...list.querySelectorAll("button")];
      all.at((all.findIndex((item) => item.matches(":focus")) + step) % all.length)?.focus();
      event.preventDefault();
    }
  });
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => event.composedPath().includes(element) || show(false));
  }
  return element;
}
