// The shapes that the modules share. The first groups are the API's: see /openapi.json.

/** @import {Plot} from './plot/types.js' */

/**
 * @typedef {'unpolarized' | 'polarized' | 'transversity'} Spin
 * @typedef {'non_singlet' | 'singlet' | 'flavors'} Layout
 * @typedef {'lo' | 'nlo'} Order
 * @typedef {number[] | {model: ModelPart[], values?: number[]}} Component
 * @typedef {Record<string, number[]>} Values
 * @typedef {{kind?: string, n?: number, digits?: number, x_min?: number, x?: number[]}} Grid
 * @typedef {{alpha_s?: number, q2?: number, loops?: number, quark_masses?: number[]}} Coupling
 * @typedef {{before: number, after: number, expected?: number, drift: number}} SumRule
 * @typedef {{xi: number, x: number[], warnings: Warning[], results: Result[]}} Answer
 * @typedef {{re: number[], im: number[]}} Complexes
 * @typedef {Complexes & {warnings: Warning[], band?: Spread<Complexes>}} FormFactors
 * @typedef {{b?: number, terms?: number[][], kind?: string, t_slope?: number,
 *   regge_slope?: number, gegenbauer?: number[][], pion_pole?: number,
 *   t_pole?: {mass2: number, power: number}}} ModelPart
 * @typedef {{name: string, gpd?: string, set?: string, members?: number | string,
 *   b_valence?: number, b_sea?: number, t_slope?: number, regge_slope?: number,
 *   factor?: number}} Source
 * @typedef {{gpd?: Record<string, Component>, source?: Source}} Entry One GPD of a proton.
 * @typedef {Record<string, (string | number | boolean | null)[]>} Columns
 * @typedef {{code: string, detail: string, line?: number, component?: string, x?: number,
 *   q2?: number, point?: number, points?: number[], size?: number, more?: number}} Warning
 * @typedef {{set?: string, description?: string, members?: number, problem?: string,
 *   order?: string, q2_min?: number, q2_max?: number, flavors?: number | string,
 *   coupling?: Coupling, band?: boolean}} Listed
 */

/**
 * @template Values
 * @typedef {{central: Values, minus: Values, plus: Values}} Spread
 */

/**
 * @typedef {{grid: Grid, gpd: Values, xi?: number, q2?: number, t?: number, spin?: Spin,
 *   member?: number}} Group
 * @typedef {Group & {convention?: 'xf', groups?: Group[], warnings: Warning[]}} Table
 * @typedef {{process: string, points: Values, lines: number[], columns: string[],
 *   rows: string[][], warnings: Warning[]}} Kinematics
 */

/**
 * @typedef {{name: string, points: number, chi2: number, normalization: number}} Score
 * @typedef {{values: number[], warnings: Warning[], band?: Spread<{values: number[]}>,
 *   chi2?: number, pulls?: number[], sets?: Score[]}} Observables
 * @typedef {{results: ({q2: number} & Record<'A' | 'B' | 'D' | 'J' | 'G_A', Values>)[],
 *   warnings: Warning[]}} Moments
 */

/**
 * The points of some files, with the `file` and the `line` of each.
 * @typedef {{name: string, columns: Columns,
 *   warnings: (Warning & {place?: string})[]}} Measurements
 */

/**
 * What "Observables" shows, and where.
 * @typedef {object} Point
 * @property {string} observable
 * @property {'beam_energy' | 's'} beam What `energy` is.
 * @property {number} energy
 * @property {number} beam_charge
 * @property {'proton' | 'neutron'} target
 * @property {number} xb
 * @property {number} q2
 * @property {number} t
 * @property {number} phi
 * @property {number} phi_s
 * @property {number | null} harmonic In place of the angles.
 * @property {boolean} weighted
 * @property {string} meson
 */

/** @typedef {'phi' | 't' | 'xb' | 'q2'} Along */

/**
 * @typedef {object} Result
 * @property {number} q2
 * @property {number} alpha_s
 * @property {Values} gpd
 * @property {Record<string, SumRule>} sum_rules
 * @property {{re: number, im: number, rough?: boolean, error_estimate?: number}} [cff]
 * @property {Record<string, number>} [error_estimate]
 * @property {Spread<{gpd: Values, cff?: {re: number, im: number}}>} [band]
 */

/**
 * A request for one GPD at one scale, with its defaults spelled out.
 * @typedef {object} Request
 * @property {number} xi
 * @property {number} t
 * @property {number} q2_from
 * @property {number} q2_to
 * @property {Spin} spin
 * @property {number | string} flavors
 * @property {'H' | 'xf'} convention
 * @property {Grid} grid
 * @property {{name: string, steps?: number}} method
 * @property {Coupling} coupling
 * @property {Source | null} source
 * @property {Record<string, Component>} gpd
 * @property {string} role Which of a proton's GPDs this is; empty for one that stands alone.
 * @property {Record<string, Entry>} others The rest of them.
 * @property {Record<string, {re: number | number[], im: number | number[]}> | null} cffs A fit's
 *   form factors, in place of all GPDs.
 * @property {Record<string, unknown>} settings A fit's further fields for /v1/observables.
 */

/**
 * What changes the picture without a call to the server.
 * @typedef {object} View
 * @property {'auto' | 'linear' | 'log'} axis
 * @property {'H' | 'xH'} show
 * @property {number[] | null} zoom The range of x.
 * @property {string} parton The component on the map, and of the densities.
 * @property {number} set The index of the set of measurements.
 * @property {number} page Of its bins.
 */

/**
 * All that a link holds.
 * @typedef {object} State
 * @property {string} preset
 * @property {string} file The name of the user's own input, or empty.
 * @property {Request} request
 * @property {Order | 'both'} order
 * @property {'curves' | 'form-factor' | 'map' | 'observables' | 'data' | 'proton'} tab
 * @property {boolean} overlay Whether to show the paper's scheme too.
 * @property {number | null} spike In per cent of the gluon at the second node above xi.
 * @property {'xi' | 'q2' | 't'} against What the form factor is plotted against.
 * @property {'dvcs' | 'tcs'} process
 * @property {number} variation The factor by which mu² is varied; 1 for no band.
 * @property {'linear' | 'log'} map_axes
 * @property {Kinematics & {name: string} | null} data
 * @property {Measurements | null} measurements In place of `data`.
 * @property {{least_q2?: number, most_t?: number}} cuts The latter is of -t/Q².
 * @property {Point} point
 * @property {Along} along What the observable is plotted against.
 * @property {'none' | 'scales' | 'schemes'} spread What its band shows.
 * @property {string} scheme
 * @property {number} x Of the densities.
 * @property {View} view
 */

/**
 * Changes a copy of the state. With `remember`, the browser's Back button undoes it.
 * @typedef {(change: (state: State) => void, options?: {remember?: boolean}) => void} Update
 */

/**
 * The calls behind a view: the request, once for each combination of the fields that vary.
 * @typedef {object} Recipe
 * @property {'evolve' | 'form-factors' | 'observables' | 'moments'} route
 * @property {string} name Of the result, in Python.
 * @property {object} request
 * @property {Record<string, (string | number)[]>} [vary]
 */

/**
 * A warning in words. The flags in the plots bear its mark.
 * @typedef {{text: string, mark?: string}} Notice
 */

/**
 * All that was computed for one state, ready to be shown.
 * @typedef {object} Frame
 * @property {string} caption
 * @property {Notice[]} notices
 * @property {(view: View) => Plot[]} plots
 * @property {Node[]} report What stands below the plots.
 * @property {{name: string, csv: (view: View) => string, json: unknown,
 *   recipes: Recipe[]}} [result]
 * @property {number} [progress] From 0 to 1, while more is to come.
 */

/**
 * Computes one tab. It may show frames on the way.
 * @typedef {(state: State, signal: AbortSignal, show: (frame: Frame) => void)
 *   => Promise<Frame>} Tab
 */

export {};
