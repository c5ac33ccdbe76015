/**
 * The views that are a form and its command's report.
 *
 * @import {Field} from "../fields.js"
 */
import { quoted } from "../cells.js";
import { dataOptions, hasData } from "../data.js";
import { isStochastic, METHODS, methodFields, options, read, until } from "../fields.js";
import { span } from "../sliders.js";
import { store } from "../store.js";
import { commandView } from "../task.js";
import { files } from "../uploads.js";

const SWEPT_VALUES = 41;

/** A first guess at the state of interest: the infectious by their usual letter, or else the second. */
function someState() {
  return quoted(store.states.find((name) => name.startsWith("I")) ?? store.states[1] ?? store.states[0] ?? "");
}

function lastState() {
  return quoted(store.states.at(-1) ?? "");
}

/**
 * @param {string} view
 * @param {() => boolean} when
 * @returns {Field}
 */
function measureField(view, when) {
  const kinds = ["max", "time_of_max", "final", "average"];
  return {
    key: `${view}.measure`,
    label: "Measure",
    option: "--measure",
    initial: () => `max(${someState()})`,
    suggestions: () => store.states.flatMap((state) => kinds.map((kind) => `${kind}(${quoted(state)})`)),
    when,
  };
}

export function runs() {
  /** @type {Field} */
  const question = {
    key: "runs.question",
    label: "Question",
    choices: () => [
      ["simulate", "How a measure varies"],
      ["compare", "How far runs stray from the curve"],
    ],
  };
  const measure = measureField("runs", () => read(question) === "simulate");
  const choices = METHODS.filter(([method]) => isStochastic(method));
  const fields = [question, measure, ...Object.values(methodFields("runs", { runs: "1000", choices })), until];
  return commandView("Runs", "What chance does to the outcome, over many random runs.", fields, () => {
    const data = read(question) === "compare" && hasData() ? dataOptions() : [];
    return store.job([read(question)], [...options(fields), ...data]);
  });
}

export function exact() {
  /** @type {Field} */
  const question = {
    key: "exact.question",
    label: "Question",
    size: "wide",
    choices: () => [
      ["transient", "Its law over time"],
      ["final", "Its law when all is over"],
      ["stationary", "Its law in the long run"],
      ["quasi-stationary", "Its law while not yet extinct"],
      ["hitting", "Whether and when something happens"],
      ["chain", "A small chain's classes and matrix"],
    ],
  };
  const asks = (/** @type {string[]} */ ...kinds) => kinds.includes(read(question));
  const choices = METHODS.filter(([method]) => ["ssa", "dtmc", "chain-binomial"].includes(method));
  /** @type {Field} */
  const table = {
    key: "exact.table",
    label: "Chain (drop a table to add it)",
    choices: () => [["", "This model's"], ...files()],
    when: () => asks("chain"),
  };
  const typed = () => asks("chain") && read(table) !== "";
  const { method, dt } = methodFields("exact", { choices, when: () => !typed() });
  /** @type {Field[]} */
  const fields = [
    question,
    {
      key: "exact.of",
      label: "Of",
      option: "--of",
      initial: () => (asks("final") ? lastState() : someState()),
      suggestions: () => store.states,
      when: () => !asks("hitting", "chain"),
    },
    table,
    { key: "exact.start", label: "Start", option: "--start", placeholder: "first state", when: typed },
    { key: "exact.steps", label: "Steps", option: "--steps", size: "narrow", when: () => asks("chain") },
    {
      key: "exact.when",
      label: "Condition",
      option: "--when",
      initial: () => `${someState()} == 0`,
      when: () => asks("hitting"),
    },
    method,
    dt,
    { ...until, when: () => asks("transient", "hitting") },
  ];
  const lead = "The probabilities that random runs only sample, computed without sampling.";
  return commandView("Exact", lead, fields, () => {
    const job = store.job(asks("chain") ? ["chain"] : ["exact", read(question)], options(fields));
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
  const x = { key: "plane.x", label: "Phase plane across", choices: () => [["", "Automatic"], ...store.states], when };
  /** @type {Field} */
  const y = {
    key: "plane.y",
    label: "Up",
    choices: () => store.states.filter((state) => state !== read(x)),
    when: () => when() && read(x) !== "",
  };
  return { fields: [x, y], chosen: () => (y.when?.() ? [read(x), read(y)] : []) };
}

export function analyse() {
  const plane = planeFields();
  /** @type {Field} */
  const infected = {
    key: "analyse.infected",
    label: "Infected states",
    option: "--infected",
    placeholder: "automatic",
  };
  const lead = "R₀, equilibria and their stability, conservation laws and the phase plane, from the text alone.";
  return commandView("Analyse", lead, [infected, ...plane.fields], () => {
    const axes = plane.chosen().join(",");
    return store.job(["analyze"], [...options([infected]), ...(axes ? ["--plane", axes] : [])]);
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
    const [parameter, state] = ["parameters", "states"].map((table) =>
      store.table(table).rows.find((row) => row[0] === read(name)),
    );
    return [...span(parameter ?? state ?? [], !parameter), SWEPT_VALUES];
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
      ...(hasData() ? [/** @type {[string, string]} */ (["score", "The error against the data"])] : []),
      ["equilibria", "Equilibria (bifurcation diagram)"],
      ["sensitivity", "Sensitivity to every range"],
    ],
  };
  const is = (/** @type {string[]} */ ...kinds) => kinds.includes(read(kind));
  const settable = () => [...store.parameters, ...store.states];
  const first = varied("sweep.first", { label: "Vary", choices: settable, when: () => !is("sensitivity") });
  const second = varied("sweep.second", {
    label: "And",
    choices: () => [["", "Nothing"], ...settable().filter((name) => name !== read(first.name))],
    when: () => is("measure", "score"),
  });
  const measure = measureField("sweep", () => is("measure", "sensitivity"));
  const how = [
    ...Object.values(methodFields("sweep", { runs: "", when: () => !is("equilibria") })),
    { ...until, when: measure.when },
  ];
  const fields = [kind, measure, first.name, ...first.range, second.name, ...second.range, ...how];
  return commandView("Sweep", "How an outcome depends on one value, on two, or on all of them.", fields, () => {
    const mode = is("score") ? ["--score", ...dataOptions()] : is("equilibria") ? ["--equilibria"] : [];
    const words = [...first.words(), ...second.words(), ...mode, ...options([measure, ...how])];
    return store.job([is("sensitivity") ? "sensitivity" : "sweep"], words);
  });
}
