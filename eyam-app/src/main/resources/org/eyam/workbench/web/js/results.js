/**
 * Any report on the page.
 *
 * @import {Drawing, Job, Problem, Report, Table} from "./types.js"
 */

import { Chart } from "./chart/chart.js";
import { button, card, fill, h, menu, richText } from "./dom.js";
import { copy, download } from "./open-save.js";
import { formatCell } from "./tables.js";

const ROWS_AT_ONCE = 100;
const MOST_COLUMNS = 60;
const MOST_NOTICES = 8;
/** Tables this short are open from the start. */
const SHORT_TABLE_ROWS = 16;
/** @type {Record<string, string>} */
const CAPTIONS = {
  r0: "R₀",
  r_control: "R under control",
  r_start: "R at the start",
  sd: "SD",
  sse: "SSE",
  rmse: "RMSE",
  aic: "AIC",
};

/** @param {string} name */
function caption(name) {
  return Object.hasOwn(CAPTIONS, name)
    ? CAPTIONS[name]
    : name.replaceAll("_", " ").replace(/^./, (c) => c.toUpperCase());
}

/**
 * @param {"error" | "warning"} kind
 * @param {string[]} messages
 */
export function notices(kind, messages) {
  const shown = messages.slice(0, MOST_NOTICES);
  const more = messages.length > shown.length ? [`And ${messages.length - shown.length} more.`] : [];
  return [...shown, ...more].map((message) => h("p", `notice ${kind}`, richText(message)));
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
export function svgImage(drawing) {
  const src = URL.createObjectURL(new Blob([drawing.svg], { type: "image/svg+xml" }));
  return h("div", "picture", h("img", { src, alt: drawing.title, onload: () => URL.revokeObjectURL(src) }));
}

/**
 * A table that gains rows as it is scrolled.
 *
 * @param {Table} table
 */
export function tableView(table) {
  const columns = table.columns.slice(0, MOST_COLUMNS);
  const kinds = columns.map((_, i) => (table.rows.some((row) => typeof row[i] === "string") ? "words" : ""));
  const body = h("tbody");
  const head = h("tr", "", ...columns.map((name, i) => h("th", { scope: "col", class: kinds[i] }, name)));
  const box = h("div", { class: "grid", tabindex: 0, role: "region", "aria-label": table.name });
  const more = () => {
    for (const row of table.rows.slice(body.rows.length, body.rows.length + ROWS_AT_ONCE)) {
      body.append(h("tr", "", ...kinds.map((kind, i) => h("td", kind, formatCell(row[i], 6)))));
    }
  };
  more();
  box.addEventListener("scroll", () => box.scrollTop + 2 * box.clientHeight > box.scrollHeight && more());
  const cut = table.size > table.rows.length || table.columns.length > MOST_COLUMNS;
  fill(box, h("table", "", h("thead", "", head), body), cut && h("p", "hint", "The download holds the whole table."));
  return box;
}

/** The buttons that copy a result's command and download its files. */
export class ExportButtons {
  /** @type {{job: Job, report: Report} | null} */
  #result = null;

  element = h(
    "div",
    { class: "actions", hidden: true },
    button("Copy command", () => this.#copy(), "quiet"),
    menu("Download", () => this.#downloads()),
  );

  /** @param {{job: Job, report: Report} | null} result */
  setResult(result) {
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

/** A report's warnings, values, figures, notes and tables. Charts are reused, so that a new result keeps their zoom. */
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
      "svg" in figure ? card(figure.title, svgImage(figure)) : card("", charts[plotted.indexOf(figure)].element),
    );
    const values = Object.entries(report.values).map(([name, value]) =>
      h("div", typeof value === "string" ? "words" : "", h("dt", "", caption(name)), h("dd", "", formatCell(value, 5))),
    );
    const tables = report.tables.filter((table) => table.size > 0);
    const lead = tables[0]?.size <= SHORT_TABLE_ROWS ? tables.shift() : undefined;
    fill(
      this.element,
      ...notices("warning", report.warnings),
      Object.keys(report.values).some((name) => name !== "runs") && h("dl", "card values", ...values),
      lead && collapsibleTable(lead),
      figures.length > 0 && h("div", "figures", ...figures),
      h("div", "pair", ...Object.entries(report.notes).map(note), ...tables.filter(isSmall).map(collapsibleTable)),
      ...tables.filter((table) => !isSmall(table)).map(collapsibleTable),
    );
    for (const [i, chart] of charts.entries()) {
      chart.show(plotted[i]);
    }
  }
}

/** @param {Table} table */
function collapsibleTable(table) {
  const size = h("span", "hint", `${formatCell(table.size)} ${table.size === 1 ? "row" : "rows"}`);
  const details = h(
    "details",
    { class: "card", open: table.size <= SHORT_TABLE_ROWS },
    h("summary", "", caption(table.name), size),
  );
  const reveal = () => details.open && details.children.length === 1 && details.append(tableView(table));
  details.addEventListener("toggle", reveal);
  reveal();
  return details;
}

/** @param {Table} table */
function isSmall(table) {
  return table.size <= SHORT_TABLE_ROWS && table.columns.length <= 4;
}

/**
 * A note of sentences becomes paragraphs, and any other keeps its spacing.
 *
 * @param {[string, string]} entry
 */
function note([title, text]) {
  const lines = text.trim().split("\n");
  const sentences = lines.every((line) => /^\S.*\.$/.test(line));
  return card(
    caption(title),
    ...(sentences ? lines.map((line) => h("p", "", richText(line))) : [h("pre", { tabindex: 0 }, text)]),
  );
}
