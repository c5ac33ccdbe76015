/**
 * Which file holds the data, and how it is read.
 *
 * @import {Choice, Field} from "./forms.js"
 */
import { problemsOf, RequestChannel } from "./api.js";
import { optionOf, optionsOf } from "./catalog.js";
import { optionField, options, read, repeated } from "./forms.js";
import { store } from "./store.js";
import { files } from "./uploads.js";

/** The file that the model's `data` line names. */
function own() {
  return String(store.good?.check.values.data ?? "");
}

export const file = optionField("data", optionOf("fit", "--data"), {
  key: "data.file",
  size: "wide",
  choices: () => [["", own() ? `${own()} (named in the model)` : "None"], ...files()],
});

/** `--column` has a field for each observed name instead. */
const described = optionsOf("data").filter(({ section, name }) => section === "DATA" && name !== "--column");
const ofKind = (/** @type {string} */ kind) => described.filter((option) => option.kind === kind);

const single = ofKind("SINGLE").map((option) => optionField("data", option));
const repeatable = ofKind("REPEATABLE").map((option) =>
  optionField("data", option, {
    placeholder: option.defaultRule || option.label.toLowerCase(),
    suggestions: () => option.choices.map(({ value }) => value),
    size: "wide",
  }),
);

/** The flags exclude each other, and so share a list. Stored settings have "yes" for `--cases`. */
const flags = new Map(ofKind("FLAG").map((flag) => [flag.name === "--cases" ? "yes" : flag.name.slice(2), flag]));

/** @type {Field} */
const rowKind = {
  key: "data.cases",
  label: "Each row is",
  flags: [...flags.values()].map((flag) => flag.name),
  size: "wide",
  choices: () => [["", "One time"], ...[...flags].map(([value, flag]) => /** @type {Choice} */ ([value, flag.title]))],
};

export const readingFields = [...single, ...repeatable, rowKind];

export function dataFile() {
  return read(file) || own();
}

export function hasData() {
  return dataFile() !== "";
}

/** The options that say how the file is read. */
function readingOptions() {
  const flag = flags.get(read(rowKind));
  return [...options(single), ...repeatable.flatMap(repeated), ...(flag ? [flag.name] : [])];
}

/** The job that shows how the file is read. */
export function readingJob() {
  return { ...store.job([]), words: ["data", ...readingOptions(), "--", dataFile()] };
}

const calendarChannel = new RequestChannel();

/** Finds the date of time 0 that the data give, and refreshes the results if it has changed. */
export async function followDataCalendar() {
  let start = "";
  calendarChannel.cancel();
  try {
    start = store.ready && hasData() ? String((await calendarChannel.run(readingJob())).run.start ?? "") : "";
  } catch (error) {
    // The Fit view says what is wrong with the file.
    if (!problemsOf(error)) {
      return;
    }
  }
  // `--start` takes no time of day.
  const wanted = start === store.good?.check.run.start || start.includes("T") ? "" : start;
  if (store.ready && wanted !== store.dataStart) {
    store.dataStart = wanted;
    store.changed();
  }
}

store.on("open", () => calendarChannel.cancel());
store.on("checked", followDataCalendar);

/** What a column can feed: the model's observations, or its states if it has none. */
export function observedNames() {
  const observed = store.table("observations").rows.map((row) => String(row[0]));
  return observed.length > 0 ? observed : store.states;
}

/** The options that give a command the data. */
export function dataOptions() {
  const columns = observedNames().flatMap((name) => {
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
