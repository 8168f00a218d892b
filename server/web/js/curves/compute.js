// The calls behind the curves against x.

/** @import {Answer, Order, Request, State, Values, Warning} from '../types.js' */
import {evolve, gridNodes, optional, Problem} from '../api.js';
import {quotient} from '../orders.js';
import {evolveFields, hasValues, layoutOf, ordersOf, withoutBand} from '../request.js';
import {plotPoints} from './points.js';

/**
 * Two evolved GPDs at the same x.
 * @typedef {{x: number[], gpd: Values, reference: Values}} Comparison
 */

/**
 * @typedef {object} Run
 * @property {Order} order
 * @property {Answer} answer Its results are the input and the evolved GPD.
 * @property {Answer | null} scan The form factor over a range of scales.
 */

/**
 * @typedef {object} Evolution
 * @property {Request} request What was evolved, spike included.
 * @property {Run[]} runs One for each order.
 * @property {{computeMs: number, totalMs: number}} time
 * @property {Comparison & {warnings: Warning[]} | null} paper The paper's scheme against the
 *   accurate result, with the warnings that only it earns.
 * @property {Comparison | null} spike The result with the spike against that without.
 * @property {string[]} remarks What is left out, and why.
 */

const PAPER_SCHEME = {grid: {kind: 'log', n: 20}, method: {name: 'simpson', steps: 1}};
const ACCURATE = {grid: {kind: 'graded', digits: 6}, method: {name: 'spectral'}};
const SCAN_SCALES = 25;
const SCAN_REACH = 100; // GeV²

/**
 * An evolution without a PDF set's band.
 * @param {Request} request
 * @param {object} changes
 * @param {AbortSignal} signal
 */
async function central(request, changes, signal) {
  return (await evolve({...evolveFields(withoutBand(request)), ...changes}, signal)).answer;
}

/**
 * The input as values: evolving over no distance gives it back.
 * @param {Request} request
 * @param {AbortSignal} signal
 * @param {number[]} [output_x]
 */
async function sampled(request, signal, output_x) {
  const {results: [{gpd}]} = await central(request, {q2_to: request.q2_from, output_x}, signal);
  return {...request, source: null, gpd};
}

/**
 * @param {Request} request A singlet on the log grid, whose middle node is xi.
 * @param {number} percent
 * @param {AbortSignal} signal
 * @returns {Promise<Request>}
 */
async function withSpike(request, percent, signal) {
  const spiked = await sampled(request, signal);
  if (!Number.isFinite(percent)) {
    throw new Problem({pointer: '/spike', detail: 'Expected a number, such as 0.3.'});
  }
  spiked.gpd.gluon[(spiked.gpd.gluon.length - 1) / 2 + 2] *= 1 + percent / 100;
  return spiked;
}

/**
 * At xi = 0 a GPD has no value at x = 0, so a table's row there is passed over.
 * @param {Request} request
 * @returns {Request}
 */
function withoutOrigin(request) {
  const {xi, grid: {x}, gpd} = request;
  if (xi !== 0 || !x?.includes(0)) return request;
  /** @param {number[]} values */
  const cut = (values) => values.filter((_, i) => x[i] !== 0);
  const entries = Object.entries(gpd).map(([name, given]) => [name,
    Array.isArray(given) ? cut(given) : {...given, values: given.values && cut(given.values)}]);
  return {...request, grid: {x: cut(x)}, gpd: Object.fromEntries(entries)};
}

/**
 * @param {Request} request
 * @param {AbortSignal} signal
 */
async function paperScheme(request, signal) {
  const {xi, convention} = request;
  const x = await gridNodes(
    {xi, convention, layout: layoutOf(request), grid: PAPER_SCHEME.grid}, signal);
  const tabulated = hasValues(request);
  const input = tabulated ? await sampled(request, signal, x) : request;
  const [answer, accurate] = await Promise.all([
    central(input, PAPER_SCHEME, signal),
    central(request, {...ACCURATE, ...(tabulated && {grid: request.grid}), output_x: x}, signal),
  ]);
  const [{gpd}] = answer.results;
  return {x, gpd, reference: accurate.results[0].gpd, warnings: answer.warnings};
}

/**
 * The scales of a form factor against Q². They never go below the user's, where the coupling may
 * have its pole.
 * @param {Request} request
 */
export function scanScales({q2_from, q2_to, method}) {
  const low = Math.min(q2_from, q2_to);
  // The paper's scheme has only the steps that were chosen for the user's distance.
  const high = Math.max(q2_from, q2_to, 2 * low, method.name === 'simpson' ? 0 : SCAN_REACH);
  return Array.from({length: SCAN_SCALES}, (_, i) => low * (high / low) ** (i / (SCAN_SCALES - 1)));
}

/**
 * @param {Warning[]} warnings
 * @param {Answer} answer
 */
export function beyond(warnings, answer) {
  return warnings.filter(({code}) => !answer.warnings.some((known) => known.code === code));
}

/**
 * Fails if the evolution itself is refused. What the scan or the overlay cannot do is a remark.
 * @param {State} state
 * @param {AbortSignal} signal
 * @returns {Promise<Evolution>}
 */
export async function compute(state, signal) {
  const start = performance.now();
  const orders = ordersOf(state);
  const request = state.spike === null ? withoutOrigin(state.request) :
    await withSpike(state.request, state.spike, signal);
  const calls = await Promise.all(orders.map((order) => evolve({
    ...evolveFields(request),
    order,
    q2_to: [request.q2_from, request.q2_to],
    output_x: plotPoints(request),
    estimate_error: true,
  }, signal)));
  const computeMs = calls.reduce((sum, call) => sum + call.computeMs, 0);
  const time = {computeMs, totalMs: performance.now() - start};
  const {xi, x, results: [, evolved]} = calls[calls.length - 1].answer;

  /** @type {string[]} */
  const remarks = [];
  if (request.grid !== state.request.grid) remarks.push('At ξ = 0 the row x = 0 is passed over.');
  const obstacle = xi === 0 || xi === 1 ? 'its grid does not exist at ξ = 0 or 1' :
    state.order === 'nlo' ? 'it is of leading order' : '';
  if (state.overlay && obstacle) remarks.push(`The paper’s scheme is not shown: ${obstacle}.`);
  /** @param {Order} order */
  const scan = (order) => optional('The form factor against Q²',
    central(request, {order, q2_to: scanScales(request), output_x: [1]}, signal), remarks);
  const [scans, paper, smooth] = await Promise.all([
    Promise.all(evolved.cff ? orders.map(scan) : []),
    state.overlay && !obstacle ?
      optional('The paper’s scheme at n = 20', paperScheme(request, signal), remarks) : null,
    state.spike === null ? null : central(state.request, {order: orders.at(-1)}, signal),
  ]);
  return {
    request,
    runs: orders.map((order, i) => ({order, answer: calls[i].answer, scan: scans[i] ?? null})),
    time,
    paper: paper && {...paper, warnings: beyond(paper.warnings, calls[0].answer)},
    spike: smooth && {x, gpd: evolved.gpd, reference: smooth.results[0].gpd},
    remarks,
  };
}

/**
 * Values in the API's error measure: weighted, and relative to the peak of a reference.
 * @param {number[]} x
 * @param {number[]} values
 * @param {number[]} reference
 * @param {(x: number) => number} weight
 */
function relative(x, values, reference, weight) {
  const peak = Math.max(...reference.map((value, i) => weight(x[i]) * Math.abs(value)));
  return values.map((value, i) => (peak > 0 ? weight(x[i]) * value / peak : 0));
}

/**
 * @param {string} component
 * @param {Request} request
 * @returns {(x: number) => number}
 */
function weightOf(component, {xi, convention}) {
  if (component === 'gluon') return () => 1;
  return (x) => (convention === 'xf' ? x && 1 + Math.abs(xi) / x : Math.abs(x) + Math.abs(xi));
}

/**
 * The difference in the API's error measure, with its sign: its largest size is the error.
 * @param {Comparison} comparison
 * @param {string} component
 * @param {Request} request
 */
export function difference({x, gpd, reference}, component, request) {
  const exact = reference[component];
  return relative(
    x, gpd[component].map((value, i) => value - exact[i]), exact, weightOf(component, request));
}

/**
 * NLO over LO. It has no value where LO changes sign, or is too near zero for its error.
 * @param {Evolution} evolution With both orders.
 * @param {string} component
 */
export function ratioOfOrders({request, runs}, component) {
  const [lo, nlo] = runs.map(({answer}) => answer.results[1]);
  const errors = [lo, nlo].map((result) => result.error_estimate?.[component] ?? 0);
  const values = lo.gpd[component];
  const sizes = relative(runs[0].answer.x, values, values, weightOf(component, request));
  return quotient(nlo.gpd[component], values).map(
    (ratio, i) => (Math.abs(sizes[i]) > Math.max(1e-9, ...errors) * 30 ? ratio : NaN));
}
