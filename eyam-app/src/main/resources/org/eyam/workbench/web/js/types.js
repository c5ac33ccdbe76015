/**
 * The shapes that the server sends.
 *
 * @typedef {number | string | boolean | null} Cell
 * @typedef {{name: string, columns: string[], size: number, rows: Cell[][]}} Table
 * @typedef {{message: string, source?: string, line?: number, column?: number, length?: number, long?: boolean}} Problem
 *     It is long if the job was stopped only because nobody had asked for it.
 * @typedef {{elapsed: number, seconds: number | null, left: string, notice: string | null, quicker: string}} TimeLeft
 * @typedef {[task: string, done: number, total: number, time: TimeLeft]} Progress
 *
 * @typedef {{label: string, colour: number, x: number[]}} Mark
 * @typedef {Mark & {kind: "Line", stroke: string, y: number[]}} Line
 * @typedef {Mark & {kind: "Band", lower: number[], upper: number[], opacity?: number}} Band
 * @typedef {Mark & {kind: "Points", marker: string, y: number[]}} Points
 * @typedef {Mark & {kind: "Bars", width: number, height: number[], lower: number[], upper: number[]}} Bars
 * @typedef {Mark & {kind: "Arrows", y: number[], dx: number[], dy: number[]}} Arrows
 * @typedef {Mark & {kind: "HeatMap", logarithmic: boolean, y: number[], values: number[]}} HeatMap
 * @typedef {(Line | Band | Points | Bars | Arrows | HeatMap) & {owner?: string}} Layer An owner is the label of
 *     the legend's entry that hides it.
 * @typedef {{origin: number, unit: string, monthEnds?: boolean}} Calendar The date of time 0, in seconds from 1970, and the unit.
 * @typedef {{label: string, from?: number, to?: number, logarithmic?: boolean, categories?: string[],
 *   calendar?: Calendar | null}} Axis
 * @typedef {{name?: string, title: string, x: Axis, y: Axis, layers: Layer[]}} Figure Those of reports have names.
 * @typedef {{name?: string, title: string, svg: string}} Drawing
 *
 * @typedef {object} Report
 * @property {Record<string, Cell>} values
 * @property {Table[]} tables
 * @property {Record<string, string>} notes
 * @property {string[]} warnings
 * @property {Record<string, Cell>} run
 * @property {Axis} timeAxis
 * @property {(Figure | Drawing)[]} figures
 * @property {string} command
 *
 * @typedef {{words: string[], name: string, text: string, figures?: boolean, keep?: boolean, asked?: boolean}} Job
 *     A job that was not asked for by a button is stopped if it turns out to be long.
 * @typedef {{name: string, description: string, text: string}} BuiltIn
 * @typedef {{version: string, models: BuiltIn[], tables: string[], settings: Record<string, string>,
 *   builtIn?: string, file?: [string, string]}} Start
 *
 * @typedef {{name: string, kind: string, type: string, label: string, help: string, defaultValue: string,
 *   defaultRule: string, choices: {value: string, title: string}[], section: string, title: string}} OptionDescription
 * @typedef {{name: string, options: OptionDescription[], subcommands: CommandDescription[]}} CommandDescription
 * @typedef {object} Catalog
 * @property {CommandDescription[]} commands
 * @property {{name: string, stochastic: boolean, needsStep: boolean}[]} methods
 * @property {Record<"statements" | "keywords" | "functions" | "distributions" | "measures", string[]>} language
 *
 * @typedef {object} View
 * @property {HTMLElement} element
 * @property {() => void} refresh Called on arrival, and whenever the model or a value changes while it is shown.
 * @property {() => void} [leave]
 */
export {};
