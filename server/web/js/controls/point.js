// The fields and sliders of "Observables". Whatever changes, the rest moves into the phase space.

/** @import {Point, State, Update} from '../types.js' */
/** @import {Binding} from './bindings.js' */
import {byId, control, element} from '../dom.js';
import {EXPERIMENTS} from '../observables/experiments.js';
import {alongOf, anglesOf, hasAngle, MESONS, splitName} from '../observables/names.js';
import {sliderRanges, withBeam} from '../observables/phase-space.js';

const SLIDERS = /** @type {const} */ (['q2', 'xb', 't', 'phi']);

/** @param {number} value */
const negative = (value) => -value;

/** @type {Record<string, ((value: number) => number)[]>} From a value to its place, and back. */
const SCALES = {
  q2: [Math.log, Math.exp],
  xb: [Math.log, Math.exp],
  t: [negative, negative],
  phi: [Number, Math.round],
};

/**
 * A range depends on the sliders before it. What was typed stays, to be refused if need be, and
 * then moves nothing else.
 * @param {State} state
 * @param {string} [changed]
 */
function settle(state, changed = '') {
  const at = SLIDERS.findIndex((key) => key === changed);
  const [low, high] = sliderRanges(state.point, alongOf(state)).ranges[changed] ?? [];
  if (at >= 0 && !(state.point[SLIDERS[at]] >= low && state.point[SLIDERS[at]] <= high)) return;
  state.point = sliderRanges(state.point, alongOf(state),
    (key) => SLIDERS.slice(at + 1).some((later) => later === key)).moved;
}

/**
 * @param {(point: Point) => unknown} get
 * @param {(point: Point, field: HTMLInputElement) => Partial<Point>} read
 * @param {string} [slider] The one that it belongs to.
 * @returns {Binding}
 */
function moving(get, read, slider) {
  return {
    get: ({point}) => get(point),
    set(state, field) {
      Object.assign(state.point, read(state.point, field));
      settle(state, slider);
    },
  };
}

/**
 * @param {keyof Point} key
 * @param {(field: HTMLInputElement) => unknown} read
 * @returns {Binding}
 */
function plain(key, read) {
  return {
    get: ({point}) => point[key],
    set: ({point}, field) => Object.assign(point, {[key]: read(field)}),
  };
}

/** @param {string} whole */
function hasParts(whole) {
  return hasAngle(whole) && whole !== 'A_C';
}

/**
 * @param {string} whole
 * @param {string} part
 */
function joinName(whole, part) {
  const needed = part || (whole === 'A_UU' ? 'DVCS' : '');
  return {observable: hasParts(whole) && needed ? `${whole}_${needed}` : whole};
}

/** @type {Record<string, Binding>} */
export const POINT_BINDINGS = {
  ...Object.fromEntries(SLIDERS.map((key) => [`point-${key}`,
    moving((point) => point[key], (_, field) => ({[key]: field.valueAsNumber}), key)])),
  experiment: {
    get({point}) {
      const matching = [...EXPERIMENTS].filter(
        ([, {point: {beam, energy}}]) => beam === point.beam && energy === point.energy);
      const exact = matching.find(([, one]) => one.point.observable === point.observable);
      return (exact ?? matching[0])?.[0] ?? '';
    },
    set(state, {value}) {
      const {point, along} = EXPERIMENTS.get(value) ?? state;
      Object.assign(state, {point: {...point}, along});
    },
  },
  along: {
    get: alongOf,
    set(state, {value}) {
      state.along = /** @type {State['along']} */ (value);
      settle(state);
    },
  },
  observable: moving(({observable}) => splitName(observable).whole,
    ({observable}, {value}) => joinName(value, splitName(observable).part)),
  part: moving(({observable}) => splitName(observable).part,
    ({observable}, {value}) => joinName(splitName(observable).whole, value)),
  beam: moving(({beam}) => beam,
    (point, {value}) => withBeam(point, /** @type {Point['beam']} */ (value))),
  energy: moving(({energy}) => energy, (_, field) => ({energy: field.valueAsNumber})),
  target: moving(({target}) => target,
    (_, {value}) => ({target: /** @type {Point['target']} */ (value)})),
  beam_charge: plain('beam_charge', ({value}) => Number(value)),
  harmonic: plain('harmonic', ({value}) => (value === '' ? null : Number(value))),
  weighted: plain('weighted', ({checked}) => checked),
  phi_s: plain('phi_s', (field) => field.valueAsNumber),
  meson: plain('meson', ({value}) => value),
};

/**
 * Which of these fields apply, by the words of `data-when`.
 * @param {State} state
 */
export function pointConditions(state) {
  const {observable} = state.point;
  const {mayBeHarmonic, isHarmonic, atAngle, atSpinAngle} = anglesOf(state);
  const along = alongOf(state);
  return state.tab !== 'observables' ? {} : {
    'point-xb': along !== 'xb',
    'point-q2': along !== 'q2',
    'point-t': along !== 't',
    'point-phi': along !== 'phi' && atAngle,
    'angle': hasAngle(observable),
    'parts': hasParts(splitName(observable).whole),
    'harmonic': mayBeHarmonic,
    'weighted': isHarmonic,
    'spin-angle': atSpinAngle,
    'meson': observable === 'dsigma_L_dt',
  };
}

/**
 * A slider runs from 0 to 1 over its range.
 * @param {typeof SLIDERS[number]} key
 * @param {Update} update
 * @returns {(state: State) => void}
 */
function connectSlider(key, update) {
  const slider = control(`point-${key}-slider`);
  const [position, value] = SCALES[key];
  /** @param {State} state */
  const rangeOf = (state) => sliderRanges(state.point, alongOf(state)).ranges[key] ?? [];
  /** @param {number[]} range */
  const endsOf = (range) => range.map(position).sort((a, b) => a - b);
  slider.addEventListener('input', () => update((state) => {
    const range = rangeOf(state);
    const [from, to] = endsOf(range);
    const wanted = Number(value(from + (to - from) * slider.valueAsNumber).toPrecision(3));
    state.point[key] = Math.max(range[0], Math.min(range[1], wanted));
    settle(state, key);
  }));
  return (state) => {
    const [from, to] = endsOf(rangeOf(state));
    const share = (position(state.point[key]) - from) / (to - from);
    slider.disabled = !(from < to);
    // Rounding may undo a step, and the keyboard could then not move on.
    const isHeld = slider === document.activeElement &&
      Math.abs(share - slider.valueAsNumber) < 2 * Number(slider.step);
    if (!isHeld) slider.value = String(share);
    slider.setAttribute('aria-valuetext', String(state.point[key]));
  };
}

/**
 * @param {Update} update
 * @returns {(state: State) => void}
 */
export function connectPoint(update) {
  byId('experiment').append(
    ...[...EXPERIMENTS].map(([value, {title}]) => element('option', {value}, title)));
  byId('meson').append(...[...MESONS].map(([value, name]) => element('option', {value}, name)));
  const sliders = SLIDERS.map((key) => connectSlider(key, update));
  return (state) => {
    for (const show of sliders) show(state);
    control('along-phi').disabled = !hasAngle(state.point.observable);
  };
}
