/**
 * R0, the peak and the final size, beside those of a pinned scenario.
 *
 * @import {Axis, Cell, Layer, Report} from "./types.js"
 * @import {Scenario} from "./drafts.js"
 */
import { problemsOf, RequestChannel } from "./api.js";
import { dateText } from "./chart/dates.js";
import { fill, h } from "./dom.js";
import { options, until } from "./forms.js";
import { store } from "./store.js";
import { formatCell, numbers, quoted, tableOf } from "./tables.js";

const MOST_ENDS = 4;

/**
 * @param {Axis} axis
 * @param {number} time
 */
function timeText({ calendar }, time, digits = 3) {
  return calendar ? `on ${dateText(calendar, time)}` : `at t = ${formatCell(time, digits)}`;
}

/**
 * @param {RequestChannel} channel
 * @param {Scenario} scenario
 * @returns {Promise<Report>}
 */
async function thresholds(channel, scenario) {
  const report = /** @type {Report} */ (await channel.ask("thresholds", store.request(scenario)));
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
    const measured = await channel.run(store.job(["simulate"], words, scenario)).catch((error) => {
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
 * @param {string} [pinned]
 */
function tile(title, value, remark, pinned) {
  const before = pinned !== undefined && h("span", "pinned", `pinned ${pinned}`);
  return h("div", "", h("dt", "", title), h("dd", "", h("b", "", value), before, h("small", "", remark)));
}

/**
 * @param {Report} now
 * @param {Report | null} then
 */
function tiles(now, then) {
  const { values } = now;
  /** @type {(title: string, name: string, remark: string, text?: (cell: Cell) => string) => HTMLElement} */
  const one = (title, name, remark, text = formatCell) =>
    tile(title, text(values[name]), remark, then ? text(then.values[name]) : undefined);
  const ends = typeof values.final_size === "number";
  const { counted, r_control: control } = values;
  const controlled = typeof control === "number" && formatCell(control, 3) !== formatCell(values.r0, 3);
  const meaning = controlled ? `${formatCell(control, 3)} under control` : "basic reproduction number";
  const when = typeof values.peak_time === "number" ? timeText(now.timeAxis, values.peak_time) : "";
  return [
    one("R₀", "r0", now.warnings.length > 0 ? "see Analyse for its terms" : meaning, (r0) => formatCell(r0, 3)),
    one(ends ? "Peak" : "Peak in this span", "peak", when && `${counted ?? "infected"}, ${when}`),
    one("Final size", "final_size", ends ? `new infections in ${counted ?? "all"}` : "no end was found"),
    one("Herd immunity", "vaccination_threshold", "threshold, 1 − 1/R₀", (share) =>
      typeof share === "number" ? `${formatCell(100 * share, 3)}%` : formatCell(share),
    ),
  ];
}

export function keyFigures() {
  const channels = { now: new RequestChannel(), pinned: new RequestChannel() };
  const element = h("dl", { id: "keys", class: "keys", "aria-label": "Key figures of the differential equations" });
  /** @type {{key: string, report: Report} | null} */
  let pinned = null;

  /** @param {Layer[]} curves whose last values stand in where there is no infection */
  async function refresh(curves) {
    const { pin } = store;
    element.ariaBusy = "true";
    try {
      const now = await thresholds(channels.now, store.scenario);
      const key = JSON.stringify([pin && store.request(pin), options([until])]);
      if (pin && pinned?.key !== key) {
        pinned = { key, report: await thresholds(channels.pinned, pin) };
      }
      const ends = curves.filter((layer) => layer.kind === "Line").slice(0, MOST_ENDS);
      fill(
        element,
        ...(now.values.infected
          ? tiles(now, pin && (pinned?.report ?? null))
          : ends.map((curve) =>
              tile(curve.label, formatCell(curve.y.at(-1)), timeText(now.timeAxis, Number(curve.x.at(-1)), 4)),
            )),
      );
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
    channels.now.cancel();
    fill(element);
  });
  return { element, refresh };
}
