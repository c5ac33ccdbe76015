/**
 * The model being worked on. Its events are "open" (another model), "text" (the page has replaced the text),
 * "checked" (the server has checked the text, with or without errors) and "change" (results are out of date).
 *
 * @import {BuiltIn, Cell, Job, Problem, Report} from "./types.js"
 * @import {Draft, Scenario, Snapshot} from "./drafts.js"
 * @typedef {{check: Report, equations: Report}} Outline
 */
import { problemsOf, RequestChannel } from "./api.js";
import { takes } from "./catalog.js";
import { findDraft, makeCurrent, saveDraft, setAside } from "./drafts.js";
import { byArray, splitName } from "./strata.js";
import { names, quoted, tableOf } from "./tables.js";

const TYPING_MS = 120;

class Store extends EventTarget {
  name = "";
  base = "";
  text = "";
  /** @type {Map<string, number>} The values that sliders have set. */
  values = new Map();
  /** @type {Map<string, string>} */
  settings = new Map();
  /** @type {Scenario[]} Those that are not in the text. */
  scenarios = [];
  /** @type {(Outline & {text: string, states: string[], parameters: string[]}) | null} Of the last text that had no errors. */
  good = null;
  /** @type {Problem[]} */
  problems = [];
  /** @type {BuiltIn[]} */
  builtIns = [];

  /** The date of time 0 that the data give, where the model alone has another or none. */
  dataStart = "";
  #channel = new RequestChannel();
  #timer = 0;
  /** @type {Record<string, string>} Each part of the draft as JSON, as this tab last read or wrote it. */
  #stored = {};
  /** Whether the text came with its values from another tab, which has already reset the sliders that it should. */
  #adopted = false;

  /**
   * @param {"open" | "text" | "checked" | "change"} type
   * @param {() => void} listener
   */
  on(type, listener) {
    this.addEventListener(type, listener);
  }

  /** @param {...string} types */
  #emit(...types) {
    for (const type of types) {
      this.dispatchEvent(new Event(type));
    }
  }

  /** @returns {Draft} */
  get draft() {
    const { name, base, text, scenarios } = this;
    return { name, base, text, scenarios, values: [...this.values], settings: [...this.settings] };
  }

  /** Whether jobs can run. */
  get ready() {
    return this.good !== null && this.problems.length === 0;
  }

  get states() {
    return this.good?.states ?? [];
  }

  /** In the order in which the page offers them. */
  get parameters() {
    return this.good?.parameters ?? [];
  }

  /** Whether some states are the elements of an array. */
  get stratified() {
    return this.states.some((name) => splitName(name).labels.length > 0);
  }

  /** The transitions that have names, an array of them once. */
  get transitions() {
    return [...byArray(names(this.table("transitions")).filter((name) => !name.includes("->"))).keys()];
  }

  /** The scenarios that a command can run: the text's, then those that are not yet in it. */
  get scenarioNames() {
    const lines = this.scenarios.flatMap(({ name, snapshot }) => (snapshot ? [] : name));
    return [...new Set([...names(this.table("scenarios")), ...lines])];
  }

  /**
   * The dimensions that the text gives to an array of states, transitions or definitions.
   *
   * @param {string} array
   */
  dimensionsOf(array) {
    const declared = /^[ \t]*(?:(?:state|let)[ \t]+)?([\p{L}\p{N}_]+)\[([^\]\n]+)\]\s*[:=~]/gmu;
    const indices = [...this.snapshot.text.matchAll(declared)].find(([, name]) => name === array)?.[2];
    return (
      indices?.split(",").map(
        (index) =>
          index
            .replace(/\sif\s.*/, "")
            .trim()
            .split(/\s+in\s+/)
            .at(-1) ?? "",
      ) ?? []
    );
  }

  /** @param {string} name one of the tables of `eyam check` */
  table(name) {
    return this.good ? tableOf(this.good.check, name) : { name, columns: [], size: 0, rows: [] };
  }

  /** @param {Draft} draft */
  #take(draft) {
    ({ name: this.name, base: this.base, text: this.text, scenarios: this.scenarios } = draft);
    this.values = new Map(draft.values);
    this.settings = new Map(draft.settings);
    this.#stored = partsOf(this.draft);
  }

  /** @param {Draft} draft */
  open(draft) {
    this.#take(draft);
    this.good = null;
    this.problems = [];
    this.dataStart = "";
    saveDraft(this.draft);
    makeCurrent(this.name);
    this.#channel.cancel();
    this.#emit("open");
    return this.check();
  }

  /** Stores only the parts that this tab has changed, since another tab may have changed the others. */
  #save() {
    const { draft } = this;
    const parts = partsOf(draft);
    const changed = Object.entries(draft).filter(([part]) => parts[part] !== this.#stored[part]);
    if (changed.length > 0) {
      const theirs = findDraft(this.name);
      if (theirs && parts.text !== this.#stored.text && JSON.stringify(theirs.text) !== this.#stored.text) {
        setAside(theirs);
      }
      if (saveDraft({ ...(theirs ?? draft), ...Object.fromEntries(changed) })) {
        this.#stored = parts;
      }
      makeCurrent(this.name);
    }
  }

  /** Takes up what another tab has done to this model. */
  followOtherTabs() {
    const theirs = findDraft(this.name);
    if (theirs && Object.entries(partsOf(theirs)).some(([part, json]) => json !== this.#stored[part])) {
      this.#take(theirs);
      this.#adopted = true;
      this.#emit("text");
      this.check();
    }
  }

  /** @param {string} text as it is typed */
  edit(text) {
    this.text = text;
    this.#adopted = false;
    this.#save();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.check(), TYPING_MS);
  }

  /** @param {string} text which the page has made, as an edit that the editor can undo */
  rewrite(text) {
    this.edit(text);
    this.#emit("text");
  }

  async check() {
    const { name, text } = this;
    try {
      const outline = /** @type {Outline} */ (await this.#channel.ask("outline", { name, text }));
      if (text === this.text) {
        this.#keepValuesFor(outline);
        this.good = {
          ...outline,
          text,
          states: names(tableOf(outline.check, "states")),
          parameters: parametersInOrder(outline.check, text),
        };
        this.problems = [];
        this.#save();
        this.#emit("checked", "change");
      }
    } catch (error) {
      const problems = problemsOf(error);
      if (problems && text === this.text) {
        this.problems = problems;
        this.#emit("checked");
      }
    }
  }

  /**
   * A slider is reset when its name is removed from the text, or when the text gives it a new value.
   *
   * @param {Outline} outline
   */
  #keepValuesFor(outline) {
    const now = valuesIn(outline.check);
    const before = this.good && !this.#adopted ? valuesIn(this.good.check) : now;
    for (const name of this.values.keys()) {
      if (!now.has(name) || now.get(name) !== before.get(name)) {
        this.values.delete(name);
      }
    }
  }

  /**
   * @param {string} name
   * @param {number | null} value null for the text's own
   */
  set(name, value) {
    if (value === null) {
      this.values.delete(name);
    } else {
      this.values.set(name, value);
    }
    this.changed();
  }

  /** Call it after a change to the values or the scenarios. */
  changed() {
    this.#emit("change");
    this.#save();
  }

  /**
   * @param {string} key
   * @param {string} value
   */
  configure(key, value) {
    this.settings.set(key, value);
    this.#save();
  }

  /**
   * A setting that holds several names.
   *
   * @param {string} key
   */
  list(key) {
    return this.settings.get(key)?.split("\n").filter(Boolean) ?? [];
  }

  /**
   * A text with a line for each scenario that is not yet in it.
   *
   * @param {string} text
   */
  withScenarios(text, scenarios = this.scenarios) {
    const written = names(this.table("scenarios"));
    const lines = scenarios
      .filter(({ name, snapshot }) => !snapshot && !written.includes(name))
      .map(({ name, from, changes }) => `scenario ${quoted(name)}${from && ` from ${from}`}: ${changes}\n`);
    return lines.length > 0 ? `${text.trimEnd()}\n\n${lines.join("")}` : text;
  }

  /** @returns {Snapshot} */
  get snapshot() {
    return { text: this.good?.text ?? this.text, values: [...this.values] };
  }

  /** The start and the unit that overrule the model's, so that every view has the calendar of the data. */
  #calendar(readsData = false) {
    const [start, unit] = ["start", "unit"].map((name) => this.settings.get(`data.${name}`)?.trim() ?? "");
    return { start: (!readsData && this.dataStart) || start, unit };
  }

  /** A request for a quick analysis, which has its values as members and not as options. */
  request({ text, values } = this.snapshot) {
    const set = { names: values.map(([name]) => name), values: values.map(([, value]) => value) };
    return { name: this.name, text, ...set, ...this.#calendar() };
  }

  /**
   * A command on the model.
   *
   * @param {string[]} command the words before the model's name
   * @param {string[]} options
   * @returns {Job}
   */
  job(command, options = [], { text: own, values } = this.snapshot) {
    const text = options.some((word) => /^--scenarios?$/.test(word)) ? this.withScenarios(own) : own;
    const builtIn = this.builtIns.some((model) => model.name === this.name && model.text === text);
    const set = values.flatMap(([name, value]) => ["--set", `${name}=${value}`]);
    const readsData = command[0] === "sweep" ? options.includes("--score") : takes(command[0], "--data");
    const calendar = Object.entries(this.#calendar(readsData)).flatMap(([name, value]) =>
      value && !options.includes(`--${name}`) ? [`--${name}`, value] : [],
    );
    return {
      words: [...command, builtIn ? this.name : `${this.name}.eyam`, ...set, ...calendar, ...options],
      name: this.name,
      text,
    };
  }
}

/**
 * Those with ranges come first, and single numbers before the elements of arrays. Sizes of dimensions are last.
 *
 * @param {Report} check
 * @param {string} text
 */
function parametersInOrder(check, text) {
  const sizes = new Set(
    text
      .match(/^[ \t]*dim\s[^#\n]*\.\.[^#\n]*/gm)
      ?.join(" ")
      .split(/[^\p{L}\p{N}_]/u),
  );
  /** @param {Cell[]} row */
  const rank = ([name, , lower]) =>
    sizes.has(String(name)) ? 4 : (lower === null ? 2 : 0) + Math.min(1, splitName(String(name)).labels.length);
  const ranked = tableOf(check, "parameters").rows.map((row) => ({ name: String(row[0]), rank: rank(row) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ name }) => name);
}

/** @param {Draft} draft */
function partsOf(draft) {
  return Object.fromEntries(Object.entries(draft).map(([part, value]) => [part, JSON.stringify(value)]));
}

/**
 * The value of each parameter and initial value.
 *
 * @param {Report} check
 */
export function valuesIn(check) {
  const rows = [...tableOf(check, "parameters").rows, ...tableOf(check, "states").rows];
  return new Map(rows.map((row) => [String(row[0]), Number(row[1])]));
}

export const store = new Store();
