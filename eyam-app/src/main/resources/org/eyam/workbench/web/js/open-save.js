/**
 * Opening, saving and sharing.
 *
 * @import {Job} from "./types.js"
 * @import {Snapshot} from "./drafts.js"
 */
import { JobError, problemsOf, RequestChannel } from "./api.js";
import { button, h, menu, toast } from "./dom.js";
import { draftOf, findDraft, safeName, unusedName } from "./drafts.js";
import { fromBase64, linkTo, readLink } from "./link.js";
import { store } from "./store.js";
import { upload } from "./uploads.js";

const MOST_MODEL_MEGABYTES = 4;
const SLOW_MS = 3000;
const NEW_MODEL = `# A new model

param r = 0.3 in 0 .. 1      # births per head
param K = 500 in 10 .. 1000  # the size at which deaths balance births

state N = 10

birth: -> N @ r * N
death: N -> @ r * N * N / K

time 0 .. 40
`;

/**
 * Does something that the user asked for, and says so if it fails.
 *
 * @param {() => Promise<unknown>} action
 */
export async function reportingErrors(action) {
  try {
    await action();
  } catch (error) {
    const [first] = problemsOf(error) ?? [];
    if (first) {
      toast(first.message);
    }
  }
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
function save(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {Job} job
 * @param {string} format
 */
async function exported(job, format, more = {}) {
  const slow = setTimeout(() => toast("The file is being made, which may mean doing the job again."), SLOW_MS);
  const answer = await new RequestChannel()
    .ask("export", { ...job, format, ...more })
    .finally(() => clearTimeout(slow));
  const { content, warnings } = /** @type {{content: string, warnings: string[]}} */ (answer);
  if (warnings.length > 0) {
    toast(warnings.join(". "));
  }
  return fromBase64(content);
}

/**
 * Saves a job's report in a format of `--out`.
 *
 * @param {Job} job
 * @param {string} format
 * @param {{table?: string, screen?: object[], commands?: string[]}} more one table, or the figures as they are shown
 */
export function download(job, format, more) {
  const name = `${store.name}-${more.table || job.words[0]}.${format}`;
  return reportingErrors(async () => save(name, await exported(job, format, more)));
}

/**
 * Writes values into the text, keeping its comments and layout, and tells whether that changed it.
 *
 * @param {Snapshot["values"]} values
 */
export async function writeValues(values) {
  const { text } = store;
  await reportingErrors(async () => {
    const written = await exported(store.job(["check"], [], { text, values }), "eyam");
    if (text === store.text) {
      store.values.clear();
      store.rewrite(decode(written));
      toast("The values are now in the text. Undo in the editor takes them out again.");
    }
  });
  return text !== store.text;
}

/**
 * @param {string} text
 * @param {string} message
 */
export function copy(text, message) {
  navigator.clipboard.writeText(text).then(
    () => toast(message),
    () => prompt("Copy this:", text),
  );
}

/** @param {"eyam" | "xml"} format */
function saveModel(format) {
  const text = store.withScenarios(store.text);
  const job = store.job(["check"], [], { ...store.draft, text });
  return reportingErrors(async () => {
    // A broken text, or one whose server has gone, is saved as it stands.
    const plain = format === "eyam" && (store.values.size === 0 || !store.ready);
    save(`${store.name}.${format}`, plain ? text : await exported(job, format));
  });
}

/**
 * A text in UTF-8 or UTF-16, or else in Windows-1252.
 *
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? "utf-16le" : first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * Opens a model's file, in the model language or SBML.
 *
 * @param {string} fileName
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @param {boolean} resume whether to go on with earlier edits of it
 */
export async function openModel(fileName, bytes, resume) {
  if (bytes.length > MOST_MODEL_MEGABYTES << 20) {
    throw new JobError([
      { message: `\`${fileName}\` is larger than the workbench's limit of ${MOST_MODEL_MEGABYTES} MB` },
    ]);
  }
  let text = decode(bytes);
  if (/\.(xml|sbml)$/i.test(fileName) || /^\s*<[^-]/.test(text)) {
    text = decode(await exported({ words: ["check", "model"], name: fileName, text }, "eyam"));
  }
  await store.open(draftOf(safeName(fileName.replace(/\.[^.]*$/, "")), text.replace(/\r\n?/g, "\n"), resume));
}

/**
 * Opens a link's model, under another name if it would replace one that differs.
 *
 * @param {string} address
 */
export async function openLink(address) {
  const { content, view } = await readLink(address);
  const earlier = findDraft(content.name);
  const same = earlier?.text === content.text && earlier.values.length + earlier.scenarios.length === 0;
  const name = same ? content.name : unusedName(content.name);
  history.replaceState(null, "", `/#${/^[a-z]+$/.test(view) ? view : "explore"}`);
  const checked = store.open({ ...content, name, base: same ? earlier.base : "" });
  dispatchEvent(new Event("hashchange"));
  await checked;
}

/**
 * Opens files that were chosen or dropped: a model, and tables for it.
 *
 * @param {File[]} files
 */
export function openFiles(files) {
  return reportingErrors(async () => {
    const model = files.find((file) => /\.(eyam|xml|sbml)$/i.test(file.name));
    const tables = files.filter((file) => file !== model);
    for (const file of tables) {
      await upload(file);
      sessionStorage.setItem("data", file.name);
    }
    if (model) {
      await openModel(model.name, new Uint8Array(await model.arrayBuffer()), false);
      location.hash = "edit";
    } else if (tables[0]) {
      const { name } = tables[0];
      const named = store.text.includes(`${name}"`);
      if (location.hash === "#exact" && store.settings.get("exact.question") === "chain") {
        store.configure("exact.table", name);
      } else if (!named || location.hash === "#fit") {
        dispatchEvent(new CustomEvent("data", { detail: name }));
        location.hash = "fit";
      }
      await store.check();
    }
  });
}

const picker = h("input", { id: "files", type: "file", multiple: true, hidden: true });
picker.addEventListener("change", async () => {
  await openFiles([...(picker.files ?? [])]);
  picker.value = "";
});

export function chooseFiles() {
  picker.click();
}

export function newModel() {
  store.open(draftOf(unusedName("mine"), NEW_MODEL));
  location.hash = "edit";
}

function pasteLink() {
  const address = prompt("Paste a link to a model:");
  return address && reportingErrors(() => openLink(address));
}

function rename() {
  const name = prompt("Go on with a copy named:", unusedName(store.name));
  return name && store.open({ ...store.draft, name: unusedName(safeName(name)), base: "" });
}

async function share() {
  copy(await linkTo(store.draft, location.hash.slice(1)), "The link is copied. It holds the model and its settings.");
}

/** The buttons in the page's header, with the drop and Ctrl-S handlers. */
export function fileControls() {
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      openFiles([...event.dataTransfer.files]);
    }
  });
  addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "s") {
      event.preventDefault();
      saveModel("eyam");
    }
  });
  return [
    picker,
    menu("Open", () => [
      ["Model, SBML or data file…", chooseFiles],
      ["Link…", pasteLink],
      ["New model", newModel],
    ]),
    menu("Save", () => [
      ["Model (.eyam)", () => saveModel("eyam")],
      ["SBML (.xml)", () => saveModel("xml")],
      ["Copy under a new name…", rename],
    ]),
    button("Copy link", share),
    h("a", { href: "/manual.html", target: "manual", class: "manual-link" }, "Manual"),
  ];
}
