// The tab of the form factor against xi, Q² or t. A curve is one call, and so is a band's edge.

/** @import {Complexes, FormFactors, Order, Request, State, Tab} from '../types.js' */
/** @import {Numbered} from '../notices.js' */
/** @import {Axis} from '../plot/axes.js' */
/** @import {Plot} from '../plot/types.js' */
import {formFactors, optional} from '../api.js';
import {scanScales} from '../curves/compute.js';
import {element} from '../dom.js';
import {asCsv, curveRows} from '../files/csv.js';
import {duration, number, scale} from '../format.js';
import {emptyFrame} from '../frame.js';
import {clausesOf, gpdOf, sentence, subjectOf} from '../names.js';
import {numberWarnings} from '../notices.js';
import {quotient, ratioCurves, setBands, styleOf} from '../orders.js';
import {linearAxis, logAxis} from '../plot/axes.js';
import {layoutOf, ordersOf, withoutBand} from '../request.js';
import {formFactorFields, obstacleOf} from './request.js';

/**
 * @typedef {{variable: string, axis: Axis, x: number[], points: object}} Sweep
 * @typedef {{order: Order, answer: FormFactors, varied: FormFactors[], computeMs: number}} Run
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
  /** @param {Complexes} values */
  const pick = (values) => values[part].map((value, i) => (weighted ? x[i] * value : value));
  const curves = runs.map(({order, answer, varied}) => {
    const y = pick(answer);
    const all = [y, ...varied.map(pick)];
    const scaleBand = {
      label: `μ² from Q²/${variation} to ${variation}Q²`,
      low: y.map((_, i) => Math.min(...all.map((list) => list[i]))),
      high: y.map((_, i) => Math.max(...all.map((list) => list[i]))),
      opacity: 0.17,
    };
    const bands = [...(varied.length > 0 ? [scaleBand] : []), ...setBands(answer.band, pick)];
    return {label: order.toUpperCase(), x, y, bands, ...styleOf(order, runs.length)};
  });
  const range = [x[0], x[x.length - 1]];
  const [title, word] = part === 'im' ? ['Imaginary part', 'Im'] : ['Real part', 'Re'];
  return {
    id: part,
    title,
    quantity: `${weighted ? '*ξ* ' : ''}${word} ${gpdOf(request).formFactor}`,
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
  const ratios = variation > 1 ? [1 / variation, variation] : [];
  /** @type {string[]} */
  const remarks = [];
  const runs = await Promise.all(orders.map(async (order) => {
    const central = {...formFactorFields(withoutBand(request), process, points), order};
    const [{answer, computeMs}, edges] = await Promise.all([
      formFactors({...fields, order}, signal),
      optional('The band from varying the scale', Promise.all(
        ratios.map((scale_ratio) => formFactors({...central, scale_ratio}, signal))), remarks),
    ]);
    return {order, answer, computeMs, varied: edges?.map((edge) => edge.answer) ?? []};
  }));
  const warnings = numberWarnings(runs.flatMap(({order, answer, varied}) => (
    [answer, ...varied].flatMap((one) => one.warnings.map((warning) => {
      if (warning.point === undefined) return {...warning, order};
      const place = `${sweep.variable} = ${number(sweep.x[warning.point])}`;
      return {...warning, order, place: one === answer ? place : `the band at ${place}`};
    })))), orders);
  const notices = [...warnings.notices, ...[...new Set(remarks)].map((text) => ({text}))];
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
      json: {points, answers: runs.flatMap(({answer, varied}) => [answer, ...varied])},
      recipe: {
        route: 'form-factors',
        request: fields,
        vary: {order: orders, scale_ratio: runs[0].varied.length > 0 ? [1, ...ratios] : [1]},
      },
    },
  };
}
