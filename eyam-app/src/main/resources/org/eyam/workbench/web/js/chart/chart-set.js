/** @import {Figure} from "../types.js" */
import { store } from "../store.js";
import { Chart } from "./chart.js";

/** The charts of one result. They are reused, so a new result keeps their zoom, and a hidden series is hidden in all. */
export class ChartSet {
  /** @type {Chart[]} */
  charts = [];
  /** @type {(on: boolean) => void} */
  onLog = () => {};
  /** @type {Set<string>} */
  #hidden = new Set();
  #setting;

  /** @param {string} view the start of the name of the setting that keeps the hidden series */
  constructor(view) {
    this.#setting = `${view}.hidden`;
  }

  /** @param {Figure[]} figures */
  show(figures) {
    for (const chart of this.charts.splice(figures.length)) {
      chart.element.remove();
      chart.destroy();
    }
    this.#hidden.clear();
    for (const label of store.list(this.#setting)) {
      this.#hidden.add(label);
    }
    for (const [i, figure] of figures.entries()) {
      this.charts[i] ??= this.#create();
      this.charts[i].show(figure);
    }
  }

  #create() {
    const chart = new Chart(this.#hidden);
    chart.onLog = (on) => this.onLog(on);
    chart.onHide = () => {
      store.configure(this.#setting, [...this.#hidden].join("\n"));
      this.show(this.charts.map((one) => one.view.figure));
    };
    return chart;
  }
}
