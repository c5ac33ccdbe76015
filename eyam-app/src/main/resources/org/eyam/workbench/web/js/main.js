/** @import {Start, View} from "./types.js" */
import { connection, Lane, problemsOf, takeToken } from "./api.js";
import { course } from "./course.js";
import { button, byId, fill, h, prose } from "./dom.js";
import { editor } from "./editor.js";
import { attempt, keepControls, openLink, openModel } from "./keep.js";
import { current, draftOf, find } from "./library.js";
import { fromBase64, isLink } from "./link.js";
import { sliders } from "./sliders.js";
import { store } from "./store.js";
import { restore } from "./uploads.js";
import { analyse, exact, runs, sweep } from "./views/commands.js";
import { edit, explore } from "./views/explore.js";
import { fit } from "./views/fit.js";
import { gallery } from "./views/gallery.js";
import { learn } from "./views/learn.js";

const launched = takeToken();
const shared = course();
/** @type {Map<string, View>} */
const views = new Map([
  ["models", gallery()],
  ["explore", explore(shared)],
  ["edit", edit(shared)],
  ["learn", learn()],
  ["runs", runs()],
  ["exact", exact()],
  ["analyse", analyse()],
  ["sweep", sweep()],
  ["fit", fit()],
]);

const title = h("header", "model-title");
const panes = { sliders: sliders(), editor: editor() };
const skip = button("Skip to the results", () => stage.focus(), "skip");
const side = h("aside", { class: "side", "aria-label": "The model" }, skip, title, panes.sliders, panes.editor);
const broken = h("p", { id: "stale", class: "notice error", hidden: true });
const stage = h("div", { class: "stage", tabindex: -1 }, broken, ...[...views.values()].map((view) => view.element));
/** @type {View | undefined} */
let shown;

function route() {
  if (isLink(location.hash)) {
    const address = location.href;
    history.replaceState(null, "", "/#models");
    attempt(() => openLink(address));
  }
  const name = views.has(location.hash.slice(1)) ? location.hash.slice(1) : "models";
  shown?.leave?.();
  shown = views.get(name);
  document.body.dataset.view = name;
  for (const tab of byId("tabs").children) {
    tab.ariaCurrent = tab.getAttribute("href") === `#${name}` ? "page" : null;
  }
  for (const view of views.values()) {
    view.element.hidden = view !== shown;
  }
  side.hidden = name === "models";
  panes.editor.hidden = name !== "edit";
  panes.sliders.hidden = name === "edit";
  scrollTo(0, 0);
  describe();
  shown?.refresh();
}

/** Names the model, and marks the results as stale while its text is broken. */
function describe() {
  const [problem] = store.problems;
  const stale = problem !== undefined && !side.hidden;
  fill(title, h("strong", "", store.name), h("p", "", /^\s*#(.*)/.exec(store.text)?.[1].trim()));
  document.title = store.name ? `${store.name} · Eyam` : "Eyam";
  stage.classList.toggle("stale", stale);
  broken.hidden = !stale;
  if (stale) {
    const lead = store.good ? "Stale: these results are from the last text without errors." : "The text has an error.";
    const away = panes.editor.hidden;
    fill(broken, h("b", "", lead), away && prose(problem.message), away && h("a", { href: "#edit" }, "Mend it"));
  }
}

const startLane = new Lane();

/** Learns what the server has, and gives it the uploads again in case it is a new one. */
async function meet() {
  const start = /** @type {Start} */ (await startLane.ask("start", {}));
  store.builtIns = start.models;
  await restore(start);
  return start;
}

/** @param {Start | null} start null if the server did not answer */
async function openFirst(start) {
  const earlier = current();
  const named = launched || !earlier;
  if (named && start?.file) {
    const [name, content] = start.file;
    await attempt(() => openModel(name, fromBase64(content)));
  }
  const builtIn =
    start?.models.find((model) => model.name === start.builtIn && named) ?? (earlier ? null : start?.models[0]);
  const draft = store.name ? null : builtIn ? draftOf(builtIn.name, builtIn.text) : earlier;
  if (draft) {
    store.open(draft);
  }
  if (!location.hash && store.name && (start?.file || start?.builtIn)) {
    history.replaceState(null, "", store.problems.length > 0 ? "/#edit" : "/#explore");
  }
}

store.on("open", describe);
store.on("checked", describe);
store.on("change", () => shown?.refresh());
connection.addEventListener("back", () =>
  attempt(async () => {
    const start = await meet();
    await (store.name ? store.check() : openFirst(start).then(route));
  }),
);
// Another tab on the same model has the newer edits, which this one must not write over.
addEventListener("focus", () => {
  const kept = find(store.name);
  return kept && kept.text !== store.text && store.open(kept);
});

fill(byId("tabs"), ...[...views.keys()].map((name) => h("a", { href: `#${name}` }, name)));
fill(byId("keep"), ...keepControls());
await openFirst(await meet().catch((error) => problemsOf(error) && null));
fill(byId("bench"), side, stage);
addEventListener("hashchange", route);
route();
