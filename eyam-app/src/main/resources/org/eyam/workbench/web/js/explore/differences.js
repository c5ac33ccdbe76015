/**
 * What difference each scenario makes.
 *
 * @import {Cell, Report} from "../types.js"
 */
import { optionOf } from "../catalog.js";
import { fill, h } from "../dom.js";
import { form, optionField, repeated } from "../forms.js";
import { tableView } from "../results.js";
import { store } from "../store.js";
import { formatCell, numbers, quoted, tableOf } from "../tables.js";
import { someTotal } from "./columns.js";
import { activeScenarios } from "./scenario-bar.js";
import { BASELINE } from "./series.js";

const measure = optionField("explore", optionOf("simulate", "--measure"), {
  label: "Measures",
  size: "wide",
  initial: () =>
    [`max(${someTotal()})`, ...store.transitions.slice(0, 1).map((name) => `total(${quoted(name)})`)].join("; "),
});

/** The words that run the scenarios that are switched on. */
export function scenarioOptions() {
  const chosen = activeScenarios().flatMap((name) => ["--scenario", name]);
  return chosen.length > 0 ? [...chosen, ...repeated(measure)] : [];
}

/**
 * The table `differences`, with the values that it is the differences of.
 *
 * @param {Report} report
 */
function readable(report) {
  const [measures, differences] = ["measures", "differences"].map((name) => tableOf(report, name));
  const means = numbers(measures, "mean");
  /** @type {(scenario: Cell, measure: Cell) => number} */
  const mean = (scenario, text) => means[measures.rows.findIndex((row) => row[0] === scenario && row[1] === text)];
  const [change, lower, upper, relative] = ["mean", "q025", "q975", "relative"].map((name) =>
    numbers(differences, name),
  );
  const random = report.values.runs !== undefined;
  const rows = differences.rows.map(([scenario, text], i) => [
    scenario,
    text,
    mean(BASELINE, text),
    mean(scenario, text),
    change[i],
    100 * relative[i],
    ...(random ? [`${formatCell(lower[i])} to ${formatCell(upper[i])}`] : []),
  ]);
  const columns = ["scenario", "measure", "baseline", "in the scenario", "difference", "%"];
  return { ...differences, columns: random ? [...columns, "in 95% of runs"] : columns, rows };
}

/** @param {() => void} onChange */
export function differences(onChange) {
  const controls = form([measure], onChange);
  const [title, table] = [h("h2"), h("div")];
  const element = h(
    "section",
    { id: "differences", class: "card", hidden: true },
    h("div", "toolbar", title, controls.element),
    table,
  );
  return {
    element,
    /** @param {Report | null} report */
    show(report) {
      const runs = report?.values.runs;
      controls.sync();
      title.textContent = `Differences from the baseline${runs ? `: means of ${formatCell(runs)} paired runs` : ""}`;
      fill(table, report && tableOf(report, "differences").size > 0 && tableView(readable(report), 4));
    },
  };
}
