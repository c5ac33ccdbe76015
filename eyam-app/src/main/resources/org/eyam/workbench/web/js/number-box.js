import { h } from "./dom.js";
import { store } from "./store.js";

/**
 * A box that sets a parameter or an initial value, to a number or a fraction.
 *
 * @param {string} name
 */
export function numberBox(name, digits = 7) {
  const element = h("input", { class: "number", inputmode: "decimal", "aria-label": name, autocomplete: "off" });
  element.onchange = () => {
    const [, top = "", bottom = "1"] = /^([^/]+)(?:\/([^/]+))?$/.exec(element.value.trim().replaceAll("−", "-")) ?? [];
    const value = top ? Number(top) / Number(bottom) : Number.NaN;
    element.setCustomValidity(Number.isFinite(value) ? "" : "Type a number with a decimal point, such as 0.25 or 1/7.");
    if (element.reportValidity()) {
      store.set(name, value);
    }
  };
  element.oninput = () => element.setCustomValidity("");

  /** @param {number} value */
  function show(value) {
    if (element !== document.activeElement || element.value === "") {
      element.value = String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
      element.setCustomValidity("");
    }
    element.classList.toggle("moved", store.values.has(name));
  }
  return { name, element, show };
}
