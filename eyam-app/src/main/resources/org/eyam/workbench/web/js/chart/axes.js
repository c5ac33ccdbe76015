/** @import {Axis, Layer} from "../types.js" */
import { formatCell } from "../tables.js";
import { dateTicks } from "./dates.js";
import { cellEdges, extent } from "./layers.js";

/** A logarithmic axis leaves out what is smaller than its top by more than this, which is mostly rounding error. */
const LEAST_LOG_RATIO = 1e-12;

/**
 * The numbers that a layer needs room for.
 *
 * @param {Layer} layer
 * @param {"x" | "y"} side
 * @returns {number[][]}
 */
function layerExtents(layer, side) {
  switch (layer.kind) {
    case "HeatMap":
      return [cellEdges(layer[side])];
    case "Band":
      return side === "x" ? [layer.x] : [layer.lower, layer.upper];
    case "Bars":
      return side === "x"
        ? [-0.6, 0.6].map((share) => layer.x.map((centre) => centre + share * layer.width))
        : [[0], layer.height, layer.lower, layer.upper];
    default:
      return [layer[side]];
  }
}

/**
 * The ends of an axis: those that it states, or else ones that fit the layers.
 *
 * @param {Axis} axis
 * @param {Layer[]} layers
 * @param {"x" | "y"} side
 * @param {boolean} logarithmic
 * @returns {[number, number]}
 */
export function range(axis, layers, side, logarithmic) {
  const lists = layers.flatMap((layer) => layerExtents(layer, side));
  let [from, to] = extent(lists, logarithmic);
  const padded = side === "y" && !layers.some((layer) => layer.kind === "HeatMap");
  if (from > to) {
    [from, to] = logarithmic ? [1, 10] : [0, 1];
  }
  if (logarithmic) {
    [from, to] = [Math.max(from, to * LEAST_LOG_RATIO) / (padded ? 1.3 : 1), to * (padded ? 1.3 : 1)];
  } else if (padded) {
    const room = 0.05 * (to - from);
    [from, to] = [from > -1e-6 * to && from < to / 2 ? 0 : from - room, to + room];
  }
  const [low, high] = [axis.from, axis.to].map((end = Number.NaN) => (logarithmic && end <= 0 ? Number.NaN : end));
  return widened(Number.isFinite(low) ? low : from, Number.isFinite(high) ? high : to, logarithmic);
}

/**
 * Ends far enough apart, and near enough to 1 in size, for ticks to be found between them.
 *
 * @param {number} from
 * @param {number} to
 * @param {boolean} logarithmic
 * @returns {[number, number]}
 */
export function widened(from, to, logarithmic) {
  const [low, high] = [from, to].map((end) => Math.max(logarithmic ? 1e-300 : -1e300, Math.min(1e300, end)));
  if (high - low > 1e-9 * Math.max(Math.abs(low), Math.abs(high), 1e-290)) {
    return [low, high];
  }
  const room = Math.abs(low) / 2 || 1;
  return [low === 0 ? 0 : low - room, low + room];
}

/**
 * Round values between two ends, about so many of them.
 *
 * @param {[number, number]} ends
 * @param {number} wanted
 * @param {boolean} logarithmic
 * @returns {number[]}
 */
function ticks([from, to], wanted, logarithmic) {
  if (logarithmic && to / from >= 10) {
    const decades = Math.log10(to) - Math.log10(from);
    const powers = multiples(Math.log10(from) - 1, Math.log10(to), Math.ceil(decades / wanted));
    const all = powers.flatMap((power) =>
      (decades * 3 <= wanted ? [1, 2, 5] : [1]).map((m) => Number(`${m}e${power}`)),
    );
    return all.filter((value) => value >= from && value <= to);
  }
  const rough = (to - from) / wanted;
  const unit = 10 ** Math.floor(Math.log10(rough));
  return multiples(from, to, unit * ([1, 2, 5].find((m) => m * unit >= rough) ?? 10));
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} step
 */
function multiples(from, to, step) {
  const first = Math.ceil(from / step - 1e-9);
  const length = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(13)));
}

/**
 * The places that an axis marks, with their labels.
 *
 * @param {Axis} axis
 * @param {[number, number]} ends
 * @param {boolean} logarithmic
 * @param {number} wanted about how many numbers or dates
 * @param {number} room for how many categories
 */
export function marks({ categories = [], calendar }, ends, logarithmic, wanted, room) {
  if (calendar) {
    return dateTicks(calendar, ends, wanted);
  }
  if (categories.length > 0) {
    const inside = categories.flatMap((label, value) => (value >= ends[0] && value <= ends[1] ? { value, label } : []));
    return inside.filter((_, i) => i % Math.ceil(inside.length / room) === 0);
  }
  return ticks(ends, wanted, logarithmic).map((value) => ({ value, label: tickLabel(value) }));
}

/** @param {number} value */
function tickLabel(value) {
  const size = Math.abs(value);
  if (size >= 1e6 && size < 1e9) {
    return `${formatCell(value / 1e6, 11)}M`;
  }
  return size >= 1e9 ? value.toExponential().replace("e+", "e") : formatCell(value, Number.isInteger(value) ? 4 : 12);
}
