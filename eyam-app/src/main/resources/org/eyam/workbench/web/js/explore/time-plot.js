/**
 * The model over time: the curves at once, then the bands of ever more runs, with the data and the scenarios.
 *
 * @import {Screen} from "../export.js"
 * @import {Job, Problem, Report} from "../types.js"
 * @import {Panel, Series} from "./panels.js"
 * @import {Curve} from "./series.js"
 */
import { problemsOf, RequestChannel } from "../api.js";
import { isStochastic } from "../catalog.js";
import { ChartSet } from "../chart/chart-set.js";
import { dataOptions, hasData } from "../data-options.js";
import { button, card, fill, h } from "../dom.js";
import { ExportButtons, pageFigure } from "../export.js";
import { form, methodFields, options, read, until } from "../forms.js";
import { ProgressBar } from "../job-panel.js";
import { reportingErrors } from "../open-save.js";
import { errors, notices } from "../results.js";
import { store } from "../store.js";
import { totals } from "../strata.js";
import { formatCell, tableOf } from "../tables.js";
import { columnOptions, every, MOST_CURVES, show, strata, strataMode } from "./columns.js";
import { differences, scenarioOptions } from "./differences.js";
import { keyFigures } from "./key-figures.js";
import { layOut, predictions } from "./panels.js";
import { plotCommands } from "./plot-commands.js";
import { activeSnapshots, scenarioBar } from "./scenario-bar.js";
import { BASELINE, curvesIn, observedIn, spreadsIn } from "./series.js";

const FIRST_RUNS = 24;
const RUNS_GROWTH = 6;
/** Slower jobs wait this long, so that a moving slider has the server to itself. */
const SETTLE_MS = 40;

const { method, dt, runs, seed } = methodFields("explore", "simulate", { runs: "1000" });

/** The options of the curve, which is the differential equations' where the runs are random. */
function curveOptions() {
  return [...(isStochastic(read(method)) || read(method) === "ode" ? [] : options([method, dt])), ...columnOptions()];
}

/** @returns {Series} */
function noSeries() {
  return {
    time: { label: "time" },
    unit: "",
    curves: [],
    snapshots: [],
    run: [],
    spreads: [],
    observed: [],
    predictors: new Map(),
  };
}

/** @param {Report} report */
function warningsOf(report) {
  const cut = report.tables.some(({ name, size, rows }) => /^(path|summary)$/.test(name) && size > rows.length);
  const more = cut ? ["There are too many values to draw them all; name fewer under Show, or lower Until."] : [];
  return notices("warning", [...report.warnings, ...more]);
}

/** Sets the sliders of fractional initial values, such as a fit leaves, to the whole numbers that random runs need. */
async function roundStates() {
  const check = await new RequestChannel().run(store.job(["check"]));
  for (const [name, value, , equation] of tableOf(check, "states").rows) {
    // A state with an equation of its own is continuous under every method.
    if (!Number.isInteger(value) && equation === null) {
      store.values.set(String(name), Math.round(Number(value)));
    }
  }
  store.changed();
}

export function timePlot() {
  const channels = {
    curve: new RequestChannel(),
    runs: new RequestChannel(),
    data: new RequestChannel(),
    snapshots: new RequestChannel(),
  };
  const charts = new ChartSet("explore");
  const grid = h("div", "panels");
  const keys = keyFigures();
  const scenarios = scenarioBar();
  const table = differences(refresh);
  const exportButtons = new ExportButtons(screen);
  const status = new ProgressBar(() => {
    grid.classList.toggle("outdated", !current);
    stop();
  });
  const messages = h("div", { class: "notices", role: "status" });
  const caption = h("p", "hint caption");
  const controls = form([method, dt, runs, seed, until, show, every, strata], refresh);
  let series = noSeries();
  /** @type {Panel[]} */
  let panels = [];
  /** @type {Record<string, Node[]>} */
  let messagesByPart = {};
  /** @type {Map<string, Curve[]>} The snapshots' curves, by their jobs. */
  let snapshotCurves = new Map();
  let generation = 0;
  /** Whether the curve is that of the present values. */
  let current = false;
  /** Whether the user has asked for these jobs, however long they take. */
  let asked = false;
  let runsShown = "";

  /** The generations that the curves and the data's prediction are of. */
  const loaded = { curve: 0, data: 0 };

  function draw() {
    series.predictors = loaded.curve === loaded.data ? predictions(series) : series.predictors;
    const laidOut = layOut(series);
    const logarithmic = Boolean(store.settings.get("explore.log"));
    panels = laidOut.panels.map((one) => (one.y.categories ? one : { ...one, y: { ...one.y, logarithmic } }));
    charts.show(panels);
    if (grid.children.length !== panels.length) {
      grid.append(...charts.charts.slice(grid.children.length).map((chart) => chart.element));
    }
    const heat = strataMode() === "heat";
    caption.textContent = [
      series.spreads.length + series.run.length > 0 && runsShown,
      !heat &&
        series.snapshots.length > 0 &&
        `Dashed: ${activeSnapshots()
          .map(({ name }) => name)
          .join(", ")}.`,
      heat && "Heat maps show the baseline's curve, without runs or scenarios.",
      !read(show) && totals(store.states).length > MOST_CURVES && `The first ${MOST_CURVES} states are drawn.`,
      laidOut.leftOut > 0 && `${formatCell(laidOut.leftOut)} more panels are left out; choose under Show.`,
      "Drag to zoom.",
    ]
      .filter(Boolean)
      .join(" ");
    fill(messages, ...Object.values(messagesByPart).flat());
  }

  /**
   * @param {Job} job
   * @returns {Screen}
   */
  function screen(job) {
    const views = charts.charts.map((chart) => chart.view);
    return { figures: views.map(pageFigure), ...plotCommands(job, panels, views, series.snapshots.length > 0) };
  }

  /**
   * @param {keyof typeof channels} part
   * @param {Job} job
   * @returns {Promise<{report?: Report, problems?: Problem[]}>} neither if it was cancelled
   */
  async function load(part, job) {
    try {
      return { report: await channels[part].run({ ...job, asked }, (progress) => status.show(progress)) };
    } catch (error) {
      return { problems: problemsOf(error) ?? undefined };
    }
  }

  /** @type {(what: string, problems: Problem[]) => Node[]} */
  const notDrawn = (what, problems) =>
    problems[0].long ? failure(problems) : notices("warning", [`${what} not drawn: ${problems[0].message}`]);

  /** @param {Problem[]} problems */
  function failure(problems) {
    const said = errors(problems, () => update(true));
    if (/starts at .* whole number/.test(problems[0].message)) {
      said[0].append(button("Round the initial values", () => reportingErrors(roundStates)));
    }
    return said;
  }

  function refresh() {
    return update(false);
  }

  /** @param {boolean} byButton */
  async function update(byButton) {
    controls.sync();
    scenarios.refresh();
    scenarios.addButton.disabled = !store.ready;
    if (!store.ready) {
      return;
    }
    const own = ++generation;
    [current, asked] = [false, byButton];
    channels.runs.cancel();
    // Bands of other values would mislead, however briefly.
    [series.spreads, series.run] = [[], []];
    messagesByPart = { snapshots: messagesByPart.snapshots ?? [], data: hasData() ? (messagesByPart.data ?? []) : [] };
    // A prediction that has its own panel follows a slider as closely as the curves do.
    const early = panels.some(({ variables }) => variables.length === 0) ? loadData(own) : channels.data.cancel();
    const compared = await loadCurves(own);
    if (compared === undefined) {
      return;
    }
    current = own === generation && compared !== null;
    keys.refresh(compared ? series.curves.filter((curve) => curve.scenario === BASELINE) : []);
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    if (own === generation) {
      const random = isStochastic(read(method)) && strataMode() !== "heat";
      await Promise.all([
        loadSnapshots(),
        early ?? (current && loadData(own)),
        current && random && loadRuns(own, compared ?? []),
      ]);
    }
    if (own === generation) {
      status.hide();
    }
  }

  /**
   * Draws the curves, without the scenarios if those fail.
   *
   * @param {number} own the generation that asked
   * @returns {Promise<string[] | null | undefined>} the scenarios' options; null if it failed, undefined if it was cancelled
   */
  async function loadCurves(own) {
    let compared = strataMode() === "heat" ? [] : scenarioOptions();
    table.element.hidden = compared.length === 0;
    let job = store.job(["simulate"], [...curveOptions(), ...compared]);
    let { report, problems } = await load("curve", job);
    if (problems && !problems[0].long && compared.length > 0) {
      const reason = notDrawn("The scenarios are", problems);
      [compared, job] = [[], store.job(["simulate"], curveOptions())];
      ({ report, problems } = await load("curve", job));
      messagesByPart.scenarios = report ? reason : [];
    }
    if (!report && !problems) {
      return undefined;
    }
    if (report) {
      loaded.curve = own;
      Object.assign(series, {
        time: report.timeAxis,
        unit: report.run.unit ?? "",
        curves: curvesIn(tableOf(report, "path")),
      });
    }
    messagesByPart.curve = report ? warningsOf(report) : failure(problems ?? []);
    exportButtons.setResult(report ? { job, report } : null);
    table.show(report ?? null);
    grid.classList.toggle("outdated", !report);
    draw();
    return report ? compared : null;
  }

  /**
   * @param {number} own the generation that asked
   * @param {string[]} compared
   */
  async function loadRuns(own, compared) {
    const wanted = Number(read(runs));
    for (let size = FIRST_RUNS; own === generation; size *= RUNS_GROWTH) {
      const last = asked || !(size * 2 < wanted);
      const count = last ? options([runs]) : ["--runs", String(size)];
      const job = store.job(["simulate"], [...options([method, dt, seed]), ...count, ...columnOptions(), ...compared]);
      const { report, problems } = await load("runs", { ...job, keep: last });
      if (report) {
        const made = report.values.runs;
        runsShown = made ? `Bands: the middle 50% and 95% of ${formatCell(made)} runs.` : "Steps: one run.";
        runsShown += " Smooth lines: the differential equations.";
        [series.spreads, series.run] = [spreadsIn(report), curvesIn(tableOf(report, "path"))];
        exportButtons.setResult({ job: { ...job, keep: last }, report });
        table.show(report);
      }
      if (report || problems) {
        messagesByPart.runs = report ? warningsOf(report) : failure(allRuns(problems ?? [], last));
        draw();
      }
      if (last || !report) {
        return;
      }
    }
  }

  /** @param {number} own the generation that asked */
  async function loadData(own) {
    const job = store.job(["compare"], ["--method", "ode", "--runs", "2", ...dataOptions()]);
    const { report, problems } = hasData() ? await load("data", job) : {};
    if (report || problems || (!hasData() && series.observed.length > 0)) {
      loaded.data = own;
      series.observed = report ? observedIn(report) : [];
      messagesByPart.data = problems ? notDrawn("The data are", problems) : [];
      if (problems && !problems[0].long) {
        messagesByPart.data[0].appendChild(h("a", { href: "#fit" }, "Say what the data count"));
      }
      draw();
    }
  }

  async function loadSnapshots() {
    const jobs = activeSnapshots().map(({ name, snapshot }) => ({
      name,
      job: store.job(["simulate"], curveOptions(), snapshot),
    }));
    /** @type {typeof snapshotCurves} */
    const found = new Map();
    /** @type {Node[]} */
    const failures = [];
    channels.snapshots.cancel();
    for (const one of jobs) {
      const key = JSON.stringify(one);
      const known = snapshotCurves.get(key);
      const { report, problems } = known ? {} : await load("snapshots", one.job);
      if (problems) {
        failures.push(...notDrawn(`\`${one.name}\` is`, problems));
      } else if (report) {
        found.set(
          key,
          curvesIn(tableOf(report, "path")).map((curve) => ({ ...curve, scenario: one.name })),
        );
      } else if (known) {
        found.set(key, known);
      } else {
        return;
      }
    }
    const changed = String([...found.keys()]) !== String([...snapshotCurves.keys()]);
    if (changed || failures.length + messagesByPart.snapshots?.length > 0) {
      [snapshotCurves, series.snapshots, messagesByPart.snapshots] = [found, [...found.values()].flat(), failures];
      draw();
    }
  }

  function stop() {
    generation++;
    for (const channel of Object.values(channels)) {
      channel.cancel();
    }
    status.hide();
  }

  charts.onLog = (on) => {
    store.configure("explore.log", on ? "yes" : "");
    draw();
  };
  store.on("open", () => {
    stop();
    [series, panels, messagesByPart, snapshotCurves] = [noSeries(), [], {}, new Map()];
    fill(messages);
    exportButtons.setResult(null);
    table.element.hidden = true;
    charts.show([]);
  });
  return {
    keys: keys.element,
    toolbar: h("div", "toolbar", controls.element, h("div", "actions", scenarios.addButton, exportButtons.element)),
    scenarios: scenarios.element,
    plot: h(
      "div",
      { id: "time-plot", class: "time-plot" },
      messages,
      card("", grid, h("div", "foot", caption, status.element)),
    ),
    differences: table.element,
    refresh,
    stop,
  };
}

/**
 * The time that a stopped job had left is that of its own runs, which may be only the first of those that are wanted.
 *
 * @param {Problem[]} problems
 * @param {boolean} last
 */
function allRuns(problems, last) {
  const longer = (/** @type {string} */ message) => message.replace(/take (about|at least)/, "take more than");
  return problems.map((one) => (one.long && !last ? { ...one, message: longer(one.message) } : one));
}
