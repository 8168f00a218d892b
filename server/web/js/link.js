// The state in the address: a preset, and whatever differs from it. It is in the fragment, which
// is not sent to the server, so a table in it stays out of logs.

/** @import {State} from './types.js' */
import {FIRST_PRESET, PRESETS, presetState} from './presets.js';
import {allowsSpike, COMPONENTS, same, SPINS} from './request.js';

const LONGEST_LINK = 500_000;
const TOO_LONG = 'input-too-large';

/** @typedef {(value: any) => boolean} Check */

/** @type {Check} An empty field is written as null, and the server then names the fault. */
const isNumber = (value) => typeof value === 'number' || value === null;
/** @type {Check} */
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
/** @type {(check: Check) => Check} */
const listOf = (check) => (value) => Array.isArray(value) && value.every(check);
/** @type {Check} */
const isPart = (part) => isObject(part) && isNumber(part.b) && listOf(listOf(isNumber))(part.terms);
/** @type {Check} */
const isComponent = (value) => listOf(isNumber)(value) || listOf(isPart)(value?.model);
/** @type {Check} */
const isFlat = (value) => isObject(value) && Object.values(value).every(
  (field) => typeof field === 'string' || isNumber(field) || listOf(isNumber)(field));

/** @type {Record<string, Check>} Enough for the controls to show it; the server checks the rest. */
const CHECKS = {
  xi: isNumber,
  q2_from: isNumber,
  q2_to: isNumber,
  spin: (value) => SPINS.includes(value),
  flavors: (value) => isNumber(value) || value === 'variable',
  grid: isFlat,
  method: isFlat,
  coupling: isFlat,
  gpd: (value) => isObject(value) && Object.entries(value).every(
    ([name, component]) => COMPONENTS.includes(name) && isComponent(component)),
  axis: (value) => ['auto', 'linear', 'log'].includes(value),
  show: (value) => value === 'H' || value === 'xH',
  zoom: (value) => value === null ||
    (listOf(Number.isFinite)(value) && value.length === 2 && value[0] < value[1]),
  overlay: (value) => typeof value === 'boolean',
  spike: isNumber,
  source: () => true,
};

/**
 * The part of the state that has this key.
 * @param {State} state
 * @param {string} key
 * @returns {Record<string, unknown>}
 */
function holder(state, key) {
  return [state.request, state.view].find((part) => key in part) ?? state;
}

/**
 * @param {State} state
 * @returns {{fragment: string, complete: boolean}}
 */
export function writeLink(state) {
  const base = presetState(state.preset);
  const fields = new URLSearchParams({preset: state.preset});
  for (const key of Object.keys(CHECKS)) {
    const value = holder(state, key)[key];
    if (same(value, holder(base, key)[key])) continue;
    fields.set(key, typeof value === 'string' ? value : JSON.stringify(value));
  }
  const text = String(fields).replaceAll('%2C', ',').replaceAll('%3A', ':');
  const complete = text.length <= LONGEST_LINK;
  return {fragment: `#${complete ? text : TOO_LONG}`, complete};
}

/** @param {string} text */
function parse(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/**
 * A link is taken whole or not at all: part of one would show a GPD that nobody sent.
 * @param {string} fragment
 * @returns {{state: State, complaint: string}}
 */
export function readLink(fragment) {
  /** @param {string} fault */
  const refuse = (fault) => ({
    state: presetState(FIRST_PRESET),
    complaint: `${fault} This is the first preset instead.`,
  });
  const fields = new URLSearchParams(fragment.slice(1));
  if (fields.has(TOO_LONG)) return refuse('The input was too large for a link: open its file.');
  const preset = fields.get('preset') ?? FIRST_PRESET;
  if (!PRESETS.has(preset)) return refuse('The link names a preset that does not exist.');
  fields.delete('preset');
  const state = presetState(preset);
  for (const [key, text] of fields) {
    const value = key === 'source' ? text : parse(text);
    if (!Object.hasOwn(CHECKS, key) || !CHECKS[key](value)) {
      return refuse(`The link’s “${key.slice(0, 40)}” cannot be read; was it cut short?`);
    }
    holder(state, key)[key] = value;
  }
  if (!allowsSpike(state.request) && state.spike !== null) {
    return refuse('The link’s spike needs the singlet layout on the log grid.');
  }
  return {state, complaint: ''};
}
