// The shapes that the modules share. The first group is the API's: see /openapi.json.

/**
 * @typedef {'unpolarized' | 'polarized' | 'transversity'} Spin
 * @typedef {'non_singlet' | 'singlet' | 'flavors'} Layout
 * @typedef {{b: number, terms: number[][], kind?: string}} ModelPart
 * @typedef {number[] | {model: ModelPart[]}} Component
 * @typedef {Record<string, number[]>} Values
 * @typedef {{kind?: string, n?: number, digits?: number, x_min?: number, x?: number[]}} Grid
 * @typedef {{alpha_s?: number, q2?: number, loops?: number, quark_masses?: number[]}} Coupling
 * @typedef {{code: string, detail: string, line?: number}} Warning
 * @typedef {{before: number, after: number, expected?: number, drift: number}} SumRule
 * @typedef {{xi: number, x: number[], warnings: Warning[], results: Result[]}} Answer
 * @typedef {{layout: Layout, grid: Grid, gpd: Values, warnings: Warning[]}} Table
 */

/**
 * @typedef {object} Result
 * @property {number} q2
 * @property {number} alpha_s
 * @property {Values} gpd
 * @property {Record<string, SumRule>} sum_rules
 * @property {{re: number, im: number, error_estimate?: number}} [cff]
 * @property {Record<string, number>} [error_estimate]
 */

/**
 * A request for one GPD at one scale, with its defaults spelled out.
 * @typedef {object} Request
 * @property {number} xi
 * @property {number} q2_from
 * @property {number} q2_to
 * @property {Spin} spin
 * @property {number | string} flavors
 * @property {Grid} grid
 * @property {{name: string, steps?: number}} method
 * @property {Coupling} coupling
 * @property {Record<string, Component>} gpd
 */

/**
 * @typedef {object} View
 * @property {'auto' | 'linear' | 'log'} axis
 * @property {'H' | 'xH'} show
 * @property {number[] | null} zoom The range of x.
 */

/**
 * All that a link holds.
 * @typedef {object} State
 * @property {string} preset
 * @property {string} source The name of the user's own input, or empty.
 * @property {Request} request
 * @property {boolean} overlay Whether to show the paper's scheme too.
 * @property {number | null} spike In per cent of the gluon at the second node above xi.
 * @property {View} view
 */

/**
 * Changes a copy of the state. With `remember`, the browser's Back button undoes it.
 * @typedef {(change: (state: State) => void, options?: {remember?: boolean}) => void} Update
 */

/**
 * Two evolved GPDs at the same x.
 * @typedef {{x: number[], gpd: Values, reference: Values}} Comparison
 */

/**
 * All that was computed for one state.
 * @typedef {object} Frame
 * @property {Request} request What was evolved, spike included.
 * @property {Answer} answer Its results are the input and the evolved GPD.
 * @property {{computeMs: number, totalMs: number}} time
 * @property {Result[]} scan The form factor over a range of scales; may be empty.
 * @property {Comparison & {warnings: Warning[]} | null} paper The paper's scheme against the
 *   accurate result, with the warnings that only it earns.
 * @property {Comparison | null} spike The result with the spike against that without.
 * @property {string[]} remarks The scan's warnings, and why the scan or the overlay is missing.
 */

export {};
