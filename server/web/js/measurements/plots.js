// The panels of a set's bins, as data.

/** @import {Columns, Observables, Order, View} from '../types.js' */
/** @import {Numbered} from '../notices.js' */
/** @import {Measured} from '../observables/names.js' */
/** @import {Curve, Plot} from '../plot/types.js' */
/** @import {Bin} from './bins.js' */
/** @import {DataSet, Selection} from './selection.js' */
import {number} from '../format.js';
import {sentence} from '../names.js';
import {symbolOfObservable, VARIABLES} from '../observables/names.js';
import {styleOf} from '../orders.js';
import {placeOf} from './bins.js';
import {pageOf, PANELS_A_PAGE} from './selection.js';

/** @typedef {{order?: Order, answer: Observables}} Run */

const MARGIN = 0.06;

/**
 * What is fixed in a bin, or the range over which it drifts.
 * @param {Columns} columns
 * @param {Bin} bin
 */
function titleOf(columns, {variable, rows}) {
  return sentence(...['xb', 'w', 'q2', 't', 'phi'].filter((key) => key !== variable).map((key) => {
    const values = rows.map((row) => placeOf(columns, key, row));
    const [low, high] = [Math.min(...values), Math.max(...values)].map((end) => number(end, 3));
    if (isNaN(values[0])) return '';
    return `${VARIABLES[key].name} ${low === high ? `= ${low}` : `${low}–${high}`}`;
  }));
}

/**
 * @param {string} variable
 * @param {number[]} x
 */
function rangeOf(variable, x) {
  const {position, value} = VARIABLES[variable].axis;
  const [first, last] = [x[0], x[x.length - 1]];
  if (variable === 'phi') return first < 0 ? [-180, Math.max(180, last)] : [0, Math.max(360, last)];
  const [from, to] = [first, last].map(position);
  const margin = MARGIN * (to - from) || MARGIN * Math.abs(from) || MARGIN;
  return [from - margin, to + margin].map(value);
}

/**
 * The theory is drawn at the points, each at its own kinematics, times the set's normalization.
 * @param {Columns} columns
 * @param {DataSet} set
 * @param {Bin} bin
 * @param {Run[]} runs
 * @param {Numbered[]} warnings
 * @returns {Omit<Plot, 'id'>}
 */
function binPlot(columns, set, bin, runs, warnings) {
  const {variable, rows} = bin;
  const x = rows.map((row) => placeOf(columns, variable, row));
  /** @param {string} key */
  const column = (key) => rows.map((row) => Number(columns[key]?.[row] ?? NaN));
  /** @type {Curve[]} */
  const theory = runs.map(({order, answer: {values, sets}}) => {
    const factor = sets?.find(({name}) => name === set.name)?.normalization ?? 1;
    return {
      label: (order?.toUpperCase() ?? 'fit') + (factor === 1 ? '' : ` × ${number(factor, 3)}`),
      x,
      y: rows.map((row) => factor * values[row]),
      dots: rows.length === 1,
      ...styleOf(order ?? 'lo', runs.length),
    };
  });
  const y = column('value');
  const data = {label: set.collaboration || 'data', x, y, errors: column('error'), colour: 'ink'};
  const first = /** @type {Measured} */ (/** @type {unknown} */ (Object.fromEntries(
    Object.entries(columns).map(([key, list]) => [key, list[rows[0]]]))));
  const range = rangeOf(variable, x);
  const title = titleOf(columns, bin);
  return {
    title,
    conditions: sentence(set.name, set.reference, title),
    quantity: symbolOfObservable(first),
    variable: VARIABLES[variable].name,
    axis: VARIABLES[variable].axis,
    whole: range,
    range,
    mayBeLogarithmic: !/^A/i.test(first.observable),
    curves: [...theory, ...(y.some(Number.isFinite) ? [{...data, dots: true}] : [])],
    flags: warnings.flatMap(({mark, order, point = -1}) => {
      const i = rows.indexOf(point);
      return i < 0 ? [] :
        {mark, x: x[i], y: theory[runs.findIndex((run) => run.order === order)].y[i]};
    }),
  };
}

/**
 * @param {Selection} selection
 * @param {Run[]} runs
 * @param {Numbered[]} warnings
 * @param {View} view
 * @returns {Plot[]}
 */
export function binPlots(selection, runs, warnings, view) {
  const {set, page} = pageOf(selection, view);
  const first = page * PANELS_A_PAGE;
  return set.bins.slice(first, first + PANELS_A_PAGE).map((bin, i) => (
    {id: `bin-${first + i + 1}`, ...binPlot(selection.columns, set, bin, runs, warnings)}));
}
