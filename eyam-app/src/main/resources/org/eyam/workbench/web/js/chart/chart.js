/** @import {Figure} from "../types.js" */

import { button, fill, h } from "../dom.js";
import { marks, range, widened } from "./axes.js";
import { darkMode, drawLayers, themeColour } from "./layers.js";
import { colourBar, swatch, tooltipRows } from "./tooltip.js";

const FONT = `13px ${getComputedStyle(document.body).fontFamily}`;
/** Canvases lose lines whose ends are much further off than this. */
const MOST_PIXELS = 1e5;
const KEY_STEPS = 50;
/** @type {Record<string, [number, number]>} */
const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Any figure, with a legend that hides layers, values under the pointer, and zoom. uPlot lays out the axes and
 * follows the pointer; the layers are painted here, since few of them are series over one shared x.
 */
export class Chart {
  /** @type {((x: number, y: number) => void) | null} Hears a click, or Enter. */
  onPick = null;

  /** @type {Figure} */
  #figure = { title: "", x: { label: "" }, y: { label: "" }, layers: [] };
  /** @type {uPlot | null} */
  #plot = null;
  /** @type {Record<"x" | "y", [number, number]>} */
  #ends = { x: [0, 1], y: [0, 1] };
  /** @type {Partial<Record<"x" | "y", [number, number]>>} */
  #zoom = {};
  /** @type {Set<string>} */
  #hidden;
  #legendKey = "";

  #title = h("h2");
  #legend = h("div", "legend");
  #tip = h("div", { class: "tip", hidden: true });
  #area = h("div", { class: "plot", tabindex: 0, role: "application" });
  #reset = button("Reset zoom", () => this.#zoomTo({}), "quiet");
  #log = button("Log scale", () => this.#toggleLog(), "quiet toggle");
  #observer = new ResizeObserver(() => this.#plot?.setSize(this.#size) ?? this.#draw());
  /** @type {(on: boolean) => void} */
  onLog = () => {};
  /** Hears that the legend has hidden or shown a layer. */
  onHide = () => {};
  #redraw = () => this.#draw();

  element = h(
    "figure",
    "chart",
    h("figcaption", "", this.#title, h("div", "actions", this.#reset, this.#log)),
    this.#legend,
    this.#area,
  );

  /** @param {Set<string>} hidden the labels of the layers to hide, which charts may share */
  constructor(hidden = new Set()) {
    this.#hidden = hidden;
    darkMode.addEventListener("change", this.#redraw);
    this.#reset.hidden = true;
    this.#log.ariaPressed = "false";
    this.#observer.observe(this.#area);
    this.#area.addEventListener("keydown", (event) => this.#key(event));
    this.#area.addEventListener("blur", () => this.#plot?.setCursor({ left: -10, top: -10 }));
  }

  /** @param {Figure} figure */
  show(figure) {
    const before = this.#figure;
    this.#figure = figure;
    if (before.x.label !== figure.x.label || before.y.label !== figure.y.label) {
      this.#zoom = {};
    }
    if (Boolean(before.y.logarithmic) !== Boolean(figure.y.logarithmic)) {
      this.logarithmic = Boolean(figure.y.logarithmic);
    }
    this.#title.textContent = figure.title;
    this.#log.hidden = figure.layers.some((layer) => layer.kind === "HeatMap" || layer.kind === "Arrows");
    const keys = `Arrow keys read values, plus and minus zoom${this.onPick ? ", Enter starts an orbit" : ""}.`;
    this.#area.ariaLabel = `${figure.title}: ${figure.y.label} against ${figure.x.label}. ${keys}`;
    this.#fillLegend();
    this.#draw();
  }

  /** Forgets the last model's figure. */
  clear() {
    this.#hidden.clear();
    this.show({ title: "", x: { label: "" }, y: { label: "" }, layers: [] });
  }

  destroy() {
    this.#observer.disconnect();
    darkMode.removeEventListener("change", this.#redraw);
    this.#plot?.destroy();
  }

  /** The figure, with what the user has done to it. */
  get view() {
    const figure = this.#figure;
    const visible = new Set(this.#layers);
    const shown = figure.layers.flatMap((layer, i) => (visible.has(layer) ? i : []));
    const hidden = [...this.#hidden].filter((label) => figure.layers.some((layer) => layer.label === label));
    return { figure, shown, hidden, zoom: this.#zoom, logarithmic: this.logarithmic };
  }

  get logarithmic() {
    return this.#log.ariaPressed === "true";
  }

  set logarithmic(on) {
    this.#log.ariaPressed = String(on);
    this.#zoomTo({ x: this.#zoom.x });
  }

  #toggleLog() {
    this.logarithmic = !this.logarithmic;
    this.onLog(this.logarithmic);
  }

  get #size() {
    return { width: Math.max(100, this.#area.clientWidth), height: Math.max(100, this.#area.clientHeight) };
  }

  /** Whether the y axis's label is too short to be turned: on its side, an I is a dash. */
  get #upright() {
    return this.#figure.y.label.length <= 2;
  }

  get #layers() {
    return this.#figure.layers.filter(
      (layer) => !this.#hidden.has(layer.label) && !this.#hidden.has(layer.owner ?? ""),
    );
  }

  /** @param {"x" | "y"} side */
  #isLog(side) {
    return side === "y" ? this.logarithmic : Boolean(this.#figure.x.logarithmic);
  }

  /** @param {Partial<Record<"x" | "y", [number, number]>>} zoom */
  #zoomTo(zoom) {
    this.#zoom = zoom;
    this.#draw();
  }

  #fillLegend() {
    const labelled = this.#figure.layers.filter((layer) => layer.label && !layer.owner);
    const entries = labelled.filter((layer, i) => labelled.findIndex((other) => other.label === layer.label) === i);
    const items = entries.map((layer) => {
      if (layer.kind === "HeatMap") {
        return colourBar(layer);
      }
      const item = h("button", { type: "button", title: "Show or hide" }, swatch(layer), layer.label);
      item.ariaPressed = String(!this.#hidden.has(layer.label));
      item.onclick = () => {
        item.ariaPressed = String(this.#hidden.delete(layer.label) || !this.#hidden.add(layer.label));
        this.#legendKey = "";
        this.#draw();
        this.onHide();
      };
      return item;
    });
    const key = items.map((item) => item.outerHTML).join();
    if (key !== this.#legendKey) {
      this.#legendKey = key;
      const focused = [...this.#legend.children].indexOf(/** @type {Element} */ (document.activeElement));
      fill(this.#legend, ...items);
      items[focused]?.focus();
    }
  }

  #draw() {
    this.#reset.hidden = !this.#zoom.x && !this.#zoom.y;
    if (this.#area.clientWidth === 0) {
      return;
    }
    for (const side of /** @type {const} */ (["x", "y"])) {
      this.#ends[side] = this.#zoom[side] ?? range(this.#figure[side], this.#layers, side, this.#isLog(side));
    }
    this.#plot ??= this.#create();
    this.#plot.axes[0].label = this.#figure.x.label;
    this.#plot.axes[1].label = this.#upright ? " " : this.#figure.y.label;
    this.#plot.redraw(false, true);
  }

  /**
   * uPlot's scales stay at 0 to 1, and values are mapped to them here: its own ticks give up on very large and very
   * small numbers, both of which exact distributions have.
   *
   * @param {"x" | "y"} side
   * @returns {(value: number) => number}
   */
  #toShare(side) {
    const scale = this.#isLog(side) ? (/** @type {number} */ value) => Math.log(Math.max(value, 0)) : Number;
    const [from, to] = this.#ends[side].map(scale);
    return (value) => (scale(value) - from) / (to - from);
  }

  /**
   * @param {"x" | "y"} side
   * @param {number} pixels from the plot's left or top
   */
  #valueAt(side, pixels) {
    const share = this.#plot?.posToVal(pixels, side) ?? 0;
    const [from, to] = this.#ends[side];
    return this.#isLog(side) ? from ** (1 - share) * to ** share : from + share * (to - from);
  }

  /**
   * @param {"x" | "y"} side
   * @returns {uPlot.Axis}
   */
  #axis(side) {
    const dated = () => Boolean(this.#figure[side].calendar);
    const wanted = () => Math.max(dated() ? 3 : 4.5, side === "x" ? this.#size.width / 85 : this.#size.height / 52);
    const room = () => (side === "x" ? this.#size.width / 30 : this.#size.height / 20);
    const own = () => marks(this.#figure[side], this.#ends[side], this.#isLog(side), wanted(), room());
    return {
      label: " ",
      labelFont: FONT,
      labelSize: 22,
      font: FONT,
      stroke: () => themeColour("--soft"),
      gap: 6,
      grid: { stroke: () => themeColour("--grid"), width: 1 },
      ticks: { show: false },
      splits: () => own().map(({ value }) => this.#toShare(side)(value)),
      values: () => own().map(({ label }) => label),
      size: () => (side === "x" ? 24 : 14 + 7.2 * Math.max(3, ...own().map(({ label }) => label.length))),
    };
  }

  #create() {
    /** @type {uPlot.Scale} */
    const unit = { time: false, range: [0, 1] };
    const plot = new uPlot(
      {
        ...this.#size,
        padding: [10, 28, 0, 0],
        legend: { show: false },
        scales: { x: unit, y: { ...unit } },
        series: [{}, { paths: () => null, points: { show: false } }],
        axes: [this.#axis("x"), this.#axis("y")],
        cursor: { y: false, points: { show: false }, drag: { x: true, y: true, uni: 25, dist: 6, setScale: false } },
        hooks: {
          draw: [(u) => this.#drawLayers(u)],
          setSelect: [(u) => this.#select(u)],
          setCursor: [(u) => this.#hover(u)],
        },
      },
      [
        [0, 1],
        [0, 1],
      ],
      this.#area,
    );
    plot.over.append(this.#tip);
    plot.over.addEventListener("dblclick", () => this.#zoomTo({}));
    plot.over.addEventListener("click", (event) => this.#pick(event.offsetX, event.offsetY));
    return plot;
  }

  /**
   * @param {number} left
   * @param {number} top
   */
  #pick(left, top) {
    this.onPick?.(this.#valueAt("x", left), this.#valueAt("y", top));
  }

  /** @param {uPlot} plot */
  #drawLayers(plot) {
    const context = plot.ctx;
    const ratio = uPlot.pxRatio;
    const [left, top, width, height] = [plot.bbox.left, plot.bbox.top, plot.bbox.width, plot.bbox.height].map(
      (pixels) => pixels / ratio,
    );
    const [across, up] = [this.#toShare("x"), this.#toShare("y")];
    const near = (/** @type {number} */ pixels) => Math.max(-MOST_PIXELS, Math.min(MOST_PIXELS, pixels));
    const spill = this.#reset.hidden && !this.logarithmic ? 6 : 0;
    context.save();
    context.scale(ratio, ratio);
    if (this.#upright) {
      Object.assign(context, { font: FONT, fillStyle: themeColour("--soft"), textAlign: "left" });
      context.fillText(this.#figure.y.label, 2, top + height / 2);
    }
    context.beginPath();
    context.rect(left - spill, top - spill, width + 2 * spill, height + 2 * spill);
    context.clip();
    drawLayers(
      { context, x: (value) => near(left + width * across(value)), y: (value) => near(top + height * (1 - up(value))) },
      this.#layers,
    );
    context.restore();
    this.#hover(plot);
    this.element.dispatchEvent(new Event("drawn", { bubbles: true }));
  }

  /** @param {uPlot} plot */
  #select(plot) {
    const { left, top, width, height } = plot.select;
    if (width > 0 && height > 0) {
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
      this.#zoomToBox(left, top, width, height);
    }
  }

  /**
   * @param {number} left
   * @param {number} top
   * @param {number} width
   * @param {number} height
   */
  #zoomToBox(left, top, width, height) {
    this.#zoomTo({
      x: widened(this.#valueAt("x", left), this.#valueAt("x", left + width), this.#isLog("x")),
      y: widened(this.#valueAt("y", top + height), this.#valueAt("y", top), this.#isLog("y")),
    });
  }

  /** @param {uPlot} plot */
  #hover(plot) {
    const { left = -1, top = -1 } = plot.cursor;
    this.#tip.hidden = left < 0 || this.#layers.length === 0;
    if (!this.#tip.hidden) {
      const x = this.#valueAt("x", left);
      const reach = Math.abs(this.#valueAt("x", left + 8) - x);
      fill(this.#tip, ...tooltipRows(this.#figure, this.#layers, [x, this.#valueAt("y", top)], reach));
      const { offsetWidth, offsetHeight } = this.#tip;
      const across = left + offsetWidth + 16 > plot.over.clientWidth ? left - offsetWidth - 14 : left + 14;
      const down = Math.max(0, Math.min(top + 14, plot.over.clientHeight - offsetHeight));
      this.#tip.style.translate = `${Math.max(-40, across)}px ${down}px`;
    }
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const plot = this.#plot;
    if (!plot || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    const { clientWidth: width, clientHeight: height } = plot.over;
    const { left: was = -1, top: wasDown = -1 } = plot.cursor;
    const [left, top] = was < 0 ? [width / 2, height / 2] : [was, wasDown];
    const move = MOVES[event.key];
    if (move) {
      this.#tip.ariaLive = "polite";
      plot.setCursor({
        left: Math.max(0, Math.min(width, left + (move[0] * width) / KEY_STEPS)),
        top: Math.max(0, Math.min(height, top + (move[1] * height) / KEY_STEPS)),
      });
    } else if (event.key === "+" || event.key === "=") {
      this.#zoomToBox(left / 2, top / 2, width / 2, height / 2);
    } else if (event.key === "-" || event.key === "Escape") {
      this.#zoomTo({});
    } else if (event.key === "Enter") {
      this.#pick(left, top);
    } else {
      return;
    }
    event.preventDefault();
  }
}
