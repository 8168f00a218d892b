// The proton's picture, its spin budget and its energy-momentum tensor, as data.

/** @import {Answer, Moments, Order} from '../types.js' */
/** @import {Curve, Plot} from '../plot/types.js' */
import {nameOf} from '../names.js';
import {linearAxis, logAxis} from '../plot/axes.js';
import {COLOURS, DASHES} from '../plot/palette.js';
import {componentsOf} from '../request.js';

/**
 * @typedef {object} Run What cannot be computed for this input is null.
 * @property {Order} order
 * @property {Answer | null} density Of H.
 * @property {Answer | null} distortion The derivative of E's by b².
 * @property {Moments | null} budget At t = 0, against the scale.
 * @property {Moments | null} tensor At the chosen scale, against t.
 */

const REACH = 1; // fm
const CELLS = 48;
const INVERSE_MASS = 0.1973269804 / 0.938272013; // fm

// No cell lies at b = 0, where a density may diverge.
const ODD = Array.from({length: CELLS}, (_, i) => 2 * i + 1 - CELLS);
const SQUARES = [...new Set(ODD.flatMap((i) => ODD.map((j) => i * i + j * j)))]
  .sort((a, b) => a - b);
const RING_OF = new Map(SQUARES.map((square, ring) => [square, ring]));

/** The distance of every cell from the centre, so that nothing is interpolated. */
export const DISTANCES = SQUARES.map(
  (square) => Number((Math.sqrt(square) * REACH / CELLS).toPrecision(8)));
export const MINUS_T = Array.from({length: 31}, (_, i) => i / 20);

/**
 * In a proton that is polarized along +x, the density is q_H - (b_y/M) dq_E/db².
 * @param {Run} run
 * @param {string} parton
 * @returns {Plot[]}
 */
export function densityPlots({density, distortion}, parton) {
  if (!density) return [];
  const b = ODD.map((i) => i * REACH / CELLS);
  /** @type {(answer: Answer | null, i: number, j: number) => number} */
  const at = (answer, i, j) => /** @type {number[][] | undefined} */ (/** @type {unknown} */ (
    answer?.results[0].gpd[parton]))?.[RING_OF.get(i * i + j * j) ?? 0][0] ?? 0;
  const round = ODD.map((j) => ODD.map((i) => at(density, i, j)));
  const shifted = round.map((row, j) => row.map(
    (value, i) => value - b[j] * INVERSE_MASS * at(distortion, ODD[i], ODD[j])));
  const all = [...round, ...shifted].flat();
  const [low, high] = [Math.min(0, ...all), Math.max(0, ...all)];
  const range = [-REACH, REACH];
  const symbol = parton === 'gluon' ? '*x* *g*' : `*${parton}*`;
  const field = {
    quantity: `${symbol}(*x*, *b*) (fm⁻²)`,
    x: b,
    y: b,
    axis: linearAxis('*b*_{y} (fm)'),
    range,
    variable: 'b_y',
    scale: linearAxis(''),
    limits: low < high ? [low, 0, high] : [-1, 0, 1],
  };
  /** @type {(id: string, words: string, rows: number[][]) => Plot} */
  const plot = (id, words, rows) => ({
    id,
    title: `${nameOf(parton).replace('gluon', 'Gluon')}s, ${words}`,
    conditions: words.replace('→', 'along +x'),
    quantity: '*b*_{y} (fm)',
    variable: 'b_x',
    axis: linearAxis('*b*_{x} (fm)'),
    whole: range,
    range,
    isSquare: true,
    remark: low < high ? '' : 'This density is zero.',
    curves: [],
    flags: [],
    field: {...field, rows},
  });
  return [plot('density', 'unpolarized proton', round),
    ...(distortion ? [plot('polarized', 'proton’s spin →', shifted)] : [])];
}

/**
 * The spin of each parton at t = 0. A quark's J is its spin G_A/2 and its orbital part.
 * @param {Moments['results'][number]} result
 * @param {number} [at] The index of t = 0.
 */
export function spinOf({J, G_A}, at = 0) {
  return [...componentsOf(J), 'total'].map((name) => (
    {name, total: J[name][at], spin: name === 'gluon' ? NaN : (G_A[name]?.[at] ?? 0) / 2}));
}

/**
 * @param {[string, number[]][]} lists The last is their total.
 * @param {number[]} x
 * @returns {Curve[]}
 */
function styled(lists, x) {
  return lists.map(([label, y], i) => (i === lists.length - 1 ? {label, x, y, colour: 'ink'} :
    {label, x, y, colour: COLOURS[i % COLOURS.length], dash: DASHES[(i + 1) % DASHES.length]}));
}

/**
 * @param {Run} run
 * @param {number} q2 The chosen scale.
 * @returns {Plot[]}
 */
export function budgetPlots({budget}, q2) {
  if (!budget) return [];
  const x = budget.results.map((result) => result.q2);
  const [total, gluon, spin] = [
    budget.results.map(({J}) => J.total[0]),
    budget.results.map(({J}) => J.gluon?.[0] ?? 0),
    budget.results.map(({G_A}) => G_A.total[0] / 2),
  ];
  const orbit = total.map((all, i) => all - gluon[i] - spin[i]);
  const range = [x[0], x[x.length - 1]];
  return [{
    id: 'spin',
    title: 'Spin budget',
    quantity: 'angular momentum (*ħ*)',
    variable: 'Q²',
    axis: logAxis('*Q*² (GeV²)'),
    whole: range,
    range,
    marks: [{at: q2, label: 'Q²'}],
    curves: styled(
      [['quark spin', spin], ['quark orbit', orbit], ['gluon', gluon], ['total', total]], x),
    flags: [],
  }];
}

const TENSOR = /** @type {const} */ (
  [['A', 'Momentum'], ['B', 'Gravitomagnetic moment'], ['D', 'D-term']]);

/**
 * @param {Run} run
 * @returns {Plot[]}
 */
export function tensorPlots({tensor}) {
  const range = [0, MINUS_T[MINUS_T.length - 1]];
  return (tensor?.results ?? []).flatMap((result) => TENSOR.map(([key, title]) => {
    const values = result[key];
    return {
      id: key,
      title,
      quantity: `*${key}*(*t*)`,
      variable: '−t',
      axis: linearAxis('−*t* (GeV²)'),
      whole: range,
      range,
      remark: Object.values(values).flat().some(Boolean) ? '' : `${key} is zero for this input.`,
      curves: styled(
        [...componentsOf(values), 'total'].map((name) => [name, values[name]]), MINUS_T),
      flags: [],
    };
  }));
}
