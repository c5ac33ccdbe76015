/**
 * R0, the peak and the final size, beside those of a pinned scenario.
 *
 * @import {Cell, Layer, Report} from "./types.js"
 * @import {Scenario} from "./library.js"
 */
import { Lane, problemsOf } from "./api.js";
import { brief, numbers, quoted, tableOf } from "./cells.js";
import { fill, h } from "./dom.js";
import { options, until } from "./fields.js";
import { store } from "./store.js";

const MOST_ENDS = 4;

/**
 * @param {Lane} lane
 * @param {Scenario} scenario
 * @returns {Promise<Report>}
 */
async function thresholds(lane, scenario) {
  const report = /** @type {Report} */ (await lane.ask("thresholds", store.request(scenario)));
  const { infected, peak } = report.values;
  if (infected && peak === null) {
    // An infection that persists has no last peak, but it has a highest point within the span that is shown.
    const sum = String(infected).split(", ").map(quoted).join(" + ");
    const words = ["--measure", `max(${sum})`, "--measure", `time_of_max(${sum})`, ...options([until])];
    const measured = await lane.run(store.job(["simulate"], words, scenario)).catch((error) => {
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
  const one = (title, name, remark, text = brief) =>
    tile(title, text(values[name]), remark, then ? text(then.values[name]) : undefined);
  const ends = typeof values.final_size === "number";
  const when = typeof values.peak_time === "number" ? `at t = ${brief(values.peak_time, 3)}` : "";
  return [
    one("R₀", "r0", now.warnings.length > 0 ? "see Analyse for its terms" : "cases from one case", (r0) =>
      brief(r0, 3),
    ),
    one(ends ? "Peak" : "Peak in this span", "peak", when && `infected, ${when}`),
    one("Final size", "final_size", ends ? "new infections in all" : "no end was found"),
    one("Herd immunity", "vaccination_threshold", "1 − 1/R₀", (share) =>
      typeof share === "number" ? `${brief(100 * share, 3)}%` : brief(share),
    ),
  ];
}

export function keyFigures() {
  const lanes = { now: new Lane(), pinned: new Lane() };
  const element = h("dl", { id: "keys", class: "keys", "aria-label": "Key figures of the differential equations" });
  /** @type {{key: string, report: Report} | null} */
  let pinned = null;

  /** @param {Layer[]} curves whose last values stand in where there is no infection */
  async function refresh(curves) {
    const { pin } = store;
    element.ariaBusy = "true";
    try {
      const now = await thresholds(lanes.now, store.scenario);
      const key = JSON.stringify([pin, options([until])]);
      if (pin && pinned?.key !== key) {
        pinned = { key, report: await thresholds(lanes.pinned, pin) };
      }
      const ends = curves.filter((layer) => layer.kind === "Line").slice(0, MOST_ENDS);
      fill(
        element,
        ...(now.values.infected
          ? tiles(now, pin && (pinned?.report ?? null))
          : ends.map((curve) => tile(curve.label, brief(curve.y.at(-1)), `at t = ${brief(curve.x.at(-1))}`))),
      );
      element.ariaBusy = "false";
    } catch (error) {
      const [problem] = problemsOf(error) ?? [];
      if (problem) {
        fill(element, tile("R₀", brief(null), problem.message));
        element.ariaBusy = "false";
      }
    }
  }

  store.on("open", () => {
    lanes.now.cancel();
    fill(element);
  });
  return { element, refresh };
}
