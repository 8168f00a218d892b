// The maps over x and xi, as data.

/** @import {Answer, Order, Request, View} from '../types.js' */
/** @import {Numbered} from '../notices.js' */
/** @import {Axis} from '../plot/axes.js' */
/** @import {Field, Plot} from '../plot/types.js' */
import {number} from '../format.js';
import {symbolOf, titleOf} from '../names.js';
import {quotient} from '../orders.js';
import {linearAxis, logAxis, signedLogAxis} from '../plot/axes.js';
import {isSigned, partonsOf} from '../request.js';

/**
 * @typedef {{axis: Axis, range: number[], cells: number[]}} Side
 * @typedef {{x: Side, xi: Side}} Plane
 * @typedef {{order: Order, rows: (Answer | undefined)[]}} Run
 */

const COLUMNS = 240;
const ROWS = 96;
const SMALLEST_XI = 1e-4;
const RATIO_LIMITS = [0.7, 1, 1.3];

/**
 * @param {Axis} axis
 * @param {number[]} range
 * @param {number} length
 * @returns {Side} With the middle of each cell.
 */
function side(axis, range, length) {
  const [from, to] = range.map(axis.position);
  const cells = Array.from({length},
    (_, i) => Number(axis.value(from + (to - from) * (i + 0.5) / length).toPrecision(4)));
  return {axis, range, cells};
}

/**
 * @param {Request} request
 * @param {'linear' | 'log'} kind
 * @returns {Plane}
 */
export function planeOf(request, kind) {
  const signed = isSigned(request);
  if (kind === 'linear') {
    return {
      x: side(linearAxis('*x*'), [signed ? -1 : 0, 1], COLUMNS),
      xi: side(linearAxis('*ξ*'), [0, 1], ROWS),
    };
  }
  return {
    x: signed ?
      side(signedLogAxis('*x*  (logarithmic, linear through 0)', SMALLEST_XI), [-1, 1], COLUMNS) :
      side(logAxis('*x*'), [SMALLEST_XI / 10, 1], COLUMNS),
    xi: side(logAxis('*ξ*'), [SMALLEST_XI, 1], ROWS),
  };
}

/**
 * Linear within about `core` of zero, with ticks at 1, 2 and 5 wherever they have room.
 * @param {number} core
 * @returns {Axis}
 */
function colourAxis(core) {
  const axis = signedLogAxis('', core);
  return {
    ...axis,
    ticks(low, high, room) {
      const gap = (axis.position(high) - axis.position(low)) / (1.3 * room);
      const top = Math.floor(Math.log10(Math.max(-low, high)));
      const sizes = [0];
      for (const factor of [1, 5, 2]) {
        for (let size = factor * 10 ** top; axis.position(size) >= gap; size /= 10) {
          const isFree = (/** @type {number} */ other) => (
            Math.abs(axis.position(other) - axis.position(size)) >= gap);
          if (sizes.every(isFree)) sizes.push(size);
        }
      }
      return [...sizes, ...sizes.slice(1).map((size) => -size)]
        .filter((at) => at >= low && at <= high).map((at) => ({at, label: number(at)}));
    },
  };
}

/**
 * A GPD grows steeply towards small xi, so colours are linear only up to its typical size, and
 * the few most extreme cells share the last one.
 * @param {(number[] | undefined)[]} rows
 * @returns {Pick<Field, 'scale' | 'limits'>}
 */
function colourScale(rows) {
  const values = Float64Array.from(rows.flatMap((row) => row ?? [])).sort();
  const sizes = values.map(Math.abs).sort();
  const peak = sizes[sizes.length - 1] || 1;
  const extremes = Math.floor(0.002 * values.length);
  const core = Math.max(sizes[Math.floor(0.6 * sizes.length)], 1e-5 * peak);
  const [low, high] = [values[extremes], values[values.length - 1 - extremes]];
  const limits = [Math.min(low, 0), 0, Math.max(high, 0)];
  return {scale: colourAxis(core), limits: limits[0] < limits[2] ? limits : [-1, 0, 1]};
}

/**
 * It has no value where LO is too near zero for the map's digits.
 * @param {number[]} nlo
 * @param {number[]} lo
 * @param {number[]} x
 * @param {number} xi
 */
function ratioRow(nlo, lo, x, xi) {
  const sizes = lo.map((value, i) => Math.abs(value) * (Math.abs(x[i]) + xi));
  const least = 1e-4 * Math.max(...sizes);
  return quotient(nlo, lo).map((ratio, i) => (sizes[i] > least ? ratio : NaN));
}

/**
 * @param {Request} request
 * @param {Plane} plane
 * @param {Run[]} runs Their first row to arrive is there.
 * @param {Numbered[]} warnings
 * @param {View} view
 * @returns {Plot[]}
 */
export function mapPlots(request, plane, runs, warnings, view) {
  const names = partonsOf(request);
  const component = names.includes(view.parton) ? view.parton : names[0];
  const weighted = view.show === 'xH' && component !== 'gluon';
  const x = plane.x.cells;
  // Below its threshold, a heavy quark is not in the answer.
  const values = runs.map(({rows}) => rows.map((answer) => answer && x.map(
    (at, i) => (weighted ? at : 1) * (answer.results[0].gpd[component]?.[i] ?? 0))));
  const xi = [plane.xi.range[0], ...plane.xi.cells, 1];
  const signed = isSigned(request);
  const diagonals = {
    label: signed ? 'x = ±ξ' : 'x = ξ',
    x: [...(signed ? xi.map((at) => -at).reverse() : []), ...xi],
    y: [...(signed ? [...xi].reverse() : []), ...xi],
    colour: 'ink',
    dash: [4, 4],
  };
  const {axis, range} = plane.x;
  const shared = {quantity: '*ξ*', variable: 'x', axis, whole: range, range, gaps: [0]};
  const cells = {x, y: plane.xi.cells, axis: plane.xi.axis, range: plane.xi.range, variable: 'ξ'};
  const colours = colourScale(values.flat());
  const quantity = symbolOf(request, component, weighted);
  /** @type {Plot[]} */
  const plots = runs.map(({order}, i) => ({
    ...shared,
    id: `${component}-${order}`,
    title: `${titleOf(component)}, ${order.toUpperCase()}`,
    curves: [diagonals],
    remark: values[i].some((row) => row?.some(Boolean)) ? '' : 'This GPD is zero everywhere.',
    field: {...cells, ...colours, quantity: `${quantity}, ${order.toUpperCase()}`, rows: values[i]},
    flags: warnings.filter((warning) => warning.order === order && warning.x !== undefined &&
      (warning.component ?? component) === component)
      .map((warning) => ({...warning, y: warning.xi})),
  }));
  if (runs.length === 1) return plots;
  const rows = values[0].map((lo, j) => lo && ratioRow(values[1][j] ?? [], lo, x, cells.y[j]));
  return [...plots, {
    ...shared,
    id: `${component}-ratio`,
    title: `${titleOf(component)}, NLO / LO`,
    curves: [diagonals],
    remark: plots[0].remark && 'There is no ratio: LO is zero everywhere.',
    field: {...cells, scale: linearAxis(''), limits: RATIO_LIMITS, quantity: 'NLO / LO', rows},
    flags: [],
  }];
}
