/**
 * The models that the user has opened, kept in the browser as they are edited.
 *
 * @typedef {{text: string, values: [string, number][]}} Scenario
 * @typedef {Scenario & {name: string, settings: [string, string][], pin: Scenario | null}} Content
 * @typedef {Content & {base: string}} Draft Its base is the text as it was opened.
 */
import { toast } from "./dom.js";

const PREFIX = "model:";

/**
 * @param {string} name
 * @returns {Draft | null}
 */
export function findDraft(name) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + name) ?? "null");
  } catch {
    return null;
  }
}

export function drafts() {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  return keys.sort().flatMap((key) => findDraft(key.slice(PREFIX.length)) ?? []);
}

/** @param {Draft} draft */
export function saveDraft(draft) {
  try {
    localStorage.setItem(PREFIX + draft.name, JSON.stringify(draft));
    sessionStorage.setItem("current", draft.name);
    localStorage.setItem("current", draft.name);
  } catch {
    toast("This browser has no room to keep your edits. Save the model, or remove some under Models.");
  }
}

/** @param {string} name */
export function removeDraft(name) {
  localStorage.removeItem(PREFIX + name);
}

/** This tab's model, or else the one last used in any. */
export function currentDraft() {
  return findDraft(sessionStorage.getItem("current") ?? localStorage.getItem("current") ?? "");
}

/**
 * A name that is safe for a file and on a command line.
 *
 * @param {string} name
 */
export function safeName(name) {
  return (
    name
      .replace(/[\p{C}\\/:*?"<>|]/gu, "_")
      .replace(/^[-.\s]+|\s+$/g, "")
      .slice(0, 80) || "model"
  );
}

/** @param {string} name */
export function unusedName(name) {
  let free = name;
  for (let copy = 2; findDraft(free); copy++) {
    free = `${name}-${copy}`;
  }
  return free;
}

/**
 * The draft to work on for a text that is being opened: the earlier one if it began as this text. Edits to another
 * text of the same name are set aside under a new name.
 *
 * @param {string} name
 * @param {string} text
 * @returns {Draft}
 */
export function draftOf(name, text) {
  const earlier = findDraft(name);
  if (earlier && (earlier.base === text || earlier.text === text)) {
    return { ...earlier, base: text };
  }
  if (earlier && (earlier.text !== earlier.base || earlier.values.length > 0)) {
    const aside = unusedName(name);
    saveDraft({ ...earlier, name: aside, base: "" });
    toast(`Your earlier edits to \`${name}\` are kept under Models as \`${aside}\`.`);
  }
  return { name, base: text, text, values: [], settings: [], pin: null };
}
