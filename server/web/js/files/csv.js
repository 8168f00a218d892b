// Tables of numbers, in full precision.

/** @import {Frame} from '../types.js' */
/** @import {Curve, Field, Plot} from '../plot/types.js' */
import {plainText} from '../plot/text.js';

/** @typedef {(string | number | undefined)[][]} Rows The first has the names. */

/** @type {Record<string, string>} */
const SPELT = {'ξ': 'xi', 'μ': 'mu', 'φ': 'phi', '−': '-', '×': 'x'};
const NUMBER = /^\s*[-+]?(\d+([.,]\d*)*|[.,]\d+)([ed][-+]?\d+)?\s*$/i;

/**
 * A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.
 * @param {string | number | undefined} value
 */
function cell(value = '') {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
  const text = /^\s*[=+@-]/.test(value) && !NUMBER.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]|(^|\s)[#!%]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * To a spreadsheet a comment is a row like any other, with a cell after each separator.
 * @param {string} text
 */
function comment(text) {
  return `# ${text.replace(/[\s\p{Cc}]+/gu, ' ').replace(/([,;][ "]*)(?=[=+@-])/g, '$1\'')}`;
}

/**
 * @param {string[]} comments
 * @param {Rows} rows
 * @param {Pick<Frame, 'notices'>} frame
 */
export function asCsv(comments, rows, {notices}) {
  return [
    ...[...comments, ...notices.map(({text}) => `Warning: ${text}`)].map(comment),
    ...rows.map((row) => row.map(cell).join()),
    '',
  ].join('\n');
}

/**
 * Many programs read a header only if it is ASCII, without commas.
 * @param {string} name
 */
function columnName(name) {
  return name.replace(/^−/, 'minus_').replace(/[ξμφ−×]/g, (sign) => SPELT[sign])
    .normalize('NFKD').replace(/[^ -~]|,/g, '');
}

/**
 * A row for each x of any curve.
 * @param {string} variable
 * @param {Curve[]} curves
 * @returns {Rows}
 */
export function curveRows(variable, curves) {
  const columns = curves.flatMap(({label, x, y, errors, bands = []}) => [
    {name: label, x, y},
    ...(errors ? [{name: `${label} error`, x, y: errors}] : []),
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
 * @param {Pick<Frame, 'caption' | 'notices'>} frame
 */
export function plotAsCsv(plot, frame) {
  const {title, conditions = '', quantity, variable, curves, ratios = [], field} = plot;
  const heading = conditions.includes(title) ? conditions : title;
  return asCsv([`${heading}: ${plainText(field?.quantity ?? quantity)}`, frame.caption],
    field ? fieldRows(variable, field) : curveRows(variable, [...curves, ...ratios]), frame);
}
