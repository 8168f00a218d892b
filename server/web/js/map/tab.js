// The tab of the map over x and xi. Each xi is an evolution of its own, so rows come one by one.

/** @import {Frame, Request, Tab, View} from '../types.js' */
/** @import {Plane, Run} from './plots.js' */
import {evolve} from '../api.js';
import {asCsv} from '../files/csv.js';
import {emptyFrame} from '../frame.js';
import {clausesOf, sentence, subjectOf} from '../names.js';
import {numberWarnings} from '../notices.js';
import {componentsOf, evolveFields, hasValues, ordersOf, withoutBand} from '../request.js';
import {mapPlots, planeOf} from './plots.js';

// More than a colour can show.
const GRID = {kind: 'graded', digits: 4};
const CALLS_AT_ONCE = 3;
const FIRST_ROWS = 6;
const REDRAW_MS = 120;

/**
 * Every index below `length`, each far from those before it, so that the whole map sharpens.
 * @param {number} length
 */
function coarseToFine(length) {
  const indices = new Set();
  for (let count = FIRST_ROWS; indices.size < length; count *= 2) {
    for (let k = 0; k < count; k++) indices.add(Math.floor((k + 0.5) * length / count));
  }
  return /** @type {number[]} */ ([...indices]);
}

/**
 * @param {Request} request
 * @param {Plane} plane
 * @param {Run[]} runs
 * @returns {Frame}
 */
function frameOf(request, plane, runs) {
  const orders = runs.map(({order}) => order);
  // A value below its own error has the colour of zero, which is right.
  const {notices, numbered} = numberWarnings(runs.flatMap(({order, rows}) => rows.flatMap(
    (answer) => (answer?.warnings ?? []).filter(({code}) => code !== 'below_error').map(
      (warning) => ({...warning, order, xi: warning.x === undefined ? undefined : answer?.xi})),
  )), orders);
  const {t, scales, theory} = clausesOf(request, orders);
  return {
    caption: sentence(`${subjectOf(request)} over x and ξ`, t, scales, theory),
    notices,
    plots: (view) => mapPlots(request, plane, runs, numbered, view),
    report: [],
  };
}

/**
 * @param {Run[]} runs
 * @param {View} view
 * @param {Frame} frame
 */
function wholeTable(runs, {show}, frame) {
  const answers = runs.flatMap(
    ({order, rows}) => rows.flatMap((row) => (row ? {order, ...row} : [])));
  const names = componentsOf(answers[0].results[0].gpd);
  /** @param {string} name */
  const isWeighted = (name) => show === 'xH' && name !== 'gluon';
  return asCsv([frame.caption], [
    ['order', 'xi', 'x', ...names.map((name) => (isWeighted(name) ? `x*${name}` : name))],
    ...answers.flatMap(({order, xi, x, results: [{gpd}]}) => x.map((at, i) => [
      order, xi, at, ...names.map((name) => (isWeighted(name) ? at : 1) * gpd[name][i])])),
  ], frame);
}

/** @type {Tab} */
export async function mapTab(state, signal, show) {
  if (hasValues(state.request)) {
    return emptyFrame('Map over x and ξ', 'A table holds a GPD at one ξ, and a map needs many: ' +
      'choose a model or a PDF set as the input.');
  }
  /** @type {Request} */
  const request = {...state.request, convention: 'H', grid: GRID, method: {name: 'spectral'}};
  const plane = planeOf(request, state.map_axes);
  const levels = plane.xi.cells;
  const fields = {...evolveFields(withoutBand(request)), xi: undefined, output_x: plane.x.cells};
  const orders = ordersOf(state);
  /** @type {Run[]} */
  const runs = orders.map((order) => ({order, rows: levels.map(() => undefined)}));
  const queue = coarseToFine(levels.length);
  let [done, shownAt] = [0, -Infinity];

  async function fillRows() {
    for (let j = queue.shift(); j !== undefined; j = queue.shift()) {
      const xi = levels[j];
      const calls = await Promise.all(
        orders.map((order) => evolve({...fields, xi, order}, signal)));
      for (const [i, {answer}] of calls.entries()) runs[i].rows[j] = answer;
      if (++done < FIRST_ROWS || performance.now() - shownAt < REDRAW_MS) continue;
      show({...frameOf(request, plane, runs), progress: done / levels.length});
      shownAt = performance.now();
    }
  }
  await Promise.all(Array.from({length: CALLS_AT_ONCE}, fillRows));

  const frame = frameOf(request, plane, runs);
  return {
    ...frame,
    result: {
      name: `map-q2-${request.q2_to}`,
      csv: (view) => wholeTable(runs, view, frame),
      json: runs.flatMap(({rows}) => rows),
      recipes: [
        {route: 'evolve', name: 'evolution', request: fields, vary: {order: orders, xi: levels}}],
    },
  };
}
