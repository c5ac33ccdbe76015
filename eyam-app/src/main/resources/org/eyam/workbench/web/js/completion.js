/** Completes the model's names and the words of the language, as they are typed. */
import { language } from "./catalog.js";
import { store } from "./store.js";
import { byArray } from "./strata.js";

const LEAST_TYPED = 2;
const MOST_OFFERED = 30;

/**
 * @param {CodeMirror.Editor} code
 * @returns {CodeMirror.Hints}
 */
function completions(code) {
  const to = code.getCursor();
  const [, before = "", typed = ""] =
    /^(.*?)([\p{L}_][\p{L}\p{N}_]*)?$/u.exec(code.getLine(to.line).slice(0, to.ch)) ?? [];
  // The text is read as well as the last outline, since it is seldom free of errors while a line is half typed.
  const declared = code
    .getValue()
    .matchAll(/^[ \t]*(?:param|state|let|input|noise|function|dim)[ \t]+([\p{L}\p{N}_]+)/gmu);
  const own = [...[...declared].map(([, name]) => name), ...byArray(store.states).keys()];
  const calls = (/** @type {string[]} */ all) => all.map((name) => `${name}(`);
  const words =
    before.trim() === ""
      ? [...language.statements.map((word) => `${word} `), ...own]
      : /count\(\s*$/.test(before)
        ? store.transitions
        : /~\s*$/.test(before)
          ? calls(language.distributions)
          : [...own, ...calls(language.functions)];
  const naming = /^\s*(param|state|let|input|noise|function|dim|scenario|observe)\s+$/.test(before);
  const silent =
    naming ||
    /comment|string/.test(code.getTokenTypeAt(to) ?? "") ||
    words.includes(typed) ||
    language.keywords.includes(typed);
  const list = silent ? [] : [...new Set(words)].filter((word) => word.startsWith(typed)).slice(0, MOST_OFFERED);
  return { list, from: { line: to.line, ch: to.ch - typed.length }, to };
}

/** @param {CodeMirror.Editor} code */
export function addCompletion(code) {
  const offer = () => code.showHint({ hint: completions, completeSingle: false });
  code.addKeyMap({ "Ctrl-Space": offer });
  code.on("inputRead", (_, { origin }) => {
    const { from, to } = completions(code);
    if (origin === "+input" && to.ch - from.ch >= LEAST_TYPED && !code.state.completionActive) {
      offer();
    }
  });
}
