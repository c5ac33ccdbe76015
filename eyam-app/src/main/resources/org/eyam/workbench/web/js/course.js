/**
 * The model over time: the curve at once, then the bands of ever more runs, with the data and a pinned scenario.
 *
 * @import {Job, Layer, Report, Table} from "./types.js"
 * @import {Field} from "./fields.js"
 */
import { Lane, problemsOf } from "./api.js";
import { brief, names, numbers, quoted, tableOf, where } from "./cells.js";
import { Chart } from "./chart/chart.js";
import { INK, line, points } from "./chart/marks.js";
import { dataOptions, hasData } from "./data.js";
import { button, card, fill, h } from "./dom.js";
import { form, isStochastic, methodFields, options, read, until } from "./fields.js";
import { keyFigures } from "./keys.js";
import { errors, notices, Takeaway } from "./results.js";
import { store } from "./store.js";
import { Status } from "./task.js";

const MOST_CURVES = 20;
const FIRST_RUNS = 24;
const GROWTH = 6;
/** Slower jobs wait this long, so that a moving slider has the server to itself. */
const SETTLE_MS = 40;

const how = methodFields("explore", { runs: "1000" });
/** @type {Field} */
const show = {
  key: "explore.show",
  label: "Show",
  placeholder: "all states",
  suggestions: () => [
    ...store.states,
    ...names(store.table("transitions")).flatMap((name) => (name.includes("->") ? [] : `count(${quoted(name)})`)),
  ],
};

/** The words that choose the columns and the span. */
function columns() {
  const typed = read(show)
    .split(";")
    .map((part) => part.trim())
    .filter(Boolean);
  const first = store.states.length > MOST_CURVES ? store.states.slice(0, MOST_CURVES) : [];
  return [...(typed.length > 0 ? typed : first).flatMap((text) => ["--show", text]), ...options([until])];
}

/**
 * A line for each column of a path.
 *
 * @param {Table} path
 */
export function curves(path, stroke = "SOLID") {
  const times = numbers(path, 0);
  return path.columns.slice(1).map((name, i) => line(name, tint(name, i), times, numbers(path, i + 1), stroke));
}

/**
 * A state keeps the colour of its slider, whatever else is shown.
 *
 * @param {string} name
 * @param {number} column
 */
function tint(name, column) {
  const state = read(show) ? store.states.indexOf(name) : column;
  return state >= 0 ? state : store.states.length + column;
}

/**
 * @param {Report} report of one run or many
 * @returns {Layer[]}
 */
function runLayers(report) {
  const summary = tableOf(report, "summary");
  const variables = [...new Set(summary.rows.map((row) => String(row[1])))];
  const single = curves(tableOf(report, "path"), "STEPS");
  return [
    ...single.map((layer) => ({ ...layer, owner: layer.label, label: `${layer.label}, one run` })),
    ...variables.flatMap((owner, i) => {
      const own = where(summary, "variable", owner);
      /** @type {(label: string, lower: string, upper: string) => Layer} */
      const band = (label, lower, upper) => {
        const [x, colour] = [numbers(own, "time"), tint(owner, i)];
        return { kind: "Band", label, owner, colour, x, lower: numbers(own, lower), upper: numbers(own, upper) };
      };
      // Where some runs die out early, the outer bands of all the states overlap.
      return [{ ...band(`${owner}, 95% of runs`, "q025", "q975"), opacity: 0.07 }, band("", "q25", "q75")];
    }),
  ];
}

/**
 * The data, with the model's own values for those that no curve stands for.
 *
 * @param {Report} report of `compare`
 * @returns {Layer[]}
 */
function dataLayers(report) {
  const table = tableOf(report, "comparison");
  const observed = store.table("observations").rows;
  return [...new Set(table.rows.map((row) => String(row[1])))].flatMap((name, i) => {
    const own = where(table, "variable", name);
    const law = String(observed.find((row) => row[0] === name)?.[1] ?? name);
    const state = store.states.indexOf(/^(?:poisson|negbin|normal|lognormal)\(([^(),]+)[,)]/.exec(law)?.[1] ?? law);
    const [label, times, colour] = [`${name} (data)`, numbers(own, "time"), state < 0 ? INK : state];
    const model = { ...line(`${name} (model)`, colour, times, numbers(own, "deterministic"), "FAINT"), owner: label };
    return [
      points(label, colour, times, numbers(own, "data"), i % 2 ? "DIAMOND" : "OPEN"),
      ...(state < 0 ? [model] : []),
    ];
  });
}

export function course() {
  const lanes = { curve: new Lane(), runs: new Lane(), data: new Lane(), pin: new Lane() };
  const chart = new Chart();
  const keys = keyFigures();
  const takeaway = new Takeaway();
  const status = new Status(() => {
    chart.element.classList.toggle("outdated", !current);
    stop();
  });
  const messages = h("div", { class: "notices", role: "status" });
  const caption = h("p", "hint caption");
  const pinButton = button("", togglePin);
  const controls = form([how.method, how.dt, how.runs, how.seed, until, show], refresh);
  /** @type {Record<keyof typeof lanes, Layer[]>} */
  const layers = { curve: [], runs: [], data: [], pin: [] };
  /** @type {Record<string, Node[]>} */
  let said = {};
  let epoch = 0;
  /** Whether the curve is that of the present values. */
  let current = false;
  let runsShown = "";
  let pinned = "";

  function draw() {
    const [name] = layers.curve.length === 1 ? layers.curve.map((layer) => layer.label) : [];
    const y = { label: name ?? (read(show) ? "value" : "population") };
    chart.show({ title: "Over time", x: { label: "time" }, y, layers: Object.values(layers).flat() });
    const cut = !read(show) && store.states.length > MOST_CURVES;
    caption.textContent = [
      layers.runs.length > 0 && runsShown,
      layers.pin.length > 0 && `Dashed: the pinned scenario${pinDifference()}.`,
      cut && `The first ${MOST_CURVES} states are drawn; name others under Show.`,
      "Drag to zoom.",
    ]
      .filter(Boolean)
      .join(" ");
  }

  /**
   * Runs one part's job and draws it, or says what is wrong.
   *
   * @param {keyof typeof lanes} part
   * @param {Job} job
   * @param {(report: Report) => Layer[]} toLayers
   * @returns {Promise<Report | null | undefined>} null if it failed, and undefined if it was dropped
   */
  async function load(part, job, toLayers) {
    let report = null;
    try {
      report = await lanes[part].run(job, (progress) => part !== "data" && status.show(progress));
      layers[part] = toLayers(report);
      said[part] = part === "curve" || part === "runs" ? notices("warning", report.warnings) : [];
    } catch (error) {
      const problems = problemsOf(error);
      if (!problems) {
        return undefined;
      }
      const about = {
        curve: "",
        runs: "",
        data: "The data are not drawn: ",
        pin: "The pinned scenario is not drawn: ",
      }[part];
      said[part] = about ? notices("warning", [about + problems[0].message]) : errors(problems);
      layers[part] = part === "curve" ? layers.curve : [];
    }
    if (part === "curve") {
      chart.element.classList.toggle("outdated", !report);
    }
    fill(messages, ...Object.values(said).flat());
    draw();
    return report;
  }

  /** The options of the curve, which is the differential equations' where the runs are random. */
  function curveOptions() {
    return [
      ...(isStochastic(read(how.method)) || read(how.method) === "ode" ? [] : options([how.method, how.dt])),
      ...columns(),
    ];
  }

  async function refresh() {
    controls.sync();
    pinButton.textContent = store.pin ? "Unpin" : "Pin to compare";
    if (!store.ready) {
      return;
    }
    const mine = ++epoch;
    current = false;
    lanes.runs.cancel();
    lanes.data.cancel();
    // Bands of other values would mislead, however briefly.
    layers.runs = [];
    said = { pin: store.pin ? (said.pin ?? []) : [], data: hasData() ? (said.data ?? []) : [] };
    const job = store.job(["simulate"], curveOptions());
    const report = await load("curve", job, (done) => curves(tableOf(done, "path")));
    if (report === undefined) {
      return;
    }
    if (report) {
      takeaway.offer({ job, report });
      current = mine === epoch;
    }
    keys.refresh(report ? layers.curve : []);
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    if (mine === epoch) {
      await Promise.all([
        loadPin(),
        current && loadData(),
        current && isStochastic(read(how.method)) && loadRuns(mine),
      ]);
    }
    if (mine === epoch) {
      status.hide();
    }
  }

  /** @param {number} mine */
  async function loadRuns(mine) {
    const wanted = Number(read(how.runs));
    for (let runs = FIRST_RUNS; mine === epoch; runs *= GROWTH) {
      const last = !(runs * 2 < wanted);
      const count = last ? options([how.runs]) : ["--runs", String(runs)];
      const job = store.job(["simulate"], [...options([how.method, how.dt, how.seed]), ...count, ...columns()]);
      const report = await load("runs", job, (done) => {
        const made = done.values.runs;
        runsShown = made ? `Bands: the middle 50% and 95% of ${brief(made)} runs.` : "Steps: one run.";
        runsShown += " Smooth lines: the differential equations.";
        return runLayers(done);
      });
      if (report) {
        takeaway.offer({ job, report });
      }
      if (last || !report) {
        return;
      }
    }
  }

  async function loadData() {
    if (hasData() && !read(show)) {
      await load("data", store.job(["compare"], ["--method", "ode", "--runs", "2", ...dataOptions()]), dataLayers);
    } else if (layers.data.length > 0) {
      layers.data = [];
      draw();
    }
  }

  async function loadPin() {
    const job = store.pin && store.job(["simulate"], curveOptions(), store.pin);
    if (job && JSON.stringify(job) !== pinned) {
      const report = await load("pin", job, (done) =>
        curves(tableOf(done, "path"), "DASHED").map((layer) => {
          const colour = layers.curve.find((now) => now.label === layer.label)?.colour ?? INK;
          return { ...layer, colour, owner: colour === INK ? "" : layer.label, label: `${layer.label}, pinned` };
        }),
      );
      pinned = report ? JSON.stringify(job) : "";
    }
  }

  function togglePin() {
    store.pin = store.pin ? null : store.scenario;
    lanes.pin.cancel();
    [layers.pin, pinned] = [[], ""];
    store.changed();
  }

  function stop() {
    epoch++;
    for (const lane of Object.values(lanes)) {
      lane.cancel();
    }
    status.hide();
  }

  chart.onLog = (on) => store.configure("explore.log", on ? "yes" : "");
  store.on("open", () => {
    stop();
    Object.assign(layers, { curve: [], runs: [], data: [], pin: [] });
    [said, pinned] = [{}, ""];
    fill(messages);
    takeaway.offer(null);
    chart.clear();
    chart.logarithmic = Boolean(store.settings.get("explore.log"));
  });
  return {
    keys: keys.element,
    toolbar: h("div", "toolbar", controls.element, h("div", "actions", pinButton, takeaway.element)),
    plot: h(
      "div",
      { id: "course", class: "course" },
      messages,
      card("", chart.element, h("div", "foot", caption, status.element)),
    ),
    refresh,
    stop,
  };
}

/** What the pinned scenario has that the present one has not. */
function pinDifference() {
  const then = new Map(store.pin?.values);
  if (store.pin?.text !== store.good?.text) {
    return ", from an earlier text";
  }
  const rows = [...store.table("parameters").rows, ...store.table("states").rows];
  const changed = rows.filter(([name]) => then.get(String(name)) !== store.values.get(String(name)));
  const told = changed.slice(0, 4).map(([name, value]) => `${name} = ${brief(then.get(String(name)) ?? value)}`);
  return told.length > 0 ? `, with ${told.join(", ")}` : "; move a slider to compare";
}
