/** @import {Job, Problem, Progress, Report} from "./types.js" */
import { byId } from "./dom.js";

const TAB = crypto.randomUUID();
/** A request this young is left to finish, so that a dragged slider never starves the plot. */
const PATIENCE_MS = 120;
const RETRY_MS = 2000;

/** The server would not or could not do the job. */
export class Failure extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super(problems.map((problem) => problem.message).join("\n"));
    this.problems = problems;
  }
}

/** A job was cancelled or replaced, or the server is away. Whoever asked has nothing to show. */
class Dropped extends Error {}

/**
 * What to tell the user of an error. Faults in the page itself are thrown on.
 *
 * @param {unknown} error
 * @returns {Problem[] | null} null if the job was dropped
 */
export function problemsOf(error) {
  if (error instanceof Failure) {
    return error.problems;
  }
  if (error instanceof Dropped) {
    return null;
  }
  throw error;
}

/** Fires "back" when the server answers again after being away. */
export const connection = new EventTarget();

/** Moves the token from the address to storage, where the tabs of an earlier launch find it too. */
export function takeToken() {
  const token = new URLSearchParams(location.search).get("token");
  const fresh = token !== null && token !== localStorage.getItem("token");
  if (token !== null) {
    localStorage.setItem("token", token);
    history.replaceState(null, "", `/${location.hash}`);
  }
  return fresh;
}

addEventListener("storage", (event) => event.key === "token" && connection.dispatchEvent(new Event("back")));

/** @param {string} message */
function lose(message) {
  const banner = byId("connection");
  banner.textContent = `${message} Your edits are kept in this browser.`;
  banner.hidden = false;
  return new Dropped();
}

let retrying = false;

function retryLater() {
  if (!retrying) {
    retrying = true;
    setTimeout(async () => {
      retrying = false;
      await post("cancel", "{}").then(() => connection.dispatchEvent(new Event("back")), problemsOf);
    }, RETRY_MS);
  }
}

/**
 * @param {string} name
 * @param {BodyInit} body
 * @param {(progress: Progress) => void} [onProgress]
 * @returns {Promise<unknown>}
 */
export async function post(name, body, onProgress) {
  try {
    const headers = { "Eyam-Token": localStorage.getItem("token") ?? "" };
    const response = await fetch(`/api/${name}`, { method: "POST", headers, body });
    if (response.status === 401) {
      throw lose("Open the address that “eyam serve” printed when it last started.");
    }
    byId("connection").hidden = true;
    if (!response.ok || !response.body) {
      throw new Failure([{ message: await response.text() }]);
    }
    return await lastLine(response.body, onProgress);
  } catch (error) {
    if (error instanceof Failure || error instanceof Dropped) {
      throw error;
    }
    retryLater();
    throw lose("Eyam is not answering; start it again with “eyam serve”.");
  }
}

/**
 * @param {ReadableStream<Uint8Array>} body
 * @param {(progress: Progress) => void} [onProgress]
 */
async function lastLine(body, onProgress) {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    rest += decoder.decode(part.value, { stream: true });
    while (rest.startsWith('{"progress"') && rest.includes("\n")) {
      onProgress?.(JSON.parse(rest.slice(0, rest.indexOf("\n"))).progress);
      rest = rest.slice(rest.indexOf("\n") + 1);
    }
  }
  const answer = JSON.parse(rest, /NaN"|Infinity"|"layer"/.test(rest) ? revive : undefined);
  if (answer.problems) {
    throw new Failure(answer.problems);
  }
  if (answer.cancelled) {
    throw new Dropped();
  }
  return answer.result;
}

/**
 * Restores the numbers that JSON lacks, and joins each layer with its kind.
 *
 * @param {string} _
 * @param {unknown} value
 */
function revive(_, value) {
  if (value === "NaN" || value === "Infinity" || value === "-Infinity") {
    return Number(value);
  }
  if (value instanceof Object && "layer" in value && "kind" in value) {
    return { label: "", colour: -2, kind: value.kind, ...Object(value.layer) };
  }
  return value;
}

let lanes = 0;

/** A series of requests in which each replaces the one before. */
export class Lane {
  #name = `${TAB}/${++lanes}`;
  #asked = 0;
  #sent = 0;
  /** @type {Promise<unknown> | null} */
  #flight = null;
  #sentAt = 0;

  /**
   * @param {Job} job
   * @param {(progress: Progress) => void} [onProgress]
   */
  run(job, onProgress) {
    return /** @type {Promise<Report>} */ (this.ask("run", job, onProgress));
  }

  /**
   * @param {string} name
   * @param {object} request
   * @param {(progress: Progress) => void} [onProgress]
   */
  async ask(name, request, onProgress) {
    const turn = ++this.#asked;
    if (this.#flight) {
      const patience = new Promise((resolve) => setTimeout(resolve, this.#sentAt + PATIENCE_MS - performance.now()));
      await Promise.race([this.#flight, patience]);
      if (turn !== this.#asked) {
        throw new Dropped();
      }
    }
    this.#sent = turn;
    this.#sentAt = performance.now();
    const body = JSON.stringify({ ...request, lane: this.#name, turn });
    const answer = post(name, body, (progress) => turn === this.#sent && onProgress?.(progress));
    const flight = Promise.allSettled([answer]);
    this.#flight = flight;
    await flight;
    if (turn !== this.#sent) {
      throw new Dropped();
    }
    this.#flight = null;
    return answer;
  }

  cancel() {
    this.#sent = ++this.#asked;
    if (this.#flight) {
      this.#flight = null;
      post("cancel", JSON.stringify({ lane: this.#name, turn: this.#sent })).catch(problemsOf);
    }
  }
}
