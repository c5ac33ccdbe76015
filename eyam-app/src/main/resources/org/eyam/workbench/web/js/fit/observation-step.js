/**
 * The second step of a fit: which column feeds each observation, and the question that writes a new one.
 *
 * @import {Field} from "../forms.js"
 * @import {Table} from "../types.js"
 */
import { RequestChannel } from "../api.js";
import { optionOf } from "../catalog.js";
import { dataFile, observedNames, readingFields } from "../data-options.js";
import { button, card, fill, h, richText, toast } from "../dom.js";
import { entries, form, read } from "../forms.js";
import { reportingErrors } from "../open-save.js";
import { store } from "../store.js";
import { byArray, splitName } from "../strata.js";
import { names, numbers } from "../tables.js";
import { observeLines, plainName, withIncrements, withoutObservations } from "./observe-line.js";
import { alsoEstimate } from "./unknowns.js";

const MOST_CHOICES = 60;
const increments = /** @type {Field} */ (readingFields.find(({ option }) => option === "--increments"));

/** @param {() => void} onChange */
export function observationStep(onChange) {
  /** @type {Table | null} */
  let table = null;
  const columns = () => table?.columns.filter((name) => name !== "time" && name !== "date") ?? [];

  /** @param {string} name an observation's, or a state's if there are none */
  const feeds = (name) =>
    store.settings.get(`data.column.${name}`) || columns().find((one) => plainName(one) === plainName(name));

  /** The chosen column's values, of all its strata. */
  function values() {
    const own = byArray(columns()).get(read(column)) ?? [];
    return own.map((name) => (table ? numbers(table, name).filter(Number.isFinite) : []));
  }

  /** A first guess, which the user is asked to confirm. */
  function likelyKind() {
    const rising = values().every(
      (all) => all.length > 3 && all[0] < Number(all.at(-1)) && all.every((one, i) => !(one < all[i - 1])),
    );
    if (entries(increments).includes(read(column)) || (rising && !/new|daily|weekly/i.test(read(column)))) {
      return "total";
    }
    return /new|case|death|admi|incid|onset/i.test(read(column)) ? "new" : "present";
  }

  /** @type {Field} */
  const column = { key: "data.observe.column", label: "The column", choices: () => [...byArray(columns()).keys()] };
  /** @type {(name: string, field: Omit<Field, "key">) => Field} Each column has answers of its own. */
  const about = (name, field) => ({
    ...field,
    get key() {
      return `data.observe.${name}.${read(column)}`;
    },
  });
  const kind = about("kind", {
    label: "holds",
    initial: likelyKind,
    choices: () => [
      ["new", "New cases in each period"],
      ["total", "A running total"],
      ["present", "The number present at the time"],
    ],
  });
  const present = () => read(kind) === "present";
  const sources = () => (present() ? [...byArray(store.states).keys()] : store.transitions);
  const source = about("source", {
    label: "of",
    choices: sources,
    initial: () => {
      const named = sources().find((name) => plainName(read(column)).includes(plainName(name)) && name.length > 2);
      return named ?? sources().find((name) => (present() ? /^I/ : /onset/i).test(name)) ?? "";
    },
  });
  const whole = () =>
    values()
      .flat()
      .every((value) => Number.isInteger(value) && value >= 0);
  const reporting = about("reporting", {
    label: "Reporting",
    choices: () => [
      ["", "All are reported"],
      ["share", "Only a share (under-reporting)"],
    ],
  });
  const noise = about("noise", {
    label: "Noise",
    when: whole,
    choices: () => [
      ["negbin", "Overdispersed (negative binomial)"],
      ["poisson", "Chance alone (Poisson)"],
    ],
  });

  const question = form([column, kind, source, reporting, noise], propose);
  const [matched, preview, remark] = [
    h("div", "matched"),
    h("pre", { id: "observe-line", class: "formula" }),
    h("p", "hint"),
  ];
  const write = button("Write it into the text", () => reportingErrors(writeLines), "primary");
  const summary = h("summary");
  const details = h(
    "details",
    "",
    summary,
    h("div", "results", question.element, preview, h("div", "actions", write, remark)),
  );
  const element = card("2. What the data count", matched, details);
  let listed = "";

  function answer() {
    return {
      column: read(column),
      split: !columns().includes(read(column)),
      kind: read(kind),
      source: read(source),
      whole: whole(),
      largest: values()
        .flat()
        .reduce((most, value) => Math.max(most, Math.abs(value)), 0),
      underReported: read(reporting) === "share",
      overdispersed: read(noise) === "negbin",
    };
  }

  /** The observations that the new one replaces: those of the same column, and those that no column feeds. */
  function replaced() {
    const observed = [...byArray(names(store.table("observations")).filter((name) => !name.startsWith("at ")))];
    const other = (/** @type {string} */ name) => ![read(column), ""].includes(splitName(feeds(name) ?? "").array);
    return observed.flatMap(([array, elements]) => (elements.some(other) ? [] : array));
  }

  function propose() {
    question.sync();
    const { lines } = read(source) ? observeLines(answer()) : { lines: [] };
    const old = replaced().map((name) => `\`${name}\``);
    preview.textContent = lines.join("\n");
    preview.hidden = lines.length === 0;
    write.disabled = lines.length === 0 || !store.ready;
    const said = !read(source)
      ? "Only a transition with a name can be counted. Name one in the editor, as in `infection: S -> I @ …`."
      : lines.length === 0
        ? `The column has strata, so choose something that has the same one dimension.`
        : old.length > 0 && `It takes the place of the line for ${old.join(" and ")}, which becomes a comment.`;
    fill(remark, said && richText(said));
  }

  async function writeLines() {
    const given = answer();
    const { lines, parameters } = observeLines(given);
    const before = store.text;
    const total = given.kind === "total";
    const observing = `${withoutObservations(before, replaced()).trimEnd()}\n\n${lines.join("\n")}\n`;
    const text = withIncrements(observing, dataFile(), given.column, total);
    await new RequestChannel().ask("outline", { name: store.name, text });
    if (before === store.text) {
      const others = entries(increments).filter((name) => name !== given.column);
      store.configure(increments.key, [...others, ...(total ? [given.column] : [])].join("; "));
      alsoEstimate(parameters);
      store.rewrite(text);
      toast(`The text now says how \`${given.column}\` arises. Undo in the editor takes that out again.`);
    }
  }

  function refresh() {
    element.hidden = columns().length === 0;
    const observations = store.table("observations").rows.filter(([name]) => !String(name).startsWith("at "));
    const fed = observedNames().filter(feeds);
    const key = JSON.stringify([columns(), observations, observedNames(), fed]);
    if (key !== listed) {
      listed = key;
      /** @type {Field[]} */
      const fields = observedNames()
        .filter((name) => !name.startsWith("at "))
        .slice(0, MOST_CHOICES)
        .map((name, i) => ({
          key: `data.column.${name}`,
          label: observations[i]
            ? `${optionOf("fit", "--column").title} ${name} ~ ${observations[i][1]}`
            : `${optionOf("fit", "--column").title} ${name}`,
          choices: () => [["", columns().find((one) => plainName(one) === plainName(name)) ?? "None"], ...columns()],
        }));
      const chooser = form(fields, onChange);
      chooser.sync();
      const unfed = observations.length > 0 && fed.length === 0;
      chooser.element.querySelector("select")?.classList.toggle("wanted", unfed);
      const exact = h(
        "details",
        { open: fed.length > 0 },
        h("summary", "", "Take columns as the exact sizes of states"),
        chooser.element,
      );
      fill(
        matched,
        unfed && h("p", "notice warning", "No column has the name that the model observes. Choose one."),
        observations.length > 0 ? chooser.element : exact,
      );
      summary.textContent = observations.length > 0 ? "Write another observe line" : "Say how a column arises";
      details.open = observations.length === 0 && fed.length === 0;
      element.append(...(observations.length > 0 ? [matched, details] : [details, matched]));
    }
    if (!element.hidden) {
      propose();
    }
  }

  element.hidden = true;
  return {
    element,
    refresh,
    /** @param {Table | null} data the file as it is read */
    setTable(data) {
      table = data;
    },
  };
}
