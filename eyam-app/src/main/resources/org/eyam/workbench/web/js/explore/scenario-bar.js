/**
 * The scenarios that the plot compares, and the form that adds one.
 *
 * @import {Scenario} from "../drafts.js"
 */
import { JobError, problemsOf, RequestChannel } from "../api.js";
import { button, fill, h, toast } from "../dom.js";
import { errors } from "../results.js";
import { store } from "../store.js";
import { splitName } from "../strata.js";
import { names, quoted } from "../tables.js";
import { BASELINE } from "./series.js";

const OFF = "explore.scenarios.off";

/** The names of the scenarios that are switched on and that a command can run. */
export function activeScenarios() {
  return store.scenarioNames.filter((name) => !store.list(OFF).includes(name));
}

/** The snapshots that are switched on. */
export function activeSnapshots() {
  return store.scenarios.flatMap(({ name, snapshot }) =>
    snapshot && !store.list(OFF).includes(name) ? { name, snapshot } : [],
  );
}

function allNames() {
  return [...new Set([...store.scenarioNames, ...store.scenarios.map(({ name }) => name)])];
}

/** The sliders that have been moved, as a scenario's changes. */
function sliderChanges() {
  return [...store.values]
    .map(([name, value]) => {
      const { array, labels } = splitName(name);
      return `${quoted(array)}${labels.length > 0 ? `[${labels.map(quoted)}]` : ""} = ${value}`;
    })
    .join(", ");
}

/**
 * Checks a scenario against the model and adds it. The sliders that it was made from go back.
 *
 * @param {RequestChannel} channel
 * @param {Scenario} scenario
 */
async function add(channel, scenario) {
  if ([BASELINE, ...allNames()].includes(scenario.name)) {
    throw new JobError([{ message: `The name \`${scenario.name}\` is taken; choose another.` }]);
  }
  if (scenario.from && !scenario.changes) {
    throw new JobError([{ message: "Say what changes at that time, as in `beta = beta / 2`." }]);
  }
  await channel.ask("outline", { name: store.name, text: store.withScenarios(store.snapshot.text, [scenario]) });
  if (scenario.changes && scenario.changes === sliderChanges()) {
    store.values.clear();
  }
  store.scenarios = [...store.scenarios, scenario];
  store.configure(
    OFF,
    store
      .list(OFF)
      .filter((name) => name !== scenario.name)
      .join("\n"),
  );
  store.changed();
}

function scenarioForm() {
  const channel = new RequestChannel();
  /** @type {(name: string, placeholder: string) => HTMLInputElement} */
  const input = (name, placeholder) =>
    h("input", { name: `scenario.${name}`, placeholder, autocomplete: "off", spellcheck: "false" });
  const [name, changes, from] = [input("name", ""), input("changes", ""), input("from", "the start")];
  const messages = h("div", { class: "notices", role: "status" });
  const close = () => {
    element.hidden = true;
  };
  const element = h(
    "form",
    { class: "card scenario-form", hidden: true, onsubmit: submit },
    h(
      "div",
      "fields",
      h("label", "field", "Name", name),
      h("label", "field wide", "Changes", changes),
      h("label", "field", "From the time or date", from),
      h("button", "primary", "Add"),
      button("Cancel", close, "quiet"),
    ),
    h("p", "hint", "With no changes, the scenario keeps the model as it stands now, to compare with what you do next."),
    messages,
  );

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    const [called, changed, time] = [name, changes, from].map((field) => field.value.trim());
    try {
      await add(channel, {
        name: called || name.placeholder,
        changes: changed,
        from: /^\d{4}-\d\d-\d\d$/.test(time) ? `"${time}"` : time,
        snapshot: changed ? null : store.snapshot,
      });
      close();
    } catch (error) {
      fill(messages, ...errors(problemsOf(error) ?? []));
    }
  }

  function open() {
    const taken = allNames();
    const free = [...taken, ""].map((_, i) => `scenario_${i + 1}`).find((one) => !taken.includes(one));
    const example = quoted(store.parameters[0] ?? "k");
    [name.value, changes.value, from.value] = ["", sliderChanges(), ""];
    [name.placeholder, changes.placeholder] = [free ?? "", `such as ${example} = ${example} / 2`];
    fill(messages);
    element.hidden = false;
    name.focus();
  }

  store.on("open", close);
  return { element, open };
}

/** @param {string} name */
function chip(name) {
  // A line in the text overrules a scenario of the same name.
  const written = names(store.table("scenarios")).includes(name);
  const own = store.scenarios.find((one) => one.name === name && (one.snapshot || !written));
  const off = store.list(OFF);
  const toggle = button(
    name,
    () => {
      store.configure(OFF, (off.includes(name) ? off.filter((one) => one !== name) : [...off, name]).join("\n"));
      store.changed();
    },
    "toggle",
  );
  toggle.ariaPressed = String(!off.includes(name));
  const remove = () => {
    store.scenarios = store.scenarios.filter((one) => one.name !== name);
    store.changed();
  };
  const earlier = own?.snapshot && (own.snapshot.text === store.good?.text ? "earlier values" : "an earlier text");
  const about = own ? earlier || `${own.changes}${own.from && ` from ${own.from.replaceAll('"', "")}`}` : "in the text";
  return h(
    "span",
    "chip",
    toggle,
    h("span", { class: "hint", title: about }, about),
    own && h("button", { type: "button", class: "quiet", "aria-label": `Remove ${name}`, onclick: remove }, "×"),
  );
}

function writeScenarios() {
  const text = store.withScenarios(store.text);
  store.scenarios = store.scenarios.filter(({ snapshot }) => snapshot);
  store.rewrite(text);
  toast("The scenarios are now in the text.");
}

export function scenarioBar() {
  const form = scenarioForm();
  const chips = h("div", { id: "scenarios", class: "actions chips" });
  let listed = "";
  return {
    element: h("div", "scenario-bar", form.element, chips),
    addButton: button("Add a scenario", form.open),
    refresh() {
      const unwritten = store.scenarios.some(({ snapshot }) => !snapshot);
      const items = [
        ...allNames().map(chip),
        ...(unwritten ? [button("Put scenarios into the text", writeScenarios, "quiet")] : []),
      ];
      const key = items.map((item) => item.outerHTML).join();
      if (key !== listed) {
        listed = key;
        const focused = [...chips.querySelectorAll("button")].findIndex((one) => one.matches(":focus"));
        fill(chips, ...items);
        chips.querySelectorAll("button")[focused]?.focus();
      }
    },
  };
}
