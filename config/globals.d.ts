// The libraries that the workbench's page loads as plain scripts.
import type Katex from "katex";
import "codemirror/addon/edit/matchbrackets";
import "codemirror/addon/mode/simple";
import Plot from "uplot";

declare global {
  const katex: typeof Katex;
  export import uPlot = Plot;
}
