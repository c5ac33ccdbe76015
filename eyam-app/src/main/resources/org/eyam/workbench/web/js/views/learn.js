/** @import {Report, View} from "../types.js" */
import { problemsOf, RequestChannel } from "../api.js";
import { Chart } from "../chart/chart.js";
import { points } from "../chart/layers.js";
import { button, card, fill, h, heading } from "../dom.js";
import { form } from "../forms.js";
import { errors } from "../results.js";
import { store } from "../store.js";
import { planeFields } from "./commands.js";
import { differenceEquations } from "./difference-equations.js";

const MOST_ORBITS = 24;
const ORBIT_COLOUR = 3;

/** @returns {View} */
function phasePlane() {
  const channel = new RequestChannel();
  const chart = new Chart();
  const plane = planeFields();
  const controls = form(plane.fields, clear);
  const messages = h("div", "notices");
  const hint = h("p", "hint");
  /** @type {[number, number][]} */
  let starts = [];

  function clear() {
    starts = [];
    refresh();
  }

  /** @type {(x: number, y: number) => void} */
  const start = (x, y) => {
    starts = [...starts.slice(1 - MOST_ORBITS), [x, y]];
    refresh();
  };

  async function refresh() {
    controls.sync();
    if (!store.ready) {
      return;
    }
    try {
      const request = { ...store.request(), plane: plane.chosen(), orbits: starts.flat() };
      const [figure] = /** @type {Report} */ (await channel.ask("plane", request)).figures.filter(
        (one) => "layers" in one,
      );
      const isPlane = figure !== undefined && store.states.includes(figure.y.label);
      chart.onPick = isPlane ? start : null;
      hint.textContent = isPlane
        ? "Click anywhere to start an orbit. By keyboard: go to the plot, move with the arrows, and press Enter."
        : "With one free state, the plane is a line: the state rises where its rate of change is above zero.";
      const marks = points(
        "",
        ORBIT_COLOUR,
        starts.map(([x]) => x),
        starts.map(([, y]) => y),
        "CROSS",
      );
      if (figure) {
        chart.show({ ...figure, layers: [...figure.layers, marks] });
      } else {
        chart.clear();
      }
      fill(messages);
    } catch (error) {
      const problems = problemsOf(error);
      if (problems) {
        chart.clear();
        fill(messages, ...errors(problems));
      }
    }
  }

  store.on("open", () => {
    starts = [];
    chart.clear();
  });
  const bar = h("div", "toolbar", controls.element, button("Clear orbits", clear));
  return {
    element: h("div", { id: "plane", class: "view plane" }, bar, messages, card("", chart.element, hint)),
    refresh,
    leave: () => channel.cancel(),
  };
}

/** @returns {View} */
export function learn() {
  const parts = [
    { key: "steps", label: "Step by step", view: differenceEquations() },
    { key: "plane", label: "Phase plane", view: phasePlane() },
  ].map((part) => ({ ...part, tab: button(part.label, () => choose(part.key)) }));

  /** @param {string} key */
  function choose(key) {
    store.configure("learn.part", key);
    refresh();
  }

  function refresh() {
    const chosen = parts.find((part) => part.key === store.settings.get("learn.part")) ?? parts[0];
    for (const part of parts) {
      part.view.element.hidden = part !== chosen;
      part.tab.ariaPressed = String(part === chosen);
    }
    chosen.view.refresh();
  }

  const top = heading(
    "Learn",
    "Work the model out as you would in a spreadsheet, or follow it through the phase plane.",
  );
  const tabs = h("div", "segments", ...parts.map((part) => part.tab));
  return {
    element: h("div", "view", h("div", "toolbar", top, tabs), ...parts.map((part) => part.view.element)),
    refresh,
    leave() {
      for (const part of parts) {
        part.view.leave?.();
      }
    },
  };
}
