/**
 * Draws layers on a canvas, in CSS pixels.
 *
 * @import {Arrows, Band, Bars, HeatMap, Layer, Line, Points} from "../types.js"
 * @typedef {{context: CanvasRenderingContext2D, x: (value: number) => number, y: (value: number) => number}} Surface
 */

/** The style sheet has so many colours of series, in a light and a dark form. */
const COLOURS = 10;
/** Evenly spaced colours of viridis, by van der Walt and Smith. */
export const VIRIDIS = "#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725".split(" ");
export const INK = -1;
const GREY = -2;

const DRAWING_ORDER = ["HeatMap", "Band", "Bars", "Arrows", "Line", "Points"];
const STOPS = VIRIDIS.map((hex) => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)));

/** Fires "change" when the system turns to its dark mode or back. */
export const darkMode = matchMedia("(prefers-color-scheme: dark)");

/** @type {Map<string, string>} */
const resolved = new Map();
darkMode.addEventListener("change", () => resolved.clear());

/**
 * One of the style sheet's colours, for a canvas.
 *
 * @param {string} property such as "--ink"
 */
export function themeColour(property) {
  const value = resolved.get(property) ?? getComputedStyle(document.documentElement).getPropertyValue(property);
  resolved.set(property, value);
  return value;
}

/** @param {number} number */
function colourProperty(number) {
  return number >= 0 ? `--series-${number % COLOURS}` : number === INK ? "--ink" : "--edge";
}

/** @type {(number: number) => string} A layer's colour, for an element's style. */
export const cssColour = (number) => `var(${colourProperty(number)})`;

/** @type {(number: number) => string} */
const colour = (number) => themeColour(colourProperty(number));

/**
 * @param {string} label
 * @param {number} colour
 * @param {number[]} x
 * @param {number[]} y
 * @returns {Line}
 */
export function line(label, colour, x, y, stroke = "SOLID") {
  return { kind: "Line", label, colour, stroke, x, y };
}

/**
 * @param {string} label
 * @param {number} colour
 * @param {number[]} x
 * @param {number[]} y
 * @returns {Points}
 */
export function points(label, colour, x, y, marker = "FILLED") {
  return { kind: "Points", label, colour, marker, x, y };
}

/**
 * The least and the greatest of some numbers that an axis can show; the wrong way round if there are none.
 *
 * @param {number[][]} lists
 * @param {boolean} logarithmic
 * @returns {[number, number]}
 */
export function extent(lists, logarithmic) {
  let least = Infinity;
  let most = -Infinity;
  for (const list of lists) {
    for (const value of list) {
      if (Number.isFinite(value) && (value > 0 || !logarithmic)) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
  }
  return [least, most];
}

/**
 * The borders of cells with these centres.
 *
 * @param {number[]} centres
 */
export function cellEdges(centres) {
  const inner = centres.slice(1).map((centre, i) => (centre + centres[i]) / 2);
  const last = centres.length - 1;
  return last > 0
    ? [2 * centres[0] - inner[0], ...inner, 2 * centres[last] - inner[last - 1]]
    : [centres[0] - 0.5, centres[0] + 0.5];
}

/**
 * @param {Surface} surface
 * @param {Layer[]} layers
 */
export function drawLayers(surface, layers) {
  const { context } = surface;
  for (const layer of layers.toSorted((a, b) => DRAWING_ORDER.indexOf(a.kind) - DRAWING_ORDER.indexOf(b.kind))) {
    context.save();
    context.strokeStyle = context.fillStyle = colour(layer.colour);
    context.lineJoin = "round";
    context.lineWidth = 1;
    context.beginPath();
    /** @type {(surface: Surface, layer: Layer) => void} */ (PAINTERS[layer.kind])(surface, layer);
    context.restore();
  }
}

const PAINTERS = {
  /** @type {(surface: Surface, layer: Line) => void} */
  Line({ context, x, y }, layer) {
    let before = Number.NaN;
    layer.x.forEach((value, i) => {
      const across = x(value);
      const up = Number.isNaN(across) ? across : y(layer.y[i]);
      if (Number.isNaN(before)) {
        context.moveTo(across, up);
      } else {
        if (layer.stroke === "STEPS") {
          context.lineTo(across, before);
        }
        context.lineTo(across, up);
      }
      before = up;
    });
    context.lineWidth = layer.colour === GREY ? 1 : ({ SOLID: 2.25, DASHED: 1.75, STEPS: 1.6 }[layer.stroke] ?? 1);
    context.globalAlpha = layer.stroke === "FAINT" ? 0.5 : 1;
    context.setLineDash(layer.stroke === "DASHED" ? [6, 4] : []);
    context.stroke();
  },

  /** @type {(surface: Surface, layer: Band) => void} */
  Band({ context, x, y }, layer) {
    let from = 0;
    for (let i = 0; i <= layer.x.length; i++) {
      if (Number.isNaN(layer.x[i] + layer.lower[i] + layer.upper[i])) {
        context.moveTo(x(layer.x[from]), y(layer.lower[from]));
        for (let k = from; k < i; k++) {
          context.lineTo(x(layer.x[k]), y(layer.upper[k]));
        }
        for (let k = i - 1; k >= from; k--) {
          context.lineTo(x(layer.x[k]), y(layer.lower[k]));
        }
        from = i + 1;
      }
    }
    context.globalAlpha = layer.opacity ?? 0.17;
    context.fill();
  },

  /** @type {(surface: Surface, layer: Points) => void} */
  Points({ context, x, y }, layer) {
    const size = layer.x.length > 150 ? 2 : layer.x.length > 3 ? 3.6 : 4.5;
    layer.x.forEach((value, i) => {
      const [across, up, far] = [x(value), y(layer.y[i]), size * 1.3];
      context.beginPath();
      context.lineWidth = 1.6;
      if (layer.marker === "CROSS") {
        for (const side of [-size, size]) {
          context.moveTo(across - size, up - side);
          context.lineTo(across + size, up + side);
        }
      } else if (layer.marker === "DIAMOND") {
        for (const turn of [0, 1, 2, 3, 4]) {
          context.lineTo(across + far * Math.cos((turn * Math.PI) / 2), up + far * Math.sin((turn * Math.PI) / 2));
        }
      } else {
        context.arc(across, up, size, 0, 2 * Math.PI);
      }
      context.fillStyle = layer.marker === "OPEN" ? themeColour("--surface") : colour(layer.colour);
      context.fill();
      context.stroke();
    });
  },

  /** @type {(surface: Surface, layer: Bars) => void} */
  Bars({ context, x, y }, layer) {
    layer.x.forEach((centre, i) => {
      const left = x(centre - layer.width / 2);
      const width = x(centre + layer.width / 2) - left;
      const gap = width > 5 ? 1 : 0;
      context.fillRect(left + gap / 2, y(0), Math.max(1, width - gap), y(layer.height[i]) - y(0));
      if (i < layer.lower.length) {
        context.moveTo(x(centre), y(layer.lower[i]));
        context.lineTo(x(centre), y(layer.upper[i]));
      }
    });
    context.strokeStyle = colour(INK);
    context.lineWidth = 1.5;
    context.stroke();
  },

  /** @type {(surface: Surface, layer: Arrows) => void} */
  Arrows({ context, x, y }, layer) {
    const spans = [layer.x, layer.y].map((values) => extent([values], false)).map(([from, to]) => to - from || 1);
    layer.x.forEach((value, i) => {
      const [across, up] = [x(value), y(layer.y[i])];
      const step = 1e-4 / Math.hypot(layer.dx[i] / spans[0], layer.dy[i] / spans[1]);
      const angle = Math.atan2(y(layer.y[i] + step * layer.dy[i]) - up, x(value + step * layer.dx[i]) - across);
      const [tipX, tipY] = [across + 6 * Math.cos(angle), up + 6 * Math.sin(angle)];
      for (const [turn, length] of [
        [0, 12],
        [0.5, 4],
        [-0.5, 4],
      ]) {
        context.moveTo(tipX, tipY);
        context.lineTo(tipX - length * Math.cos(angle + turn), tipY - length * Math.sin(angle + turn));
      }
    });
    context.globalAlpha = 0.7;
    context.stroke();
  },

  /** @type {(surface: Surface, layer: HeatMap) => void} */
  HeatMap({ context, x, y }, layer) {
    const scale = layer.logarithmic ? Math.log : Number;
    const [least, most] = extent([layer.values], layer.logarithmic).map(scale);
    const [across, up] = [cellEdges(layer.x).map(x), cellEdges(layer.y).map(y)].map((all) => all.map(Math.round));
    layer.values.forEach((value, cell) => {
      const [i, j] = [cell % layer.x.length, Math.floor(cell / layer.x.length)];
      const place = ((scale(value) - least) / (most - least || 1)) * (STOPS.length - 1);
      if (Number.isFinite(place) && across[i] !== across[i + 1] && up[j] !== up[j + 1]) {
        const below = Math.min(Math.floor(place), STOPS.length - 2);
        const mixed = STOPS[below].map((part, k) => Math.round(part + (place - below) * (STOPS[below + 1][k] - part)));
        context.fillStyle = `rgb(${mixed})`;
        context.fillRect(across[i], up[j], across[i + 1] - across[i], up[j + 1] - up[j]);
      }
    });
  },
};
