/**
 * Any report on the page.
 *
 * @import {Drawing, Job, Problem, Report, Table} from "./types.js"
 */
import { brief } from "./cells.js";
import { Chart } from "./chart/chart.js";
import { button, card, fill, h, menu, prose } from "./dom.js";
import { copy, download } from "./keep.js";

const ROWS_AT_ONCE = 100;
const MOST_COLUMNS = 60;
const MOST_NOTICES = 8;
/** Tables this short are open from the start. */
const SHORT = 16;
/** @type {Record<string, string>} */
const SPELLINGS = { r0: "R₀", r_start: "R at the start", sd: "SD", sse: "SSE", rmse: "RMSE", aic: "AIC" };

/** @param {string} name */
function caption(name) {
  return Object.hasOwn(SPELLINGS, name)
    ? SPELLINGS[name]
    : name.replaceAll("_", " ").replace(/^./, (c) => c.toUpperCase());
}

/**
 * @param {"error" | "warning"} kind
 * @param {string[]} messages
 */
export function notices(kind, messages) {
  const shown = messages.slice(0, MOST_NOTICES);
  const more = messages.length > shown.length ? [`And ${messages.length - shown.length} more.`] : [];
  return [...shown, ...more].map((message) => h("p", `notice ${kind}`, prose(message)));
}

/** @param {Problem[]} problems */
export function errors(problems) {
  // A failed run quotes its line for the terminal, with a mark that means nothing in running text.
  return notices(
    "error",
    problems.map((problem) => problem.message.replace(/\n.*\n *\^+\s*$/, "")),
  );
}

/**
 * A drawing from the server. As an image, it can run nothing.
 *
 * @param {Drawing} drawing
 */
export function picture(drawing) {
  const src = URL.createObjectURL(new Blob([drawing.svg], { type: "image/svg+xml" }));
  return h("div", "picture", h("img", { src, alt: drawing.title, onload: () => URL.revokeObjectURL(src) }));
}

/**
 * A table that gains rows as it is scrolled.
 *
 * @param {Table} table
 */
export function grid(table) {
  const columns = table.columns.slice(0, MOST_COLUMNS);
  const kinds = columns.map((_, i) => (table.rows.some((row) => typeof row[i] === "string") ? "words" : ""));
  const body = h("tbody");
  const head = h("tr", "", ...columns.map((name, i) => h("th", { scope: "col", class: kinds[i] }, name)));
  const box = h("div", { class: "grid", tabindex: 0, role: "region", "aria-label": table.name });
  const more = () => {
    for (const row of table.rows.slice(body.rows.length, body.rows.length + ROWS_AT_ONCE)) {
      body.append(h("tr", "", ...kinds.map((kind, i) => h("td", kind, brief(row[i], 6)))));
    }
  };
  more();
  box.addEventListener("scroll", () => box.scrollTop + 2 * box.clientHeight > box.scrollHeight && more());
  const cut = table.size > table.rows.length || table.columns.length > MOST_COLUMNS;
  fill(box, h("table", "", h("thead", "", head), body), cut && h("p", "hint", "The download holds the whole table."));
  return box;
}

/** The buttons that take a result away. */
export class Takeaway {
  /** @type {{job: Job, report: Report} | null} */
  #result = null;

  element = h(
    "div",
    { class: "actions", hidden: true },
    button("Copy command", () => this.#copy(), "quiet"),
    menu("Download", () => this.#downloads()),
  );

  /** @param {{job: Job, report: Report} | null} result */
  offer(result) {
    this.#result = result;
    this.element.hidden = !result;
  }

  #copy() {
    const command = this.#result?.report.command ?? "";
    const file = this.#result?.job.words.find((word) => word.endsWith(".eyam"));
    copy(command, `Copied \`${command}\`${file ? `. It needs the model saved as \`${file}\`.` : ""}`);
  }

  /** @returns {[string, () => unknown][]} */
  #downloads() {
    if (!this.#result) {
      return [];
    }
    const { job, report } = this.#result;
    const drawn = !job.figures || report.figures.length > 0;
    return [
      ["Report (.html)", "html"],
      ...(drawn ? ["svg", "png"] : []).map((format) => [`Figures (.${format})`, format]),
      ...report.tables.map(({ name }) => [`Table “${name}” (.csv)`, "csv", name]),
      ["All values and tables (.json)", "json"],
    ].map(([label, format, table]) => [label, () => download(job, format, table)]);
  }
}

/** A report's warnings, values, figures, notes and tables. Charts live on, so their zoom outlasts a new result. */
export class Results {
  element = h("div", "results");
  /** @type {Chart[]} */
  #charts = [];

  clear() {
    this.#keepCharts(0);
    fill(this.element);
  }

  /** @param {number} count */
  #keepCharts(count) {
    for (const chart of this.#charts.splice(count)) {
      chart.destroy();
    }
  }

  /** @param {Report} report */
  show(report) {
    const plotted = report.figures.filter((figure) => "layers" in figure);
    this.#keepCharts(plotted.length);
    const charts = plotted.map((_, i) => this.#charts[i] ?? new Chart());
    this.#charts = charts;
    const figures = report.figures.map((figure) =>
      "svg" in figure ? card(figure.title, picture(figure)) : card("", charts[plotted.indexOf(figure)].element),
    );
    const values = Object.entries(report.values).map(([name, value]) =>
      h("div", typeof value === "string" ? "words" : "", h("dt", "", caption(name)), h("dd", "", brief(value, 5))),
    );
    const tables = report.tables.filter((table) => table.size > 0);
    const lead = tables[0]?.size <= SHORT ? tables.shift() : undefined;
    fill(
      this.element,
      ...notices("warning", report.warnings),
      Object.keys(report.values).some((name) => name !== "runs") && h("dl", "card values", ...values),
      lead && fold(lead),
      figures.length > 0 && h("div", "figures", ...figures),
      h("div", "pair", ...Object.entries(report.notes).map(note), ...tables.filter(isSmall).map(fold)),
      ...tables.filter((table) => !isSmall(table)).map(fold),
    );
    for (const [i, chart] of charts.entries()) {
      chart.show(plotted[i]);
    }
  }
}

/** @param {Table} table */
function fold(table) {
  const size = h("span", "hint", `${brief(table.size)} ${table.size === 1 ? "row" : "rows"}`);
  const details = h(
    "details",
    { class: "card", open: table.size <= SHORT },
    h("summary", "", caption(table.name), size),
  );
  const reveal = () => details.open && details.children.length === 1 && details.append(grid(table));
  details.addEventListener("toggle", reveal);
  reveal();
  return details;
}

/** @param {Table} table */
function isSmall(table) {
  return table.size <= SHORT && table.columns.length <= 4;
}

/**
 * Sentences are set as prose, and anything else as it was spaced.
 *
 * @param {[string, string]} entry
 */
function note([title, text]) {
  const lines = text.trim().split("\n");
  const sentences = lines.every((line) => /^\S.*\.$/.test(line));
  return card(
    caption(title),
    ...(sentences ? lines.map((line) => h("p", "", prose(line))) : [h("pre", { tabindex: 0 }, text)]),
  );
}
