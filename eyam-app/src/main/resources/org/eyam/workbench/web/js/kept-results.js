/**
 * Results that took a button and some time, kept in the browser so that a reload does not lose them. They are in IndexedDB,
 * which has more room than local storage and keeps NaN.
 *
 * @import {Job, Report} from "./types.js"
 * @typedef {{job: Job, stamps: string, report: Report}} KeptResult
 */
const STORE = "results";

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function outcome(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/**
 * A browser that refuses to store anything has no kept results, and nothing else changes.
 *
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} action
 */
async function withStore(mode, action) {
  try {
    if (!database) {
      const opening = indexedDB.open("eyam");
      opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
      database = outcome(opening);
    }
    return await outcome(action((await database).transaction(STORE, mode).objectStore(STORE)));
  } catch {
    return undefined;
  }
}

/** @type {(model: string, panel: string, result: KeptResult) => Promise<unknown>} */
export const keepResult = (model, panel, result) => withStore("readwrite", (all) => all.put(result, [model, panel]));

/** @type {(model: string, panel: string) => Promise<KeptResult | undefined>} */
export const keptResult = (model, panel) => withStore("readonly", (all) => all.get([model, panel]));

/** @type {(model: string) => Promise<unknown>} */
export const dropResults = (model) =>
  withStore("readwrite", (all) => all.delete(IDBKeyRange.bound([model], [model, []])));
