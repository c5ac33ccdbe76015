/**
 * @import {Problem, Report, View} from "../types.js"
 * @import {Field} from "../fields.js"
 */
import { Lane, problemsOf } from "../api.js";
import { brief, names, numbers, tableOf } from "../cells.js";
import { Chart } from "../chart/chart.js";
import { dataFile, dataOptions, file, hasData, observables, readingFields, readingOptions, useFile } from "../data.js";
import { button, card, fill, h, heading, prose } from "../dom.js";
import { form, isStochastic, methodFields, options, read } from "../fields.js";
import { attempt, chooseFiles, writeValues } from "../keep.js";
import { errors, grid, notices } from "../results.js";
import { store } from "../store.js";
import { Task } from "../task.js";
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
  const lane = new Lane();
  const chart = new Chart();
  const chooser = form([file], () => {
    useFile(read(file));
    onChange();
  });
  const reading = form(readingFields, onChange);
  const settings = h("details", "", h("summary", "", "Change how it is read"), reading.element);
  const [messages, rows] = [h("div", { class: "notices", role: "status" }), h("div")];
  const preview = h("div", { id: "preview", class: "pair preview", hidden: true }, chart.element, rows);
  const forget = button("Remove", () => attempt(() => remove(read(file)).then(onChange)), "quiet");
  let asked = "";

  /**
   * Leads to the fields that a message names, since it speaks of a command's options.
   *
   * @param {string[]} said
   */
  function point(said) {
    for (const field of readingFields) {
      const named = said.some((text) => new RegExp(`--${field.key.slice("data.".length)}\\b`).test(text));
      reading.element.querySelector(`[name="${field.key}"]`)?.classList.toggle("wanted", named);
      settings.open ||= named;
    }
  }

  /** @param {Report} report */
  function show(report) {
    const table = tableOf(report, "data");
    const how = Object.values(report.notes).map((note) => h("p", "hint note", prose(note)));
    fill(messages, ...notices("warning", report.warnings));
    fill(rows, grid(table), h("p", "hint", `${brief(table.size)} rows`), ...how);
    const [figure] = report.figures.filter((one) => "layers" in one);
    preview.hidden = false;
    chart.element.hidden = !figure;
    if (figure) {
      chart.show({ ...figure, title: dataFile() });
    }
    point(report.warnings);
    onColumns(table.columns.filter((name) => name !== "time" && name !== "date"));
  }

  /** @param {Problem[]} problems */
  function refuse(problems) {
    preview.hidden = true;
    fill(messages, ...errors(problems));
    point(problems.map((problem) => problem.message));
    onColumns([]);
  }

  async function refresh() {
    chooser.sync();
    reading.sync();
    forget.hidden = !uploaded.has(read(file));
    settings.hidden = !hasData();
    const words = ["data", ...readingOptions(), "--", dataFile()];
    if (!hasData()) {
      lane.cancel();
      refuse([]);
    } else if (asked !== String(words)) {
      try {
        show(await lane.run({ ...store.job([]), words, figures: true }));
      } catch (error) {
        const problems = problemsOf(error);
        if (!problems) {
          return;
        }
        refuse(problems);
      }
    }
    asked = String(words);
  }

  store.on("checked", () => {
    asked = "";
  });
  const drop = h(
    "div",
    "drop",
    h("span", "", "Drop a CSV file or a workbook here, or"),
    button("Choose a file…", chooseFiles),
  );
  const source = h("div", "toolbar", h("div", "fields", chooser.element, forget), drop);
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
  const task = new Task();
  const data = dataStep(refresh, showColumns);
  const { method, dt, seed } = methodFields("fit", {});
  const random = () => isStochastic(read(method));
  /** @type {Field[]} */
  const scoring = [
    method,
    dt,
    {
      key: "fit.likelihood",
      label: "Likelihood",
      option: "--likelihood",
      choices: () => [
        ["", "Automatic"],
        ["exact", "Exact"],
        ["particle", "Particle filter"],
      ],
      when: random,
    },
    {
      key: "fit.particles",
      label: "Particles",
      option: "--particles",
      placeholder: "auto",
      size: "narrow",
      when: random,
    },
    // Searches and samplers draw random numbers under any method.
    { ...seed, when: undefined },
  ];
  /** @type {Field[]} */
  const fields = [
    {
      key: "fit.by",
      label: "By",
      option: "--by",
      choices: () => [
        ["", "Automatic"],
        ["squares", "Least squares"],
        ["likelihood", "Likelihood"],
        ["posterior", "Posterior (MCMC)"],
      ],
    },
    ...scoring,
    { key: "fit.forecast", label: "Forecast to", option: "--forecast", placeholder: "none", size: "narrow" },
  ];
  const controls = form(fields, () => {
    adopted = "";
    refresh();
  });
  const [columns, ticks] = [h("div", "columns"), h("div", "ticks")];
  const start = button("Fit", run, "primary");
  const score = button("Score as it stands", () => {
    adopt.hidden = true;
    asked = scoreJob;
    task.run(scoreJob());
  });
  const adopt = button("Put the estimates into the text", async () => {
    if (await writeValues([...store.values, ...estimates])) {
      adopted = store.text;
    }
  });
  let adopted = "";
  /** @type {[string, number][]} */
  let estimates = [];
  let offered = "";

  const job = () => store.job(["fit"], ["--estimate", estimated().join(","), ...dataOptions(), ...options(fields)]);

  const scoreJob = () => store.job(["score"], [...dataOptions(), ...options(scoring)]);
  let asked = job;

  /** Dims a result that no longer belongs to the form. Taking up a fit's own estimates does not count. */
  function compare() {
    adopt.disabled = store.text === adopted && store.values.size === 0;
    if (!adopt.disabled) {
      adopt.disabled = !task.compare(asked());
    }
  }

  /** @param {string[]} found */
  function showColumns(found) {
    /** @type {Field[]} */
    const feeds = observables()
      .slice(0, MOST_CHOICES)
      .map((name) => ({
        key: `data.column.${name}`,
        label: `Column for ${name}`,
        choices: () => [["", "Match by name"], ...found],
      }));
    const chooser = form(feeds, refresh);
    chooser.sync();
    fill(columns, found.length > 0 && chooser.element);
  }

  function showTicks() {
    const all = [...store.parameters.slice(0, MOST_CHOICES), ...store.states.slice(0, MOST_CHOICES)];
    if (offered !== String(all)) {
      offered = String(all);
      const label = (/** @type {string} */ name) => (store.states.includes(name) ? `${name} at the start` : name);
      fill(ticks, ...all.map((name) => h("label", "", h("input", { type: "checkbox", value: name }), label(name))));
    }
    const chosen = estimated();
    for (const box of ticks.querySelectorAll("input")) {
      box.checked = chosen.includes(box.value);
    }
  }

  async function run() {
    [adopt.hidden, adopted, asked] = [true, "", job];
    const report = await task.run(job());
    if (report) {
      const table = tableOf(report, "estimates");
      const values = numbers(table, "estimate");
      estimates = names(table).map((name, i) => [name, values[i]]);
      adopt.hidden = !values.every(Number.isFinite);
      compare();
      last.scrollIntoView({ block: "start", behavior: "smooth" });
    }
  }

  function refresh() {
    if (store.good) {
      data.refresh();
      controls.sync();
      showTicks();
      compare();
    }
    score.disabled = !store.ready || !hasData();
    start.disabled = score.disabled || estimated().length === 0;
  }

  ticks.addEventListener("change", () => {
    const boxes = [...ticks.querySelectorAll("input")];
    store.configure("fit.estimate", boxes.flatMap((box) => (box.checked ? box.value : [])).join(";"));
    refresh();
  });
  addEventListener("data", (event) => useFile(/** @type {CustomEvent<string>} */ (event).detail));
  store.on("open", () => {
    adopt.hidden = true;
  });
  adopt.hidden = true;
  const last = h("div", "toolbar", h("div", "actions", start, score, adopt), task.bar);
  const estimate = h("fieldset", "", h("legend", "", "Estimate"), ticks);
  return {
    element: h(
      "div",
      "view fit",
      heading("Fit", "Find the values with which the model best explains your data."),
      data.element,
      card("2. What to fit, and how", h("div", "fields", estimate, columns), controls.element),
      last,
      task.element,
    ),
    refresh,
  };
}
