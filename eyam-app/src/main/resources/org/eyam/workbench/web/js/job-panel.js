/**
 * @import {Job, Problem, Progress, View} from "./types.js"
 * @import {Field} from "./forms.js"
 * @import {KeptResult} from "./kept-results.js"
 * @import {Lead} from "./results.js"
 */
import { problemsOf, RequestChannel } from "./api.js";
import { button, fill, h, heading, richText } from "./dom.js";
import { ExportButtons } from "./export.js";
import { form } from "./forms.js";
import { keepResult, keptResult } from "./kept-results.js";
import { errors, Results } from "./results.js";
import { store } from "./store.js";
import { formatCell } from "./tables.js";
import { uploadStamps } from "./uploads.js";

/** Says how far a job has got and how long it has left, with a button to cancel it. */
export class ProgressBar {
  #text = h("span", "hint");
  #notice = h("span", "hint long");
  #bar = h("progress", { "aria-label": "Progress" });

  /** @param {() => void} cancel */
  constructor(cancel) {
    this.element = h(
      "div",
      { class: "status", hidden: true },
      this.#bar,
      this.#text,
      button("Cancel", cancel),
      this.#notice,
    );
  }

  /** @param {Progress} progress */
  show([task, done, total, { left, notice }]) {
    this.element.hidden = false;
    const count = task ? `${task}: ${formatCell(done)}${total > 0 ? ` of ${formatCell(total)}` : ""}` : "Working";
    this.#text.textContent = left ? `${count}, ${left}` : count;
    fill(this.#notice, notice && richText(`${notice}.`));
    if (total > 0) {
      this.#bar.value = done / total;
    } else {
      this.#bar.removeAttribute("value");
    }
  }

  hide() {
    this.element.hidden = true;
  }
}

/**
 * Runs one job at a time, and shows its progress and then its report or its problems. The last result that a button asked
 * for outlasts a reload.
 */
export class JobPanel {
  #channel = new RequestChannel();
  /** @type {Results} */
  #results;
  #exportButtons = new ExportButtons((job) => this.#results.screen(job));
  #status = new ProgressBar(() => this.cancel("Cancelled."));
  #notices = h("div", { class: "notices", role: "status" });
  #name;
  #lead;
  /** @type {Job | null} */
  #running = null;
  /** @type {KeptResult | null} */
  result = null;
  /** @type {(problems: Problem[]) => void} Hears why a job failed, or of no problems if it did not. */
  onEnd = () => {};
  /** Hears that a result has come or gone. */
  onResult = () => {};

  bar = h("div", "actions", this.#status.element, this.#exportButtons.element);
  element = h("div", "task");

  /**
   * @param {string} name under which its result and its hidden series are kept
   * @param {(job: Job) => Lead | undefined} [lead]
   */
  constructor(name, lead) {
    this.#name = name;
    this.#lead = lead;
    this.#results = new Results(name);
    fill(this.element, this.#notices, this.#results.element);
    store.on("open", () => this.#restore());
    // Leaving the page ends the job, so the browser asks first.
    addEventListener("beforeunload", (event) => this.#running?.asked && event.preventDefault());
  }

  async #restore() {
    const model = store.name;
    this.cancel();
    this.#show(null);
    fill(this.#notices);
    const kept = await keptResult(model, this.#name);
    if (kept && model === store.name && !this.result) {
      this.#show(kept);
    }
  }

  /** @param {KeptResult | null} result */
  #show(result) {
    this.result = result;
    if (result) {
      this.#results.show(result.report, this.#lead?.(result.job));
    } else {
      this.#results.clear();
    }
    this.#exportButtons.setResult(result);
    this.onResult();
  }

  /**
   * Tells whether the result is this job's, and dims it if not.
   *
   * @param {Job} job
   */
  compare(job) {
    const same = sameJob(this.result?.job, job) && this.result?.stamps === uploadStamps(job);
    this.dim(!same);
    return same;
  }

  /** @param {boolean} outdated */
  dim(outdated) {
    this.#results.element.classList.toggle("outdated", outdated);
  }

  /**
   * Runs a job that nobody has asked for, unless it is one that somebody did ask for and it is running or done.
   *
   * @param {Job} job
   */
  follow(job) {
    if (this.result?.job.asked && this.compare(job)) {
      this.cancel();
      fill(this.#notices);
    } else if (!(this.#running?.asked && sameJob(this.#running, job))) {
      this.run(job);
    }
  }

  /** @param {Job} wanted */
  async run(wanted) {
    const job = { ...wanted, figures: true, keep: true };
    const stamps = uploadStamps(job);
    fill(this.#notices);
    this.#running = job;
    this.#busy(true);
    try {
      const result = { job, stamps, report: await this.#channel.run(job, (progress) => this.#status.show(progress)) };
      this.dim(false);
      this.#show(result);
      this.onEnd([]);
      if (job.asked) {
        keepResult(job.name, this.#name, result);
      }
    } catch (error) {
      const problems = problemsOf(error);
      if (problems && job === this.#running) {
        this.#show(job.asked ? this.result : null);
        this.dim(true);
        this.onEnd(problems);
        fill(this.#notices, ...errors(problems, () => this.run({ ...wanted, asked: true })));
      }
    } finally {
      if (job === this.#running) {
        this.#running = null;
        this.#busy(false);
      }
    }
  }

  /** A job that was asked for goes on while another view is shown. */
  leave() {
    if (!this.#running?.asked) {
      this.cancel();
    }
  }

  cancel(message = "") {
    this.#channel.cancel();
    if (this.#running) {
      this.#running = null;
      this.#busy(false);
      this.dim(true);
      fill(this.#notices, message && h("p", "notice", message));
    }
  }

  /** @param {boolean} busy */
  #busy(busy) {
    this.element.ariaBusy = String(busy);
    if (!busy) {
      this.#status.hide();
    }
  }
}

/** @type {(one: Job | undefined, other: Job) => boolean} */
const sameJob = (one, other) => one?.text === other.text && String(one.words) === String(other.words);

/**
 * A view that runs a command again whenever its form or the model changes.
 *
 * @param {string} title
 * @param {string} lead
 * @param {Field[]} fields
 * @param {() => Job} job
 * @returns {View}
 */
export function commandView(title, lead, fields, job) {
  const task = new JobPanel(title.toLowerCase());
  const controls = form(fields, refresh);
  task.onEnd = (problems) => controls.highlight(problems.map(({ message }) => message));
  function refresh() {
    controls.sync();
    if (store.ready) {
      task.follow(job());
    }
  }
  const top = h("div", "toolbar", heading(title, lead), task.bar);
  return { element: h("div", "view", top, controls.element, task.element), refresh, leave: () => task.leave() };
}
