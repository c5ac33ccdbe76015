/** @import {Job, Start} from "./types.js" */
import { JobError, post, problemsOf } from "./api.js";

const MOST_MEGABYTES = 32;

/** @type {Set<string>} */
export const uploaded = new Set();
/** @type {string[]} The tables beside the model named at launch. */
const besideModel = [];

/** The tables that the user can choose from. */
export function files() {
  return [...new Set([...uploaded, ...besideModel])];
}

/** The browser's copy, from which a restarted server gets the files again. Private windows may have none. */
const browserCopies = globalThis.caches?.open("uploads").catch(() => undefined);

/**
 * @param {string} name
 * @param {Blob} content
 */
async function send(name, content) {
  await post(`upload?${encodeURIComponent(name)}`, content);
  uploaded.add(name);
}

/** @param {string} name */
function key(name) {
  return `/uploads?${encodeURIComponent(name)}`;
}

/** @param {File} file */
function stamp({ name, size, lastModified }) {
  try {
    localStorage.setItem(`upload:${name}`, `${size} ${lastModified}`);
  } catch {
    // Saving the draft says that there is no room.
  }
}

/**
 * Something that changes when an upload that a job names is replaced.
 *
 * @param {Job} job
 */
export function uploadStamps({ words, text }) {
  const named = [...uploaded].filter((name) => words.includes(name) || text.includes(`${name}"`));
  return String(named.sort().map((name) => localStorage.getItem(`upload:${name}`)));
}

/** @param {File} file */
export async function upload(file) {
  if (file.size > MOST_MEGABYTES << 20) {
    const message = `\`${file.name}\` is larger than ${MOST_MEGABYTES} MB, the workbench's limit; the commands take more`;
    throw new JobError([{ message }]);
  }
  await send(file.name, file);
  stamp(file);
  await (await browserCopies)?.put(key(file.name), new Response(file)).catch(() => {});
}

/** @param {string} name */
export async function remove(name) {
  uploaded.delete(name);
  localStorage.removeItem(`upload:${name}`);
  await (await browserCopies)?.delete(key(name));
  await post("remove", JSON.stringify({ name }));
}

/** @param {Start} start */
export async function restoreUploads(start) {
  besideModel.splice(0, besideModel.length, ...start.tables);
  const cache = await browserCopies;
  for (const request of (await cache?.keys()) ?? []) {
    const name = decodeURIComponent(new URL(request.url).search.slice(1));
    const copy = await cache?.match(request);
    // A file uploaded long ago must not stand in for the one that now lies beside the model.
    if (copy && (!besideModel.includes(name) || sessionStorage.getItem("data") === name)) {
      await send(name, await copy.blob()).catch(problemsOf);
    }
  }
}
