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
 * The first entry says where. A curve's has its bands in brackets, in the order of the legend.
 * @param {Plot} plot
 * @param {number} at One of the first curve's x, or of a map's.
 * @param {number} row Of a map.
 * @returns {{text: string, colour?: string}[]}
 */
export function readValues(plot, at, row) {
  const {curves, ratios = [], field, axis: {position}, variable} = plot;
  if (field) {
    const j = nearestRow(field, row);
    const value = field.rows[j]?.[field.x.indexOf(at)] ?? NaN;
    return [{text: `${variable} = ${number(at)}, ${field.variable} = ${number(field.y[j])}`},
      {text: `${plainText(field.quantity)}: ${isNaN(value) ? 'none' : number(value, 3)}`}];
  }
  const factor = plot.weighted ? ` · values are multiplied by ${variable}` : '';
  return [{text: `${variable} = ${number(at, 6)}${factor}`}, ...[...curves, ...ratios].flatMap(
    ({label, x, y, colour, errors, bands = []}) => {
      const i = indexOfNearest(x, position, position(at));
      const spans = bands.filter(({low}) => !isNaN(low[i])).map(
        ({low, high}) => ` (${number(low[i], 3)} to ${number(high[i], 3)})`);
      if (errors) spans.push(` ± ${number(errors[i], 2)}`);
      const where = x[i] === at ? '' : ` at ${number(x[i])}`;
      return isNaN(y[i]) ? [] :
        {text: `${label}${where}: ${number(y[i], 5)}${spans.join('')}`, colour};
    })];
}
