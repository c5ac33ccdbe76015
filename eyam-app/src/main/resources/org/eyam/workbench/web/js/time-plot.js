/**
 * The model over time: the curve at once, then the bands of ever more runs, with the data and a pinned scenario.
 *
 * @import {Axis, Job, Layer, Report, Table} from "./types.js"
 */
import { problemsOf, RequestChannel } from "./api.js";
import { isStochastic, optionOf } from "./catalog.js";
import { Chart } from "./chart/chart.js";
import { INK, line, points } from "./chart/layers.js";
import { dataOptions, hasData } from "./data-options.js";
import { button, card, fill, h } from "./dom.js";
import { form, methodFields, optionField, options, read, until } from "./forms.js";
import { ProgressBar } from "./job-panel.js";
import { keyFigures } from "./key-figures.js";
import { ExportButtons, errors, notices } from "./results.js";
import { store } from "./store.js";
import { formatCell, names, numbers, quoted, tableOf, where } from "./tables.js";

const MOST_CURVES = 20;
const FIRST_RUNS = 24;
const RUNS_GROWTH = 6;
/** Slower jobs wait this long, so that a moving slider has the server to itself. */
const SETTLE_MS = 40;

const methodControls = methodFields("explore", "simulate", { runs: "1000" });
const show = optionField("explore", optionOf("simulate", "--show"), {
  placeholder: "all states",
  suggestions: () => [
    ...store.states,
    ...names(store.table("transitions")).flatMap((name) => (name.includes("->") ? [] : `count(${quoted(name)})`)),
  ],
});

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
  const dated = /^[-+]?\d+-\d\d-\d\d/.test(String(path.rows[0]?.at(-1)));
  return path.columns
    .slice(1, dated ? -1 : undefined)
    .map((name, i) => line(name, colourOf(name, i), times, numbers(path, i + 1), stroke));
}

/**
 * A state keeps the colour of its slider, whatever else is shown.
 *
 * @param {string} name
 * @param {number} column
 */
function colourOf(name, column) {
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
        const [x, colour] = [numbers(own, "time"), colourOf(owner, i)];
        return { kind: "Band", label, owner, colour, x, lower: numbers(own, lower), upper: numbers(own, upper) };
      };
      // Where some runs die out early, the outer bands of all the states overlap.
      return [{ ...band(`${owner}, 95% of runs`, "q025", "q975"), opacity: 0.07 }, band("", "q25", "q75")];
    }),
  ];
}

/**
 * The data, with the model's predictions for the columns that are not simply a state.
 *
 * @param {Report} report of `compare`
 * @returns {Layer[]}
 */
function dataLayers(report) {
  const table = tableOf(report, "comparison");
  const observed = store.good ? tableOf(store.good.equations, "observed").rows : [];
  return [...new Set(table.rows.map((row) => String(row[1])))].flatMap((name, i) => {
    const own = where(table, "variable", name);
    const centre = observed.find((row) => row[0] === name)?.[1] ?? quoted(name);
    const state = store.states.map(quoted).indexOf(String(centre));
    const [label, times, colour] = [`${name} (data)`, numbers(own, "time"), state < 0 ? INK : state];
    const model = { ...line(`${name} (model)`, colour, times, numbers(own, "deterministic"), "FAINT"), owner: label };
    return [
      points(label, colour, times, numbers(own, "data"), i % 2 ? "DIAMOND" : "OPEN"),
      ...(state < 0 ? [model] : []),
    ];
  });
}

export function timePlot() {
  const channels = {
    curve: new RequestChannel(),
    runs: new RequestChannel(),
    data: new RequestChannel(),
    pin: new RequestChannel(),
  };
  const chart = new Chart();
  const keys = keyFigures();
  const exportButtons = new ExportButtons();
  const status = new ProgressBar(() => {
    chart.element.classList.toggle("outdated", !current);
    stop();
  });
  const messages = h("div", { class: "notices", role: "status" });
  const caption = h("p", "hint caption");
  const pinButton = button("", togglePin);
  const controls = form(
    [methodControls.method, methodControls.dt, methodControls.runs, methodControls.seed, until, show],
    refresh,
  );
  /** @type {Record<keyof typeof channels, Layer[]>} */
  const layers = { curve: [], runs: [], data: [], pin: [] };
  /** @type {Record<string, Node[]>} */
  let messagesByPart = {};
  let generation = 0;
  /** Whether the curve is that of the present values. */
  let current = false;
  let runsShown = "";
  let pinned = "";
  /** @type {Axis} */
  let time = { label: "time" };

  function draw() {
    const [name] = layers.curve.length === 1 ? layers.curve.map((layer) => layer.label) : [];
    const y = { label: name ?? (read(show) ? "value" : "population") };
    chart.show({ title: "Over time", x: time, y, layers: Object.values(layers).flat() });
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
   * @param {keyof typeof channels} part
   * @param {Job} job
   * @param {(report: Report) => Layer[]} toLayers
   * @returns {Promise<Report | null | undefined>} null if it failed, and undefined if it was cancelled
   */
  async function load(part, job, toLayers) {
    let report = null;
    try {
      report = await channels[part].run(job, (progress) => part !== "data" && status.show(progress));
      layers[part] = toLayers(report);
      time = part === "curve" ? report.timeAxis : time;
      messagesByPart[part] = part === "curve" || part === "runs" ? notices("warning", report.warnings) : [];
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
      messagesByPart[part] = about ? notices("warning", [about + problems[0].message]) : errors(problems);
      layers[part] = part === "curve" ? layers.curve : [];
    }
    if (part === "curve") {
      chart.element.classList.toggle("outdated", !report);
    }
    fill(messages, ...Object.values(messagesByPart).flat());
    draw();
    return report;
  }

  /** The options of the curve, which is the differential equations' where the runs are random. */
  function curveOptions() {
    return [
      ...(isStochastic(read(methodControls.method)) || read(methodControls.method) === "ode"
        ? []
        : options([methodControls.method, methodControls.dt])),
      ...columns(),
    ];
  }

  async function refresh() {
    controls.sync();
    pinButton.textContent = store.pin ? "Unpin" : "Pin to compare";
    if (!store.ready) {
      return;
    }
    const ownGeneration = ++generation;

    current = false;
    channels.runs.cancel();
    channels.data.cancel();
    // Bands of other values would mislead, however briefly.
    layers.runs = [];
    messagesByPart = {
      pin: store.pin ? (messagesByPart.pin ?? []) : [],
      data: hasData() ? (messagesByPart.data ?? []) : [],
    };
    const job = store.job(["simulate"], curveOptions());
    const report = await load("curve", job, (done) => curves(tableOf(done, "path")));
    if (report === undefined) {
      return;
    }
    if (report) {
      exportButtons.setResult({ job, report });
      current = ownGeneration === generation;
    }
    keys.refresh(report ? layers.curve : []);
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    if (ownGeneration === generation) {
      await Promise.all([
        loadPin(),
        current && loadData(),
        current && isStochastic(read(methodControls.method)) && loadRuns(ownGeneration),
      ]);
    }
    if (ownGeneration === generation) {
      status.hide();
    }
  }

  /** @param {number} ownGeneration */
  async function loadRuns(ownGeneration) {
    const wanted = Number(read(methodControls.runs));
    for (let runs = FIRST_RUNS; ownGeneration === generation; runs *= RUNS_GROWTH) {
      const last = !(runs * 2 < wanted);
      const count = last ? options([methodControls.runs]) : ["--runs", String(runs)];
      const job = store.job(
        ["simulate"],
        [...options([methodControls.method, methodControls.dt, methodControls.seed]), ...count, ...columns()],
      );
      const report = await load("runs", job, (done) => {
        const made = done.values.runs;
        runsShown = made ? `Bands: the middle 50% and 95% of ${formatCell(made)} runs.` : "Steps: one run.";
        runsShown += " Smooth lines: the differential equations.";
        return runLayers(done);
      });
      if (report) {
        exportButtons.setResult({ job, report });
      }
      if (last || !report) {
        return;
      }
    }
  }

  async function loadData() {
    if (hasData() && !read(show)) {
      const job = store.job(["compare"], ["--method", "ode", "--runs", "2", ...dataOptions()]);
      await load("data", job, dataLayers);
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
    channels.pin.cancel();
    [layers.pin, pinned] = [[], ""];
    store.changed();
  }

  function stop() {
    generation++;
    for (const channel of Object.values(channels)) {
      channel.cancel();
    }
    status.hide();
  }

  chart.onLog = (on) => store.configure("explore.log", on ? "yes" : "");
  store.on("open", () => {
    stop();
    Object.assign(layers, { curve: [], runs: [], data: [], pin: [] });
    [messagesByPart, pinned] = [{}, ""];
    fill(messages);
    exportButtons.setResult(null);
    chart.clear();
    chart.logarithmic = Boolean(store.settings.get("explore.log"));
  });
  return {
    keys: keys.element,
    toolbar: h("div", "toolbar", controls.element, h("div", "actions", pinButton, exportButtons.element)),
    plot: h(
      "div",
      { id: "time-plot", class: "time-plot" },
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
  const differences = changed
    .slice(0, 4)
    .map(([name, value]) => `${name} = ${formatCell(then.get(String(name)) ?? value)}`);
  return differences.length > 0 ? `, with ${differences.join(", ")}` : "; move a slider to compare";
}
