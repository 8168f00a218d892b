// The measurements that pass the cuts, by set. They are kept: a new parameter costs only a call.

/** @import {Columns, Measurements, State} from '../types.js' */
/** @import {Bin} from './bins.js' */
import {same} from '../request.js';
import {binsOf, groupBy} from './bins.js';

/**
 * @typedef {{name: string, collaboration: string, reference: string, rows: number[],
 *   bins: Bin[]}} DataSet
 */

/**
 * @typedef {object} Selection
 * @property {Columns} columns
 * @property {DataSet[]} sets
 * @property {number} count
 * @property {object} points For /v1/observables, as a person would write them.
 * @property {object} packed The same, with offsets into `raw`.
 * @property {Blob} raw
 */

export const PANELS_A_PAGE = 6;

// These say where a point came from, and play no part in computing it.
const ORIGIN = ['file', 'line', 'collaboration', 'reference'];

/** @type {WeakMap<Measurements, {cuts: State['cuts'], selection: Selection}>} */
const kept = new WeakMap();

/**
 * @param {Columns[string]} column
 * @param {Float64Array<ArrayBuffer>[]} arrays Gains its numbers. All are equally long.
 */
function packColumn(column, arrays) {
  /** @param {number[]} numbers */
  const pack = (numbers) => {
    const offset = arrays.length * numbers.length;
    arrays.push(Float64Array.from(numbers));
    return {offset, shape: [numbers.length]};
  };
  if (!column.some((value) => typeof value === 'string')) {
    return pack(column.map((value) => Number(value ?? NaN)));
  }
  const names = [...new Set(column)].filter((name) => name !== null);
  const index = new Map(names.map((name, i) => [name, i]));
  return {names, index: pack(column.map((name) => (name === null ? NaN : index.get(name) ?? NaN)))};
}

/**
 * A column that is the same throughout is one value. Q² stays a list, and so gives their number.
 * @param {Columns} columns
 * @param {(column: Columns[string]) => unknown} write
 */
function asPoints(columns, write) {
  return Object.fromEntries(Object.entries(columns).flatMap(([key, column]) => {
    if (ORIGIN.includes(key) || column.every((value) => value === null)) return [];
    const isConstant = key !== 'q2' && column.every((value) => value === column[0]);
    return [[key, isConstant ? column[0] : write(column)]];
  }));
}

/**
 * @param {Measurements} measurements
 * @param {State['cuts']} cuts
 * @returns {Selection}
 */
function select({columns: all}, {least_q2, most_t}) {
  const passing = all.q2.flatMap((q2, i) => (
    Number(q2) < (least_q2 ?? 0) || -Number(all.t[i]) > (most_t ?? Infinity) * Number(q2) ?
      [] : i));
  const columns = Object.fromEntries(
    Object.entries(all).map(([key, column]) => [key, passing.map((i) => column[i])]));
  const sets = groupBy(passing.map((_, i) => i), (row) => [columns.set[row]]).map((rows) => {
    const [name, collaboration, reference] =
      ['set', 'collaboration', 'reference'].map((key) => String(columns[key]?.[rows[0]] ?? ''));
    return {name, collaboration, reference, rows, bins: binsOf(columns, rows)};
  });
  /** @type {Float64Array<ArrayBuffer>[]} */
  const arrays = [];
  const points = asPoints(columns, (column) => column);
  const packed = asPoints(columns, (column) => packColumn(column, arrays));
  return {columns, sets, count: passing.length, points, packed, raw: new Blob(arrays)};
}

/**
 * @param {Measurements} measurements
 * @param {State['cuts']} cuts
 */
export function selectionOf(measurements, cuts) {
  let entry = kept.get(measurements);
  if (!entry || !same(entry.cuts, cuts)) entry = {cuts, selection: select(measurements, cuts)};
  kept.set(measurements, entry);
  return entry.selection;
}

/**
 * The set and the page that a view names, or the nearest that exist.
 * @param {Selection} selection With at least one set.
 * @param {State['view']} view
 */
export function pageOf({sets}, view) {
  const index = Math.min(view.set, sets.length - 1);
  const pages = Math.ceil(sets[index].bins.length / PANELS_A_PAGE);
  return {index, set: sets[index], pages, page: Math.min(view.page, pages - 1)};
}
