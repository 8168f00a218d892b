// Axes. Charts work in positions along the axis, so all three kinds are linear to them.

import {number, powerOfTen} from '../format.js';

/**
 * @typedef {object} Axis
 * @property {string} label
 * @property {(value: number) => number} position Not finite for a value that has no place.
 * @property {(position: number) => number} value
 * @property {(low: number, high: number, room: number) => Tick[]} ticks At most about `room`.
 */
/** @typedef {{at: number, label: string}} Tick */

/**
 * Round numbers at even distances.
 * @param {number} low
 * @param {number} high
 * @param {number} room
 * @returns {Tick[]}
 */
export function evenTicks(low, high, room) {
  const least = (high - low) / room;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({length}, (_, i) => (first + i) * step)
    .map((at) => ({at, label: number(at, 10)}));
}

/**
 * Powers of ten from `smallest` up, thinned so that 1 stays.
 * @param {number} smallest
 * @param {number} largest
 * @param {number} stride
 * @returns {Tick[]}
 */
function decades(smallest, largest, stride) {
  const ticks = [];
  for (let k = Math.ceil(Math.log10(smallest) - 1e-9); k <= Math.log10(largest) + 1e-9; k++) {
    const label = k >= 0 && k <= 3 ? String(10 ** k) : powerOfTen(k);
    ticks.push({at: 10 ** k, label: k % stride === 0 ? label : ''});
  }
  return ticks;
}

/**
 * @param {string} label
 * @returns {Axis}
 */
export function linearAxis(label) {
  return {label, position: (value) => value, value: (position) => position, ticks: evenTicks};
}

/**
 * @param {string} label
 * @returns {Axis}
 */
export function logAxis(label) {
  return {
    label,
    position: Math.log10,
    value: (position) => 10 ** position,
    ticks(low, high, room) {
      const span = Math.log10(high / low);
      if (span < 0.8) return evenTicks(low, high, room - 1);
      if (span > 2.2) return decades(low, high, Math.ceil(span / (1.3 * room)));
      return decades(low / 10, high, 1)
        .flatMap(({at}) => (3 * span > 1.3 * room ? [1, 3] : [1, 2, 5]).map((m) => m * at))
        .filter((at) => at >= low * (1 - 1e-9) && at <= high * (1 + 1e-9))
        .map((at) => ({at, label: number(at)}));
    },
  };
}

/**
 * Logarithmic on both sides, and linear within about `core` of zero.
 * @param {string} label
 * @param {number} core
 * @returns {Axis}
 */
export function signedLogAxis(label, core) {
  /** @param {number} value */
  const position = (value) => Math.asinh(value / core) / Math.LN10;
  return {
    label,
    position,
    value: (at) => core * Math.sinh(at * Math.LN10),
    ticks(low, high, room) {
      if (low > core) return logAxis(label).ticks(low, high, room);
      const span = position(high) - position(low);
      if (span < 1.5) return evenTicks(low, high, room - 1);
      const labelWidth = span / (1.2 * room);
      const positive = decades(core, Math.max(-low, high), Math.ceil(labelWidth))
        .map(({at, label: text}) => ({at, label: position(at) < 0.8 * labelWidth ? '' : text}));
      const negative = positive.map(({at, label: text}) => ({at: -at, label: text && `−${text}`}));
      return [...negative.reverse(), {at: 0, label: '0'}, ...positive]
        .filter(({at}) => at >= low * (1 + 1e-9) && at <= high + 1e-9 * Math.abs(high));
    },
  };
}
