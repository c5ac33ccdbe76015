/**
 * Download and Copy command, which give a result as it is on the screen.
 *
 * @import {Chart} from "./chart/chart.js"
 * @import {Axis, Job, Report} from "./types.js"
 * @typedef {Chart["view"]} ChartView
 * @typedef {object} Screen
 * @property {object[]} figures For the server to draw.
 * @property {object[]} [unfolded] The same with those that are folded away, which a report has too.
 * @property {string[][]} commands The words of the commands that draw them.
 * @property {string} [leftOut] What those commands cannot draw.
 */
import { RequestChannel } from "./api.js";
import { button, h, menu } from "./dom.js";
import { copy, download, reportingErrors } from "./open-save.js";
import { store } from "./store.js";

const PICTURES = ["svg", "png", "pdf"];

/**
 * The name of the figure of a quantity, as in `max-I` for `max(I)`.
 *
 * @param {string} quantity
 */
export function figureName(quantity) {
  return quantity.replace(/[^\p{L}\p{N}_.]+/gu, "-").replace(/^-|-$/g, "");
}

/** @param {ChartView} view */
function axesOnScreen({ figure, zoom, logarithmic }) {
  /** @type {(axis: Axis, ends?: number[]) => Axis} */
  const zoomed = (axis, [from, to] = []) => ({ ...axis, from: from ?? axis.from, to: to ?? axis.to });
  const y = logarithmic && Number(figure.y.from) <= 0 ? { ...figure.y, from: undefined } : figure.y;
  return { x: zoomed(figure.x, zoom.x), y: { ...zoomed(y, zoom.y), logarithmic } };
}

/**
 * One of a report's figures as its chart shows it.
 *
 * @param {number} index
 * @param {ChartView} [view] none for a diagram
 */
export function reportFigure(index, view) {
  return view ? { index, shown: view.shown, ...axesOnScreen(view) } : { index };
}

/**
 * A figure that the page has put together, as its chart shows it.
 *
 * @param {ChartView} view
 */
export function pageFigure(view) {
  /** Fewer digits keep a heat map within the limit of a request. */
  const brief = (/** @type {number[]} */ values) => values.map((value) => Number(value.toPrecision(6)));
  const layers = view.shown
    .map((i) => view.figure.layers[i])
    .map((layer) => (layer.kind === "HeatMap" ? { ...layer, values: brief(layer.values) } : layer));
  return { title: `${store.name}: ${view.figure.title.replace(/^Over/, "over")}`, layers, ...axesOnScreen(view) };
}

/**
 * The options that do to a command's figure what the user has done to its chart.
 *
 * @param {ChartView} view
 */
export function figureOptions({ hidden, zoom, logarithmic }, alreadyLogarithmic = false) {
  /** @type {(option: string, ends?: number[]) => string[]} */
  const span = (option, ends) => {
    // Four digits of the span's length, however far it is from zero.
    const digits = (/** @type {number} */ end) => 4 + Math.max(0, Math.floor(Math.log10(Math.abs(end / length))));
    const length = ends ? ends[1] - ends[0] : 1;
    return ends ? [option, ends.map((end) => Number(end.toPrecision(digits(end)))).join("..")] : [];
  };
  return [
    ...hidden.flatMap((label) => ["--hide", label.replace(/(?<=.) (per .*|since the row before)$/, "")]),
    ...(logarithmic && !alreadyLogarithmic ? ["--log-y"] : []),
    ...span("--x-range", zoom.x),
    ...span("--y-range", zoom.y),
  ];
}

/** @param {string[][]} commands */
function lines(commands) {
  return Promise.all(commands.map(async (words) => String(await new RequestChannel().ask("line", { words }))));
}

export class ExportButtons {
  /** @type {{job: Job, report: Report} | null} */
  #result = null;
  #screen;

  element = h(
    "div",
    { class: "actions", hidden: true },
    button("Copy command", () => reportingErrors(() => this.#copy()), "quiet"),
    menu("Download", () => this.#downloads()),
  );

  /** @param {(job: Job) => Screen} screen */
  constructor(screen) {
    this.#screen = screen;
  }

  /** @param {{job: Job, report: Report} | null} result */
  setResult(result) {
    this.#result = result;
    this.element.hidden = !result;
  }

  async #copy() {
    if (this.#result) {
      const { job } = this.#result;
      const { commands, leftOut } = this.#screen(job);
      const all = await lines(commands);
      const file = job.words.find((word) => word.endsWith(".eyam"));
      const copied =
        all.length > 1 ? `Copied ${all.length} commands, for the figures in turn.` : `Copied \`${all[0]}\`.`;
      copy(all.join("\n"), [copied, file && `Save the model as \`${file}\` first.`, leftOut].filter(Boolean).join(" "));
    }
  }

  /** @returns {[string, () => unknown][]} */
  #downloads() {
    if (!this.#result) {
      return [];
    }
    const { job, report } = this.#result;
    const { figures: screen, unfolded = screen, commands } = this.#screen(job);
    /** @type {(label: string, format: string, more?: object) => [string, () => unknown]} */
    const item = (label, format, more = {}) => [`${label} (.${format})`, () => download(job, format, more)];
    const page = async () => download(job, "html", { screen: unfolded, commands: await lines(commands) });
    return [
      ["Report (.html)", () => reportingErrors(page)],
      ...(screen.length > 0 ? PICTURES : []).map((format) => item("Figures", format, { screen })),
      ...report.tables.map(({ name }) => item(`Table “${name}”`, "csv", { table: name })),
      item("All values and tables", "json"),
    ];
  }
}
