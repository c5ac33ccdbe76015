/**
 * The two views that share the plot over time.
 *
 * @import {Report, View} from "../types.js"
 * @typedef {ReturnType<typeof import("../course.js").course>} Course
 */
import { Lane, problemsOf } from "../api.js";
import { brief, tableOf } from "../cells.js";
import { button, card, fill, h, math, prose } from "../dom.js";
import { picture } from "../results.js";
import { store } from "../store.js";

const MOST_EQUATIONS = 24;

/**
 * @param {Course} course
 * @returns {View}
 */
export function explore(course) {
  const element = h("div", "view explore");
  return {
    element,
    refresh() {
      if (course.plot.parentNode !== element) {
        fill(element, h("h1", "unseen", "Explore"), course.keys, course.toolbar, course.plot);
      }
      course.refresh();
    },
    leave: course.stop,
  };
}

/**
 * The model's equations and the definitions that they use, lined up at their equals signs.
 *
 * @param {(symbol: string, rate: string) => [left: string, right: string]} sides of one state's equation
 */
export function equations(sides) {
  if (!store.good) {
    return null;
  }
  const [states, lets] = ["equations", "definitions"].map((name) =>
    tableOf(/** @type {Report} */ (store.good?.equations), name),
  );
  const lines = [
    ...states.rows.slice(0, MOST_EQUATIONS).map(([, symbol, tex]) => sides(String(symbol), String(tex))),
    ...lets.rows.slice(0, MOST_EQUATIONS).map(([, symbol, tex]) => [symbol, tex]),
  ];
  const left = states.size + lets.size - lines.length;
  return h(
    "div",
    { class: "equations", tabindex: 0, role: "region", "aria-label": "Equations" },
    ...lines.flatMap(([one, other]) => [math(`\\displaystyle ${one}`), math(`\\displaystyle{}=${other}`)]),
    left > 0 && h("p", "hint", `And ${brief(left)} more.`),
  );
}

/**
 * @param {Course} course
 * @returns {View}
 */
export function edit(course) {
  const lane = new Lane();
  const [written, diagram, top] = [h("div"), h("div"), h("div", "top")];
  const notice = h("p", "notice");
  const element = h(
    "div",
    "view edit",
    h("h1", "unseen", "Edit"),
    notice,
    top,
    h("div", "pair", card("Equations", written), card("Flows", diagram)),
  );
  let drawn = "";

  async function drawDiagram() {
    const { scenario } = store;
    try {
      const report = /** @type {Report} */ (await lane.ask("diagram", store.request({ ...scenario, values: [] })));
      const [drawing] = report.figures.filter((figure) => "svg" in figure);
      if (drawing?.svg !== drawn) {
        drawn = drawing?.svg ?? "";
        fill(diagram, drawing && picture(drawing));
      }
    } catch (error) {
      const [problem] = problemsOf(error) ?? [];
      if (problem) {
        drawn = "";
        fill(diagram, h("p", "hint", prose(problem.message)));
      }
    }
  }

  function reset() {
    store.values.clear();
    store.changed();
  }

  store.on("open", () => {
    lane.cancel();
    drawn = "";
    fill(written);
    fill(diagram);
  });
  return {
    element,
    refresh() {
      if (course.plot.parentNode !== top) {
        fill(top, course.keys, course.plot);
      }
      course.refresh();
      const set = [...store.values].map(([name, value]) => `\`${name} = ${brief(value)}\``);
      notice.hidden = set.length === 0;
      fill(notice, prose(`Sliders overrule the text: ${set.join(", ")}`), button("Reset them", reset));
      fill(
        written,
        equations((symbol, rate) => [`\\frac{\\mathrm{d}${symbol}}{\\mathrm{d}t}`, rate]),
      );
      if (store.ready) {
        drawDiagram();
      }
    },
    leave: course.stop,
  };
}
