// What an observable's name says, and how it is written.

/** @import {Along, Point} from '../types.js' */
/** @import {Axis} from '../plot/axes.js' */
import {number, scale} from '../format.js';
import {linearAxis, logAxis} from '../plot/axes.js';

/**
 * @typedef {object} Measured One of the points of /v1/observables, without its kinematics.
 * @property {string} observable
 * @property {number | null} [harmonic]
 * @property {number | boolean | null} [weighted]
 * @property {string | null} [meson]
 */

export const MESONS = new Map([
  ['rho0', 'ρ⁰'], ['omega', 'ω'], ['phi', 'φ'], ['rho+', 'ρ+'], ['pi0', 'π⁰'], ['pi+', 'π+'],
]);

/** @type {Record<string, string>} Those of γ* N, which have no angle. */
const PHOTON_SYMBOLS = {
  dsigma_dt: 'd*σ*/d*t* (nb/GeV²)',
  sigma_total: '*σ*, integrated up to −*t* (nb)',
  dsigma_l_dt: 'd*σ*_{L}/d*t* (nb/GeV²)',
};

/** @type {Record<string, {name: string, axis: Axis, words: (value: number) => string}>} */
export const VARIABLES = {
  phi: {name: 'φ', axis: degreeAxis(), words: (value) => `φ = ${number(value)}°`},
  t: {name: '−t', axis: linearAxis('−*t* (GeV²)'), words: (value) => `t = ${scale(value)}`},
  xb: {name: 'xB', axis: logAxis('*x*_{B}'), words: (value) => `xB = ${number(value, 6)}`},
  q2: {name: 'Q²', axis: logAxis('*Q*² (GeV²)'), words: (value) => `Q² = ${scale(value)}`},
  w: {name: 'W', axis: logAxis('*W* (GeV)'), words: (value) => `W = ${number(value, 6)} GeV`},
};

/** @returns {Axis} */
function degreeAxis() {
  const axis = linearAxis('*φ* (degrees)');
  return {
    ...axis,
    ticks: (low, high, room) => (high - low < 180 ? axis.ticks(low, high, room) :
      Array.from({length: 9}, (_, i) => 90 * (i - 4)).filter((at) => at >= low && at <= high)
        .map((at) => ({at, label: number(at)}))),
  };
}

/**
 * Such as "A_LU" and "I", of A_LU_I.
 * @param {string} observable
 */
export function splitName(observable) {
  const [, whole, part = ''] = /^(.*?)(?:_(BH|I|DVCS|BH\+DVCS))?$/is.exec(observable) ?? [];
  return {whole, part: part.toUpperCase()};
}

/** @param {string} observable */
export function hasAngle(observable) {
  return !Object.hasOwn(PHOTON_SYMBOLS, observable.toLowerCase());
}

/** @param {string} observable */
export function isTransverse(observable) {
  return /^(A|sigma)_.T/i.test(observable);
}

/** @param {Measured} measured */
function harmonicName({observable, harmonic}) {
  if (typeof harmonic !== 'number') return '';
  const n = Math.abs(harmonic);
  const ofPhi = n === 0 ? 'cos 0φ' : `${harmonic < 0 ? 'sin' : 'cos'} ${n > 1 ? n : ''}φ`;
  // Parity chooses the direction of a transverse spin.
  const isSine = /_UT/i.test(observable) === (harmonic >= 0);
  return isTransverse(observable) ? `${isSine ? 'sin' : 'cos'}(φ−φS) ${ofPhi}` : ofPhi;
}

/**
 * In the notation of plot/text.js, with its unit.
 * @param {Measured} measured
 */
export function symbolOfObservable(measured) {
  const {observable, harmonic, weighted, meson} = measured;
  if (!hasAngle(observable)) {
    const made = /_L_/i.test(observable) ? `${MESONS.get(meson ?? '') ?? meson}: ` : '';
    return made + PHOTON_SYMBOLS[observable.toLowerCase()];
  }
  const {whole, part} = splitName(observable);
  const isAsymmetry = /^A/i.test(whole);
  const lower = [whole.split('_')[1].toUpperCase(), part].filter(Boolean).join(', ');
  const upper = harmonicName(measured) + (weighted && typeof harmonic === 'number' ? ', w' : '');
  return `*${isAsymmetry ? 'A' : 'σ'}*_{${lower}}${upper && `^{${upper}}`}` +
    (isAsymmetry ? '' : ' (nb/GeV⁴)');
}

/**
 * An observable without an angle cannot be plotted against one.
 * @param {{point: Point, along: Along}} state
 * @returns {Along}
 */
export function alongOf({point, along}) {
  return along === 'phi' && !hasAngle(point.observable) ? 't' : along;
}

/**
 * Which of a point's angles count.
 * @param {{point: Point, along: Along}} state
 */
export function anglesOf(state) {
  const {observable, harmonic} = state.point;
  const mayBeHarmonic = hasAngle(observable) && alongOf(state) !== 'phi';
  const isHarmonic = mayBeHarmonic && harmonic !== null;
  const atAngle = hasAngle(observable) && !isHarmonic;
  return {mayBeHarmonic, isHarmonic, atAngle, atSpinAngle: atAngle && isTransverse(observable)};
}
