/** Arrays, which the server lists element by element, as in `S[young]`. */
import { quoted } from "./tables.js";

/**
 * An element's array and labels. Any other name has no labels.
 *
 * @param {string} name
 */
export function splitName(name) {
  const [, array, labels] = /^([\p{L}_][\p{L}\p{N}_]*)\[([^[\]]+)\]$/u.exec(name) ?? [];
  return array ? { array, labels: labels.split(",") } : { array: name, labels: [] };
}

/**
 * The elements of each array, in order. A name that is no element is its own only member.
 *
 * @param {string[]} names
 */
export function byArray(names) {
  /** @type {Map<string, string[]>} */
  const arrays = new Map();
  for (const name of names) {
    const { array } = splitName(name);
    arrays.get(array)?.push(name) ?? arrays.set(array, [name]);
  }
  return arrays;
}

/**
 * A formula for the total of each array among some names, with the other names as they are.
 *
 * @param {string[]} names
 */
export function totals(names) {
  return [...byArray(names)].map(([array, [first]]) => (first === array ? quoted(array) : `sum(${array})`));
}
