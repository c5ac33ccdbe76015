/**
 * A slider and a number box for each parameter and initial value, and a grid for each large array.
 *
 * @import {Cell} from "./types.js"
 */
import { problemsOf, RequestChannel } from "./api.js";
import { arrayGrid, shapeText } from "./array-grid.js";
import { cssColour } from "./chart/layers.js";
import { button, fill, h } from "./dom.js";
import { numberBox } from "./number-box.js";
import { writeValues } from "./open-save.js";
import { store, valuesIn } from "./store.js";
import { byArray } from "./strata.js";
import { formatCell } from "./tables.js";

const MOST_SHOWN = 40;
/** An array with more elements than this has a grid in place of sliders. */
const MOST_SLID = 4;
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
  const box = numberBox(name);
  const undo = h("button", { type: "button", class: "undo", title: "Back to the text's value" }, "↺");
  undo.ariaLabel = `Reset ${name}`;
  const element = h(
    "div",
    "slider",
    h("b", { title: name }, name),
    undo,
    box.element,
    range,
    comment && h("small", "", comment),
  );
  if (index >= 0) {
    element.style.setProperty("--tint", cssColour(index));
  }
  undo.onclick = () => {
    range.focus();
    store.set(name, null);
  };
  range.oninput = () => store.set(name, Number(range.valueAsNumber.toPrecision(12)));

  /** @param {number} value */
  function show(value) {
    range.valueAsNumber = value;
    range.ariaValueText = formatCell(value);
    range.style.setProperty("--share", `${100 * Math.max(0, Math.min(1, (value - from) / (to - from)))}%`);
    box.show(value);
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
  const valueFor = (/** @type {string} */ name) => store.values.get(name) ?? derived.get(name) ?? 0;
  const grid = arrayGrid(valueFor);
  /** @type {{elements: string[], changed: HTMLElement}[]} */
  let arrays = [];

  function reset() {
    store.values.clear();
    store.changed();
  }

  /**
   * @param {string} array
   * @param {string[]} elements
   * @param {string} [comment]
   */
  function arrayRow(array, elements, comment) {
    const changed = h("span", "hint");
    const opener = button(shapeText(elements), () => grid.open(array, elements));
    opener.ariaLabel = `Edit ${array}, ${opener.textContent}`;
    arrays.push({ elements, changed });
    return h(
      "div",
      "slider array",
      h("b", { title: array }, array),
      changed,
      opener,
      comment && h("small", "", comment),
    );
  }

  /** @param {"parameters" | "states"} table */
  function section(table) {
    const comments = declarationComments();
    const rows = new Map(store.table(table).rows.map((row) => [String(row[0]), row]));
    const sought = filter.hidden ? "" : filter.value.trim();
    // A search finds single elements too.
    const makers = [...byArray(store[table])].flatMap(([array, elements], i) =>
      elements.length > MOST_SLID && !sought.includes("[")
        ? array.includes(sought)
          ? [() => arrayRow(array, elements, comments.get(array))]
          : []
        : elements
            .filter((name) => name.includes(sought))
            .map((name) => () => {
              const one = slider(rows.get(name) ?? [], table === "states" ? i : -1, comments.get(name));
              shown.push(one);
              return one.element;
            }),
    );
    const title = h("h2", "", table === "states" ? "Initial values" : "Parameters");
    const more = makers.length > MOST_SHOWN && h("p", "hint", `And ${formatCell(makers.length - MOST_SHOWN)} more.`);
    return makers.length > 0 && h("section", "", title, ...makers.slice(0, MOST_SHOWN).map((make) => make()), more);
  }

  function build() {
    filter.hidden = store.table("parameters").size + store.table("states").size <= MOST_SHOWN;
    [shown, arrays] = [[], []];
    fill(list, section("parameters"), section("states"));
    show();
  }

  function show() {
    for (const one of shown) {
      one.show(valueFor(one.name));
    }
    for (const { elements, changed } of arrays) {
      const count = elements.filter((name) => store.values.has(name)).length;
      changed.textContent = count > 0 ? `${count} changed` : "";
    }
    grid.show();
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
  document.body.append(grid.element);
  return h("div", "sliders", filter, list, actions);
}
