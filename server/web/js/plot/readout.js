// The values under the cursor.

/** @import {Plot} from './types.js' */
import {number} from '../format.js';
import {nearestRow} from './field.js';
import {plainText} from './text.js';

/**
 * @param {number[]} list
 * @param {(value: number) => number} place
 * @param {number} wanted A place.
 */
export function indexOfNearest(list, place, wanted) {
  let [best, least] = [0, Infinity];
  list.forEach((item, i) => {
    const distance = Math.abs(place(item) - wanted);
    if (distance < least) [best, least] = [i, distance];
  });
  return best;
}

/**
 * The first line says where.
 * @param {Plot} plot
 * @param {number} at One of the first curve's x, or of a map's.
 * @param {number} row Of a map.
 * @returns {string[]}
 */
export function readValues({curves, ratios = [], field, axis: {position}, variable}, at, row) {
  if (field) {
    const j = nearestRow(field, row);
    const value = field.rows[j]?.[field.x.indexOf(at)] ?? NaN;
    return [`${variable} = ${number(at)}, ${field.variable} = ${number(field.y[j])}`,
      `${plainText(field.quantity)}: ${isNaN(value) ? 'none' : number(value, 3)}`];
  }
  return [`${variable} = ${number(at, 6)}`, ...[...curves, ...ratios].flatMap((curve) => {
    const {label, x, y, bands = []} = curve;
    const i = indexOfNearest(x, position, position(at));
    return isNaN(y[i]) ? [] : [
      `${label}${x[i] === at ? '' : ` at ${number(x[i])}`}: ${number(y[i], 5)}`,
      ...bands.map((band) => `${band.label}: ${number(band.low[i])} to ${number(band.high[i])}`),
    ];
  })];
}
