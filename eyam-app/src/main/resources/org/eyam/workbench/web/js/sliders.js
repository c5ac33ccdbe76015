/**
 * A slider and a number box for each parameter and initial value.
 *
 * @import {Cell} from "./types.js"
 */
import { problemsOf, RequestChannel } from "./api.js";
import { colour } from "./chart/layers.js";
import { button, fill, h } from "./dom.js";
import { writeValues } from "./open-save.js";
import { store, valuesIn } from "./store.js";
import { formatCell } from "./tables.js";

const MOST_SHOWN = 40;
const STEPS = 400;
const FOLLOW_MS = 80;

/**
 * A parameter's own range, or else one that suits its value.
 *
 * @param {Cell[]} row of the table of parameters or of states
 * @param {boolean} isState
 * @returns {[number, number]}
 */
export function sliderRange(row, isState) {
  const [value, lower, upper] = row.slice(1, 4).map((cell) => Number(cell ?? Number.NaN));
  if (!isState && lower < upper && Number.isFinite(upper - lower)) {
    return [lower, upper];
  }
  const largest = Math.max(0, ...store.table("states").rows.map((state) => Math.abs(Number(state[1]))));
  const reach = Number((Math.max(3 * Math.abs(value), isState ? largest / 2 : 0) || 1).toPrecision(1));
  return [value < 0 ? -reach : 0, reach];
}

/** The comment on each line of the text that declares a name. */
function declarationComments() {
  const lines = store.good?.text.matchAll(/^[ \t]*(?:param|state)[ \t]+([\p{L}\p{N}_]+)[^#\n]*#(.+)$/gmu) ?? [];
  return new Map([...lines].map(([, name, comment]) => [name, comment.trim()]));
}

/**
 * @param {Cell[]} row
 * @param {number} index the state's colour, or -1 for a parameter
 * @param {string} [comment]
 */
function slider(row, index, comment) {
  const name = String(row[0]);
  const [from, to] = sliderRange(row, index >= 0);
  const whole = index >= 0 && Number.isInteger(row[1]) && to >= 3;
  const step = Math.max(whole ? 1 : 0, Number(`1e${Math.floor(Math.log10((to - from) / STEPS) + 0.5)}`));
  const [min, max] = [from, to];
  const range = h("input", { type: "range", min, max, step, name, "aria-label": `${name}, slider` });
  const box = h("input", { class: "number", inputmode: "decimal", "aria-label": name, autocomplete: "off" });
  const undo = h("button", { type: "button", class: "undo", title: "Back to the text's value" }, "↺");
  undo.ariaLabel = `Reset ${name}`;
  const element = h(
    "div",
    "slider",
    h("b", { title: name }, name),
    undo,
    box,
    range,
    comment && h("small", "", comment),
  );
  if (index >= 0) {
    element.style.setProperty("--tint", colour(index));
  }
  undo.onclick = () => {
    range.focus();
    store.set(name, null);
  };
  range.oninput = () => store.set(name, Number(range.valueAsNumber.toPrecision(12)));
  box.onchange = () => {
    const [, top = "", bottom = "1"] = /^([^/]+)(?:\/([^/]+))?$/.exec(box.value.trim().replaceAll("−", "-")) ?? [];
    const value = top ? Number(top) / Number(bottom) : Number.NaN;
    box.setCustomValidity(Number.isFinite(value) ? "" : "Type a number with a decimal point, such as 0.25 or 1/7.");
    if (box.reportValidity()) {
      store.set(name, value);
    }
  };
  box.oninput = () => box.setCustomValidity("");

  /** @param {number} value */
  function show(value) {
    range.valueAsNumber = value;
    range.ariaValueText = formatCell(value);
    range.style.setProperty("--share", `${100 * Math.max(0, Math.min(1, (value - from) / (to - from)))}%`);
    if (box !== document.activeElement) {
      box.value = String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
      box.setCustomValidity("");
    }
    undo.hidden = !store.values.has(name);
  }
  return { name, element, show };
}

export function sliders() {
  const channel = new RequestChannel();
  const list = h("div");
  const filter = h("input", {
    type: "search",
    placeholder: "Find a name",
    "aria-label": "Find a name",
    oninput: build,
  });
  const actions = h(
    "div",
    { class: "actions slider-actions", hidden: true },
    button("Write into the text", () => writeValues([...store.values])),
    button("Reset all", reset, "quiet"),
  );
  /** @type {ReturnType<typeof slider>[]} */
  let shown = [];
  /** @type {Map<string, number>} Values as the server last worked them out, since one may depend on another. */
  let derived = new Map();
  let timer = 0;

  function reset() {
    store.values.clear();
    store.changed();
  }

  function build() {
    const comments = declarationComments();
    filter.hidden = store.parameters.length + store.states.length <= MOST_SHOWN;
    shown = [];
    const groups = ["parameters", "states"].map((table) => {
      const rows = [...store.table(table).rows.entries()];
      const matching = rows.filter(([, row]) => filter.hidden || String(row[0]).includes(filter.value.trim()));
      const own = matching
        .slice(0, MOST_SHOWN)
        .map(([i, row]) => slider(row, table === "states" ? i : -1, comments.get(String(row[0]))));
      shown.push(...own);
      const title = h("h2", "", table === "states" ? "Initial values" : "Parameters");
      const more =
        matching.length > own.length && h("p", "hint", `And ${formatCell(matching.length - own.length)} more.`);
      return own.length > 0 && h("section", "", title, ...own.map((one) => one.element), more);
    });
    fill(list, ...groups);
    show();
  }

  function show() {
    for (const one of shown) {
      one.show(store.values.get(one.name) ?? derived.get(one.name) ?? 0);
    }
    actions.hidden = store.values.size === 0;
  }

  async function updateDerived() {
    if (store.good) {
      const check = store.values.size > 0 ? channel.run(store.job(["check"])) : store.good.check;
      try {
        derived = valuesIn(await check);
        show();
      } catch (error) {
        // The view that is open says what is wrong with the values.
        problemsOf(error);
      }
    }
  }

  store.on("open", build);
  store.on("checked", () => {
    derived = store.good ? valuesIn(store.good.check) : derived;
    build();
  });
  store.on("change", () => {
    show();
    clearTimeout(timer);
    channel.cancel();
    timer = setTimeout(updateDerived, FOLLOW_MS);
  });
  return h("div", "sliders", filter, list, actions);
}
