// LO beside NLO.

/** @import {Order} from './types.js' */
/** @import {Band, Curve} from './plot/types.js' */

/** @type {Record<Order, Pick<Curve, 'colour' | 'dash'>>} */
const STYLES = {lo: {colour: 'blue'}, nlo: {colour: 'vermilion', dash: [9, 2, 2, 2]}};

/**
 * Each order keeps its colour, and a curve that stands alone is solid.
 * @param {Order} order
 * @param {number} count How many orders are shown.
 */
export function styleOf(order, count) {
  return count > 1 ? STYLES[order] : {colour: STYLES[order].colour};
}

/**
 * NLO over LO, with a gap at the pole where LO changes sign.
 * @param {number[]} nlo
 * @param {number[]} lo
 */
export function quotient(nlo, lo) {
  /** @type {(i: number, k: number) => boolean} */
  const nearerToZero = (i, k) => lo[i] * lo[k] < 0 && Math.abs(lo[i]) <= Math.abs(lo[k]);
  return lo.map((value, i) => (
    value === 0 || nearerToZero(i, i - 1) || nearerToZero(i, i + 1) ? NaN : nlo[i] / value));
}

/**
 * @param {number[]} x
 * @param {number[]} y
 * @returns {Curve[]}
 */
export function ratioCurves(x, y) {
  return [{label: 'NLO / LO', x, y, colour: STYLES.nlo.colour}];
}

/**
 * A PDF set's uncertainty.
 * @template Values
 * @param {{central: Values, minus: Values, plus: Values} | undefined} spread
 * @param {(values: Values) => number[]} pick Gives what is plotted: a multiple of each value.
 * @returns {Band[]}
 */
export function setBands(spread, pick) {
  if (!spread) return [];
  const [central, minus, plus] = [spread.central, spread.minus, spread.plus].map(pick);
  const edges = central.map((value, i) => [value - minus[i], value + plus[i]]);
  return [{
    label: 'PDF uncertainty',
    low: edges.map((pair) => Math.min(...pair)),
    high: edges.map((pair) => Math.max(...pair)),
    opacity: 0.35,
  }];
}
