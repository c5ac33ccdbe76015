// The server's catalog and the libraries, which the workbench's page loads as plain scripts.
import type Katex from "katex";
import "codemirror/addon/edit/matchbrackets";
import "codemirror/addon/hint/show-hint";
import "codemirror/addon/mode/simple";
import type * as Marked from "marked";
import Plot from "uplot";
import type { Catalog } from "../eyam-app/src/main/resources/org/eyam/workbench/web/js/types.js";

declare global {
  const EYAM_CATALOG: Catalog;
  const katex: typeof Katex;
  const marked: typeof Marked;
  export import uPlot = Plot;
}
