/** @import {Job, Problem, Progress, Report} from "./types.js" */
import { byId } from "./dom.js";

const TAB = crypto.randomUUID();
/** A request is not cancelled within this time, so that the plot still updates while a slider is dragged. */
const GRACE_MS = 120;
const RETRY_MS = 2000;
/** A job that nobody asked for is stopped once it has this long left, or has run this long with no end in sight. */
const UNASKED_SECONDS = { left: 45, unknown: 20 };
/** The speed of a job's first seconds says little. */
const WARM_UP_SECONDS = 2;

/** The server would not or could not do the job. */
export class JobError extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super(problems.map((problem) => problem.message).join("\n"));
    this.problems = problems;
  }
}

/** A job was cancelled or replaced, or the server cannot be reached. The caller has nothing to show. */
class CancelledError extends Error {}

/**
 * What to tell the user of an error. Bugs in the page itself are rethrown.
 *
 * @param {unknown} error
 * @returns {Problem[] | null} null if the job was cancelled
 */
export function problemsOf(error) {
  if (error instanceof JobError) {
    return error.problems;
  }
  if (error instanceof CancelledError) {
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
function connectionLost(message) {
  const banner = byId("connection");
  banner.textContent = `${message} Your edits are kept in this browser.`;
  banner.hidden = false;
  return new CancelledError();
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
      throw connectionLost("Open the address that “eyam serve” printed when it last started.");
    }
    byId("connection").hidden = true;
    if (!response.ok || !response.body) {
      throw new JobError([{ message: await response.text() }]);
    }
    return await lastLine(response.body, onProgress);
  } catch (error) {
    if (error instanceof JobError || error instanceof CancelledError) {
      throw error;
    }
    retryLater();
    throw connectionLost("Eyam is not answering; start it again with “eyam serve”.");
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
    throw new JobError(answer.problems);
  }
  if (answer.cancelled) {
    throw new CancelledError();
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

/**
 * Why a job is too long to run unasked, or null if it is not.
 *
 * @param {Progress} progress
 * @returns {Problem | null}
 */
function tooLong([, , , { elapsed, seconds, left, quicker }]) {
  const long =
    seconds === null
      ? elapsed >= UNASKED_SECONDS.unknown
      : elapsed >= WARM_UP_SECONDS && seconds >= UNASKED_SECONDS.left;
  const time = seconds === null ? `more than ${UNASKED_SECONDS.unknown} s` : left.replace(/ left$/, "");
  const message = `This would take ${time}, so it waits for you.${quicker && ` For a quicker answer, ${quicker}.`}`;
  return long ? { message, long } : null;
}

let channelCount = 0;

/** A series of requests in which each replaces the one before. */
export class RequestChannel {
  #name = `${TAB}/${++channelCount}`;
  #asked = 0;
  #sent = 0;
  /** @type {Promise<unknown> | null} */
  #pending = null;
  #sentAt = 0;

  /**
   * @param {Job} job
   * @param {(progress: Progress) => void} [onProgress]
   */
  async run(job, onProgress) {
    /** @type {Problem | null} */
    let stopped = null;
    /** @param {Progress} progress */
    const follow = (progress) => {
      stopped = job.asked ? null : tooLong(progress);
      return stopped ? this.cancel() : onProgress?.(progress);
    };
    try {
      return /** @type {Report} */ (await this.ask("run", job, follow));
    } catch (error) {
      throw stopped ? new JobError([stopped]) : error;
    }
  }

  /**
   * @param {string} name
   * @param {object} request
   * @param {(progress: Progress) => void} [onProgress]
   */
  async ask(name, request, onProgress) {
    const sequence = ++this.#asked;
    if (this.#pending) {
      const grace = new Promise((resolve) => setTimeout(resolve, this.#sentAt + GRACE_MS - performance.now()));
      await Promise.race([this.#pending, grace]);
      if (sequence !== this.#asked) {
        throw new CancelledError();
      }
    }
    this.#sent = sequence;
    this.#sentAt = performance.now();
    const body = JSON.stringify({ ...request, ...this.#address(sequence) });
    const answer = post(name, body, (progress) => sequence === this.#sent && onProgress?.(progress));
    const pending = Promise.allSettled([answer]);
    this.#pending = pending;
    await pending;
    if (sequence !== this.#sent) {
      throw new CancelledError();
    }
    this.#pending = null;
    return answer;
  }

  /**
   * The channel and the sequence number, under the names that the server's API gives them.
   *
   * @param {number} sequence
   */
  #address(sequence) {
    return { lane: this.#name, turn: sequence };
  }

  cancel() {
    this.#sent = ++this.#asked;
    if (this.#pending) {
      this.#pending = null;
      post("cancel", JSON.stringify(this.#address(this.#sent))).catch(problemsOf);
    }
  }
}
