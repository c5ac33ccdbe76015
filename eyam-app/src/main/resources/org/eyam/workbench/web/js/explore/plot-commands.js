/**
 * The commands that draw the panels of the plot over time.
 *
 * @import {ChartView} from "../export.js"
 * @import {Job} from "../types.js"
 * @import {Panel} from "./panels.js"
 */
import { dataOptions } from "../data-options.js";
import { figureName, figureOptions } from "../export.js";
import { store } from "../store.js";
import { splitName } from "../strata.js";
import { labelOf } from "./panels.js";

/**
 * The options that choose a panel's figure among those of `simulate`, and give it the panel's look.
 *
 * @param {Job} job
 * @param {Panel} panel
 * @param {ChartView} view
 */
function simulated({ words }, { variables }, view) {
  const compared = words.includes("--scenario");
  const many = words.includes("--runs") && Number(words[words.indexOf("--runs") + 1]) !== 1;
  const elements = variables.length > 1 && variables.every((name) => splitName(name).labels.length > 0);
  const names = compared ? ["baseline", ...store.scenarioNames] : variables;
  const hidden = names.filter((name) => view.hidden.includes(labelOf(name)));
  const figure = compared || (many && variables.length === 1) ? variables[0] : "trajectory";
  const array = splitName(variables[0]).array;
  const dimensions = store.dimensionsOf(array).join(" and ");
  return {
    figure: figureName(elements && dimensions ? `${array} by ${dimensions}` : figure),
    options: figureOptions({ ...view, hidden }),
  };
}

/**
 * Panels that have the same look share a command. `simulate` draws no data, so those have a command of their own.
 *
 * @param {Job} job
 * @param {Panel[]} panels
 * @param {ChartView[]} views
 * @param {boolean} snapshots whether any are drawn
 */
export function plotCommands(job, panels, views, snapshots) {
  /** @type {Map<string, {words: string[], figures: string[], options: string[]}>} */
  const groups = new Map();
  /** @type {(words: string[], figure: string, options: string[]) => void} */
  const add = (words, figure, options) => {
    const key = JSON.stringify([words, options]);
    groups.get(key)?.figures.push(figure) ?? groups.set(key, { words, figures: [figure], options });
  };
  for (const [i, panel] of panels.entries()) {
    if (panel.variables.length > 0) {
      const { figure, options } = simulated(job, panel, views[i]);
      add(job.words, figure, options);
    }
    for (const column of panel.columns.filter((name) => !views[i].hidden.includes(`${name} (data)`))) {
      add(
        store.job(["score"], dataOptions()).words,
        figureName(`fit ${column}`),
        figureOptions({ ...views[i], hidden: [] }),
      );
    }
  }
  const all = [...groups.values()];
  const plain = all.length === 1 && all[0].options.length === 0;
  const commands = all.map(({ words, figures, options }) => [
    ...words,
    ...figures.flatMap((figure) => ["--figure", figure]),
    ...options,
    ...["--out", `${figures[0]}.png`],
  ]);
  const leftOut = snapshots ? "The dashed curves are of an earlier model, so only Download has them." : "";
  return { commands: plain ? [job.words] : commands, leftOut };
}
