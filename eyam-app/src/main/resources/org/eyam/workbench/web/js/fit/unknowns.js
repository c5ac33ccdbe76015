/** The parameters and initial values to estimate. Exactly those whose boxes are ticked on the page are sent. */
import { fill, h } from "../dom.js";
import { store } from "../store.js";
import { byArray } from "../strata.js";

const SETTING = "fit.estimate";
const MOST_BOXES = 60;
const USUALLY_ESTIMATED = 3;
/** An array with more elements than this has one box for them all. */
const MOST_APART = 4;

/** The names that have boxes, each with its label and whether it is ticked. */
function boxes() {
  const stored = store.settings.get(SETTING)?.split(";");
  /** @type {(names: string[], when: string) => {name: string, label: string, single: boolean}[]} */
  const offer = (names, when) =>
    [...byArray(names)].flatMap(([array, elements]) => {
      const whole = elements.length > MOST_APART;
      const apart = elements.filter((name) => !whole || stored?.includes(name));
      return [
        ...(whole ? [{ name: array, label: `${array}${when} (all ${elements.length})`, single: false }] : []),
        ...apart.map((name) => ({ name, label: name + when, single: true })),
      ];
    });
  const parameters = offer(store.parameters, "");
  const ranged = new Set(store.table("parameters").rows.flatMap(([name, , lower]) => (lower === null ? [] : name)));
  const singles = parameters.filter(({ single }) => single).map(({ name }) => name);
  const usual = singles.some((name) => ranged.has(name)) ? singles.filter((name) => ranged.has(name)) : singles;
  const chosen = stored ?? usual.slice(0, USUALLY_ESTIMATED);
  return [parameters, offer(store.states, " at the start")].flatMap((all) =>
    all
      .map((box) => ({ ...box, ticked: chosen.includes(box.name) }))
      .filter(({ ticked }, i) => ticked || i < MOST_BOXES),
  );
}

export function estimated() {
  return boxes().flatMap(({ name, ticked }) => (ticked ? name : []));
}

/** @param {string[]} names which are about to be added to the text */
export function alsoEstimate(names) {
  store.configure(SETTING, [...estimated(), ...names].join(";"));
}

/** @param {() => void} onChange */
export function unknowns(onChange) {
  const list = h("div", "checkboxes");
  let offered = "";
  list.addEventListener("change", () => {
    store.configure(
      SETTING,
      [...list.querySelectorAll("input")].flatMap((box) => (box.checked ? box.value : [])).join(";"),
    );
    onChange();
  });
  return {
    element: h("fieldset", { id: "unknowns" }, h("legend", "", "Estimate"), list),
    refresh() {
      const all = boxes();
      if (offered !== String(all.map(({ label }) => label))) {
        offered = String(all.map(({ label }) => label));
        fill(
          list,
          ...all.map(({ name, label }) => h("label", "", h("input", { type: "checkbox", value: name }), label)),
        );
      }
      for (const [i, box] of list.querySelectorAll("input").entries()) {
        box.checked = all[i].ticked;
      }
    },
  };
}
