/** @import {Cell, Report, Table} from "./types.js" */

const grouped = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

/**
 * A cell for reading: rounded, with a decimal point whatever the locale.
 *
 * @param {Cell | undefined} cell
 */
export function formatCell(cell, digits = 4) {
  if (typeof cell === "boolean") {
    return cell ? "yes" : "no";
  }
  if (cell === null || cell === undefined || Number.isNaN(cell)) {
    return "–";
  }
  if (typeof cell === "string") {
    return cell;
  }
  const size = Math.abs(cell);
  let text = String(Number(cell.toPrecision(digits)));
  if (size === Infinity) {
    text = cell > 0 ? "∞" : "-∞";
  } else if (size >= 1e12 || (size > 0 && size < 1e-4)) {
    text = Number(text).toExponential().replace("e+", "e");
  } else if (size >= 10 ** (digits - 1)) {
    text = grouped.format(cell);
  }
  return text.replaceAll("-", "−");
}

/**
 * @param {Report} report
 * @param {string} name
 * @returns {Table} an empty one if the report has none of that name
 */
export function tableOf(report, name) {
  return report.tables.find((table) => table.name === name) ?? { name, columns: [], size: 0, rows: [] };
}

/**
 * A column as numbers, with NaN for an empty cell.
 *
 * @param {Table} table
 * @param {string | number} column
 */
export function numbers(table, column) {
  const index = typeof column === "number" ? column : table.columns.indexOf(column);
  return table.rows.map((row) => Number(row[index] ?? Number.NaN));
}

/**
 * The first column, which holds the rows' names.
 *
 * @param {Table} table
 */
export function names(table) {
  return table.rows.map((row) => String(row[0]));
}

/**
 * The rows that have a value in a column.
 *
 * @param {Table} table
 * @param {string} column
 * @param {Cell} value
 * @returns {Table}
 */
export function where(table, column, value) {
  const index = table.columns.indexOf(column);
  return { ...table, rows: table.rows.filter((row) => row[index] === value) };
}

/**
 * A name as a formula must write it.
 *
 * @param {string} name
 */
export function quoted(name) {
  return /^[\p{L}_][\p{L}\p{N}_]*(\[[\p{L}\p{N}_,]+\])?$/u.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}
