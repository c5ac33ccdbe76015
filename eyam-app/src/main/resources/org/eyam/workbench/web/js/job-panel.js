/**
 * @import {Job, Progress, Report, View} from "./types.js"
 * @import {Field} from "./forms.js"
 */
import { problemsOf, RequestChannel } from "./api.js";
import { button, fill, h, heading } from "./dom.js";
import { form } from "./forms.js";
import { ExportButtons, errors, Results } from "./results.js";
import { store } from "./store.js";
import { formatCell } from "./tables.js";

/** Says how far a job has got, with a button to cancel it. */
export class ProgressBar {
  #text = h("span", "hint");
  #bar = h("progress", { "aria-label": "Progress" });

  /** @param {() => void} cancel */
  constructor(cancel) {
    this.element = h("div", { class: "status", hidden: true }, this.#bar, this.#text, button("Cancel", cancel));
  }

  /** @param {Progress} progress */
  show([task, done, total]) {
    this.element.hidden = false;
    this.#text.textContent = task
      ? `${task}: ${formatCell(done)}${total > 0 ? ` of ${formatCell(total)}` : ""}`
      : "Working";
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

/** Runs one job at a time, and shows its progress and then its report or its problems. */
export class JobPanel {
  #channel = new RequestChannel();
  #results = new Results();
  #exportButtons = new ExportButtons();
  #status = new ProgressBar(() => this.cancel("Cancelled."));
  #notices = h("div", { class: "notices", role: "status" });
  /** @type {Job | null} The job that is running or shown. */
  #job = null;

  bar = h("div", "actions", this.#status.element, this.#exportButtons.element);
  element = h("div", "task", this.#notices, this.#results.element);

  constructor() {
    store.on("open", () => this.clear());
  }

  clear() {
    this.cancel();
    this.#job = null;
    this.#results.clear();
    this.#exportButtons.setResult(null);
    fill(this.#notices);
  }

  /**
   * Tells whether the result is this job's, and dims it if not.
   *
   * @param {Job} job
   */
  compare(job) {
    const same = this.#job?.text === job.text && String(this.#job.words) === String(job.words);
    this.#results.element.classList.toggle("outdated", !same || this.element.ariaBusy === "true");
    return same;
  }

  /**
   * @param {Job} asked
   * @returns {Promise<Report | null>} null if it failed or was cancelled
   */
  async run(asked) {
    const job = { ...asked, figures: true, keep: true };
    fill(this.#notices);
    this.#job = job;
    this.#busy(true);
    try {
      const report = await this.#channel.run(job, (progress) => this.#status.show(progress));
      fill(this.#notices);
      this.#results.show(report);
      this.#results.element.classList.remove("outdated");
      this.#exportButtons.setResult({ job, report });
      return report;
    } catch (error) {
      const problems = problemsOf(error);
      if (problems) {
        this.#results.clear();
        this.#exportButtons.setResult(null);
        fill(this.#notices, ...errors(problems));
      }
      return null;
    } finally {
      if (job === this.#job) {
        this.#busy(false);
      }
    }
  }

  cancel(message = "") {
    this.#channel.cancel();
    if (this.element.ariaBusy === "true") {
      this.#job = null;
      this.#busy(false);
      this.#results.element.classList.add("outdated");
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
  const task = new JobPanel();
  const controls = form(fields, refresh);
  function refresh() {
    controls.sync();
    if (store.ready) {
      task.run(job());
    }
  }
  const top = h("div", "toolbar", heading(title, lead), task.bar);
  return { element: h("div", "view", top, controls.element, task.element), refresh, leave: () => task.cancel() };
}
