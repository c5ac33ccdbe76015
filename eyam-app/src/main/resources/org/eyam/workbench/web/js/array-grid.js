/** An array's values as a grid of boxes, which floats over the page so that the plot can be seen to change. */
import { button, fill, h } from "./dom.js";
import { numberBox } from "./number-box.js";
import { store } from "./store.js";
import { splitName } from "./strata.js";

/** A larger grid is shown in blocks of so many rows and columns. */
const BLOCK = 25;

/**
 * The labels of the rows and columns. The last of several dimensions runs across, as does the only one.
 *
 * @param {string[]} elements
 */
function layout(elements) {
  const labels = elements.map((name) => splitName(name).labels);
  const rows = [...new Set(labels.map((all) => all.slice(0, -1).join(",")))];
  return { rows, columns: [...new Set(labels.map((all) => String(all.at(-1))))] };
}

/**
 * Such as "16 × 16".
 *
 * @param {string[]} elements
 */
export function shapeText(elements) {
  const { rows, columns } = layout(elements);
  return rows.length > 1 ? `${rows.length} × ${columns.length}` : `${columns.length} values`;
}

/**
 * @param {string} title
 * @param {string[]} labels
 * @param {() => void} onchange
 */
function blockChooser(title, labels, onchange) {
  const starts = labels.flatMap((_, i) => (i % BLOCK === 0 ? i : []));
  const blocks = starts.map((i) =>
    h("option", { value: i }, `${title} ${labels[i]} to ${labels.slice(i, i + BLOCK).at(-1)}`),
  );
  const element = h("select", { "aria-label": title, hidden: starts.length < 2, onchange }, ...blocks);
  return { element, chosen: () => labels.slice(Number(element.value), Number(element.value) + BLOCK) };
}

/** @param {(name: string) => number} valueFor */
export function arrayGrid(valueFor) {
  const element = h("dialog", "array-grid");
  /** @type {ReturnType<typeof numberBox>[]} */
  let boxes = [];

  function show() {
    const largest = Math.max(...boxes.map(({ name }) => Math.abs(valueFor(name))));
    for (const box of element.open ? boxes : []) {
      box.show(valueFor(box.name));
      box.element.style.setProperty("--share", `${(35 * Math.abs(valueFor(box.name))) / (largest || 1)}%`);
    }
  }

  /**
   * @param {string} array
   * @param {string[]} elements
   */
  function open(array, elements) {
    const { rows, columns } = layout(elements);
    const known = new Set(elements);
    const [down, across] = [blockChooser("Rows", rows, build), blockChooser("Columns", columns, build)];
    const table = h("table");
    /** @type {(row: string, column: string) => HTMLElement} */
    const cell = (row, column) => {
      const name = `${array}[${row && `${row},`}${column}]`;
      const box = known.has(name) ? numberBox(name, 3) : null;
      boxes.push(...(box ? [box] : []));
      return h("td", "", box?.element);
    };
    function build() {
      boxes = [];
      const shown = across.chosen();
      fill(
        table,
        h("tr", "", h("td"), ...shown.map((label) => h("th", { scope: "col" }, label))),
        ...down
          .chosen()
          .map((row) => h("tr", "", h("th", { scope: "row" }, row), ...shown.map((label) => cell(row, label)))),
      );
      show();
    }
    const reset = () => {
      for (const name of elements) {
        store.values.delete(name);
      }
      store.changed();
    };
    const actions = h(
      "div",
      "actions",
      down.element,
      across.element,
      button(`Reset ${array}`, reset, "quiet"),
      button("Close", close),
    );
    element.ariaLabel = `The values of ${array}`;
    fill(
      element,
      h("div", "toolbar", h("h2", "", `${array}, ${shapeText(elements)}`), actions),
      h("div", "cells", table),
    );
    element.show();
    build();
  }

  function close() {
    element.close();
  }

  element.addEventListener("keydown", (event) => event.key === "Escape" && close());
  store.on("open", close);
  store.on("checked", close);
  return { element, open, show };
}
