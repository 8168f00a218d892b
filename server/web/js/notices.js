// The server's warnings as numbered notices, and as flags where they apply.

/** @import {Notice, Order, Warning} from './types.js' */
/** @import {Curve} from './plot/types.js' */
import {number} from './format.js';
import {nameOf} from './names.js';
import {inPageWords} from './wording.js';

/**
 * A warning with the order that raised it, and with what its `point` stands for.
 * @typedef {Warning & {order?: Order, place?: string, xi?: number}} Raised
 * @typedef {Raised & {mark: string}} Numbered
 */

const MOST_PLACES = 4;
const NUMBERS = /\d[\d.e+-]*/g;

/** @param {Raised} warning */
function placeOf({component, x, xi, place}) {
  return [
    component && nameOf(component),
    x !== undefined && `x = ${number(x)}`,
    xi !== undefined && `ξ = ${number(xi)}`,
    place,
  ].filter(Boolean).join(' at ').replace(' at ξ', ', ξ');
}

/**
 * The page has no place for a warning's `size` but its text.
 * @param {Warning} warning
 */
function wordsOf({detail, size}) {
  return size === undefined ? detail : detail.replace('this share', `${number(100 * size, 2)}%`);
}

/**
 * Warnings with the same words make one notice, which lists their places. So do those that differ
 * in their size alone, with the words of the largest.
 * @param {Raised[]} warnings
 * @param {Order[]} orders All that were computed.
 * @returns {{notices: Notice[], numbered: Numbered[]}}
 */
export function numberWarnings(warnings, orders) {
  /** @type {Map<string, Raised[]>} */
  const groups = new Map();
  for (const warning of warnings) {
    const key = warning.size === undefined ? warning.detail : warning.detail.replace(NUMBERS, '');
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(warning);
  }
  const entries = [...groups.values()].map((group, i) => {
    const words = wordsOf(group.reduce((a, b) => ((b.size ?? 0) > (a.size ?? 0) ? b : a)));
    const places = [...new Set(group.map(placeOf).filter(Boolean))];
    const more = Math.max(0, places.length - MOST_PLACES) +
      group.reduce((sum, warning) => sum + (warning.more ?? 0), 0);
    const own = new Set(group.map(({order}) => order));
    const where = [
      orders.length > 1 && own.size === 1 ? group[0].order?.toUpperCase() : '',
      places.slice(0, MOST_PLACES).join('; ') + (more ? ` and ${more} more` : ''),
      group.some((warning) => wordsOf(warning) !== words) ? 'at worst' : '',
    ].filter(Boolean).join(', ');
    const notice = {mark: String(i + 1), text: (where && `${where}: `) + inPageWords(words)};
    return {notice, numbered: group.map((warning) => ({...warning, mark: notice.mark}))};
  });
  return {
    notices: entries.map(({notice}) => notice),
    numbered: entries.flatMap(({numbered}) => numbered),
  };
}

/**
 * @param {string[]} remarks What is left out, and why.
 * @returns {Notice[]}
 */
export function remarksAsNotices(remarks) {
  return [...new Set(remarks)].sort().map((text) => ({text: inPageWords(text)}));
}

/**
 * The height of a curve as it is drawn, with straight lines between its points.
 * @param {Curve} curve
 * @param {number} at
 */
export function heightAt({x, y}, at) {
  const i = x.findIndex((other) => other >= at);
  if (i <= 0) return y.at(i) ?? NaN;
  return y[i] + (y[i - 1] - y[i]) * (x[i] - at) / (x[i] - x[i - 1]);
}
