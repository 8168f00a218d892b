// The tab of the form factor against xi, Q² or t. A curve is one call, and so is a band's edge.

/** @import {Complexes, FormFactors, Order, Request, State, Tab} from '../types.js' */
/** @import {Numbered} from '../notices.js' */
/** @import {Edge} from '../variation.js' */
/** @import {Axis} from '../plot/axes.js' */
/** @import {Plot} from '../plot/types.js' */
import {formFactors} from '../api.js';
import {scanScales} from '../curves/compute.js';
import {element} from '../dom.js';
import {asCsv, curveRows} from '../files/csv.js';
import {duration, number, scale} from '../format.js';
import {emptyFrame} from '../frame.js';
import {clausesOf, gpdOf, sentence, subjectOf} from '../names.js';
import {numberWarnings, remarksAsNotices} from '../notices.js';
import {quotient, ratioCurves, setBands, styleOf} from '../orders.js';
import {linearAxis, logAxis} from '../plot/axes.js';
import {layoutOf, ordersOf, withoutBand} from '../request.js';
import {bandEdges, envelope, scaleChanges, warningsAlong, withEdges} from '../variation.js';
import {formFactorFields, obstacleOf} from './request.js';

/**
 * @typedef {{variable: string, axis: Axis, x: number[], points: object}} Sweep
 * @typedef {{order: Order, answer: FormFactors, edges: Edge<FormFactors>[],
 *   computeMs: number}} Run
 */

const STEPS = 40;
const XI_RANGE = [1e-4, 0.8];

/** @param {(share: number) => number} value */
function spaced(value) {
  return Array.from({length: STEPS + 1}, (_, i) => Number(value(i / STEPS).toPrecision(4)));
}

/** @type {Record<State['against'], (request: Request) => Sweep>} */
const SWEEPS = {
  xi() {
    const [low, high] = XI_RANGE;
    // Evenly in the logarithm at small xi, and closer where the valence quarks end.
    const x = spaced((share) => 1 / (1 + (1 / low - 1) ** (1 - share) * (1 / high - 1) ** share));
    return {variable: 'ξ', axis: logAxis('*ξ*'), x, points: {xi: x}};
  },
  q2(request) {
    const x = scanScales({...request, method: {name: 'spectral'}})
      .map((q2) => Number(q2.toPrecision(6)));
    return {variable: 'Q²', axis: logAxis('*Q*² (GeV²)'), x, points: {q2: x}};
  },
  t({t}) {
    const x = spaced((share) => share * Math.max(1, -t));
    return {variable: '−t', axis: linearAxis('−*t* (GeV²)'), x, points: {t: x.map((at) => 0 - at)}};
  },
};

/**
 * @param {State} state
 * @param {Sweep} sweep
 * @param {Run[]} runs
 * @param {Numbered[]} warnings
 * @param {keyof Complexes} part
 * @returns {Plot}
 */
function partPlot({request, against, variation}, {variable, axis, x}, runs, warnings, part) {
  // The form factor grows about as 1/xi.
  const weighted = against === 'xi';
  /** @param {number[]} values */
  const weigh = (values) => values.map((value, i) => (weighted ? x[i] * value : value));
  /** @param {Complexes} values */
  const pick = (values) => weigh(values[part]);
  const curves = runs.map(({order, answer, edges}) => {
    const y = pick(answer);
    const bands = [
      ...envelope(`μ² from Q²/${variation} to ${variation}Q²`, y,
        edges.map((edge) => weigh(edge.spread(edge.answer[part])))),
      ...setBands(answer.band, pick),
    ];
    return {label: order.toUpperCase(), x, y, bands, ...styleOf(order, runs.length)};
  });
  const range = [x[0], x[x.length - 1]];
  const [title, word] = part === 'im' ? ['Imaginary part', 'Im'] : ['Real part', 'Re'];
  return {
    id: part,
    title,
    quantity: `${weighted ? '*ξ* ' : ''}${word} ${gpdOf(request).formFactor}`,
    weighted,
    variable,
    axis,
    whole: range,
    range,
    curves,
    ratios: runs.length > 1 ? ratioCurves(x, quotient(curves[1].y, curves[0].y)) : undefined,
    flags: warnings.flatMap(({mark, order, point}) => (point === undefined ? [] :
      {mark, x: x[point], y: curves[runs.findIndex((run) => run.order === order)].y[point]})),
  };
}

/** @param {State} state */
function captionOf(state) {
  const {request, process, against} = state;
  const {xi, t, theory} = clausesOf(request, ordersOf(state));
  const fixed = {xi, t, q2: `Q² = ${scale(request.q2_to)}`, [against]: ''};
  return sentence(`${process.toUpperCase()}: ${subjectOf(request)}`,
    ...Object.values(fixed), `Q₀² = ${scale(request.q2_from)}`, theory);
}

/** @type {Tab} */
export async function formFactorTab(state, signal) {
  const {request, process, against, variation} = state;
  const obstacle = obstacleOf(request);
  if (obstacle) return emptyFrame('Compton form factor', obstacle);
  const sweep = SWEEPS[against](request);
  const points = {xi: request.xi, q2: request.q2_to, t: request.t, ...sweep.points};
  const fields = formFactorFields(request, process, points);
  const orders = ordersOf(state);
  const changes = scaleChanges(variation);
  const places = sweep.x.map((at) => `${sweep.variable} = ${number(at)}`);
  /** @type {string[]} */
  const remarks = [];
  const runs = await Promise.all(orders.map(async (order) => {
    const central = {...formFactorFields(withoutBand(request), process, points), order};
    const [{answer, computeMs}, edges] = await Promise.all([
      formFactors({...fields, order}, signal),
      bandEdges((body) => formFactors(body, signal), central, changes, places, remarks),
    ]);
    return {order, answer, computeMs, edges};
  }));
  const warnings = numberWarnings(runs.flatMap(({order, answer, edges}) => warningsAlong(
    places, answer.warnings, edges).map((warning) => ({...warning, order}))), orders);
  const notices = [...warnings.notices, ...remarksAsNotices(remarks)];
  const plots = /** @type {const} */ (['im', 're']).map(
    (part) => partPlot(state, sweep, runs, warnings.numbered, part));
  const caption = captionOf(state);
  const computeMs = runs.reduce((sum, run) => sum + run.computeMs, 0);
  const columns = plots.flatMap(({id, curves}) => curves.map(
    (curve) => ({...curve, label: `${against === 'xi' ? 'xi ' : ''}${id} ${curve.label}`})));
  return {
    caption,
    notices,
    plots: () => plots,
    report: [element('p', {class: 'hint'},
      `With ${layoutOf(request) === 'flavors' ? 'the quarks’ squared charges' : 'unit charge'}. `,
      computeMs ? `The server computed ${sweep.x.length} points in ${duration(computeMs)}.` : '')],
    result: {
      name: `form-factor-${against}`,
      csv: () => asCsv([caption], curveRows(sweep.variable, columns), {notices}),
      json: {points, answers: runs.flatMap(({answer, edges}) => [
        answer, ...edges.map((edge) => edge.answer)])},
      recipes: withEdges(
        {route: 'form-factors', name: 'form_factors', request: fields, vary: {order: orders}},
        {scale_ratio: 1}, runs[0].edges),
    },
  };
}
