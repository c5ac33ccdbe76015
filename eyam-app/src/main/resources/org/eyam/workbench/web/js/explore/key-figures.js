/**
 * R0, the peak and the final size, beside those of snapshots.
 *
 * @import {Axis, Cell, Report} from "../types.js"
 * @import {Snapshot} from "../drafts.js"
 * @import {Curve} from "./series.js"
 * @typedef {{name: string, report: Report}} Earlier
 */
import { problemsOf, RequestChannel } from "../api.js";
import { dateText } from "../chart/dates.js";
import { fill, h } from "../dom.js";
import { options, until } from "../forms.js";
import { store } from "../store.js";
import { byArray } from "../strata.js";
import { formatCell, numbers, quoted, tableOf } from "../tables.js";
import { labelOf } from "./panels.js";
import { activeSnapshots } from "./scenario-bar.js";

const MOST_ENDS = 4;
const MOST_SNAPSHOTS = 3;

/**
 * Some states as a sum, with an array by its name if all its elements are among them.
 *
 * @param {Cell} listed separated by commas
 */
function sumText(listed) {
  const all = byArray(store.states);
  const terms = [...byArray(String(listed).split(", "))];
  return terms.flatMap(([array, some]) => (some.length === all.get(array)?.length ? array : some)).join(" + ");
}

/**
 * @param {Axis} axis
 * @param {number} time
 */
function timeText({ calendar }, time, digits = 3) {
  return calendar ? `on ${dateText(calendar, time)}` : `at t = ${formatCell(time, digits)}`;
}

/**
 * @param {RequestChannel} channel
 * @param {Snapshot} snapshot
 * @returns {Promise<Report>}
 */
async function thresholds(channel, snapshot) {
  const report = /** @type {Report} */ (await channel.ask("thresholds", store.request(snapshot)));
  const species = tableOf(report, "species");
  if (species.size === 0) {
    return report;
  }
  // Hosts and vectors are never added, so the figures are those of the first species, by name if there are others.
  const [infected, peak, time, size] = species.rows[0].map((cell) => (Number.isNaN(cell) ? null : cell));
  Object.assign(report.values, {
    peak,
    peak_time: time,
    final_size: size,
    counted: species.size > 1 ? infected : null,
  });
  if (peak === null) {
    // An infection that persists has no last peak, but it has a highest point within the span that is shown.
    const sum = String(infected).split(", ").map(quoted).join(" + ");
    const words = ["--measure", `max(${sum})`, "--measure", `time_of_max(${sum})`, ...options([until])];
    const measured = await channel.run(store.job(["simulate"], words, snapshot)).catch((error) => {
      return problemsOf(error) ? report : Promise.reject(error);
    });
    [report.values.peak, report.values.peak_time] = numbers(tableOf(measured, "measures"), "mean");
  }
  return report;
}

/**
 * @param {string} title
 * @param {string} value
 * @param {string} remark
 * @param {string[]} earlier
 */
function tile(title, value, remark, earlier = []) {
  const before = earlier.map((text) => h("span", "earlier", text));
  return h("div", "", h("dt", "", title), h("dd", "", h("b", "", value), ...before, h("small", "", remark)));
}

/**
 * @param {Report} now
 * @param {Earlier[]} earlier
 */
function tiles(now, earlier) {
  const { values } = now;
  /** @type {(title: string, name: string, remark: string, text?: (cell: Cell) => string) => HTMLElement} */
  const one = (title, name, remark, text = formatCell) =>
    tile(
      title,
      text(values[name]),
      remark,
      earlier.map((then) => `${then.name} ${text(then.report.values[name])}`),
    );
  const ends = typeof values.final_size === "number";
  const { counted, r_control: control } = values;
  const controlled = typeof control === "number" && formatCell(control, 3) !== formatCell(values.r0, 3);
  const meaning = controlled ? `${formatCell(control, 3)} under control` : "basic reproduction number";
  const when = typeof values.peak_time === "number" ? timeText(now.timeAxis, values.peak_time) : "";
  return [
    one("R₀", "r0", now.warnings.length > 0 ? "see Analyse for its terms" : meaning, (r0) => formatCell(r0, 3)),
    one(`Peak of ${sumText(counted ?? values.infected)}${ends ? "" : " in this span"}`, "peak", when),
    one(
      "Final size",
      "final_size",
      ends ? `new infections in ${counted ? sumText(counted) : "all"}` : "no end was found",
    ),
    one("Herd immunity", "vaccination_threshold", "threshold, 1 − 1/R₀", (share) =>
      typeof share === "number" ? `${formatCell(100 * share, 3)}%` : formatCell(share),
    ),
  ];
}

export function keyFigures() {
  const channel = new RequestChannel();
  const element = h("dl", { id: "keys", class: "keys", "aria-label": "Key figures of the differential equations" });
  /** @type {Map<string, Report>} The snapshots' reports, by their requests. */
  const known = new Map();

  /** A snapshot that fails has no figures here, and the plot says why. */
  async function snapshots() {
    /** @type {Earlier[]} */
    const found = [];
    for (const { name, snapshot } of activeSnapshots().slice(0, MOST_SNAPSHOTS)) {
      const key = JSON.stringify([store.request(snapshot), options([until])]);
      const failed = (/** @type {unknown} */ error) => (problemsOf(error) ? null : Promise.reject(error));
      const report = known.get(key) ?? (await thresholds(channel, snapshot).catch(failed));
      if (report) {
        known.set(key, report);
        found.push({ name, report });
      }
    }
    return found;
  }

  /** @param {Curve[]} curves whose last values stand in where there is no infection */
  async function refresh(curves) {
    element.ariaBusy = "true";
    try {
      const now = await thresholds(channel, store.snapshot);
      /** @param {Curve} curve */
      const end = ({ variable, x, y }) =>
        tile(labelOf(variable), formatCell(y.at(-1)), timeText(now.timeAxis, Number(x.at(-1)), 4));
      fill(element, ...(now.values.infected ? tiles(now, await snapshots()) : curves.slice(0, MOST_ENDS).map(end)));
      element.ariaBusy = "false";
    } catch (error) {
      const [problem] = problemsOf(error) ?? [];
      if (problem) {
        fill(element, tile("R₀", formatCell(null), problem.message));
        element.ariaBusy = "false";
      }
    }
  }

  store.on("open", () => {
    channel.cancel();
    known.clear();
    fill(element);
  });
  return { element, refresh };
}
