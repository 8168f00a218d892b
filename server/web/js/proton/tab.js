// The tab of what the GPDs say about the proton: its picture, its spin and its forces.

/** @import {Frame, Recipe, State, Tab} from '../types.js' */
/** @import {Plot} from '../plot/types.js' */
/** @import {Run} from './plots.js' */
import {evolve, moments, optional, Problem} from '../api.js';
import {scanScales} from '../curves/compute.js';
import {card, element, table} from '../dom.js';
import {asCsv} from '../files/csv.js';
import {number, scale} from '../format.js';
import {emptyFrame} from '../frame.js';
import {gpdsFields, gpdsOf, obstacleToProton} from '../gpds.js';
import {clausesOf, nameOf, sentence, subjectOfProton} from '../names.js';
import {numberWarnings, remarksAsNotices} from '../notices.js';
import {plainText} from '../plot/text.js';
import {ordersOf, partonsOf, same, withoutBand} from '../request.js';
import {budgetPlots, densityPlots, DISTANCES, MINUS_T, spinOf, tensorPlots} from './plots.js';

const LEAST_X = 1e-3;

/**
 * The four calls, by the name of their answers. There is no density without H, and no distortion
 * without E.
 * @param {State} state
 */
function requestsOf(state) {
  const request = withoutBand(state.request);
  const {q2_from, q2_to, flavors, coupling, grid: {digits}} = request;
  const shared = {q2_from, flavors, ...(!same(coupling, {}) && {coupling})};
  const {H, E} = gpdsOf(request);
  // At ξ = 0 nothing below x reaches x. One grid serves the slider's whole range.
  const grid = {kind: 'graded', digits, x_min: Math.min(state.x, LEAST_X) / 2};
  const plane = {xi: 0, q2_to, ...shared, grid, output_x: [state.x]};
  const whole = {...shared, ...gpdsFields(request)};
  const scales = scanScales({...request, method: {name: 'spectral'}});
  return {
    density: H && {...plane, ...H, b_fm: DISTANCES},
    distortion: H && E && {...plane, ...E, b_fm: DISTANCES, b_derivative: true},
    budget: {...whole, q2_to: scales.map((q2) => Number(q2.toPrecision(6))), t: [0]},
    tensor: {...whole, q2_to: [q2_to], t: MINUS_T.map((at) => 0 - at)},
  };
}

/**
 * @param {Run} run
 * @param {number} q2
 */
function budgetCard({order, tensor}, q2) {
  /** @param {number} value */
  const cell = (value) => (isNaN(value) ? '' : value.toFixed(4).replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−'));
  return (tensor?.results ?? []).map((result) => {
    const gluon = result.J.gluon?.[0] ?? 0;
    return card(`Angular momentum at ${scale(q2)} and ${order.toUpperCase()}`,
      element('div', {class: 'budget'}, table(['Parton', 'J', 'Quark spin', 'Quark orbit'],
        spinOf(result).map(({name, total, spin}) => (name === 'total' ?
          ['All', ...[total, spin, total - gluon - spin].map(cell)] :
          [nameOf(name), ...[total, spin, total - spin].map(cell)])))));
  });
}

/**
 * Every panel's numbers, a row for each.
 * @param {Plot[]} plots
 * @param {Pick<Frame, 'caption' | 'notices'>} words
 * @param {State} state
 */
function wholeTable(plots, words, {request: {q2_to}}) {
  return asCsv([words.caption], [
    ['panel', 'curve', 'Q2', 'minus_t', 'b_x', 'b_y', 'value'],
    ...plots.flatMap(({id, variable, curves, field}) => [
      ...curves.flatMap(({label, x, y}) => x.map(
        (at, i) => [id, label, ...(variable === 'Q²' ? [at, 0] : [q2_to, at]), '', '', y[i]])),
      ...field?.rows.flatMap((row = [], j) => row.map((value, i) => [
        id, plainText(field.quantity).split('(')[0], q2_to, '', field.x[i], field.y[j], value,
      ])) ?? [],
    ]),
  ], words);
}

/** @type {Tab} */
export async function protonTab(state, signal) {
  const {request, x} = state;
  const obstacle = obstacleToProton(request);
  if (obstacle) return emptyFrame('The proton', obstacle);
  if (!(x > 0 && x < 1)) {
    throw new Problem(
      {status: 422, pointer: '/output_x', detail: 'Expected an x between 0 and 1.'});
  }
  const requests = requestsOf(state);
  const orders = ordersOf(state);
  /** @type {string[]} */
  const remarks = [];
  const runs = await Promise.all(orders.map(async (order) => {
    /** @type {(subject: string, body?: {xi: number}) => Promise<Run['density']>} */
    const inPlane = async (subject, body) => (body &&
      (await optional(subject, evolve({...body, order}, signal), remarks))?.answer) ?? null;
    const tensor = (await moments({...requests.tensor, order}, signal)).answer;
    const [budget, density] = await Promise.all([
      optional('The spin budget', moments({...requests.budget, order}, signal), remarks),
      inPlane('The density', requests.density),
    ]);
    const distortion = density && await inPlane('The polarized proton', requests.distortion);
    return {order, tensor, budget: budget?.answer ?? null, density, distortion};
  }));
  const keys = /** @type {const} */ (['density', 'distortion', 'budget', 'tensor']);
  const {notices} = numberWarnings(runs.flatMap((run) => keys.flatMap((key) => (
    run[key]?.warnings ?? []).map((warning) => ({...warning, order: run.order})))), orders);
  const {scales, theory} = clausesOf(request, orders);
  const words = {
    caption: sentence(subjectOfProton(state), scales, `densities at x = ${number(x, 6)}`, theory),
    notices: [...notices.map(({text}) => ({text})), ...remarksAsNotices(remarks)],
  };
  const partons = partonsOf(request);
  /** @type {Frame['plots']} */
  const plots = ({parton}) => runs.flatMap((run) => [
    ...densityPlots(run, partons.includes(parton) ? parton : partons[0]),
    ...budgetPlots(run, request.q2_to),
    ...tensorPlots(run),
  ].map((plot) => (runs.length === 1 ? plot : {
    ...plot,
    id: `${plot.id}-${run.order}`,
    title: `${plot.title}, ${run.order.toUpperCase()}`,
    conditions: sentence(plot.conditions ?? '', `this at ${run.order.toUpperCase()}`),
  })));
  const answered = keys.filter((key) => runs.every((run) => run[key]));
  return {
    ...words,
    plots,
    report: runs.flatMap((run) => budgetCard(run, request.q2_to)),
    result: {
      name: `proton-q2-${request.q2_to}`,
      csv: (view) => wholeTable(plots(view), words, state),
      json: {b_fm: DISTANCES, answers: runs},
      recipes: answered.map((name) => /** @type {Recipe} */ ({
        route: name === 'density' || name === 'distortion' ? 'evolve' : 'moments',
        name,
        request: requests[name],
        vary: {order: orders},
      })),
    },
  };
}
