/**
 * Reports' tables as series over time.
 *
 * @import {Report, Table} from "../types.js"
 * @typedef {{scenario: string, variable: string, x: number[], y: number[]}} Curve
 * @typedef {{scenario: string, variable: string, x: number[], quantiles: number[][]}} Spread Its quantiles are at 2.5%,
 *     25%, 75% and 97.5%.
 * @typedef {{column: string, x: number[], data: number[], model: number[]}} Observed
 */
import { line } from "../chart/layers.js";
import { numbers, tableOf } from "../tables.js";

export const BASELINE = "baseline";

/**
 * A table's rows by their cell in one column.
 *
 * @param {Table} table
 * @param {number} column
 */
function split(table, column) {
  /** @type {Map<string, Table>} */
  const parts = new Map();
  for (const row of table.rows) {
    const key = String(row[column]);
    parts.get(key)?.rows.push(row) ?? parts.set(key, { ...table, rows: [row] });
  }
  return [...parts];
}

/**
 * @param {Table} table
 * @returns {[string, Table][]}
 */
function byScenario(table) {
  return table.columns[0] === "scenario" ? split(table, 0) : [[BASELINE, table]];
}

/**
 * @param {Table} path
 * @returns {Curve[]}
 */
export function curvesIn(path) {
  const dated = /^[-+]?\d+-\d\d-\d\d/.test(String(path.rows[0]?.at(-1)));
  const time = path.columns[0] === "scenario" ? 1 : 0;
  const variables = path.columns.slice(time + 1, dated ? -1 : undefined);
  return byScenario(path).flatMap(([scenario, own]) => {
    const x = numbers(own, time);
    return variables.map((variable, i) => ({ scenario, variable, x, y: numbers(own, time + 1 + i) }));
  });
}

/**
 * A line for each column of a path.
 *
 * @param {Table} path
 */
export function linesIn(path, stroke = "SOLID") {
  return curvesIn(path).map(({ variable, x, y }, i) => line(variable, i, x, y, stroke));
}

/**
 * @param {Report} report of many runs
 * @returns {Spread[]}
 */
export function spreadsIn(report) {
  return byScenario(tableOf(report, "summary")).flatMap(([scenario, table]) =>
    split(table, table.columns.indexOf("variable")).map(([variable, own]) => {
      const quantiles = ["q025", "q25", "q75", "q975"].map((column) => numbers(own, column));
      return { scenario, variable, x: numbers(own, "time"), quantiles };
    }),
  );
}

/**
 * @param {Report} report of `compare`
 * @returns {Observed[]}
 */
export function observedIn(report) {
  return split(tableOf(report, "comparison"), 1).map(([column, table]) => {
    // Before the first datum, a count has no period and so no prediction.
    const own = { ...table, rows: table.rows.slice(Math.max(0, numbers(table, "data").findIndex(Number.isFinite))) };
    return { column, x: numbers(own, "time"), data: numbers(own, "data"), model: numbers(own, "deterministic") };
  });
}
