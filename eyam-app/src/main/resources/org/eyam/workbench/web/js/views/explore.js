/**
 * The two views that share the plot over time.
 *
 * @import {Report, Table, View} from "../types.js"
 * @typedef {ReturnType<typeof import("../explore/time-plot.js").timePlot>} TimePlot
 */
import { problemsOf, RequestChannel } from "../api.js";
import { button, card, fill, h, math, richText } from "../dom.js";
import { svgImage } from "../results.js";
import { store } from "../store.js";
import { splitName } from "../strata.js";
import { formatCell, tableOf } from "../tables.js";

const MOST_EQUATIONS = 24;

/**
 * @param {TimePlot} timePlot
 * @returns {View}
 */
export function explore(timePlot) {
  const element = h("div", "view explore");
  return {
    element,
    refresh() {
      if (timePlot.plot.parentNode !== element) {
        fill(
          element,
          h("h1", "unseen", "Explore"),
          timePlot.keys,
          timePlot.toolbar,
          timePlot.scenarios,
          timePlot.differences,
          timePlot.plot,
        );
      }
      timePlot.refresh();
    },
    leave: timePlot.stop,
  };
}

/**
 * Where there are too many equations, an array's first stands for the rest.
 *
 * @param {Table} table
 */
function someRows({ rows }) {
  const array = (/** @type {number} */ i) => splitName(String(rows[i]?.[0])).array;
  return rows
    .filter((_, i) => rows.length <= MOST_EQUATIONS || i === 0 || array(i) !== array(i - 1))
    .slice(0, MOST_EQUATIONS);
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
    ...someRows(states).map(([, symbol, tex]) => sides(String(symbol), String(tex))),
    ...someRows(lets).map(([, symbol, tex]) => [symbol, tex]),
  ];
  const left = states.size + lets.size - lines.length;
  return h(
    "div",
    { class: "equations", tabindex: 0, role: "region", "aria-label": "Equations" },
    ...lines.flatMap(([one, other]) => [math(`\\displaystyle ${one}`), math(`\\displaystyle{}=${other}`)]),
    left > 0 && h("p", "hint", `And ${formatCell(left)} more.`),
  );
}

/**
 * @param {TimePlot} timePlot
 * @returns {View}
 */
export function edit(timePlot) {
  const channel = new RequestChannel();
  const [equationBox, diagram, top] = [h("div"), h("div"), h("div", "top")];
  const notice = h("p", "notice");
  const element = h(
    "div",
    "view edit",
    h("h1", "unseen", "Edit"),
    notice,
    top,
    h("div", "pair", card("Equations", equationBox), card("Flows", diagram)),
  );
  let drawn = "";

  async function drawDiagram() {
    try {
      const report = /** @type {Report} */ (
        await channel.ask("diagram", store.request({ ...store.snapshot, values: [] }))
      );
      const [drawing] = report.figures.filter((figure) => "svg" in figure);
      if (drawing?.svg !== drawn) {
        drawn = drawing?.svg ?? "";
        fill(diagram, drawing && svgImage(drawing));
      }
    } catch (error) {
      const [problem] = problemsOf(error) ?? [];
      if (problem) {
        drawn = "";
        fill(diagram, h("p", "hint", richText(problem.message)));
      }
    }
  }

  function reset() {
    store.values.clear();
    store.changed();
  }

  store.on("open", () => {
    channel.cancel();
    drawn = "";
    fill(equationBox);
    fill(diagram);
  });
  return {
    element,
    refresh() {
      if (timePlot.plot.parentNode !== top) {
        fill(top, timePlot.keys, timePlot.plot);
      }
      timePlot.refresh();
      const set = [...store.values].map(([name, value]) => `\`${name} = ${formatCell(value)}\``);
      notice.hidden = set.length === 0;
      fill(notice, richText(`Sliders overrule the text: ${set.join(", ")}`), button("Reset them", reset));
      fill(
        equationBox,
        equations((symbol, rate) => [`\\frac{\\mathrm{d}${symbol}}{\\mathrm{d}t}`, rate]),
      );
      if (store.ready) {
        drawDiagram();
      }
    },
    leave: timePlot.stop,
  };
}
