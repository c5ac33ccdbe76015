/**
 * Which file holds the data, and how it is read.
 *
 * @import {Field} from "./fields.js"
 */
import { options, read } from "./fields.js";
import { store } from "./store.js";
import { files } from "./uploads.js";

/** The file that the model's `data` line names. */
function own() {
  return String(store.good?.check.values.data ?? "");
}

/** @type {Field} */
export const file = {
  key: "data.file",
  label: "File",
  size: "wide",
  choices: () => [["", own() ? `${own()} (named in the model)` : "None"], ...files()],
};

/** @type {(name: string, label: string, more: Partial<Field>) => Field} */
const reading = (name, label, more) => ({ key: `data.${name}`, label, option: `--${name}`, ...more });
const detected = /** @type {[string, string]} */ (["", "Detect"]);

/** @type {Field} */
const cases = {
  key: "data.cases",
  label: "Each row is",
  choices: () => [
    ["", "One time"],
    ["yes", "One case"],
  ],
};

/** @type {Field[]} */
const repeatable = [
  reading("where", "Keep rows where", { placeholder: "region=North", size: "wide" }),
  reading("increments", "Running totals to difference", { placeholder: "column", size: "wide" }),
];

const single = [
  reading("time", "Time column", { placeholder: "detect" }),
  reading("sheet", "Sheet", { placeholder: "detect" }),
  reading("dates", "Dates", { choices: () => [detected, ["dmy", "Day first"], ["mdy", "Month first"]] }),
  reading("decimal", "Decimal mark", { choices: () => [detected, ["point", "Point"], ["comma", "Comma"]] }),
  reading("encoding", "Encoding", { placeholder: "detect" }),
  reading("unit", "Count dates in", {
    choices: () => [
      ["", "Days"],
      ["week", "Weeks"],
      ["month", "Months"],
      ["year", "Years"],
    ],
  }),
  reading("start", "Date of time 0", { placeholder: "first row" }),
  reading("from", "From", { placeholder: "first row" }),
  reading("to", "To", { placeholder: "last row" }),
];

export const readingFields = [...single, ...repeatable, cases];

export function dataFile() {
  return read(file) || own();
}

export function hasData() {
  return dataFile() !== "";
}

/** The options that say how the file is read. */
export function readingOptions() {
  const repeated = repeatable.flatMap((field) =>
    read(field)
      .split(";")
      .flatMap((part) => (part.trim() ? [field.option ?? "", part.trim()] : [])),
  );
  return [...options(single), ...repeated, ...(read(cases) ? ["--cases"] : [])];
}

/** What a column can feed: the model's observations, or its states if it has none. */
export function observables() {
  const observed = store.table("observations").rows.map((row) => String(row[0]));
  return observed.length > 0 ? observed : store.states;
}

/** The options that give a command the data. */
export function dataOptions() {
  const columns = observables().flatMap((name) => {
    const column = store.settings.get(`data.column.${name}`);
    return column ? ["--column", `${name}=${column}`] : [];
  });
  return [...(read(file) ? ["--data", read(file)] : []), ...readingOptions(), ...columns];
}

/**
 * Turns to another file, to which the old one's settings do not apply.
 *
 * @param {string} name
 */
export function useFile(name) {
  for (const key of store.settings.keys()) {
    if (key.startsWith("data.")) {
      store.settings.delete(key);
    }
  }
  store.configure(file.key, name);
}
