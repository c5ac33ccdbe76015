/**
 * What the plot over time shows, and at which rows.
 *
 * @import {Field} from "../forms.js"
 */
import { optionOf } from "../catalog.js";
import { entries, optionField, options, read, until } from "../forms.js";
import { store } from "../store.js";
import { byArray, totals } from "../strata.js";
import { names, quoted } from "../tables.js";

export const MOST_CURVES = 20;
export const MOST_PANELS = 8;
/** Counts are per unit of time, unless the model's span then has fewer or more rows than these. */
const COUNTED_ROWS = { fewest: 10, most: 5000 };

export const show = optionField("explore", optionOf("simulate", "--show"), {
  placeholder: "all states",
  suggestions: () => [
    ...new Set([
      ...byArray(names(store.table("observations"))).keys(),
      ...store.transitions.map((name) => `count(${quoted(name)})`),
      "rt",
      ...totals(store.states),
      ...byArray(store.states).keys(),
      ...store.states,
    ]),
  ],
});

/** @type {Field} */
export const strata = {
  key: "explore.strata",
  label: "Strata",
  choices: () => [
    ["", "Totals"],
    ["panels", "Panels"],
    ["heat", "Heat maps"],
  ],
  when: () => store.stratified,
};

export function strataMode() {
  return store.stratified ? read(strata) : "";
}

/**
 * Whether a formula holds a `count`, in itself or through a name that the text defines.
 *
 * @param {string} formula
 */
export function isCounted(formula) {
  if (!formula.includes("count") && !store.good?.text.includes("count")) {
    return false;
  }
  const words = (/** @type {string} */ text) => text.match(/`[^`]*`|[\p{L}\p{N}_]+/gu) ?? [];
  const lines = store.good?.text.matchAll(/^[ \t]*(?:let|observe)[ \t]+(`[^`]*`|[\p{L}\p{N}_]+)([^#\n]*)/gmu) ?? [];
  const bodies = new Map([...lines].map(([, name, body]) => [name.replaceAll("`", ""), body]));
  const states = byArray(store.states);
  const texts = new Set([formula]);
  for (const text of texts) {
    for (const word of words(text).map((one) => one.replaceAll("`", ""))) {
      texts.add((!states.has(word) && bodies.get(word)) || "");
    }
  }
  return [...texts].some((text) => /\bcount\s*\(/.test(text));
}

/** The period of a count. It depends on the model's own span, so that Until does not change a count's height. */
export const every = optionField("explore", optionOf("simulate", "--every"), {
  label: "Count per",
  help: "The length of the period in which events are counted.",
  when: () => entries(show).some(isCounted),
  initial: () => {
    const { start_time: start = 0, end_time: end = 100 } = store.good?.check.values ?? {};
    const span = Number(end) - Number(start) || COUNTED_ROWS.fewest;
    const [coarsest, finest] = [COUNTED_ROWS.fewest, COUNTED_ROWS.most].map((rows) => Math.log10(span / rows));
    return String(Number(`1e${Math.min(Math.floor(coarsest), Math.max(0, Math.ceil(finest)))}`));
  },
});

/** The period of the counts that are shown, such as "per day". */
export function perPeriod(unit = "") {
  const length = read(every) || (every.initial?.() ?? "1");
  return Number(length) === 1
    ? `per ${unit || "unit of time"}`
    : `per ${length} ${unit ? `${unit}s` : "units of time"}`;
}

/** The states or their totals, or nothing where those are all the states and few. */
export function usualColumns() {
  const all = totals(store.states);
  return store.stratified || all.length > MOST_CURVES ? all.slice(0, MOST_CURVES) : [];
}

/** The words that choose the columns and the rows. */
export function columnOptions() {
  const typed = entries(show);
  const arrays = [...byArray(store.states).keys()].slice(0, MOST_PANELS).map(quoted);
  const shown = typed.length > 0 ? typed : strataMode() ? arrays : usualColumns();
  const period = every.when?.() ? ["--every", read(every) || (every.initial?.() ?? "1")] : [];
  return [...shown.flatMap((text) => ["--show", text]), ...period, ...options([until])];
}

/** A first guess at the quantity of interest: the infectious by their usual letter, or else the second state. */
export function someTotal() {
  const all = totals(store.states);
  return all.find((name) => /^(sum\()?I/.test(name)) ?? all[1] ?? all[0] ?? "";
}
