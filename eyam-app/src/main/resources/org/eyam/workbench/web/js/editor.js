/**
 * The model's text, with its errors underlined as it is typed.
 *
 * @import {Problem} from "./types.js"
 */
import { language } from "./catalog.js";
import { addCompletion } from "./completion.js";
import { button, fill, h, richText } from "./dom.js";
import { manualPage } from "./manual.js";
import { store } from "./store.js";

CodeMirror.defineSimpleMode("eyam", {
  start: [
    { regex: /#.*/, token: "comment" },
    { regex: /"[^"]*"?/, token: "string" },
    { regex: /`[^`]*`?/, token: "variable" },
    { regex: /\s*[\p{L}_][\p{L}\p{N}_]*(?=(?:\[[^\]]*\])?\s*:)/u, token: "def", sol: true },
    { regex: new RegExp(`\\s*(?:${language.statements.join("|")})(?=\\s)`), token: "keyword", sol: true },
    { regex: new RegExp(`(?:${language.keywords.join("|")})(?![\\p{L}\\p{N}_])`, "u"), token: "keyword" },
    {
      regex: new RegExp(`(?:${[...language.functions, ...language.distributions].join("|")})(?=\\()`),
      token: "builtin",
    },
    { regex: /[\p{L}_][\p{L}\p{N}_]*/u, token: "variable" },
    { regex: /(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?/, token: "number" },
    { regex: /->|→|@|~|\.\./, token: "operator" },
  ],
  meta: { lineComment: "#" },
});

/**
 * A warning starts with its place, if it has one.
 *
 * @param {string} warning
 * @returns {Problem}
 */
function warningAsProblem(warning) {
  const start = warning.startsWith(`${store.name}:`) ? warning.slice(store.name.length) : "";
  const [, line, column, message] = /^:(\d+):(\d+): (.*)/s.exec(start) ?? [];
  return message ? { source: store.name, line: Number(line), column: Number(column), message } : { message: warning };
}

/** The manual's table of statements, which is fetched when it is first opened. */
function syntaxCard() {
  const body = h("div", { tabindex: 0, role: "region", "aria-label": "Syntax" });
  async function load() {
    const table = body.children.length === 0 && (await manualPage("language"))?.querySelector("table");
    if (table) {
      const more = h("a", { href: "/manual.html?language" }, "The whole language");
      fill(body, table, h("p", "hint", "Ctrl-Space completes a name. ", more));
      for (const link of body.querySelectorAll("a")) {
        link.target = "manual";
      }
    }
  }
  return h("details", { class: "syntax", ontoggle: load }, h("summary", "", "Syntax"), body);
}

export function editor() {
  const host = h("div", "code");
  const list = h("div", { id: "problems", class: "problems", role: "status" });
  const code = CodeMirror(host, {
    mode: "eyam",
    lineNumbers: true,
    lineWrapping: true,
    matchBrackets: true,
    dragDrop: false,
    screenReaderLabel: "The model's text",
    // Tab moves on, as in any other control.
    extraKeys: { Tab: false, "Shift-Tab": false, "Ctrl-/": "toggleComment", "Cmd-/": "toggleComment" },
  });
  addCompletion(code);
  new ResizeObserver(() => code.refresh()).observe(host);

  /**
   * @param {Problem} problem
   * @param {"error" | "warning"} kind
   */
  function entry({ message, source, line, column = 1, length }, kind) {
    if (line === undefined || source !== store.name) {
      return h("p", `notice ${kind}`, richText(message));
    }
    const text = code.getLine(line - 1) ?? "";
    const start = Math.max(0, Math.min(column - 1, text.length - 1));
    const size = length ?? /^[\p{L}\p{N}_]*/u.exec(text.slice(start))?.[0].length ?? 1;
    const [from, to] = [start, start + Math.max(1, size)].map((ch) => ({ line: line - 1, ch }));
    const mark = code.markText(from, to, { className: `marked-${kind}`, attributes: { title: message } });
    const visit = () => {
      code.focus();
      code.setSelection(from, to);
    };
    const [, wrong, meant] = /`([^`]+)`; did you mean `([^`]+)`\?/.exec(message) ?? [];
    const applyFix = () => {
      const now = mark.find();
      if (now && code.getRange(now.from, now.to) === wrong) {
        code.replaceRange(meant, now.from, now.to);
      }
      code.focus();
    };
    const fixable = wrong === code.getRange(from, to);
    return h(
      "p",
      `notice ${kind}`,
      button(`Line ${line}`, visit, "link"),
      richText(message),
      fixable && button(`Use ${meant}`, applyFix),
    );
  }

  code.on("changes", () => code.getValue() !== store.text && store.edit(code.getValue()));
  store.on("open", () => {
    code.setValue(store.text);
    code.clearHistory();
  });
  store.on("text", () => code.getValue() !== store.text && code.setValue(store.text));
  store.on("checked", () => {
    code.operation(() => {
      for (const mark of code.getAllMarks().filter((one) => one.className?.startsWith("marked-"))) {
        mark.clear();
      }
      const warnings = store.ready ? (store.good?.check.warnings ?? []).slice(0, 20) : [];
      const entries = [
        ...store.problems.map((problem) => entry(problem, "error")),
        ...warnings.map((warning) => entry(warningAsProblem(warning), "warning")),
      ];
      fill(list, ...entries, entries.length === 0 && h("p", "no-errors", "No errors"));
    });
  });
  return h("div", "editor", host, list, syntaxCard());
}
