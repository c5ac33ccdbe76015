/**
 * The model being worked on. Its events are "open" (another model), "text" (the page has replaced the text),
 * "checked" (the server has checked the text, with or without errors) and "change" (results are out of date).
 *
 * @import {BuiltIn, Job, Problem, Report} from "./types.js"
 * @import {Draft, Scenario} from "./drafts.js"
 * @typedef {{check: Report, equations: Report}} Outline
 */
import { problemsOf, RequestChannel } from "./api.js";
import { takes } from "./catalog.js";
import { saveDraft } from "./drafts.js";
import { names, tableOf } from "./tables.js";

const TYPING_MS = 120;

class Store extends EventTarget {
  name = "";
  base = "";
  text = "";
  /** @type {Map<string, number>} The values that sliders have set. */
  values = new Map();
  /** @type {Map<string, string>} */
  settings = new Map();
  /** @type {Scenario | null} */
  pin = null;
  /** @type {(Outline & {text: string}) | null} Of the last text that had no errors. */
  good = null;
  /** @type {Problem[]} */
  problems = [];
  /** @type {BuiltIn[]} */
  builtIns = [];

  /** The date of time 0 that the data give, where the model alone has another or none. */
  dataStart = "";
  #channel = new RequestChannel();
  #timer = 0;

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
    const { name, base, text, pin } = this;
    return { name, base, text, pin, values: [...this.values], settings: [...this.settings] };
  }

  /** Whether jobs can run. */
  get ready() {
    return this.good !== null && this.problems.length === 0;
  }

  get states() {
    return names(this.table("states"));
  }

  get parameters() {
    return names(this.table("parameters"));
  }

  /** @param {string} name one of the tables of `eyam check` */
  table(name) {
    return this.good ? tableOf(this.good.check, name) : { name, columns: [], size: 0, rows: [] };
  }

  /** @param {Draft} draft */
  open(draft) {
    ({ name: this.name, base: this.base, text: this.text, pin: this.pin } = draft);
    this.values = new Map(draft.values);
    this.settings = new Map(draft.settings);
    this.good = null;
    this.problems = [];
    this.dataStart = "";
    saveDraft(this.draft);
    this.#channel.cancel();
    this.#emit("open");
    return this.check();
  }

  /** @param {string} text as it is typed */
  edit(text) {
    this.text = text;
    saveDraft(this.draft);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.check(), TYPING_MS);
  }

  /** @param {string} text which already holds the sliders' values */
  rewrite(text) {
    this.values.clear();
    this.edit(text);
    this.#emit("text");
  }

  async check() {
    const { name, text } = this;
    try {
      const outline = /** @type {Outline} */ (await this.#channel.ask("outline", { name, text }));
      if (text === this.text) {
        this.#keepValuesFor(outline);
        this.good = { ...outline, text };
        this.problems = [];
        saveDraft(this.draft);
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
    const before = this.good ? valuesIn(this.good.check) : now;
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

  /** Call it after a change to the values or the pin. */
  changed() {
    this.#emit("change");
    saveDraft(this.draft);
  }

  /**
   * @param {string} key
   * @param {string} value
   */
  configure(key, value) {
    this.settings.set(key, value);
    saveDraft(this.draft);
  }

  /** @returns {Scenario} */
  get scenario() {
    return { text: this.good?.text ?? this.text, values: [...this.values] };
  }

  /** The start and the unit that overrule the model's, so that every view has the calendar of the data. */
  #calendar(readsData = false) {
    const [start, unit] = ["start", "unit"].map((name) => this.settings.get(`data.${name}`)?.trim() ?? "");
    return { start: (!readsData && this.dataStart) || start, unit };
  }

  /** A request for a quick analysis, which has its values as members and not as options. */
  request({ text, values } = this.scenario) {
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
  job(command, options = [], { text, values } = this.scenario) {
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
 * The value of each parameter and initial value.
 *
 * @param {Report} check
 */
export function valuesIn(check) {
  const rows = [...tableOf(check, "parameters").rows, ...tableOf(check, "states").rows];
  return new Map(rows.map((row) => [String(row[0]), Number(row[1])]));
}

export const store = new Store();
