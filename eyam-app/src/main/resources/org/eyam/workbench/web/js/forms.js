/**
 * Forms whose fields are the model's settings, and mostly a command's options.
 *
 * @import {OptionDescription} from "./types.js"
 * @typedef {string | [value: string, label: string]} Choice
 * @typedef {object} Field
 * @property {string} key Its name in a link, such as "exact.of".
 * @property {string} label
 * @property {string} [option] The option that it fills.
 * @property {string[]} [flags] The flags that it chooses between.
 * @property {string} [help]
 * @property {() => string} [initial]
 * @property {() => Choice[]} [choices] Makes it a list, whose first choice is the default.
 * @property {() => string[]} [suggestions]
 * @property {string} [placeholder]
 * @property {() => boolean} [when] Whether it applies.
 * @property {"narrow" | "wide"} [size]
 */
import { isStochastic, needsStep, optionOf } from "./catalog.js";
import { fill, h } from "./dom.js";
import { store } from "./store.js";

/**
 * @param {OptionDescription} option
 * @returns {[string, string][]}
 */
export function choicesOf(option) {
  return option.choices.map(({ value, title }) => [value, title]);
}

/**
 * The field of an option, with the title, help and choices that the server describes.
 *
 * @param {string} view the start of its key
 * @param {OptionDescription} option
 * @param {Partial<Field>} [more]
 * @returns {Field}
 */
export function optionField(view, option, more = {}) {
  /** @type {Choice[]} */
  const automatic = option.defaultRule ? [["", "Automatic"]] : [];
  return {
    key: `${view}.${option.name.replace("--", "").toLowerCase()}`,
    label: option.title,
    option: option.name,
    help: option.help + (option.defaultRule && ` Default: ${option.defaultRule}.`),
    placeholder: option.defaultRule && "auto",
    choices: option.type === "CHOICE" ? () => [...automatic, ...choicesOf(option)] : undefined,
    size: option.type === "INTEGER" || option.type === "NUMBER" ? "narrow" : undefined,
    ...more,
  };
}

/** @param {Choice} choice */
function pair(choice) {
  return typeof choice === "string" ? [choice, choice] : choice;
}

/**
 * A field's value: what the user chose if it still applies, or else its default.
 *
 * @param {Field} field
 */
export function read(field) {
  const allowed = field.choices?.().map((choice) => pair(choice)[0]);
  const candidates = [store.settings.get(field.key), field.initial?.(), allowed?.[0]];
  return candidates.find((value) => value !== undefined && (allowed?.includes(value) ?? true))?.trim() ?? "";
}

/**
 * The words of the options that these fields fill.
 *
 * @param {Field[]} fields
 */
export function options(fields) {
  return fields.flatMap((field) =>
    field.option && (field.when?.() ?? true) && read(field) ? [field.option, read(field)] : [],
  );
}

/**
 * The entries of a field that takes several, separated by semicolons.
 *
 * @param {Field} field
 */
export function entries(field) {
  return read(field)
    .split(";")
    .map((part) => part.trim())
    .filter(Boolean);
}

/**
 * The words of a repeatable option, once for each of its field's entries.
 *
 * @param {Field} field
 */
export function repeated(field) {
  return entries(field).flatMap((entry) => [field.option ?? "", entry]);
}

/** A round step, about a fiftieth of the model's span and at most 1. */
export function usualStep() {
  const { start_time: start = 0, end_time: end = 100 } = store.good?.check.values ?? {};
  return String(Number(`1e${Math.min(0, Math.floor(Math.log10((Number(end) - Number(start)) / 10 || 1)))}`));
}

/**
 * The fields for a method, its step, its runs and its seed.
 *
 * @param {string} view
 * @param {string} command whose methods and default method it offers
 * @param {{runs?: string, only?: (method: string) => boolean, when?: () => boolean}} how
 */
export function methodFields(view, command, { runs, only = () => true, when = () => true }) {
  const described = optionOf(command, "--method");
  const choices = () => choicesOf(described).filter(([name]) => only(name));
  const method = optionField(view, described, { choices, initial: () => described.defaultValue, when, size: "wide" });
  const random = () => when() && runs !== undefined && isStochastic(read(method));
  /** @type {(name: string, more: Partial<Field>) => Field} */
  const field = (name, more) => optionField(view, optionOf("simulate", name), more);
  const noisy = () => isStochastic(read(method)) && store.good?.check.values.noises !== undefined;
  return {
    method,
    dt: field("--dt", { initial: usualStep, when: () => when() && (needsStep(read(method)) || noisy()) }),
    runs: field("--runs", { initial: () => runs ?? "", when: random, placeholder: "auto" }),
    seed: field("--seed", { initial: () => "1", when: random }),
  };
}

/**
 * The time of the last row, for a model that gives none or a user who wants another.
 */
export const until = optionField("", optionOf("simulate", "--until"), {
  key: "until",
  placeholder: "end",
  initial: () => (store.good?.check.values.end_time === undefined ? "100" : ""),
});

const MOST_OFFERED = 500;
let fieldCount = 0;

/**
 * @param {Field[]} fields
 * @param {() => void} onChange
 */
export function form(fields, onChange) {
  const controls = fields.map((field) => {
    const id = `field-${++fieldCount}`;
    const list = h("datalist", { id: `${id}-list` });
    const input = field.choices
      ? h("select", { id })
      : h("input", { id, placeholder: field.placeholder ?? "", spellcheck: "false", autocomplete: "off" });
    input.title = field.help ?? "";
    if (field.suggestions) {
      input.setAttribute("list", list.id);
    }
    input.addEventListener("change", () => {
      store.configure(field.key, input.value);
      sync();
      onChange();
    });
    const box = h("div", `field ${field.size ?? ""}`, h("label", { for: id }, field.label), input, list);
    return { field, input, list, box, offered: "" };
  });

  /** Brings the controls into line with the model. */
  function sync() {
    for (const control of controls) {
      const { field, input, list, box } = control;
      box.hidden = !(field.when?.() ?? true);
      const offered = box.hidden ? [] : ((field.choices ?? field.suggestions)?.() ?? []);
      const pairs = offered.slice(0, MOST_OFFERED).map(pair);
      if (control.offered !== JSON.stringify(pairs)) {
        control.offered = JSON.stringify(pairs);
        fill(field.choices ? input : list, ...pairs.map(([value, label]) => h("option", { value }, label)));
      }
      input.name = field.key;
      if (field.choices || input !== document.activeElement) {
        input.value = read(field);
      }
    }
  }

  /**
   * Messages name command-line options, so this lights up the matching fields, and tells whether there are any.
   *
   * @param {string[]} messages
   */
  function highlight(messages) {
    const named = new Set(messages.join(" ").match(/--[a-z-]+/g));
    const lit = controls.filter(({ field, input }) =>
      input.classList.toggle(
        "wanted",
        (field.flags ?? [field.option]).some((option) => named.has(option ?? "")),
      ),
    );
    return lit.length > 0;
  }
  return { element: h("div", "fields", ...controls.map((control) => control.box)), sync, highlight };
}
