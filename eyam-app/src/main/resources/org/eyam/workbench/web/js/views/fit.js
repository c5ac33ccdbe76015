/**
 * @import {Cell, Job, Table, View} from "../types.js"
 * @import {Field} from "../forms.js"
 * @import {Lead} from "../results.js"
 */
import { isStochastic, optionOf } from "../catalog.js";
import { dataOptions, followDataCalendar, hasData, useFile } from "../data-options.js";
import { button, card, h, heading } from "../dom.js";
import { someTotal } from "../explore/columns.js";
import { figureName } from "../export.js";
import { dataStep } from "../fit/data-step.js";
import { observationStep } from "../fit/observation-step.js";
import { estimated, unknowns } from "../fit/unknowns.js";
import { entries, form, methodFields, optionField, options, read, repeated } from "../forms.js";
import { JobPanel } from "../job-panel.js";
import { writeValues } from "../open-save.js";
import { store } from "../store.js";
import { totals } from "../strata.js";
import { names, numbers, tableOf } from "../tables.js";

/** A backtest's usual origins and horizon, as shares of the data's rows. */
const BACKTEST = { origins: [0.55, 0.7, 0.85], horizon: 0.15 };

/** @type {(name: string, more?: Partial<Field>) => Field} */
const field = (name, more) => optionField("fit", optionOf("fit", name), more);
const { method, dt, seed } = methodFields("fit", "fit", {});
const random = () => isStochastic(read(method));
// Optimisers and MCMC draw random numbers under any method, so the seed always applies.
const scoring = [
  method,
  dt,
  field("--likelihood", { when: random }),
  field("--particles", { when: random }),
  { ...seed, when: undefined },
];
const by = field("--by", { size: "wide" });
const how = [
  by,
  field("--intervals", { when: () => read(by) !== "posterior" }),
  field("--sampler", { when: () => read(by) === "posterior" }),
  ...scoring,
];
const forecast = field("--forecast", { placeholder: "time, date or +14" });
/** @type {Field} */
const scenarios = {
  key: "fit.scenarios",
  label: "Under",
  choices: () => [
    ["", "The baseline"],
    ["--scenarios", "Each scenario"],
  ],
  when: () => store.scenarioNames.length > 0 && read(forecast) !== "",
};
const measure = field("--measure", {
  label: "Derived numbers",
  placeholder: "r0; 1/gamma",
  suggestions: () => ["r0", ...totals(store.states).map((one) => `max(${one})`)],
});
const show = field("--show", {
  label: "Derived curves",
  placeholder: "rt; I",
  suggestions: () => ["rt", ...totals(store.states)],
});

/**
 * A fit leads with its estimates, its first figure, a forecast that has no room in that, and what was asked for by name.
 *
 * @param {Job} job
 * @returns {Lead}
 */
function fitLead({ words }) {
  const shown = words.filter((_, i) => words[i - 1] === "--show");
  return {
    tables: ["estimates", "measures"],
    figures: (name, index) =>
      index === 0 || (index === 1 && name.startsWith("forecast-")) || shown.map(figureName).includes(name),
    rest: "Residuals, profiles, the forecast's table and more",
  };
}

/**
 * Buttons that put the usual derived quantities into their fields, or take them out.
 *
 * @param {() => void} onChange
 */
function usualQuantities(onChange) {
  /** @type {[string, Field, () => string][]} */
  const usual = [
    ["R₀", measure, () => "r0"],
    ["Peak", measure, () => `max(${someTotal()})`],
    ["Rt", show, () => "rt"],
  ];
  const buttons = usual.map(([label, own, text]) => {
    const toggle = () => {
      const others = entries(own).filter((one) => one !== text());
      store.configure(own.key, (entries(own).includes(text()) ? others : [...others, text()]).join("; "));
      onChange();
    };
    return button(label, toggle, "toggle");
  });
  return {
    element: h("fieldset", "", h("legend", "", "Also give"), h("div", "actions", ...buttons)),
    refresh() {
      for (const [i, [, own, text]] of usual.entries()) {
        buttons[i].ariaPressed = String(entries(own).includes(text()));
      }
    },
  };
}

/** @param {() => Table | null} data */
function backtestFields(data) {
  /** @type {(column: string, share: number) => Cell} */
  const cell = (column, share) => {
    const { rows = [], columns = [] } = data() ?? {};
    return rows[Math.floor(share * (rows.length - 1))]?.[columns.indexOf(column)] ?? "";
  };
  const dated = () => /^\d{4}-\d\d-\d\d$/.test(String(cell("date", 0)));
  const origins = () => String([...new Set(BACKTEST.origins.map((share) => cell(dated() ? "date" : "time", share)))]);
  const span = () => Number(cell("time", 1)) - Number(cell("time", 1 - BACKTEST.horizon));
  return [
    optionField("fit", optionOf("backtest", "--origins"), { initial: origins, size: "wide" }),
    optionField("fit", optionOf("backtest", "--horizon"), {
      initial: () => String(Number(span().toPrecision(12)) || ""),
    }),
  ];
}

/** @returns {View} */
export function fit() {
  const fitted = new JobPanel("fit", fitLead);
  const tested = new JobPanel("fit.test");
  /** @type {Table | null} */
  let rows = null;
  const observations = observationStep(refresh);
  const data = dataStep(() => {
    followDataCalendar();
    refresh();
  }, onRead);
  const boxes = unknowns(changed);
  const quantities = usualQuantities(changed);
  const testing = backtestFields(() => rows);
  const forms = [how, [forecast, scenarios, measure, show], testing].map((fields) => form(fields, changed));
  /** The text into which the estimates were written, for as long as the form has not changed. */
  let writtenText = "";

  const derived = () => [...repeated(measure), ...repeated(show)];
  const fitting = () => ["--estimate", estimated().join(","), ...dataOptions(), ...options(how)];
  const projected = () => [...options([forecast]), ...(scenarios.when?.() && read(scenarios) ? [read(scenarios)] : [])];
  const fitJob = () => store.job(["fit"], [...fitting(), ...projected(), ...derived()]);
  const backtestJob = () => store.job(["backtest"], [...fitting(), ...options(testing)]);
  const scoreJob = () => store.job(["score"], [...dataOptions(), ...options(scoring), ...derived()]);

  /** @type {(label: string, panel: JobPanel, job: () => Job, classes?: string) => HTMLButtonElement} */
  const starter = (label, panel, job, classes) => {
    const start = async () => {
      const reveal = () => (panel === fitted ? top : tests).scrollIntoView({ block: "start" });
      writtenText = panel === fitted ? "" : writtenText;
      reveal();
      const place = scrollY;
      await panel.run({ ...job(), asked: true });
      // The page may have been too short to scroll that far, but a user who has moved on is left there.
      return place === scrollY && reveal();
    };
    return button(label, start, classes);
  };
  const start = starter("Fit", fitted, fitJob, "primary");
  const score = starter("Score as it stands", tested, scoreJob);
  const backtest = starter("Test its forecasts", tested, backtestJob);
  const write = button("Put the estimates into the text", async () => {
    if (await writeValues([...store.values, ...estimates()])) {
      writtenText = store.text;
    }
  });
  const outdated = h("p", { class: "notice", hidden: true }, "This fit is of an earlier text, file or choice below.");

  /** @returns {[string, number][]} */
  function estimates() {
    const table = fitted.result && tableOf(fitted.result.report, "estimates");
    const values = table ? numbers(table, table.columns.includes("best") ? "best" : "estimate") : [];
    return table ? names(table).map((name, i) => [name, values[i]]) : [];
  }

  /** Dims results that no longer belong to the form. Writing a fit's own estimates into the text does not count. */
  function compare() {
    const written = store.text === writtenText && store.values.size === 0;
    const same = written || (store.ready && fitted.compare(fitJob()));
    fitted.dim(!same);
    outdated.hidden = same || !fitted.result;
    write.disabled = written || !same;
    write.hidden = estimates().length === 0 || !estimates().every(([, value]) => Number.isFinite(value));
    tested.compare(tested.result?.job.words[0] === "score" ? scoreJob() : backtestJob());
  }

  /** @param {Table | null} table */
  function onRead(table) {
    rows = table;
    observations.setTable(table);
    showSteps();
  }

  function changed() {
    writtenText = "";
    refresh();
  }

  function showSteps() {
    if (store.good) {
      for (const part of [observations, boxes, quantities]) {
        part.refresh();
      }
      for (const one of forms) {
        one.sync();
      }
    }
    compare();
    score.disabled = !store.ready || !hasData();
    start.disabled = score.disabled || estimated().length === 0;
    backtest.disabled = start.disabled || testing.some((one) => !read(one));
  }

  function refresh() {
    if (store.good) {
      data.refresh();
    }
    showSteps();
  }

  fitted.onResult = tested.onResult = compare;
  addEventListener("data", (event) => useFile(/** @type {CustomEvent<string>} */ (event).detail));
  store.on("open", () => {
    writtenText = "";
  });
  const lead = "Calibrate the model to your data, with confidence intervals and a forecast.";
  const top = h("div", "toolbar", heading("Fit", lead), h("div", "actions", write, fitted.bar));
  const tests = card(
    "4. Test the model",
    h("p", "hint", "A backtest fits the data up to each of some times, and scores its forecasts of what came next."),
    h("div", "toolbar", h("div", "fields", forms[2].element, backtest, score), tested.bar),
  );
  fitted.element.id = "fitted";
  tested.element.id = "tested";
  return {
    element: h(
      "div",
      "view fit",
      top,
      outdated,
      fitted.element,
      data.element,
      observations.element,
      card(
        "3. What to fit, and how",
        boxes.element,
        forms[0].element,
        h("div", "fields", forms[1].element, quantities.element),
        h("div", "actions", start),
      ),
      tests,
      tested.element,
    ),
    refresh,
  };
}
