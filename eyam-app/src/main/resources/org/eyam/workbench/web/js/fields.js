/**
 * Forms whose fields are the model's settings, and mostly a command's options.
 *
 * @typedef {string | [value: string, label: string]} Choice
 * @typedef {object} Field
 * @property {string} key Its name in a link, such as "exact.of".
 * @property {string} label
 * @property {string} [option] The option that it fills.
 * @property {() => string} [initial]
 * @property {() => Choice[]} [choices] Makes it a list, whose first choice is the default.
 * @property {() => string[]} [suggestions]
 * @property {string} [placeholder]
 * @property {() => boolean} [when] Whether it applies.
 * @property {"narrow" | "wide"} [size]
 */
import { fill, h } from "./dom.js";
import { store } from "./store.js";

/** @type {[string, string][]} */
export const METHODS = [
  ["ode", "Differential equations"],
  ["ssa", "Stochastic, exact (ssa)"],
  ["tau", "Stochastic, tau-leaping"],
  ["hybrid", "Stochastic, hybrid"],
  ["sde", "Stochastic, diffusion (sde)"],
  ["chain-binomial", "Chain binomial"],
  ["euler-binomial", "Euler binomial"],
  ["dtmc", "One event a step (dtmc)"],
  ["euler", "Euler steps"],
  ["rk4", "Runge–Kutta steps"],
];

/** @param {string} method */
export function isStochastic(method) {
  return !["ode", "euler", "rk4"].includes(method);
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

/** A round step, about a fiftieth of the model's span and at most 1. */
export function usualStep() {
  const { start_time: start = 0, end_time: end = 100 } = store.good?.check.values ?? {};
  return String(Number(`1e${Math.min(0, Math.floor(Math.log10((Number(end) - Number(start)) / 10 || 1)))}`));
}

/**
 * The fields for a method, its step, its runs and its seed.
 *
 * @param {string} view
 * @param {{runs?: string, choices?: Choice[], when?: () => boolean}} how
 */
export function methodFields(view, { runs, choices = METHODS, when = () => true }) {
  /** @type {Field} */
  const method = { key: `${view}.method`, label: "Method", option: "--method", choices: () => choices, when };
  const stepped = () => when() && !["ode", "ssa", "tau", "hybrid", "sde"].includes(read(method));
  const random = () => when() && runs !== undefined && isStochastic(read(method));
  /** @type {(name: string, label: string, initial: () => string, when: () => boolean) => Field} */
  const number = (name, label, initial, when) => {
    return { key: `${view}.${name}`, label, option: `--${name}`, initial, when, size: "narrow" };
  };
  return {
    method,
    dt: number("dt", "Step", usualStep, stepped),
    runs: { ...number("runs", "Runs", () => runs ?? "", random), placeholder: "auto" },
    seed: number("seed", "Seed", () => "1", random),
  };
}

/**
 * The time of the last row, for a model that gives none or a user who wants another.
 *
 * @type {Field}
 */
export const until = {
  key: "until",
  label: "Until",
  option: "--until",
  placeholder: "end",
  size: "narrow",
  initial: () => (store.good?.check.values.end_time === undefined ? "100" : ""),
};

let made = 0;

/**
 * @param {Field[]} fields
 * @param {() => void} onChange
 */
export function form(fields, onChange) {
  const controls = fields.map((field) => {
    const id = `field-${++made}`;
    const list = h("datalist", { id: `${id}-list` });
    const input = field.choices
      ? h("select", { id })
      : h("input", { id, placeholder: field.placeholder ?? "", spellcheck: "false", autocomplete: "off" });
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
      const pairs = (field.choices ?? field.suggestions)?.().slice(0, 500).map(pair) ?? [];
      if (control.offered !== JSON.stringify(pairs)) {
        control.offered = JSON.stringify(pairs);
        fill(field.choices ? input : list, ...pairs.map(([value, label]) => h("option", { value }, label)));
      }
      input.name = field.key;
      box.hidden = !(field.when?.() ?? true);
      if (field.choices || input !== document.activeElement) {
        input.value = read(field);
      }
    }
  }
  return { element: h("div", "fields", ...controls.map((control) => control.box)), sync };
}
