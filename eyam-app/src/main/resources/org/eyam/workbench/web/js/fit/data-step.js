/** @import {Problem, Report, Table} from "../types.js" */
import { problemsOf, RequestChannel } from "../api.js";
import { Chart } from "../chart/chart.js";
import { dataFile, file, hasData, readingFields, readingJob, useFile } from "../data-options.js";
import { button, card, fill, h, richText } from "../dom.js";
import { form, read } from "../forms.js";
import { chooseFiles, reportingErrors } from "../open-save.js";
import { errors, notices, tableView } from "../results.js";
import { store } from "../store.js";
import { formatCell, tableOf } from "../tables.js";
import { remove, uploaded } from "../uploads.js";

/**
 * The first step: choosing a file, and seeing how it is read.
 *
 * @param {() => void} onChange
 * @param {(table: Table | null) => void} onRead
 */
export function dataStep(onChange, onRead) {
  const channel = new RequestChannel();
  const chart = new Chart();
  const chooser = form([file], () => {
    useFile(read(file));
    onChange();
  });
  const reading = form(readingFields, onChange);
  const settings = h("details", "", h("summary", "", "Change how it is read"), reading.element);
  const [messages, rows] = [h("div", { class: "notices", role: "status" }), h("div")];
  const preview = h("div", { id: "preview", class: "pair preview", hidden: true }, chart.element, rows);
  const removeButton = button("Remove", () => reportingErrors(() => remove(read(file)).then(onChange)), "quiet");
  let asked = "";

  /** @param {string[]} texts */
  function highlightFields(texts) {
    settings.open = reading.highlight(texts) || settings.open;
  }

  /** @param {Report} report */
  function show(report) {
    const table = tableOf(report, "data");
    const how = Object.values(report.notes).map((note) => h("p", "hint note", richText(note)));
    fill(messages, ...notices("warning", report.warnings));
    fill(rows, tableView(table), h("p", "hint", `${formatCell(table.size)} rows`), ...how);
    const [figure] = report.figures.filter((one) => "layers" in one);
    preview.hidden = false;
    chart.element.hidden = !figure;
    if (figure) {
      chart.show({ ...figure, title: dataFile() });
    }
    highlightFields(report.warnings);
    onRead(table);
  }

  /** @param {Problem[]} problems */
  function showProblems(problems) {
    preview.hidden = true;
    fill(messages, ...errors(problems));
    highlightFields(problems.map((problem) => problem.message));
    onRead(null);
  }

  async function refresh() {
    chooser.sync();
    reading.sync();
    removeButton.hidden = !uploaded.has(read(file));
    settings.hidden = !hasData();
    const job = readingJob();
    if (!hasData()) {
      channel.cancel();
      showProblems([]);
    } else if (asked !== String(job.words)) {
      try {
        show(await channel.run({ ...job, figures: true }));
      } catch (error) {
        const problems = problemsOf(error);
        if (!problems) {
          return;
        }
        showProblems(problems);
      }
    }
    asked = String(job.words);
  }

  store.on("checked", () => {
    asked = "";
  });
  const drop = h(
    "div",
    "drop",
    h("span", "", "Drop a CSV or Excel file here, or"),
    button("Choose a file…", chooseFiles),
  );
  const source = h("div", "toolbar", h("div", "fields", chooser.element, removeButton), drop);
  return { element: card("1. Data", source, messages, settings, preview), refresh };
}
