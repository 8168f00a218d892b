// The tab of a data file: its rows, each with its form factor.

/** @import {FormFactors, Kinematics, Order, Tab} from '../types.js' */
import {formFactors, Problem} from '../api.js';
import {element, table} from '../dom.js';
import {asCsv} from '../files/csv.js';
import {number, scale} from '../format.js';
import {emptyFrame} from '../frame.js';
import {clausesOf, sentence, subjectOf} from '../names.js';
import {numberWarnings} from '../notices.js';
import {ordersOf} from '../request.js';
import {formFactorFields, obstacleOf} from './request.js';

/** @typedef {{heading: string, name: string, values: number[]}} Column */

const MOST_ROWS_SHOWN = 500;
const INVITATION = 'Drop files of measurements on the page, or use “Open file”, to see them ' +
  'beside the theory, with χ² by set: Gepard’s .dat files, the GPD database’s YAML, or a table ' +
  'under a header such as “observable E xB Q2 t phi value error”. A table of kinematics alone, ' +
  'such as “xB Q2 t”, gets the form factor at each of its points.';

/**
 * The columns that the file gains.
 * @param {Kinematics} data
 * @param {{order: Order, answer: FormFactors}[]} runs
 * @returns {Column[]}
 */
function addedColumns({columns, points}, runs) {
  let stem = 'cff'; // an earlier run may have added columns already
  for (let run = 2; columns.some((name) => name.startsWith(`${stem}_`)); run++) stem = `cff${run}`;
  const results = runs.flatMap(({order, answer}) => /** @type {const} */ (['re', 'im']).flatMap(
    (part) => {
      const heading = `${part === 're' ? 'Re' : 'Im'}, ${order.toUpperCase()}`;
      const name = `${stem}_${part}${runs.length > 1 ? `_${order}` : ''}`;
      const {band} = answer;
      return [{heading, name, values: answer[part]}, ...(band ? [
        {heading: 'PDF mean', name: `${name}_central`, values: band.central[part]},
        {heading: '−', name: `${name}_minus`, values: band.minus[part]},
        {heading: '+', name: `${name}_plus`, values: band.plus[part]},
      ] : [])];
    }));
  const xi = {heading: 'ξ', name: 'xi', values: points.xi};
  return columns.includes(xi.name) ? results : [xi, ...results];
}

/**
 * The saved file has decimal points, and may not mix them with commas. In a file that has points,
 * or whose commas could all separate thousands, a comma is no decimal mark and stays.
 * @param {string[][]} rows
 */
function withDecimalPoints(rows) {
  const cells = rows.flat();
  /** @param {string} cell */
  const hasComma = (cell) => /^[-+]?\d*,\d+([ed][-+]?\d+)?$/i.test(cell);
  const isDecimal = !cells.some((cell) => /^[-+]?\d*\.\d+([ed][-+]?\d+)?$/i.test(cell)) &&
    cells.some((cell) => hasComma(cell) && !/^[-+]?[1-9]\d{0,2},\d{3}$/.test(cell));
  return !isDecimal ? rows :
    rows.map((row) => row.map((cell) => (hasComma(cell) ? cell.replace(',', '.') : cell)));
}

/**
 * A refusal of one point names the file's line, and belongs to no field of the page.
 * @param {unknown} error
 * @param {Kinematics & {name: string}} data
 */
function atLine(error, {name, lines}) {
  if (!(error instanceof Problem) || !error.pointer.startsWith('/points')) return error;
  const line = lines[Number(error.pointer.split('/')[3])];
  const detail = `${name}${line ? `, line ${line}` : ''}: ${error.message}`;
  return new Problem({detail, status: error.status});
}

/** @type {Tab} */
export async function dataTab(state, signal) {
  const {request, data} = state;
  const obstacle = data ? obstacleOf(request) : INVITATION;
  if (obstacle || !data) return emptyFrame(
    data ? 'Form factors of a data set' : 'Data set', obstacle);
  const orders = ordersOf(state);
  const fields = formFactorFields(request, data.process, data.points);
  const runs = await Promise.all(orders.map(async (order) => (
    {order, answer: (await formFactors({...fields, order}, signal)).answer}))).catch((error) => {
    throw atLine(error, data);
  });
  const {notices, numbered} = numberWarnings([
    ...data.warnings,
    ...runs.flatMap(({order, answer}) => answer.warnings.map(
      (warning) => ({...warning, order, line: data.lines[warning.point ?? -1]}))),
  ].map((warning) => ({...warning, place: warning.line ? `line ${warning.line}` : ''})), orders);
  const added = addedColumns(data, runs);
  const shown = data.rows.slice(0, MOST_ROWS_SHOWN).map((cells, i) => [
    element('span', {}, String(data.lines[i]),
      ...[...new Set(numbered.filter(({point}) => point === i).map(({mark}) => mark))].map(
        (mark) => element('span', {class: 'mark'}, mark))),
    ...cells,
    ...added.map(({values}) => element('b', {}, number(values[i], 5))),
  ]);
  const caption = sentence(
    `${data.process.toUpperCase()} form factors for ${data.name}: ${subjectOf(request)}`,
    `Q₀² = ${scale(request.q2_from)}`, clausesOf(request, orders).theory);
  return {
    caption,
    notices,
    plots: () => [],
    report: [element('section', {id: 'data', class: 'card', tabindex: '0', 'aria-label': data.name},
      table(['Line', ...data.columns, ...added.map(({heading}) => heading)], shown),
      shown.length === data.rows.length ? '' : element('p', {class: 'hint'},
        `These are the first ${shown.length} of ${data.rows.length} rows. The CSV has all.`))],
    result: {
      name: 'form-factors',
      csv: () => asCsv([caption], [
        [...data.columns, ...added.map(({name}) => name)],
        ...withDecimalPoints(data.rows).map(
          (cells, i) => [...cells, ...added.map(({values}) => values[i])]),
      ], {notices}),
      json: {points: data.points, answers: runs.map(({answer}) => answer)},
      recipes: [
        {route: 'form-factors', name: 'form_factors', request: fields, vary: {order: orders}}],
    },
  };
}
