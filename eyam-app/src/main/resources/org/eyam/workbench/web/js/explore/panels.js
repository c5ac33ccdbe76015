/**
 * Lays series out as figures.
 *
 * @import {Axis, Figure, Layer} from "../types.js"
 * @import {Curve, Observed, Spread} from "./series.js"
 * @typedef {object} Series
 * @property {Axis} time
 * @property {string} unit of time, if the model has a calendar
 * @property {Curve[]} curves
 * @property {Curve[]} snapshots
 * @property {Curve[]} run the one random run, if there are no more
 * @property {Spread[]} spreads
 * @property {Observed[]} observed
 * @property {Map<string, string>} predictors the variable that predicts each column of data, if one does
 * @typedef {Figure & {variables: string[], columns: string[]}} Panel It names the variables and the data that it draws.
 */
import { INK, line, points } from "../chart/layers.js";
import { read } from "../forms.js";
import { store } from "../store.js";
import { byArray, splitName, totals } from "../strata.js";
import { quoted, tableOf } from "../tables.js";
import { isCounted, MOST_CURVES, MOST_PANELS, perPeriod, show, strataMode } from "./columns.js";
import { BASELINE } from "./series.js";

/** Where some runs die out early, the outer bands of all the states overlap, so they are faint. */
const OUTER_OPACITY = 0.07;

/**
 * A legend's name for a variable.
 *
 * @param {string} variable
 */
export function labelOf(variable) {
  return variable.replace(/^sum\(([\p{L}\p{N}_]+)\)$/u, "$1 (total)");
}

/**
 * @param {Spread} spread
 * @param {string} owner
 * @param {number} colour
 * @returns {Layer[]}
 */
function bands({ x, quantiles: [q025, q25, q75, q975] }, owner, colour) {
  return [
    {
      kind: "Band",
      label: `${owner}, 95% of runs`,
      owner,
      colour,
      x,
      lower: q025,
      upper: q975,
      opacity: OUTER_OPACITY,
    },
    { kind: "Band", label: "", owner, colour, x, lower: q25, upper: q75 },
  ];
}

/**
 * The curve, the runs and the bands of one variable in one scenario.
 *
 * @param {Series} series
 * @param {Curve} curve
 * @param {string} label
 * @param {number} colour
 * @returns {Layer[]}
 */
function layersOf({ run, spreads }, { scenario, variable, x, y }, label, colour) {
  const own = (/** @type {Curve | Spread} */ one) => one.scenario === scenario && one.variable === variable;
  return [
    // At the start, a count has no period.
    line(label, colour, x, isCounted(variable) ? y.with(0, Number.NaN) : y),
    ...run.filter(own).map((one) => ({ ...line(`${label}, one run`, colour, one.x, one.y, "STEPS"), owner: label })),
    ...spreads.filter(own).flatMap((one) => bands(one, label, colour)),
  ];
}

/**
 * Whether a curve is the prediction of a column of data. A count is so only if it has the same periods, which shows in
 * its values.
 *
 * @param {Curve} curve
 * @param {Observed} observed
 */
function isPrediction({ variable, x, y }, { column, x: times, model }) {
  const rows = store.good ? tableOf(store.good.equations, "observed").rows : [];
  const centre = rows.find((row) => row[0] === column)?.[1] ?? quoted(column);
  if (centre !== variable && centre !== quoted(variable) && (variable !== column || store.states.includes(variable))) {
    return false;
  }
  const agrees = (/** @type {number} */ time, /** @type {number} */ i) =>
    time > Number(x.at(-1)) || Math.abs(y[x.indexOf(time)] - model[i]) <= 1e-4 * Math.abs(model[i]) + 1e-6;
  return !isCounted(variable) || times.every(agrees);
}

/**
 * Which variable predicts each column of data. The curves and the data must be of the same values.
 *
 * @param {Series} series
 */
export function predictions({ curves, observed }) {
  const baseline = curves.filter((curve) => curve.scenario === BASELINE);
  return new Map(
    observed.map((one) => [one.column, baseline.find((curve) => isPrediction(curve, one))?.variable ?? ""]),
  );
}

/**
 * A panel of some variables, with the data that they predict.
 *
 * @param {Series} series
 * @param {string} title
 * @param {Curve[]} curves those of the baseline
 * @param {Layer[]} layers
 * @returns {Panel}
 */
function panel({ time, unit, observed, predictors }, title, curves, layers) {
  const variables = curves.map((curve) => curve.variable);
  const own = observed.filter((one) => variables.includes(predictors.get(one.column) ?? ""));
  const data = own.map((one, i) => {
    const variable = predictors.get(one.column) ?? "";
    const colour = curves.length > 1 ? layers.find((layer) => layer.label === labelOf(variable))?.colour : INK;
    return points(`${one.column} (data)`, colour ?? INK, one.x, one.data, i % 2 ? "DIAMOND" : "OPEN");
  });
  const counted = variables.filter(isCounted).length;
  const name = variables.length === 1 ? labelOf(variables[0]) : read(show) ? "value" : "population";
  const label = counted === 0 ? name : `${name}${counted < variables.length ? ", and counts" : ""} ${perPeriod(unit)}`;
  return {
    title,
    x: time,
    y: { label },
    layers: [...layers, ...data],
    variables,
    columns: own.map((one) => one.column),
  };
}

/**
 * Variables side by side, with a snapshot dashed.
 *
 * @param {Series} series
 * @param {string} title
 * @param {Curve[]} curves
 * @param {(variable: string, index: number) => number} colourOf
 */
function overlay(series, title, curves, colourOf) {
  const layers = curves.flatMap((curve, i) => {
    const [owner, colour] = [labelOf(curve.variable), colourOf(curve.variable, i)];
    const dashed = series.snapshots
      .filter((one) => one.variable === curve.variable)
      .map((one) => ({ ...line(`${owner}, ${one.scenario}`, colour, one.x, one.y, "DASHED"), owner }));
    return [...layersOf(series, curve, owner, colour), ...dashed];
  });
  return panel(series, title, curves, layers);
}

/**
 * One variable in every scenario.
 *
 * @param {Series} series
 * @param {Curve} baseline
 */
function acrossScenarios(series, baseline) {
  const own = (/** @type {Curve} */ curve) => curve.variable === baseline.variable;
  // A scenario keeps its colour while others are switched off.
  const all = [BASELINE, ...store.scenarioNames, ...store.scenarios.map(({ name }) => name)];
  const colour = (/** @type {Curve} */ curve) => [...new Set(all)].indexOf(curve.scenario);
  const layers = [
    ...series.curves.filter(own).flatMap((curve) => layersOf(series, curve, curve.scenario, colour(curve))),
    ...series.snapshots.filter(own).map((curve) => line(curve.scenario, colour(curve), curve.x, curve.y, "DASHED")),
  ];
  return panel(series, labelOf(baseline.variable), [baseline], layers);
}

/**
 * @param {Series} series
 * @param {string} array
 * @param {Curve[]} curves its elements
 * @returns {Panel}
 */
function heatMap({ time, unit }, array, curves) {
  const categories = curves.map(({ variable }) => splitName(variable).labels.join(", "));
  const [x, y, values] = [curves[0].x, curves.map((_, i) => i), curves.flatMap((curve) => curve.y)];
  const label = isCounted(array) ? `${array} ${perPeriod(unit)}` : array;
  return {
    title: `${array} in each stratum`,
    x: time,
    y: { label: store.dimensionsOf(array).join(" and ") || "stratum", categories },
    layers: [{ kind: "HeatMap", label, colour: 0, logarithmic: false, x, y, values }],
    variables: curves.map(({ variable }) => variable),
    columns: [],
  };
}

/**
 * Data beside the model's prediction for each row, an array's columns together.
 *
 * @param {Axis} time
 * @param {Observed[]} observed
 * @returns {Panel[]}
 */
function dataPanels(time, observed) {
  return [...byArray(observed.map(({ column }) => column))].slice(0, MOST_PANELS).map(([array, all]) => {
    const columns = all.slice(0, MOST_CURVES);
    const layers = observed
      .filter(({ column }) => columns.includes(column))
      .flatMap(({ column, x, data, model }, i) => {
        const dots = points(`${column} (data)`, columns.length > 1 ? i : INK, x, data, "OPEN");
        return [dots, { ...line(`${column} (model)`, i, x, model), owner: columns.length > 1 ? dots.label : "" }];
      });
    const title = `${array}: data and model${all.length > columns.length ? `, in ${columns.length} strata` : ""}`;
    return { title, x: time, y: { label: array }, layers, variables: [], columns };
  });
}

/**
 * Several scenarios have a panel for each variable, and strata one for each array. Otherwise there is one panel. Data that
 * no curve predicts have panels of their own, which come first.
 *
 * @param {Series} series
 * @returns {{panels: Panel[], leftOut: number}} with the number of panels that there is no room for
 */
export function layOut(series) {
  const baseline = series.curves.filter((curve) => curve.scenario === BASELINE);
  const snapshots = new Set(series.snapshots.map((curve) => curve.scenario));
  const states = totals(store.states);
  /** @type {(() => Panel)[]} */
  let makers;
  if (series.curves.length > baseline.length || (snapshots.size > 1 && strataMode() !== "heat")) {
    makers = baseline.map((curve) => () => acrossScenarios(series, curve));
  } else if (strataMode() || baseline.length > MOST_CURVES) {
    makers = [...byArray(baseline.map((curve) => curve.variable))].map(([array, elements]) => () => {
      const own = baseline.filter((curve) => splitName(curve.variable).array === array);
      return elements.length > (strataMode() === "heat" ? 1 : MOST_CURVES)
        ? heatMap(series, array, own)
        : overlay(series, labelOf(array), own, (_, i) => i);
    });
  } else {
    // A state keeps the colour of its slider, whatever else is shown.
    const colourOf = (/** @type {string} */ variable, /** @type {number} */ i) => {
      const state = Math.max(states.indexOf(variable), states.indexOf(quoted(variable)));
      return state >= 0 ? state : states.length + i;
    };
    makers = [() => overlay(series, "Over time", baseline, colourOf)];
  }
  const drawn = makers.slice(0, MOST_PANELS).map((make) => make());
  const apart = series.observed.filter(({ column }) => !drawn.some((one) => one.columns.includes(column)));
  return { panels: [...dataPanels(series.time, apart), ...drawn], leftOut: makers.length - drawn.length };
}
