/**
 * The views that are a form and its command's report.
 *
 * @import {Field} from "../forms.js"
 */

import { isStochastic, language, optionOf, takes } from "../catalog.js";
import { dataOptions, hasData } from "../data-options.js";
import { someTotal } from "../explore/columns.js";
import { choicesOf, methodFields, optionField, options, read, until } from "../forms.js";
import { commandView } from "../job-panel.js";
import { sliderRange } from "../sliders.js";
import { store } from "../store.js";
import { totals } from "../strata.js";
import { files } from "../uploads.js";

const SWEPT_VALUES = 41;

/** @type {(names: string[], one: string) => string[]} */
const without = (names, one) => names.filter((name) => name !== one);

/** @param {string} name */
function parameterRow(name) {
  return store.table("parameters").rows.find((row) => row[0] === name);
}

function lastState() {
  return totals(store.states).at(-1) ?? "";
}

/**
 * @param {string} view
 * @param {() => boolean} when
 * @returns {Field}
 */
function measureField(view, when) {
  // The other measures take a condition or a transition.
  const kinds = language.measures.filter((kind) => /max|min|final|average/.test(kind));
  return optionField(view, optionOf("simulate", "--measure"), {
    initial: () => `max(${someTotal()})`,
    suggestions: () => totals(store.states).flatMap((state) => kinds.map((kind) => `${kind}(${state})`)),
    when,
  });
}

export function runs() {
  /** @type {[string, string]} */
  const synthetic = ["observe", optionOf("simulate", "--observe").title];
  /** @type {Field} */
  const question = {
    key: "runs.question",
    label: "Question",
    size: "wide",
    choices: () => [
      ["simulate", "How a measure varies"],
      ["compare", "How runs differ from the ODE solution"],
      ...(store.table("observations").size > 0 ? [synthetic] : []),
    ],
  };
  const measure = measureField("runs", () => read(question) === "simulate");
  const how = methodFields("runs", "compare", { runs: "1000", only: isStochastic });
  const every = optionField("runs", optionOf("simulate", "--every"), { when: () => read(question) === "observe" });
  const fields = [question, measure, ...Object.values(how), until, every];
  return commandView("Runs", "How the outcome varies over many stochastic simulations.", fields, () => {
    const data = read(question) === "compare" && hasData() ? dataOptions() : [];
    return read(question) === "observe"
      ? store.job(["simulate"], ["--observe", ...options(fields)])
      : store.job([read(question)], [...options(fields), ...data]);
  });
}

export function scenarios() {
  const written = () => store.scenarioNames.length > 0;
  /** @returns {string} */
  const halved = () => {
    const [name, value] = parameterRow(store.parameters[0]) ?? [];
    return written() || name === undefined ? "" : `${name}=${Number(value) / 2}`;
  };
  const vary = optionField("scenarios", optionOf("simulate", "--vary"), {
    initial: halved,
    placeholder: "beta=0.2,0.4",
  });
  const draws = optionField("scenarios", optionOf("simulate", "--draws"), {
    choices: () => [
      ["", "As they are set"],
      ["prior", "Drawn from priors and ranges"],
    ],
  });
  const how = methodFields("scenarios", "simulate", { runs: "1000" });
  const fields = [vary, measureField("scenarios", () => true), draws, ...Object.values(how), until];
  return commandView("Scenarios", "What difference a change makes, and how sure that is.", fields, () =>
    store.job(["simulate"], [...(written() ? ["--scenarios"] : []), ...options(fields)]),
  );
}

export function exact() {
  const questions = optionOf("exact", "QUESTION");
  const question = optionField("exact", questions, {
    option: undefined,
    size: "wide",
    choices: () => [...choicesOf(questions), ["chain", "Markov chain: classes and matrix"]],
  });
  const asks = (/** @type {string} */ kind) => read(question) === kind;
  const command = () => (asks("chain") ? ["chain"] : ["exact", read(question)]);
  const applies = (/** @type {string} */ name) => () => !asks("chain") && takes(command().join(" "), name);
  /** @type {Field} */
  const table = {
    key: "exact.table",
    label: "Chain (drop a table to add it)",
    choices: () => [["", "This model's"], ...files()],
    when: () => asks("chain"),
  };
  const typed = () => asks("chain") && read(table) !== "";
  const { method, dt } = methodFields("exact", "exact", { when: () => !typed() });
  /** @type {Field[]} */
  const fields = [
    question,
    optionField("exact", optionOf("exact", "--of"), {
      initial: () => (asks("final") ? lastState() : someTotal()),
      suggestions: () => store.states,
      when: applies("--of"),
    }),
    table,
    optionField("exact", optionOf("chain", "--start"), { when: typed }),
    optionField("exact", optionOf("chain", "--steps"), { when: () => asks("chain") }),
    optionField("exact", optionOf("exact", "--when"), {
      initial: () => `${someTotal()} == 0`,
      when: applies("--when"),
    }),
    method,
    dt,
    { ...until, when: applies("--until") },
  ];
  const lead = "Exact probabilities from the master equation, with no sampling error.";
  return commandView("Exact", lead, fields, () => {
    const job = store.job(command(), options(fields));
    return typed() ? { ...job, words: ["chain", read(table), ...options(fields)] } : job;
  });
}

/**
 * The two fields that choose a phase plane, and the states that they name if they name two.
 *
 * @returns {{fields: Field[], chosen: () => string[]}}
 */
export function planeFields() {
  const when = () => store.states.length > 1;
  /** @type {Field} */
  const x = {
    key: "plane.x",
    label: optionOf("analyze", "--plane").title,
    choices: () => [["", "Automatic"], ...store.states],
    when,
  };
  /** @type {Field} */
  const y = {
    key: "plane.y",
    label: "Up",
    choices: () => without(store.states, read(x)),
    when: () => when() && read(x) !== "",
  };
  return { fields: [x, y], chosen: () => (y.when?.() ? [read(x), read(y)] : []) };
}

/**
 * The period of the seasons belongs to the model, so the views share it.
 *
 * @param {string} command
 * @param {Partial<Field>} more
 */
function forcingField(command, more) {
  return optionField("", optionOf(command, "--forcing"), { key: "forcing", placeholder: "none", ...more });
}

export function analyse() {
  const plane = planeFields();
  const infected = optionField("analyse", optionOf("analyze", "--infected"));
  /** @type {Field} */
  const cycles = {
    key: "analyse.cycles",
    label: "Look for",
    choices: () => [
      ["", "Steady states"],
      ["--cycles", "Steady states and cycles"],
    ],
  };
  const forcing = forcingField("analyze", {});
  const lead = "The reproduction number R₀, steady states, cycles and their stability, and the phase plane.";
  return commandView("Analyse", lead, [cycles, forcing, infected, ...plane.fields], () => {
    const axes = plane.chosen().join(",");
    const words = [read(cycles), ...options([forcing, infected]), ...(axes ? ["--plane", axes] : [])];
    return store.job(["analyze"], words.filter(Boolean));
  });
}

/**
 * The fields of one varied name. Its values are kept by name, so that each name has a range of its own.
 *
 * @param {string} key
 * @param {Omit<Field, "key">} choice
 */
function varied(key, choice) {
  const name = { ...choice, key };
  const when = () => (choice.when?.() ?? true) && read(name) !== "";
  function usual() {
    const chosen = read(name);
    const [parameter, state] = [parameterRow(chosen), store.table("states").rows.find((row) => row[0] === chosen)];
    // A slider reaches down to zero, where a model whose author gave no range may well fail.
    const value = parameter?.[2] === null ? Number(parameter[1]) : 0;
    if (value > 0) {
      return [...[value / 2, value * 2].map((end) => Number(end.toPrecision(2))), SWEPT_VALUES];
    }
    return [...sliderRange(parameter ?? state ?? [], !parameter), SWEPT_VALUES];
  }
  /** @type {Field[]} */
  const range = ["From", "To", "Values"].map((label, i) => ({
    get key() {
      return `sweep.${label.toLowerCase()}.${read(name)}`;
    },
    label,
    when,
    size: "narrow",
    initial: () => String(usual()[i]),
  }));
  function words() {
    const [from, to, count] = range.map(read);
    return when() ? ["--vary", `${read(name)}=${from}..${to}:${count}`] : [];
  }
  return { name, range, words };
}

export function sweep() {
  /** @type {Field} */
  const kind = {
    key: "sweep.kind",
    label: "Show",
    size: "wide",
    choices: () => [
      ["measure", "A measure"],
      ...(hasData() ? [/** @type {[string, string]} */ (["score", optionOf("sweep", "--score").title])] : []),
      ["equilibria", optionOf("sweep", "--equilibria").title],
      ["cycles", "Equilibria and cycles"],
      ["strobe", "Samples once a period (stroboscopic)"],
      ["sensitivity", "Sensitivity analysis (Sobol indices)"],
    ],
  };
  const is = (/** @type {string[]} */ ...kinds) => kinds.includes(read(kind));
  const settable = () => [...store.parameters, ...store.states];
  const first = varied("sweep.first", { label: "Vary", choices: settable, when: () => !is("sensitivity") });
  const second = varied("sweep.second", {
    label: "And",
    choices: () => [["", "Nothing"], ...without(settable(), read(first.name))],
    when: () => is("measure", "score"),
  });
  const measure = measureField("sweep", () => is("measure", "sensitivity"));
  const how = [
    ...Object.values(methodFields("sweep", "sweep", { runs: "", when: () => !is("equilibria", "cycles") })),
    { ...until, when: () => is("measure", "sensitivity", "strobe") },
  ];
  const strobed = () => is("strobe");
  const periodic = [
    optionField("sweep", optionOf("sweep", "--strobe"), { initial: someTotal, when: strobed }),
    forcingField("sweep", { when: () => is("cycles", "strobe") || (is("measure") && /\br0\b/.test(read(measure))) }),
    optionField("sweep", optionOf("sweep", "--after"), { size: "narrow", when: strobed }),
  ];
  const fields = [kind, measure, ...periodic, first.name, ...first.range, second.name, ...second.range, ...how];
  return commandView("Sweep", "How an outcome depends on one parameter, on two, or on all of them.", fields, () => {
    const mode = is("score") ? ["--score", ...dataOptions()] : is("equilibria", "cycles") ? [`--${read(kind)}`] : [];
    const words = [...first.words(), ...second.words(), ...mode, ...options([measure, ...periodic, ...how])];
    return store.job([is("sensitivity") ? "sensitivity" : "sweep"], words);
  });
}
