// The band around a curve from repeating its call with another scale or scheme.

/** @import {Recipe, Warning} from './types.js' */
/** @import {Raised} from './notices.js' */
/** @import {Band} from './plot/types.js' */
import {Problem} from './api.js';
import {counted} from './format.js';

/**
 * @typedef {Record<string, string | number>} Change One field of the request.
 * @typedef {{points: Record<string, unknown>, [field: string]: unknown}} Body
 */

/**
 * One of the repeated calls, at the points where it can be made.
 * @template Answer
 * @typedef {object} Edge
 * @property {Change} change
 * @property {Body['points']} points
 * @property {number[]} kept The index of each of those among the curve's.
 * @property {boolean} isWhole
 * @property {Answer} answer
 * @property {(values: number[]) => number[]} spread From its points to the curve's, with NaN.
 */

/**
 * @param {number} factor By which mu² is varied; 1 for no band.
 * @returns {Change[]}
 */
export function scaleChanges(factor) {
  return factor > 1 ? [{scale_ratio: 1 / factor}, {scale_ratio: factor}] : [];
}

/**
 * Leaves out the points that are refused, one by one.
 * @template Answer
 * @param {(body: Body) => Promise<{answer: Answer}>} call
 * @param {Body} body
 * @param {Change} change
 * @param {string[]} places
 * @param {string[]} remarks
 * @returns {Promise<Edge<Answer> | null>}
 */
async function edgeOf(call, body, change, places, remarks) {
  const kept = places.map((_, i) => i);
  let first = '';
  while (kept.length > 0) {
    const points = Object.fromEntries(Object.entries(body.points).map(
      ([key, given]) => [key, Array.isArray(given) ? kept.map((i) => given[i]) : given]));
    try {
      const {answer} = await call({...body, ...change, points});
      const lost = places.filter((_, i) => !kept.includes(i));
      if (first) {
        const more = lost.length > 1 ? ` and ${counted(lost.length - 1, 'more point')}` : '';
        remarks.push(`The band is not shown at ${lost[0]}${more}. ${first}`);
      }
      /** @param {number[]} values */
      const spread = (values) => places.map((_, i) => values[kept.indexOf(i)] ?? NaN);
      return {change, points, kept, isWhole: !first, answer, spread};
    } catch (error) {
      if (!(error instanceof Problem) || error.status !== 422) throw error;
      first ||= error.message;
      const index = /^\/points\/\w+\/(\d+)$/.exec(error.pointer)?.[1];
      if (index === undefined || kept.splice(Number(index), 1).length === 0) break;
    }
  }
  remarks.push(`The band is not shown. ${first}`);
  return null;
}

/**
 * None, if one of them has no point at all.
 * @template Answer
 * @param {(body: Body) => Promise<{answer: Answer}>} call
 * @param {Body} body
 * @param {Change[]} changes
 * @param {string[]} places The name of each point.
 * @param {string[]} remarks Gains what is left out, and why.
 */
export async function bandEdges(call, body, changes, places, remarks) {
  const edges = await Promise.all(
    changes.map((change) => edgeOf(call, body, change, places, remarks)));
  return edges.every((edge) => edge !== null) ? edges : [];
}

/**
 * @param {string} label
 * @param {number[]} curve
 * @param {number[][]} others
 * @returns {Band[]} One, or none.
 */
export function envelope(label, curve, others) {
  const [low, high] = [Math.min, Math.max].map(
    (extreme) => curve.map((value, i) => extreme(value, ...others.map((list) => list[i]))));
  return others.length > 0 ? [{label, low, high, opacity: 0.17}] : [];
}

/**
 * The warnings of a curve and of its band, one for each point that they name.
 * @param {string[]} places
 * @param {Warning[]} own
 * @param {Edge<{warnings: Warning[]}>[]} edges
 * @returns {Raised[]}
 */
export function warningsAlong(places, own, edges) {
  /** @type {(warnings: Warning[], kept: number[] | null) => Raised[]} */
  const placed = (warnings, kept) => warnings.flatMap((warning) => {
    if (warning.point === undefined) return warning;
    return (warning.points ?? [warning.point]).map((index) => {
      const point = kept?.[index] ?? index;
      return {...warning, point, place: `${kept ? 'the band at ' : ''}${places[point]}`};
    });
  });
  return [
    ...placed(own, null), ...edges.flatMap(({answer, kept}) => placed(answer.warnings, kept))];
}

/**
 * The curve's recipe with a loop over its edges. One that has fewer points is a call of its own.
 * @param {Recipe} recipe
 * @param {Change} central The field that the edges change, as the curve has it.
 * @param {Edge<unknown>[]} edges
 * @returns {Recipe[]}
 */
export function withEdges(recipe, central, edges) {
  const [[key, value]] = Object.entries(central);
  const values = [value, ...edges.filter(({isWhole}) => isWhole).map(({change}) => change[key])];
  const request = {...recipe.request, [key]: undefined};
  return [
    {...recipe, request, vary: {...recipe.vary, [key]: values}},
    ...edges.filter(({isWhole}) => !isWhole).map(({change, points}, i) => (
      {...recipe, name: `edge_${i + 1}`, request: {...request, ...change, points}})),
  ];
}
