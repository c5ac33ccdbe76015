/**
 * The models that the user has opened, kept in the browser as they are edited.
 *
 * @typedef {{text: string, values: [string, number][]}} Snapshot A text with the sliders' values.
 * @typedef {{name: string, changes: string, from: string, snapshot: Snapshot | null}} Scenario The parts of a
 *     `scenario` line that is not yet in the text, or else the model as it once stood.
 * @typedef {Snapshot & {name: string, settings: [string, string][], scenarios: Scenario[]}} Content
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
    const { pin, ...draft } = JSON.parse(localStorage.getItem(PREFIX + name) ?? "null");
    return { scenarios: fromPin(pin), ...draft };
  } catch {
    return null;
  }
}

/**
 * Earlier releases kept one unnamed snapshot, in drafts and in links.
 *
 * @param {Snapshot | null | undefined} snapshot
 * @returns {Scenario[]}
 */
export function fromPin(snapshot) {
  return snapshot ? [{ name: "pinned", changes: "", from: "", snapshot }] : [];
}

export function drafts() {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  return keys.sort().flatMap((key) => findDraft(key.slice(PREFIX.length)) ?? []);
}

/**
 * Tells whether there was room.
 *
 * @param {Draft} draft
 */
export function saveDraft(draft) {
  try {
    localStorage.setItem(PREFIX + draft.name, JSON.stringify(draft));
    return true;
  } catch {
    toast("This browser has no room to keep your edits. Save the model, or remove some under Models.");
    return false;
  }
}

/** @param {string} name */
export function removeDraft(name) {
  localStorage.removeItem(PREFIX + name);
}

/** @param {string} name */
export function makeCurrent(name) {
  try {
    sessionStorage.setItem("current", name);
    localStorage.setItem("current", name);
  } catch {
    // Saving the draft says that there is no room.
  }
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
 * Keeps a draft's edits under a new name, if it has any.
 *
 * @param {Draft} draft
 */
export function setAside(draft) {
  if (draft.text !== draft.base || draft.values.length > 0 || draft.scenarios.length > 0) {
    const aside = unusedName(draft.name);
    saveDraft({ ...draft, name: aside, base: "" });
    toast(`Your earlier edits to \`${draft.name}\` are kept under Models as \`${aside}\`.`);
  }
}

/**
 * The draft to work on for a text that is being opened. Earlier edits under that name go on or are set aside.
 *
 * @param {string} name
 * @param {string} text
 * @param {boolean} resume whether to go on with edits that began as this text
 * @returns {Draft}
 */
export function draftOf(name, text, resume = true) {
  const earlier = findDraft(name);
  const same = earlier?.text === text && earlier.values.length === 0;
  if (earlier && (same || (resume && (earlier.base === text || earlier.text === text)))) {
    return { ...earlier, base: text };
  }
  if (earlier) {
    setAside(earlier);
  }
  return { name, base: text, text, values: [], settings: [], scenarios: [] };
}
