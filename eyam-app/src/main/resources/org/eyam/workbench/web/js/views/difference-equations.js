/**
 * The difference equations, row by row as in a spreadsheet.
 *
 * @import {Table} from "../types.js"
 */
import { problemsOf, RequestChannel } from "../api.js";
import { optionOf } from "../catalog.js";
import { Chart } from "../chart/chart.js";
import { points } from "../chart/layers.js";
import { button, card, fill, h } from "../dom.js";
import { linesIn } from "../explore/series.js";
import { ExportButtons, pageFigure } from "../export.js";
import { form, optionField, options, read, until, usualStep } from "../forms.js";
import { errors, notices } from "../results.js";
import { store } from "../store.js";
import { formatCell, names, numbers, quoted, tableOf, where } from "../tables.js";
import { equations } from "./explore.js";

const MOST_STATES = 12;
const MOST_ROWS = 400;
const FIRST_ROWS = 4;
/** The plot spans this many steps, and twice as many whenever they have all been taken. */
const LEAST_SPAN = 50;
const DIGITS = 6;

const step = optionField("learn", optionOf("simulate", "--dt"), { label: "Step Δt", initial: usualStep });

/**
 * What to show for a transition's flow. One with a name is counted; one without can only be worked out from its rate,
 * unless that speaks of stages or was cut short.
 *
 * @param {string} flow
 */
function expression(flow) {
  if (!flow.includes("->")) {
    return `count(${quoted(flow)})`;
  }
  const rates = where(store.table("transitions"), "transition", flow).rows.map((row) => String(row[2]));
  const staged = numbers(store.table("states"), "stages").some((stages) => stages > 1);
  return staged || rates.some((rate) => rate.endsWith("...")) ? "" : `(${rates.join(" + ")})`;
}

/** The states in the table, and the transitions that change them. */
function columns() {
  const states = store.states.slice(0, MOST_STATES);
  const all = store.good ? tableOf(store.good.equations, "changes") : store.table("changes");
  const changes = { ...all, rows: all.rows.filter((row) => states.includes(String(row[1]))) };
  const flows = [...new Set(names(changes))].slice(0, 2 * MOST_STATES).filter(expression);
  return { states, changes, flows };
}

/**
 * A path with a column for each flow, which holds what flows between that row and the next.
 *
 * @param {Table} path
 * @returns {Table}
 */
function withFlows(path) {
  const { states, flows } = columns();
  const times = numbers(path, 0);
  const moved = flows.map(expression).map((shown) => {
    const values = numbers(path, shown);
    return times.map((time, r) => (shown.startsWith("(") ? values[r] * (times[r + 1] - time) : values[r + 1]));
  });
  const rows = path.rows.map((row, r) => [...row.slice(0, 1 + states.length), ...moved.map((sizes) => sizes[r])]);
  return { ...path, columns: path.columns.slice(0, 1 + states.length + flows.length), rows };
}

/**
 * How a state's cell follows from the row above.
 *
 * @param {Table} path
 * @param {number} row
 * @param {number} state
 */
function formula(path, row, state) {
  const { states, changes, flows } = columns();
  const [name, now, before] = [states[state], path.rows[row].map(Number), path.rows[row - 1]?.map(Number)];
  const result = formatCell(now[1 + state], DIGITS);
  if (!before) {
    return `${name}(${formatCell(now[0])}) = ${result}, the initial value`;
  }
  const terms = where(changes, "state", name).rows.flatMap(([flow, , change]) => {
    const column = flows.indexOf(String(flow));
    return column < 0 ? [] : [{ flow, times: Number(change), size: before[1 + states.length + column] }];
  });
  const rest = terms.reduce((sum, term) => sum - term.times * term.size, now[1 + state] - before[1 + state]);
  if (Math.abs(rest) > 1e-9 * (Math.abs(now[1 + state]) + Math.abs(before[1 + state]))) {
    terms.push({ flow: "other change", times: Math.sign(rest), size: Math.abs(rest) });
  }
  const sign = (/** @type {number} */ times) =>
    ` ${times < 0 ? "−" : "+"} ${Math.abs(times) === 1 ? "" : `${Math.abs(times)} × `}`;
  const words = terms.map((term) => sign(term.times) + term.flow).join("");
  const figures = terms.map((term) => sign(term.times) + formatCell(term.size, DIGITS)).join("");
  return `${name}(${formatCell(now[0])}) = ${name}(${formatCell(before[0])})${words} = ${formatCell(before[1 + state], DIGITS)}${figures} = ${result}`;
}

export function differenceEquations() {
  const channels = { steps: new RequestChannel(), curve: new RequestChannel() };
  const chart = new Chart();
  const exportButtons = new ExportButtons(({ words }) => ({ figures: [pageFigure(chart.view)], commands: [words] }));
  const controls = form([step, until], refresh);
  const [equationBox, messages] = [h("div"), h("div", "notices")];
  const bar = h("output", { id: "formula", class: "formula" });
  const sheet = h("div", {
    class: "grid sheet",
    tabindex: 0,
    role: "group",
    "aria-label": "Steps; arrow keys choose a cell",
  });
  /** @type {Table | null} */
  let path = null;
  /** @type {ReturnType<typeof linesIn>} */
  let exact = [];
  let [wanted, row, state] = [FIRST_ROWS, FIRST_ROWS - 1, 0];

  function draw() {
    if (!path) {
      return;
    }
    const table = path;
    const { states, changes, flows } = columns();
    const rows = table.rows.slice(0, Math.min(wanted, MOST_ROWS));
    row = Math.max(0, Math.min(row, rows.length - 1));
    state = Math.max(0, Math.min(state, states.length - 1));
    const head = ["t", ...states, ...flows].map((name, i) =>
      h("th", { scope: "col", class: i > states.length ? "flow" : "" }, name),
    );
    const body = rows.map((cells, r) => {
      const sizes = states.map((_, s) => {
        const role = s !== state ? "" : r === row ? "chosen" : r === row - 1 ? "source" : "";
        return h("td", { class: `size ${role}`, onclick: () => choose(r, s) }, formatCell(cells[1 + s], DIGITS));
      });
      const moved = flows.map((flow, f) => {
        const used = r === row - 1 && where(changes, "state", states[state]).rows.some((change) => change[0] === flow);
        return h("td", `flow ${used ? "source" : ""}`, formatCell(cells[1 + states.length + f], DIGITS));
      });
      return h("tr", "", h("th", { scope: "row" }, formatCell(cells[0], DIGITS)), ...sizes, ...moved);
    });
    const cut = wanted > MOST_ROWS && table.size > MOST_ROWS && h("p", "hint", "The download holds every step.");
    fill(sheet, h("table", "", h("thead", "", h("tr", "", ...head)), h("tbody", "", ...body)), cut);
    bar.textContent = formula(table, row, state);
    const made = { ...table, rows: table.rows.slice(0, wanted) };
    const dots = exact.map((curve, i) => points(curve.label, curve.colour, numbers(made, 0), numbers(made, i + 1)));
    const lines = exact.map((curve) => ({ ...curve, stroke: "FAINT", owner: curve.label, label: "" }));
    const title = "Steps (dots) and the differential equations (lines)";
    const to = Number(table.rows[LEAST_SPAN * 2 ** Math.max(0, Math.ceil(Math.log2(wanted / LEAST_SPAN)))]?.[0]);
    chart.show({ title, x: { label: "time", to }, y: { label: "population" }, layers: [...lines, ...dots] });
  }

  /**
   * @param {number} toRow
   * @param {number} toState
   */
  function choose(toRow, toState) {
    [row, state, wanted] = [toRow, toState, Math.max(wanted, toRow + 1)];
    draw();
    sheet.querySelector(".chosen")?.scrollIntoView({ block: "nearest" });
  }

  /** @param {number} rows */
  function reveal(rows) {
    wanted = rows;
    choose(Number.isFinite(rows) ? rows - 1 : row, state);
  }

  async function refresh() {
    controls.sync();
    fill(
      equationBox,
      equations((symbol, rate) => [`{${symbol}}(t+\\Delta t)`, `{${symbol}}(t)+\\Delta t\\left(${rate}\\right)`]),
    );
    if (!store.ready) {
      return;
    }
    const { states, flows } = columns();
    const shown = [...options([until]), ...states.flatMap((name) => ["--show", quoted(name)])];
    const counts = flows.flatMap((flow) => ["--show", expression(flow)]);
    const job = store.job(
      ["simulate"],
      ["--method", "euler", ...options([step]), "--every", read(step), ...shown, ...counts],
    );
    try {
      const [report, curve] = await Promise.all([
        channels.steps.run(job),
        channels.curve.run(store.job(["simulate"], shown)),
      ]);
      if (job.text !== store.good?.text) {
        return;
      }
      [path, exact] = [withFlows(tableOf(report, "path")), linesIn(tableOf(curve, "path"))];
      exportButtons.setResult({ job, report });
      fill(messages, ...notices("warning", report.warnings));
      work.classList.remove("outdated");
      draw();
    } catch (error) {
      const problems = problemsOf(error);
      if (problems) {
        fill(messages, ...errors(problems));
        work.classList.add("outdated");
      }
    }
  }

  sheet.addEventListener("keydown", (event) => {
    const [down, across] =
      { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key] ?? [];
    if (down !== undefined) {
      event.preventDefault();
      choose(row + down, state + across);
    }
  });
  store.on("open", () => {
    [path, wanted, row, state] = [null, FIRST_ROWS, FIRST_ROWS - 1, 0];
    fill(sheet);
    fill(bar);
    chart.clear();
  });
  const buttons = h(
    "div",
    "actions",
    button("Next step", () => reveal(wanted + 1), "primary"),
    button("All steps", () => reveal(Infinity)),
    button("Start again", () => reveal(1)),
  );
  const hint = h("p", "hint", "A flow is its rate times Δt. Choose a state's cell to see where it comes from.");
  const work = h("div", "pair", card("", equationBox, bar, sheet, hint), card("", chart.element));
  return {
    element: h(
      "div",
      "view",
      h("div", "toolbar", h("div", "fields", controls.element, buttons), exportButtons.element),
      messages,
      work,
    ),
    refresh,
    leave() {
      channels.steps.cancel();
      channels.curve.cancel();
    },
  };
}
