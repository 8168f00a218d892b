// "Data set" with measurements: the data beside the theory, and chi² by set.

/** @import {Columns, Frame, Measurements, State} from '../types.js' */
/** @import {Raised} from '../notices.js' */
/** @import {Run} from './plots.js' */
/** @import {DataSet, Selection} from './selection.js' */
import {packedObservables, Problem} from '../api.js';
import {element, table} from '../dom.js';
import {asCsv} from '../files/csv.js';
import {counted, number} from '../format.js';
import {emptyFrame} from '../frame.js';
import {obstacleToProton} from '../gpds.js';
import {sentence} from '../names.js';
import {numberWarnings} from '../notices.js';
import {ordersToAsk, theoryFields, theoryWords} from '../observables/request.js';
import {withoutBand} from '../request.js';
import {groupBy} from './bins.js';
import {binPlots} from './plots.js';
import {selectionOf} from './selection.js';

/**
 * @param {Columns} columns
 * @param {number} row
 */
function originOf({file, line}, row) {
  return `${file[row]}, line ${line[row]}`;
}

/**
 * One for each point that it names. Their place is their file, with their number or the one line.
 * @param {Raised} warning
 * @param {Columns} columns
 * @returns {Raised[]}
 */
function atPoints(warning, columns) {
  if (warning.point === undefined) return [warning];
  const all = warning.points ?? [warning.point];
  return groupBy(all, (row) => [columns.file[row]]).flatMap((rows) => {
    const place = rows.length > 1 ? `${columns.file[rows[0]]}, ${rows.length} points` :
      originOf(columns, rows[0]);
    return rows.map((point) => ({...warning, point, place}));
  });
}

/**
 * A refusal of one point names its file and line, and belongs to no field of the page.
 * @param {unknown} error
 * @param {Selection} selection
 */
function atLine(error, {columns, count}) {
  if (!(error instanceof Problem) || !error.pointer.startsWith('/points')) return error;
  const row = Number(error.pointer.split('/')[3] ?? /^Point (\d+)/.exec(error.message)?.[1]);
  const detail = (row < count ? `${originOf(columns, row)}: ` : '') + error.message;
  return new Problem({detail, status: error.status});
}

/**
 * Names a column after its order only if there are two.
 * @param {Run[]} runs
 * @param {(run: Run, order: string) => string[]} names
 */
function headings(runs, names) {
  return runs.flatMap((run) => names(run, runs.length > 1 ? run.order ?? '' : ''));
}

/**
 * @param {DataSet} set
 * @param {Run} run
 */
function scoreOf(set, {answer}) {
  return answer.sets?.find(({name}) => name === set.name);
}

/**
 * @param {Selection} selection
 * @param {Run[]} runs
 */
function scoreTable({sets}, runs) {
  /** @param {{chi2?: number, points?: number, normalization?: number}} score */
  const cells = ({chi2, points = 0, normalization}) => [
    chi2?.toFixed(1) ?? '',
    chi2 === undefined || points === 0 ? '' : (chi2 / points).toFixed(2),
    normalization?.toFixed(3) ?? '',
  ];
  const rows = sets.map((set, i) => [
    element('button', {'type': 'button', 'class': 'link', 'data-set': String(i)}, set.name),
    String(set.rows.length),
    ...runs.flatMap((run) => cells(scoreOf(set, run) ?? {})),
    set.collaboration,
    set.reference,
  ]);
  const total = [element('b', {}, 'All'), String(sets.flatMap((set) => set.rows).length),
    ...runs.flatMap(({answer}) => cells({chi2: answer.chi2, points: measuredIn(answer)})), '', ''];
  return element('section', {id: 'data', class: 'card', tabindex: '0', 'aria-label': 'χ² by set'},
    table(['Set', 'Points',
      ...headings(runs, (_, order) => [`χ² ${order.toUpperCase()}`, 'per point', 'Normalization']),
      'Collaboration', 'Reference'], [...rows, total]));
}

/** @param {Run['answer']} answer */
function measuredIn({sets = []}) {
  return sets.reduce((sum, {points}) => sum + points, 0);
}

/**
 * Every point with its prediction and pull, in a form that the reader takes back.
 * @param {Selection} selection
 * @param {Run[]} runs
 * @param {Pick<Frame, 'caption' | 'notices'>} words
 */
function wholeTable({columns, count}, runs, words) {
  const own = Object.entries(columns).filter(([key, column]) => (
    key !== 'file' && key !== 'line' && column.some((value) => value !== null)));
  const names = headings(runs, (_, order) => ['prediction', 'pull'].map(
    (name) => (order ? `${name}_${order}` : name)));
  const added = runs.flatMap(({answer}) => [answer.values, answer.pulls ?? []]);
  return asCsv([words.caption], [
    [...own.map(([key]) => key), ...names],
    ...Array.from({length: count}, (_, i) => [...own.map(([, column]) => column[i]),
      ...added.map((column) => column[i])].map(
      (cell) => (typeof cell === 'boolean' ? Number(cell) : cell ?? ''))),
  ], words);
}

/**
 * @param {Measurements} measurements
 * @param {Selection} selection
 * @param {Run[]} runs
 */
function summaryOf({name, columns}, {count}, runs) {
  const scores = runs.flatMap(({order, answer: {chi2}}) => (chi2 === undefined ? [] :
    `${chi2 < 1e7 ? chi2.toFixed(1) : number(chi2)}` +
      (runs.length > 1 ? ` at ${order?.toUpperCase()}` : '')));
  const cut = count < columns.q2.length ? `${count} of the ` : '';
  return `${scores.length > 0 ? `χ² = ${scores.join(' and ')} for ` : ''}${cut}` +
    `${counted(columns.q2.length, 'point')} in ${name}`;
}

/**
 * @param {State} state
 * @param {Measurements} measurements
 * @param {AbortSignal} signal
 * @returns {Promise<Frame>}
 */
export async function measurementsFrame(state, measurements, signal) {
  const selection = selectionOf(measurements, state.cuts);
  const obstacle = selection.count === 0 ? 'No point passes the cuts.' :
    state.request.cffs ? '' : obstacleToProton(state.request);
  if (obstacle) return emptyFrame(`Measurements in ${measurements.name}`, obstacle);
  const fields = theoryFields(state, withoutBand(state.request));
  const runs = await Promise.all(ordersToAsk(state).map(async (order) => {
    const {answer} = await packedObservables(
      {...fields, order, points: selection.packed}, selection.raw, signal);
    return {order, answer};
  })).catch((error) => {
    throw atLine(error, selection);
  });
  const orders = runs.flatMap(({order}) => order ?? []);
  const {notices, numbered} = numberWarnings([
    ...runs.flatMap(({order, answer}) => answer.warnings.flatMap(
      (warning) => atPoints({...warning, order}, selection.columns))),
    ...measurements.warnings,
  ], orders);
  const caption = sentence(summaryOf(measurements, selection, runs), theoryWords(state));
  return {
    caption,
    notices,
    plots: (view) => binPlots(selection, runs, numbered, view),
    report: [scoreTable(selection, runs)],
    result: {
      name: 'measurements',
      csv: () => wholeTable(selection, runs, {caption, notices}),
      json: {points: selection.points, answers: runs.map(({answer}) => answer)},
      recipes: [{
        route: 'observables',
        name: 'observables',
        request: {...fields, points: selection.points},
        vary: orders.length > 0 ? {order: orders} : {},
      }],
    },
  };
}
