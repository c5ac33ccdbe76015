/**
 * @import {Problem, Report, View} from "../types.js"
 * @import {Field} from "../forms.js"
 */
import { problemsOf, RequestChannel } from "../api.js";
import { isStochastic, optionOf } from "../catalog.js";
import { Chart } from "../chart/chart.js";
import {
  dataFile,
  dataOptions,
  file,
  followDataCalendar,
  hasData,
  namesField,
  observedNames,
  readingFields,
  readingJob,
  useFile,
} from "../data-options.js";
import { button, card, fill, h, heading, richText } from "../dom.js";
import { form, methodFields, optionField, options, read } from "../forms.js";
import { JobPanel } from "../job-panel.js";
import { chooseFiles, reportingErrors, writeValues } from "../open-save.js";
import { errors, notices, tableView } from "../results.js";
import { store } from "../store.js";
import { formatCell, names, numbers, tableOf } from "../tables.js";
import { remove, uploaded } from "../uploads.js";

const MOST_CHOICES = 60;
const USUALLY_ESTIMATED = 3;

/**
 * The first step: choosing a file, and seeing how it is read.
 *
 * @param {() => void} onChange
 * @param {(columns: string[]) => void} onColumns
 */
function dataStep(onChange, onColumns) {
  const channel = new RequestChannel();
  const chart = new Chart();
  const chooser = form([file], () => {
    useFile(read(file));
    onChange();
  });
  const reading = form(readingFields, onChange);
  const settings = h("details", "", h("summary", "", "Change how it is read"), reading.element);
  const [messages, rows] = [h("div", { class: "notices", role: "status" }), h("div")];
  const preview = h("div", { id: "preview", class: "pair preview", hidden: true }, chart.element, rows);
  const removeButton = button("Remove", () => reportingErrors(() => remove(read(file)).then(onChange)), "quiet");
  let asked = "";

  /**
   * Messages name command-line options, so this highlights the matching fields.
   *
   * @param {string[]} texts
   */
  function highlightFields(texts) {
    for (const field of readingFields) {
      const named = texts.some((text) => namesField(text, field));
      reading.element.querySelector(`[name="${field.key}"]`)?.classList.toggle("wanted", named);
      settings.open ||= named;
    }
  }

  /** @param {Report} report */
  function show(report) {
    const table = tableOf(report, "data");
    const how = Object.values(report.notes).map((note) => h("p", "hint note", richText(note)));
    fill(messages, ...notices("warning", report.warnings));
    fill(rows, tableView(table), h("p", "hint", `${formatCell(table.size)} rows`), ...how);
    const [figure] = report.figures.filter((one) => "layers" in one);
    preview.hidden = false;
    chart.element.hidden = !figure;
    if (figure) {
      chart.show({ ...figure, title: dataFile() });
    }
    highlightFields(report.warnings);
    onColumns(table.columns.filter((name) => name !== "time" && name !== "date"));
  }

  /** @param {Problem[]} problems */
  function showProblems(problems) {
    preview.hidden = true;
    fill(messages, ...errors(problems));
    highlightFields(problems.map((problem) => problem.message));
    onColumns([]);
  }

  async function refresh() {
    chooser.sync();
    reading.sync();
    removeButton.hidden = !uploaded.has(read(file));
    settings.hidden = !hasData();
    const job = readingJob();
    if (!hasData()) {
      channel.cancel();
      showProblems([]);
    } else if (asked !== String(job.words)) {
      try {
        show(await channel.run({ ...job, figures: true }));
      } catch (error) {
        const problems = problemsOf(error);
        if (!problems) {
          return;
        }
        showProblems(problems);
      }
    }
    asked = String(job.words);
  }

  store.on("checked", () => {
    asked = "";
  });
  const drop = h(
    "div",
    "drop",
    h("span", "", "Drop a CSV or Excel file here, or"),
    button("Choose a file…", chooseFiles),
  );
  const source = h("div", "toolbar", h("div", "fields", chooser.element, removeButton), drop);
  return { element: card("1. Data", source, messages, settings, preview), refresh };
}

/** The parameters to estimate: those that the user ticked, or at first a few that have ranges. */
function estimated() {
  const ranged = store
    .table("parameters")
    .rows.filter((row) => row[2] !== null)
    .map((row) => String(row[0]));
  const usual = (ranged.length > 0 ? ranged : store.parameters).slice(0, USUALLY_ESTIMATED);
  const ticked = store.settings.get("fit.estimate")?.split(";") ?? usual;
  return [...store.parameters, ...store.states].filter((name) => ticked.includes(name));
}

/** @returns {View} */
export function fit() {
  const panel = new JobPanel();
  const data = dataStep(() => {
    followDataCalendar();
    refresh();
  }, showColumns);
  const { method, dt, seed } = methodFields("fit", "fit", {});
  const when = () => isStochastic(read(method));
  /** @type {(name: string, more?: Partial<Field>) => Field} */
  const field = (name, more) => optionField("fit", optionOf("fit", name), more);
  // Optimisers and MCMC draw random numbers under any method, so the seed always applies.
  const scoring = [
    method,
    dt,
    field("--likelihood", { when }),
    field("--particles", { when }),
    { ...seed, when: undefined },
  ];
  const by = field("--by", { size: "wide" });
  const derived = [
    field("--measure", {
      placeholder: "r0; max(I)",
      suggestions: () => ["r0", ...store.states.map((one) => `max(${one})`)],
    }),
    field("--show", { placeholder: "rt; I", suggestions: () => ["rt", ...store.states] }),
  ];
  const derivedWords = () =>
    derived.flatMap((one, k) =>
      read(one)
        .split(";")
        .flatMap((part) => (part.trim() ? [k === 0 ? "--measure" : "--show", part.trim()] : [])),
    );
  const testing = ["--origins", "--horizon"].map((name) => optionField("fit", optionOf("backtest", name)));
  /** @type {Field} */
  const scenarios = {
    key: "fit.scenarios",
    label: "Forecast",
    choices: () => [
      ["", "The baseline"],
      ["--scenarios", "Each scenario"],
    ],
    when: () => store.table("scenarios").size > 0,
  };
  const forecast = field("--forecast", { placeholder: "time, date or +14" });
  const fields = [
    by,
    field("--intervals", { when: () => read(by) !== "posterior" }),
    field("--sampler", { when: () => read(by) === "posterior" }),
    ...scoring,
  ];
  const controls = form([...fields, forecast, scenarios, ...derived, ...testing], () => {
    writtenText = "";
    refresh();
  });
  const [columns, checkboxes] = [h("div", "columns"), h("div", "checkboxes")];
  const start = button("Fit", run, "primary");
  const score = button("Score as it stands", () => {
    writeButton.hidden = true;
    asked = scoreJob;
    panel.run(scoreJob());
  });
  const backtest = button("Test its forecasts", () => {
    writeButton.hidden = true;
    asked = backtestJob;
    panel.run(backtestJob());
  });
  const writeButton = button("Put the estimates into the text", async () => {
    if (await writeValues([...store.values, ...estimates])) {
      writtenText = store.text;
    }
  });
  let writtenText = "";
  /** @type {[string, number][]} */
  let estimates = [];
  let offered = "";

  const fitting = () => ["--estimate", estimated().join(","), ...dataOptions(), ...options(fields)];
  const projected = () => [...options([forecast]), ...(scenarios.when?.() && read(scenarios) ? [read(scenarios)] : [])];
  const job = () => store.job(["fit"], [...fitting(), ...projected(), ...derivedWords()]);
  const backtestJob = () => store.job(["backtest"], [...fitting(), ...options(testing)]);

  const scoreJob = () => store.job(["score"], [...dataOptions(), ...options(scoring), ...derivedWords()]);
  let asked = job;

  /** Dims a result that no longer belongs to the form. Writing a fit's own estimates into the text does not count. */
  function compare() {
    writeButton.disabled = store.text === writtenText && store.values.size === 0;
    if (!writeButton.disabled) {
      writeButton.disabled = !panel.compare(asked());
    }
  }

  /** @param {string[]} found */
  function showColumns(found) {
    /** @type {Field[]} */
    const columnFields = observedNames()
      .slice(0, MOST_CHOICES)
      .map((name) => ({
        key: `data.column.${name}`,
        label: `${optionOf("fit", "--column").title} ${name}`,
        choices: () => [["", "Match by name"], ...found],
      }));
    const chooser = form(columnFields, refresh);
    chooser.sync();
    fill(columns, found.length > 0 && chooser.element);
  }

  function showCheckboxes() {
    const all = [...store.parameters.slice(0, MOST_CHOICES), ...store.states.slice(0, MOST_CHOICES)];
    if (offered !== String(all)) {
      offered = String(all);
      const label = (/** @type {string} */ name) => (store.states.includes(name) ? `${name} at the start` : name);
      fill(
        checkboxes,
        ...all.map((name) => h("label", "", h("input", { type: "checkbox", value: name }), label(name))),
      );
    }
    const chosen = estimated();
    for (const box of checkboxes.querySelectorAll("input")) {
      box.checked = chosen.includes(box.value);
    }
  }

  async function run() {
    [writeButton.hidden, writtenText, asked] = [true, "", job];
    const report = await panel.run(job());
    if (report) {
      const table = tableOf(report, "estimates");
      const values = numbers(table, table.columns.includes("best") ? "best" : "estimate");
      estimates = names(table).map((name, i) => [name, values[i]]);
      writeButton.hidden = !values.every(Number.isFinite);
      compare();
      last.scrollIntoView({ block: "start", behavior: "smooth" });
    }
  }

  function refresh() {
    if (store.good) {
      data.refresh();
      controls.sync();
      showCheckboxes();
      compare();
    }
    score.disabled = !store.ready || !hasData();
    start.disabled = score.disabled || estimated().length === 0;
    backtest.disabled = start.disabled || testing.some((one) => !read(one));
  }

  checkboxes.addEventListener("change", () => {
    const boxes = [...checkboxes.querySelectorAll("input")];
    store.configure("fit.estimate", boxes.flatMap((box) => (box.checked ? box.value : [])).join(";"));
    refresh();
  });
  addEventListener("data", (event) => useFile(/** @type {CustomEvent<string>} */ (event).detail));
  store.on("open", () => {
    writeButton.hidden = true;
  });
  writeButton.hidden = true;
  const last = h("div", "toolbar", h("div", "actions", start, score, backtest, writeButton), panel.bar);
  const estimate = h("fieldset", "", h("legend", "", "Estimate"), checkboxes);
  return {
    element: h(
      "div",
      "view fit",
      heading("Fit", "Calibrate the model to your data, with confidence intervals and a forecast."),
      data.element,
      card("2. What to fit, and how", h("div", "fields", estimate, columns), controls.element),
      last,
      panel.element,
    ),
    refresh,
  };
}
