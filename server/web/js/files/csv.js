// Tables of numbers, in full precision.

/** @import {Frame} from '../types.js' */
/** @import {Curve, Field, Plot} from '../plot/types.js' */
import {plainText} from '../plot/text.js';

/** @typedef {(string | number | undefined)[][]} Rows The first has the names. */

/** @param {string | number | undefined} value */
function cell(value = '') {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
  return /[",\r\n]|^#/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

/**
 * @param {string[]} comments
 * @param {Rows} rows
 * @param {Pick<Frame, 'notices'>} frame
 */
export function asCsv(comments, rows, {notices}) {
  return [
    ...[...comments, ...notices.map(({text}) => `Warning: ${text}`)].map(
      (text) => `# ${text.replace(/[\s\p{Cc}]+/gu, ' ')}`),
    ...rows.map((row) => row.map(cell).join()),
    '',
  ].join('\n');
}

/**
 * Many programs read a header only if it is ASCII, without commas.
 * @param {string} name
 */
function columnName(name) {
  return name.replaceAll('ξ', 'xi').replaceAll('μ', 'mu').replaceAll('−', '-').replaceAll('×', 'x')
    .normalize('NFKD').replace(/[^ -~]|,/g, '');
}

/**
 * A row for each x of any curve.
 * @param {string} variable
 * @param {Curve[]} curves
 * @returns {Rows}
 */
export function curveRows(variable, curves) {
  const columns = curves.flatMap(({label, x, y, bands = []}) => [
    {name: label, x, y},
    ...bands.flatMap((band) => [
      {name: `${label} ${band.label} low`, x, y: band.low},
      {name: `${label} ${band.label} high`, x, y: band.high},
    ]),
  ]);
  const values = columns.map(({x, y}) => new Map(x.map((at, i) => [at, y[i]])));
  const points = [...new Set(curves.flatMap(({x}) => x))].sort((a, b) => a - b);
  return [
    [variable, ...columns.map(({name}) => name)].map(columnName),
    ...points.map((at) => [at, ...values.map((column) => column.get(at))]),
  ];
}

/**
 * @param {string} variable
 * @param {Field} field
 * @returns {Rows}
 */
function fieldRows(variable, field) {
  return [
    [variable, field.variable, 'value'].map(columnName),
    ...field.rows.flatMap((row = [], j) => row.map((value, i) => [field.x[i], field.y[j], value])),
  ];
}

/**
 * What a plot shows, over its whole range.
 * @param {Plot} plot
 * @param {Frame} frame
 */
export function plotAsCsv({title, quantity, variable, curves, ratios = [], field}, frame) {
  return asCsv([`${title}: ${plainText(field?.quantity ?? quantity)}`, frame.caption],
    field ? fieldRows(variable, field) : curveRows(variable, [...curves, ...ratios]), frame);
}
