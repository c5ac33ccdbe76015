/**
 * Any report on the page.
 *
 * @import {Screen} from "./export.js"
 * @import {Cell, Drawing, Job, Problem, Report, Table} from "./types.js"
 * @typedef {{tables: string[], figures: (name: string, index: number) => boolean, rest: string}} Lead The tables and
 *     figures that are shown at once, and the title under which all else is folded away.
 */

import { ChartSet } from "./chart/chart-set.js";
import { button, card, fill, h, richText } from "./dom.js";
import { figureOptions, reportFigure } from "./export.js";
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
  wis: "WIS",
  crps: "CRPS",
  naive_wis: "Naive WIS",
  relative_wis: "Relative WIS",
  coverage50: "In the 50% interval",
  coverage95: "In the 95% interval",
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

/**
 * @param {Problem[]} problems
 * @param {() => unknown} [run] starts a job that was stopped for being long
 */
export function errors(problems, run) {
  if (run && problems[0]?.long) {
    return [h("p", "notice", richText(problems[0].message), button("Run it", run))];
  }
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
export function tableView(table, digits = 6) {
  const columns = table.columns.slice(0, MOST_COLUMNS);
  const kinds = columns.map((_, i) => (table.rows.some((row) => typeof row[i] === "string") ? "words" : ""));
  const body = h("tbody");
  const head = h("tr", "", ...columns.map((name, i) => h("th", { scope: "col", class: kinds[i] }, name)));
  const box = h("div", { class: "grid", tabindex: 0, role: "region", "aria-label": table.name });
  const more = () => {
    for (const row of table.rows.slice(body.rows.length, body.rows.length + ROWS_AT_ONCE)) {
      body.append(h("tr", "", ...kinds.map((kind, i) => h("td", kind, formatCell(row[i], digits)))));
    }
  };
  more();
  box.addEventListener("scroll", () => box.scrollTop + 2 * box.clientHeight > box.scrollHeight && more());
  const cut = table.size > table.rows.length || table.columns.length > MOST_COLUMNS;
  fill(box, h("table", "", h("thead", "", head), body), cut && h("p", "hint", "The download holds the whole table."));
  return box;
}

/** A report's warnings, values, figures, notes and tables. */
export class Results {
  element = h("div", "results");
  #charts;
  /** @type {Report["figures"]} */
  #figures = [];
  #rest = h("details", "rest");

  /** @param {string} view whose settings keep the hidden series */
  constructor(view) {
    this.#charts = new ChartSet(view);
  }

  clear() {
    this.#figures = [];
    this.#charts.show([]);
    fill(this.element);
  }

  /** @param {number} index of one of the report's figures */
  #chart(index) {
    return this.#charts.charts.find((chart) => chart.view.figure === this.#figures[index]);
  }

  /**
   * @param {Report} report
   * @param {Lead} [lead]
   */
  show(report, lead) {
    this.#figures = report.figures;
    this.#charts.show(report.figures.filter((figure) => "layers" in figure));
    const cards = report.figures.map((figure, i) =>
      "svg" in figure ? card(figure.title, svgImage(figure)) : card("", this.#chart(i)?.element),
    );
    const leading = cards.filter((_, i) => lead?.figures(report.figures[i].name ?? "", i));
    const tables = report.tables.filter((table) => table.size > 0 && !lead?.tables.includes(table.name));
    const first = !lead && tables[0]?.size <= SHORT_TABLE_ROWS ? tables.shift() : undefined;
    const values = Object.entries(report.values).map(([name, value]) =>
      h("div", typeof value === "string" ? "words" : "", h("dt", "", caption(name)), h("dd", "", formatCell(value, 5))),
    );
    const rest = [
      Object.keys(report.values).some((name) => name !== "runs") && h("dl", "card values", ...values),
      first && collapsibleTable(first),
      h("div", "figures", ...cards.filter((one) => !leading.includes(one))),
      h("div", "pair", ...Object.entries(report.notes).map(note), ...tables.filter(isSmall).map(collapsibleTable)),
      ...tables
        .filter((table) => !isSmall(table))
        .sort((a, b) => Number(a.size > SHORT_TABLE_ROWS) - Number(b.size > SHORT_TABLE_ROWS))
        .map(collapsibleTable),
    ];
    const warnings = notices("warning", report.warnings);
    if (lead) {
      const own = report.tables.filter((table) => lead.tables.includes(table.name));
      fill(this.#rest, h("summary", "", lead.rest), h("div", "results", ...rest));
      const said = h(
        "div",
        "results",
        ...own.map((table) => card(caption(table.name), tableView(brief(table), 4))),
        ...warnings,
      );
      fill(this.element, h("div", "lead", said, h("div", "results", ...leading)), this.#rest);
    } else {
      fill(this.element, ...warnings, ...rest);
    }
  }

  /**
   * The figures that are not folded away. A command's options act on all its figures, so each chart that the user has
   * changed has a command of its own.
   *
   * @param {Job} job
   * @returns {Screen}
   */
  screen({ words }) {
    const views = this.#figures.flatMap((_, index) => {
      const chart = this.#chart(index);
      return chart && !this.#rest.open && this.#rest.contains(chart.element) ? [] : { index, view: chart?.view };
    });
    const changed = views.flatMap(({ view }) => {
      const own = view ? figureOptions(view, view.figure.y.logarithmic) : [];
      const name = view?.figure.name ?? "";
      const chosen = this.#figures.length > 1 ? ["--figure", name] : [];
      return own.length > 0 ? [[...words, ...chosen, ...own, "--out", `${name}.png`]] : [];
    });
    const linear = views.some(({ view }) => view?.figure.y.logarithmic && !view.logarithmic);
    return {
      figures: views.map(({ index, view }) => reportFigure(index, view)),
      unfolded: this.#figures.map((_, index) => reportFigure(index, this.#chart(index)?.view)),
      commands: changed.length > 0 ? changed : [words],
      leftOut: linear ? "The command keeps the logarithmic scale, so only Download has the linear one." : "",
    };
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

/**
 * A table with only the columns that say the most.
 *
 * @param {Table} table
 */
function brief(table) {
  const kept = table.columns.map((name, i) => {
    const telling = (/** @type {Cell[]} */ row) =>
      name === "defined" ? row[i] !== 1 : formatCell(row[i]) !== formatCell(null);
    return !/^(sd|q25|q75)$/.test(name) && table.rows.some(telling);
  });
  return {
    ...table,
    columns: table.columns.filter((_, i) => kept[i]),
    rows: table.rows.map((row) => row.filter((_, i) => kept[i])),
  };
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
