/**
 * Writes the `observe` line for a column of data.
 *
 * @typedef {object} Answer
 * @property {string} column an array's name if the file is split into strata
 * @property {boolean} split
 * @property {string} kind "new", "total" or "present"
 * @property {string} source a transition, or for a present number a state
 * @property {boolean} whole whether the column holds whole numbers that are not negative
 * @property {number} largest of its values
 * @property {boolean} underReported
 * @property {boolean} overdispersed
 */
import { store } from "../store.js";
import { byArray } from "../strata.js";
import { quoted } from "../tables.js";

const OBSERVE = /^[ \t]*observe[ \t]+(?!at\s)(`[^`]*`|[\p{L}\p{N}_]+)[^~=\n]*[~=]/u;

/**
 * A name as the reader compares it.
 *
 * @param {string} name
 */
export function plainName(name) {
  return name.toLowerCase().replace(/[\s_`]/g, "");
}

/**
 * @param {string} wanted
 * @param {string} text
 */
function unusedWord(wanted, text) {
  const words = new Set(text.replace(/#.*/g, "").match(/[\p{L}\p{N}_]+/gu));
  let free = wanted;
  for (let copy = 2; words.has(free); copy++) {
    free = `${wanted}${copy}`;
  }
  return free;
}

/**
 * The lines that say how a column arises, and the parameters that they declare.
 *
 * @param {Answer} answer
 * @returns {{lines: string[], parameters: string[]}} no lines if the strata do not match
 */
export function observeLines({ column, split, kind, source, whole, largest, underReported, overdispersed }) {
  const [share, size, sd, index] = ["reported", "size", "sd", "k"].map((word) => unusedWord(word, store.text));
  const [dimension, another] = store.dimensionsOf(source);
  if (split && (!dimension || another)) {
    return { lines: [], parameters: [] };
  }
  const element = quoted(source) + (split ? `[${index}]` : "");
  const summed = !split && (byArray(store.states).get(source)?.[0] ?? source) !== source;
  const quantity = kind !== "present" ? `count(${element})` : summed ? `sum(${element})` : element;
  const mean = underReported ? `${share} * ${quantity}` : quantity;
  const scale = (/** @type {number} */ factor) => Number(((largest || 1) * factor).toPrecision(1));
  const declared = [
    underReported && [share, "0.5 in 0.01 .. 1  # the share that is reported"],
    whole && overdispersed && [size, "10 in 0.5 .. 1000  # the smaller, the noisier the reports"],
    !whole && [sd, `${scale(0.1)} in ${scale(1e-5)} .. ${scale(2)}  # the standard deviation of the errors`],
  ].filter((one) => one !== false);
  const distribution = !whole
    ? `normal(${mean}, ${sd})`
    : overdispersed
      ? `negbin(${mean}, ${size})`
      : `poisson(${mean})`;
  const name =
    quoted(column.replace(/\s+/g, "_")) === column.replace(/\s+/g, "_") ? column.replace(/\s+/g, "_") : quoted(column);
  return {
    lines: [
      ...declared.map(([parameter, rest]) => `param ${parameter} = ${rest}`),
      `observe ${/^(t|pi|at|in|and|or|not)$/.test(name) ? `\`${name}\`` : name}${split ? `[${index} in ${dimension}]` : ""} ~ ${distribution}`,
    ],
    parameters: declared.map(([parameter]) => parameter),
  };
}

/**
 * A text in which the `observe` statements of some names are comments.
 *
 * @param {string} text
 * @param {string[]} names
 */
export function withoutObservations(text, names) {
  let depth = 0;
  return text
    .split("\n")
    .map((line) => {
      const name = OBSERVE.exec(line)?.[1].replaceAll("`", "");
      if (depth === 0 && !(name && names.includes(name))) {
        return line;
      }
      // A statement goes on to the next line inside brackets.
      const code = line.replace(/"[^"]*"|`[^`]*`|#.*/g, "");
      depth += code.split(/[([]/).length - code.split(/[)\]]/).length;
      return `# ${line}`;
    })
    .join("\n");
}

/**
 * A text whose `data` line says whether a column is a running total. Without that, a saved model would take the total for new
 * cases.
 *
 * @param {string} text
 * @param {string} file
 * @param {string} column
 * @param {boolean} total
 */
export function withIncrements(text, file, column, total) {
  const option = `, increments = "${column}"`;
  const [line, named] = /^[ \t]*data[ \t]+"([^"]*)"(?:"[^"]*"|[^"#\n])*/m.exec(text) ?? [];
  if (line !== undefined && named === file) {
    const code = line.trimEnd();
    return text.replace(line, () => code.replace(option, "") + (total ? option : "") + line.slice(code.length));
  }
  const added =
    line === undefined
      ? `data "${file}"${option}`
      : `# In ${file}, ${column} is a running total, so read it with --increments.`;
  return total ? `${text}${added}\n` : text;
}
