// Sorts a set's points into bins, each of which is a panel with one variable along its axis.

/** @import {Columns} from '../types.js' */
/** @typedef {{variable: string, rows: number[]}} Bin Its rows ascend along the axis. */

/** @type {Record<string, string>} The column of each variable. The first that serves is taken. */
const COLUMN_OF = {phi: 'phi_deg', t: 't', xb: 'xb', w: 'w', q2: 'q2'};

// Points that differ in one of these never share a panel.
const KIND = [
  'observable', 'harmonic', 'weighted', 'phi_s_deg', 'meson', 'target', 'beam_charge',
  'beam_energy', 's',
];

/**
 * @param {Columns} columns
 * @param {string} variable
 * @param {number} row
 * @returns {number} NaN if the point has none. t is plotted as -t.
 */
export function placeOf(columns, variable, row) {
  return Number(columns[COLUMN_OF[variable]]?.[row] ?? NaN) * (variable === 't' ? -1 : 1);
}

/**
 * @param {number[]} rows
 * @param {(row: number) => unknown[]} keyOf
 * @returns {number[][]} In the order of their first rows.
 */
export function groupBy(rows, keyOf) {
  /** @type {Map<string, number[]>} */
  const groups = new Map();
  for (const row of rows) {
    const key = JSON.stringify(keyOf(row));
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(row);
  }
  return [...groups.values()];
}

/**
 * Bins in which all else is equal. A place that repeats starts another bin.
 * @param {Columns} columns
 * @param {number[]} rows
 * @param {string} variable
 * @param {string[]} variables
 * @returns {Bin[]}
 */
function exactBins(columns, rows, variable, variables) {
  const others = variables.filter((other) => other !== variable);
  /** @type {Map<string, number>} */
  const seen = new Map();
  return groupBy(rows, (row) => {
    const whole = String(variables.map((one) => placeOf(columns, one, row)));
    seen.set(whole, (seen.get(whole) ?? 0) + 1);
    return [seen.get(whole), ...others.map((other) => placeOf(columns, other, row))];
  }).map((group) => ({variable, rows: group}));
}

/**
 * Where each point has mean kinematics of its own, a bin is a run of rows over which a variable
 * rises or falls: the one that changes by the largest factor.
 * @param {Columns} columns
 * @param {number[]} rows
 * @param {string[]} variables
 */
function runs(columns, rows, variables) {
  /** @type {Bin[]} */
  const bins = [];
  for (let start = 0; start < rows.length; start += bins[bins.length - 1].rows.length) {
    const [best] = variables.map((variable) => {
      /** @param {number} i */
      const at = (i) => placeOf(columns, variable, rows[i]);
      const direction = at(start + 1) - at(start);
      let end = start + 1;
      while (end < rows.length && (at(end) - at(end - 1)) * direction > 0) end++;
      const factor = Math.abs(Math.log(Math.abs(at(end - 1) / at(start)))) || 0;
      return {variable, rows: rows.slice(start, end), factor};
    }).sort((a, b) => b.factor - a.factor);
    bins.push(best);
  }
  return bins;
}

/**
 * @param {Columns} columns
 * @param {number[]} rows Of one set.
 * @returns {Bin[]}
 */
export function binsOf(columns, rows) {
  /** @param {number} row */
  const variablesAt = (row) => Object.keys(COLUMN_OF).filter(
    (variable) => !isNaN(placeOf(columns, variable, row)));
  const kinds = groupBy(rows, (row) => [variablesAt(row), KIND.map((key) => columns[key]?.[row])]);
  return kinds.flatMap((alike) => {
    const variables = variablesAt(alike[0]);
    const ways = variables.map((variable) => exactBins(columns, alike, variable, variables));
    /** @param {Bin[]} bins */
    const serves = (bins) => 2 * bins.length <= alike.length;
    const [fewest] = [...ways].sort((a, b) => a.length - b.length);
    if (variables[0] === 'phi' && serves(ways[0])) return ways[0];
    return serves(fewest) ? fewest : runs(columns, alike, variables);
  }).map(({variable, rows: unsorted}) => ({
    variable,
    rows: unsorted.sort((a, b) => placeOf(columns, variable, a) - placeOf(columns, variable, b)),
  }));
}
