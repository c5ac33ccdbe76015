/** @import {Start, View} from "./types.js" */
import { connection, problemsOf, RequestChannel, takeToken } from "./api.js";
import { button, byId, fill, h, richText } from "./dom.js";
import { currentDraft, draftOf } from "./drafts.js";
import { editor } from "./editor.js";
import { timePlot } from "./explore/time-plot.js";
import { fromBase64, isLink } from "./link.js";
import { fileControls, openLink, openModel, reportingErrors } from "./open-save.js";
import { sliders } from "./sliders.js";
import { store } from "./store.js";
import { restoreUploads } from "./uploads.js";
import { analyse, exact, runs, scenarios, sweep } from "./views/commands.js";
import { edit, explore } from "./views/explore.js";
import { fit } from "./views/fit.js";
import { gallery } from "./views/gallery.js";
import { learn } from "./views/learn.js";

const launched = takeToken();
const sharedPlot = timePlot();
/** @type {Map<string, View>} */
const views = new Map([
  ["models", gallery()],
  ["explore", explore(sharedPlot)],
  ["edit", edit(sharedPlot)],
  ["learn", learn()],
  ["runs", runs()],
  ["scenarios", scenarios()],
  ["exact", exact()],
  ["analyse", analyse()],
  ["sweep", sweep()],
  ["fit", fit()],
]);

const title = h("header", "model-title");
const panes = { sliders: sliders(), editor: editor() };
const skip = button("Skip to the results", () => stage.focus(), "skip");
const side = h("aside", { class: "side", "aria-label": "The model" }, skip, title, panes.sliders, panes.editor);
const errorBanner = h("p", { id: "stale", class: "notice error", hidden: true });
const stage = h(
  "div",
  { class: "stage", tabindex: -1 },
  errorBanner,
  ...[...views.values()].map((view) => view.element),
);
/** @type {View | undefined} */
let shown;

function route() {
  if (isLink(location.hash)) {
    const address = location.href;
    history.replaceState(null, "", "/#models");
    reportingErrors(() => openLink(address));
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
  showModelStatus();
  shown?.refresh();
}

/** Says so if the text is not the one that was opened, which a draft from an earlier day would otherwise hide. */
function editedNotice() {
  const original = () => store.open(draftOf(store.name, store.base, false));
  const edited = store.base !== "" && store.text !== store.base;
  return edited && h("div", "edited hint", "Edited in this browser. ", button("Open the original", original, "link"));
}

/** Names the model, and marks the results as stale while its text is broken. */
function showModelStatus() {
  const [problem] = store.problems;
  const stale = problem !== undefined && !side.hidden;
  fill(title, h("strong", "", store.name), h("p", "", /^\s*#(.*)/.exec(store.text)?.[1].trim()), editedNotice());
  document.title = store.name ? `${store.name} · Eyam` : "Eyam";
  stage.classList.toggle("stale", stale);
  errorBanner.hidden = !stale;
  if (stale) {
    const lead = store.good ? "Stale: these results are from the last text without errors." : "The text has an error.";
    const away = panes.editor.hidden;
    fill(errorBanner, h("b", "", lead), away && richText(problem.message), away && h("a", { href: "#edit" }, "Fix it"));
  }
}

const startChannel = new RequestChannel();

/** Fetches the built-in models, and sends the uploads again in case the server has restarted. */
async function connect() {
  const start = /** @type {Start} */ (await startChannel.ask("start", {}));
  store.builtIns = start.models;
  await restoreUploads(start);
  return start;
}

/** @param {Start | null} start null if the server did not answer */
async function openFirst(start) {
  const earlier = currentDraft();
  const named = launched || !earlier;
  if (named && start?.file) {
    const [name, content] = start.file;
    await reportingErrors(() => openModel(name, fromBase64(content), true));
  }
  const builtIn =
    start?.models.find((model) => model.name === start.builtIn && named) ?? (earlier ? null : start?.models[0]);
  const draft = store.name ? null : builtIn ? draftOf(builtIn.name, builtIn.text) : earlier;
  if (draft) {
    store.open(draft);
  }
  for (const [key, value] of Object.entries(named ? (start?.settings ?? {}) : {})) {
    store.configure(key, value);
  }
  if (!location.hash && store.name && (start?.file || start?.builtIn)) {
    history.replaceState(null, "", store.problems.length > 0 ? "/#edit" : "/#explore");
  }
}

store.on("open", showModelStatus);
store.on("checked", showModelStatus);
store.on("change", () => shown?.refresh());
connection.addEventListener("back", () =>
  reportingErrors(async () => {
    const start = await connect();
    await (store.name ? store.check() : openFirst(start).then(route));
  }),
);
// A tab that cannot be seen waits, so that it runs no jobs.
for (const type of ["storage", "focus", "visibilitychange"]) {
  addEventListener(type, () => document.hidden || store.followOtherTabs());
}

fill(byId("tabs"), ...[...views.keys()].map((name) => h("a", { href: `#${name}` }, name)));
fill(byId("file-controls"), ...fileControls());
await openFirst(await connect().catch((error) => problemsOf(error) && null));
fill(byId("bench"), side, stage);
addEventListener("hashchange", route);
route();
