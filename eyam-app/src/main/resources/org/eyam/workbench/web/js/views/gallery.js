/** @import {BuiltIn, View} from "../types.js" */
import { problemsOf, RequestChannel } from "../api.js";
import { Chart } from "../chart/chart.js";
import { drawLayers, extent } from "../chart/layers.js";
import { button, card, fill, h } from "../dom.js";
import { draftOf, drafts, findDraft, removeDraft } from "../drafts.js";
import { usualColumns } from "../explore/columns.js";
import { linesIn } from "../explore/series.js";
import { options, until } from "../forms.js";
import { dropResults } from "../kept-results.js";
import { chooseFiles, newModel } from "../open-save.js";
import { store } from "../store.js";
import { tableOf } from "../tables.js";

const [WIDTH, HEIGHT] = [520, 168];
/** A small population's random runs join its curve, one by one. */
const MOST_FOR_RUNS = 1000;
const RUNS = 8;
const RUN_MS = 350;

/**
 * @param {BuiltIn} model
 * @param {HTMLCanvasElement} canvas
 * @param {RequestChannel} channel
 */
async function drawThumbnail({ name, text }, canvas, channel) {
  const lines = linesIn(tableOf(await channel.run({ words: ["simulate", name], name, text }), "path"));
  const [start, end] = extent([lines[0].x], false);
  const [, most] = extent(
    lines.map((one) => one.y),
    false,
  );
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(2, 2);
  drawLayers(
    {
      context,
      x: (value) => (WIDTH / 2) * ((value - start) / (end - start)),
      y: (value) => 3 + (HEIGHT / 2 - 6) * (1 - value / most),
    },
    lines,
  );
}

/**
 * @param {string} name
 * @param {string} text as it was first opened
 */
function open(name, text) {
  store.open(draftOf(name, text));
  location.hash = "explore";
}

/** @returns {View} */
export function gallery() {
  const channel = new RequestChannel();
  const chart = new Chart();
  const builtIn = h("div", "cards");
  const own = h("section");
  let generation = 0;
  const exploreButton = button("", () => location.assign("#explore"), "primary");
  const element = h(
    "div",
    "view gallery",
    h(
      "section",
      "hero",
      h(
        "div",
        "",
        h("h1", "", "Write a model, move a slider, see the epidemic change."),
        h("p", "", "One text gives the curve, the random runs, the exact probabilities and the fit to your data."),
        h("div", "actions", exploreButton, button("New model", newModel), button("Open a file…", chooseFiles)),
      ),
      card("", chart.element),
    ),
    own,
    h("section", "", h("h2", "", "Built-in models"), builtIn),
  );

  async function showBuiltIns() {
    const thumbnails = new RequestChannel();
    const canvases = store.builtIns.map((model) => {
      const canvas = h("canvas", { width: WIDTH, height: HEIGHT, "aria-hidden": "true" });
      const onclick = () => open(model.name, model.text);
      const label = [h("b", "", model.name), h("span", "", model.description)];
      builtIn.append(h("button", { type: "button", class: "card", name: model.name, onclick }, canvas, ...label));
      return canvas;
    });
    for (const [i, canvas] of canvases.entries()) {
      await drawThumbnail(store.builtIns[i], canvas, thumbnails).catch(problemsOf);
    }
  }

  function showOwn() {
    const original = (/** @type {string} */ name) => store.builtIns.find((model) => model.name === name)?.text;
    const rows = drafts()
      .filter((draft) => draft.text !== original(draft.name))
      .map((draft) => {
        const { name } = draft;
        const resume = () => {
          store.open(findDraft(name) ?? draft);
          location.hash = "edit";
        };
        const discard = () => {
          if (confirm(`Discard ${original(name) ? "your edits to " : ""}“${name}”? Files that you saved stay.`)) {
            removeDraft(name);
            dropResults(name);
            const fallback = store.builtIns.find((model) => model.name === name) ?? store.builtIns[0];
            if (name === store.name && fallback) {
              store.open(draftOf(fallback.name, fallback.text));
            }
            showOwn();
          }
        };
        const remove = button(original(name) ? "Revert" : "Discard", discard, "quiet");
        remove.ariaLabel = `${remove.textContent} ${name}`;
        return h("div", "draft", button(name, resume, "link"), remove);
      });
    fill(own, rows.length > 0 && h("h2", "", "Your models"), rows.length > 0 && h("div", "actions", ...rows));
  }

  async function showRunning() {
    const words = [...options([until]), ...usualColumns().flatMap((name) => ["--show", name])];
    const title = store.name;
    const layers = linesIn(tableOf(await channel.run(store.job(["simulate"], words)), "path"));
    const size = store.table("states").rows.reduce((sum, row) => sum + Number(row[1]), 0);
    const runs = size <= MOST_FOR_RUNS && store.table("transitions").size > 0 ? RUNS : 0;
    const ownGeneration = ++generation;
    for (let seed = 1; ownGeneration === generation; seed++) {
      chart.show({ title, x: { label: "time" }, y: { label: "population" }, layers });
      if (seed > runs) {
        return;
      }
      const job = store.job(["simulate"], [...words, "--method", "ssa", "--seed", String(seed)]);
      const [run] = await Promise.all([channel.run(job), new Promise((resolve) => setTimeout(resolve, RUN_MS))]);
      layers.push(...linesIn(tableOf(run, "path"), "FAINT").map((one) => ({ ...one, owner: one.label })));
    }
  }

  store.on("open", () => {
    generation++;
    channel.cancel();
    chart.clear();
  });
  return {
    element,
    refresh() {
      exploreButton.textContent = `Explore ${store.name}`;
      showOwn();
      if (store.ready) {
        showRunning().catch(problemsOf);
      }
      if (builtIn.children.length === 0) {
        showBuiltIns();
      }
    },
    leave() {
      generation++;
      channel.cancel();
    },
  };
}
