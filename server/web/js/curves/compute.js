// The calls behind one picture.

/** @import {Answer, Comparison, Frame, Request, State} from '../types.js' */
import {evolve, gridNodes, Problem} from '../api.js';
import {plotPoints} from './points.js';
import {hasValues, layoutOf} from '../request.js';

const PAPER_SCHEME = {grid: {kind: 'log', n: 20}, method: {name: 'simpson', steps: 1}};
const ACCURATE_GRID = {kind: 'graded', digits: 6};
const SCAN_SCALES = 25;
const SCAN_REACH = 100; // GeV²

/**
 * The input as values: evolving over no distance gives it back.
 * @param {Request} request
 * @param {AbortSignal} signal
 * @param {number[]} [output_x]
 */
async function sample(request, signal, output_x) {
  const {answer} = await evolve({...request, q2_to: request.q2_from, output_x}, signal);
  return answer;
}

/**
 * @param {Request} request A singlet on the log grid, whose middle node is xi.
 * @param {number} percent
 * @param {AbortSignal} signal
 * @returns {Promise<Request>}
 */
async function withSpike(request, percent, signal) {
  const {x, results: [{gpd}]} = await sample(request, signal);
  if (!Number.isFinite(percent)) {
    throw new Problem({pointer: '/spike', detail: 'Expected a number, such as 0.3.'});
  }
  gpd.gluon[(x.length - 1) / 2 + 2] *= 1 + percent / 100;
  return {...request, gpd};
}

/**
 * @param {Request} request
 * @param {AbortSignal} signal
 * @returns {Promise<{comparison: Comparison, answer: Answer}>}
 */
async function paperScheme(request, signal) {
  const x = await gridNodes(
    {xi: request.xi, layout: layoutOf(request), grid: PAPER_SCHEME.grid}, signal);
  const tabulated = hasValues(request);
  const gpd = tabulated ? (await sample(request, signal, x)).results[0].gpd : request.gpd;
  const grid = tabulated ? request.grid : ACCURATE_GRID;
  const [{answer}, accurate] = await Promise.all([
    evolve({...request, ...PAPER_SCHEME, gpd}, signal),
    evolve({...request, grid, method: {name: 'spectral'}, output_x: x}, signal),
  ]);
  const reference = accurate.answer.results[0].gpd;
  return {comparison: {x, gpd: answer.results[0].gpd, reference}, answer};
}

/**
 * The scan never goes below the user's scales, where the coupling may have its pole.
 * @param {Request} request
 * @param {AbortSignal} signal
 */
function scanScales(request, signal) {
  const {q2_from, q2_to} = request;
  const low = Math.min(q2_from, q2_to);
  // The paper's scheme has only the steps that were chosen for the user's distance.
  const reach = request.method.name === 'simpson' ? 0 : SCAN_REACH;
  const high = Math.max(q2_from, q2_to, 2 * low, reach);
  const scales = Array.from({length: SCAN_SCALES},
    (_, i) => low * (high / low) ** (i / (SCAN_SCALES - 1)));
  return evolve({...request, q2_to: scales, output_x: [1]}, signal);
}

/**
 * Fails if the evolution itself is refused. What the scan or the overlay cannot do is a remark.
 * @param {State} state
 * @param {AbortSignal} signal
 * @returns {Promise<Frame>}
 */
export async function compute(state, signal) {
  const start = performance.now();
  const request = state.spike === null ? state.request :
    await withSpike(state.request, state.spike, signal);
  const {answer, computeMs} = await evolve({
    ...request,
    q2_to: [request.q2_from, request.q2_to],
    output_x: plotPoints(request),
    estimate_error: true,
  }, signal);
  const time = {computeMs, totalMs: performance.now() - start};
  const [, evolved] = answer.results;

  /** @type {string[]} */
  const remarks = [];
  /** @param {Answer} other */
  const newWarnings = (other) => other.warnings.filter(
    ({code}) => !answer.warnings.some((known) => known.code === code));
  /**
   * @template Outcome
   * @param {string} subject
   * @param {Promise<Outcome>} call
   */
  async function optional(subject, call) {
    try {
      return await call;
    } catch (error) {
      if (!(error instanceof Problem) || error.status !== 422) throw error;
      remarks.push(`${subject} is not shown. ${error.message}`);
      return null;
    }
  }

  const hasLogGrid = answer.xi > 0 && answer.xi < 1;
  if (state.overlay && !hasLogGrid) {
    remarks.push('The paper’s scheme is not shown: its grid does not exist at ξ = 0 or 1.');
  }
  const [scan, paper, smooth] = await Promise.all([
    evolved.cff && optional('The form factor against Q²', scanScales(request, signal)),
    state.overlay && hasLogGrid ?
      optional('The paper’s scheme at n = 20', paperScheme(request, signal)) : null,
    state.spike === null ? null : evolve(state.request, signal),
  ]);
  for (const {detail} of scan ? newWarnings(scan.answer) : []) {
    remarks.push(`In the form factor against Q²: ${detail}`);
  }
  return {
    request,
    answer,
    time,
    scan: scan?.answer.results ?? [],
    paper: paper && {...paper.comparison, warnings: newWarnings(paper.answer)},
    spike: smooth && {x: answer.x, gpd: evolved.gpd, reference: smooth.answer.results[0].gpd},
    remarks: remarks.sort(),
  };
}

/**
 * The difference in the API's error measure, with its sign: its largest size is the error.
 * @param {Comparison} comparison
 * @param {string} component
 * @param {number} xi
 */
export function difference({x, gpd, reference}, component, xi) {
  const weights = x.map((at) => (component === 'gluon' ? 1 : Math.abs(at) + xi));
  const exact = reference[component];
  const peak = Math.max(...exact.map((value, i) => weights[i] * Math.abs(value)));
  return gpd[component].map((value, i) => (peak > 0 ? weights[i] * (value - exact[i]) / peak : 0));
}
