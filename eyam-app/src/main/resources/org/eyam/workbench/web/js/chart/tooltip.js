/** @import {Axis, Figure, Layer} from "../types.js" */

import { h } from "../dom.js";
import { formatCell } from "../tables.js";
import { dateText } from "./dates.js";
import { cssColour, extent, VIRIDIS } from "./layers.js";

const MOST_ROWS = 14;

/**
 * A sample of how a layer is drawn.
 *
 * @param {Layer} layer
 */
export function swatch(layer) {
  const style = layer.kind === "Line" ? layer.stroke : layer.kind === "Points" ? layer.marker : "";
  const element = h("span", `swatch ${layer.kind} ${style}`.toLowerCase());
  element.style.color = cssColour(layer.colour);
  return element;
}

/**
 * The key to a heat map's colours.
 *
 * @param {Layer & {kind: "HeatMap"}} layer
 */
export function colourBar(layer) {
  const [least, most] = extent([layer.values], layer.logarithmic);
  const bar = h("span", "ramp");
  bar.style.background = `linear-gradient(to right, ${VIRIDIS})`;
  const label = layer.label + (layer.logarithmic ? " (log scale)" : "");
  return h(
    "span",
    "colour-bar",
    h("b", "", label),
    least <= most && formatCell(least),
    bar,
    least <= most && formatCell(most),
  );
}

/**
 * @param {number[]} values
 * @param {number} wanted
 */
function nearest(values, wanted) {
  let best = 0;
  values.forEach((value, i) => {
    best = Math.abs(value - wanted) < Math.abs(values[best] - wanted) || Number.isNaN(values[best]) ? i : best;
  });
  return best;
}

/**
 * @param {string} name
 * @param {string} value
 * @param {Layer} [layer]
 */
function row(name, value, layer) {
  return h("div", "", h("span", "", layer && swatch(layer), name), h("b", "", value));
}

/**
 * @param {Axis} axis
 * @param {number} value
 */
function place({ calendar, categories }, value) {
  const number = formatCell(value, 6);
  return categories?.[Math.round(value)] ?? (calendar ? `${dateText(calendar, value)} (t = ${number})` : number);
}

/**
 * The values at a point of a figure.
 *
 * @param {Figure} figure
 * @param {Layer[]} layers those that are shown
 * @param {[number, number]} point
 * @param {number} reach how far along x a separate point still counts
 */
export function tooltipRows(figure, layers, [x, y], reach) {
  const heat = layers.find((layer) => layer.kind === "HeatMap");
  if (heat) {
    const [i, j] = [nearest(heat.x, x), nearest(heat.y, y)];
    const value = row(heat.label, formatCell(heat.values[j * heat.x.length + i]));
    return [row(figure.x.label, place(figure.x, heat.x[i])), row(figure.y.label, place(figure.y, heat.y[j])), value];
  }
  // Only what has one value for each x can be read off at an x.
  const rising = layers.filter((layer) => layer.x.length > 0 && !layer.x.some((value, i) => value < layer.x[i - 1]));
  const read = rising.filter((layer) => layer.kind !== "Line" || layer.stroke !== "FAINT");
  if (read.length === 0 || layers.some((layer) => layer.kind === "Arrows")) {
    return [row(figure.x.label, formatCell(x)), row(figure.y.label, formatCell(y))];
  }
  const all = read.flatMap((layer) => layer.x[nearest(layer.x, x)]);
  const at = all[nearest(all, x)];
  const rows = read.flatMap((layer) => {
    const i = nearest(layer.x, at);
    const name =
      layer.label || (layer.kind === "Band" || layer.kind === "Bars" || read.length === 1 ? figure.y.label : "");
    if (!name || Math.abs(layer.x[i] - at) > (layer.kind === "Bars" ? Math.max(reach, 0.5) : reach)) {
      return [];
    }
    if (layer.kind === "Band") {
      return layer.label ? [row(name, `${formatCell(layer.lower[i])} to ${formatCell(layer.upper[i])}`, layer)] : [];
    }
    return [row(name, formatCell(layer.kind === "Bars" ? layer.height[i] : layer.y[i]), layer)];
  });
  return [row(figure.x.label, place(figure.x, at)), ...rows.slice(0, MOST_ROWS)];
}
