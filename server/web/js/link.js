// The state in the address: a preset, and whatever differs from it. It is in the fragment, which
// is not sent to the server, so a table in it stays out of logs.

/** @import {State} from './types.js' */
import {ROLES} from './gpds.js';
import {asRuns, fromRuns} from './measurements/runs.js';
import {GPDS} from './names.js';
import {FIRST_POINT} from './observables/experiments.js';
import {MESONS} from './observables/names.js';
import {SCHEMES} from './observables/request.js';
import {FIRST_PRESET, offeredState, PRESETS, presetState} from './presets.js';
import {allowsSpike, COMPONENTS, hasBand, same, SPINS} from './request.js';

const LONGEST_LINK = 500_000;
const TOO_LONG = 'input-too-large';
// A link with settings but no preset means this one.
const IMPLIED_PRESET = 'proton';
// Where a link's key is not the name of the state's field.
const FIELDS = new Map([['source', 'file'], ['input', 'source']]);

/** @typedef {(value: any) => boolean} Check */

/** @type {Check} An empty field is written as null, and the server then names the fault. */
const isNumber = (value) => typeof value === 'number' || value === null;
/** @type {Check} */
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
/** @type {(check: Check) => Check} */
const listOf = (check) => (value) => Array.isArray(value) && value.every(check);
/** @type {(...choices: unknown[]) => Check} */
const oneOf = (...choices) => (value) => choices.includes(value);
/** @type {Check} */
const isText = (value) => typeof value === 'string';
/** @type {Check} */
const isPart = (part) => isObject(part) &&
  ('pion_pole' in part || listOf(listOf(isNumber))(part.gegenbauer ?? part.terms));
/** @type {Check} */
const isComponent = (value) => listOf(isNumber)(value) ||
  (listOf(isPart)(value?.model) && listOf(isNumber)(value.values ?? []));
/** @type {Check} */
const isFlat = (value) => isObject(value) && Object.values(value).every(
  (field) => isText(field) || isNumber(field) || listOf(isNumber)(field));
/** @type {Check} One member at a time, or all of them for the band. */
const isSource = (value) => isFlat(value) && (value.name === 'gk16' ? GPDS.has(value.gpd) :
  isText(value.set) && (hasBand(value) || isNumber(value.members ?? 0)));
/** @type {Check} */
const isKinematics = (value) => isObject(value) && isText(value.name) && isText(value.process) &&
  listOf(isText)(value.columns) && listOf(listOf(isText))(value.rows) &&
  listOf((warning) => isText(warning?.detail))(value.warnings) && isObject(value.points) &&
  [value.lines, value.points.xi, ...Object.values(value.points)].every(
    (list) => listOf(Number.isFinite)(list) && list.length === value.rows.length);
/** @type {Check} */
const isGpd = (value) => isObject(value) && Object.entries(value).every(
  ([name, component]) => COMPONENTS.includes(name) && isComponent(component));
/** @type {Check} */
const isIndex = (value) => Number.isInteger(value) && value >= 0;
/** @type {Check} */
const isMeasurements = (value) => isText(value?.name) &&
  listOf((warning) => isText(warning?.detail))(value.warnings) &&
  listOf(isText)(value.columns.set) && listOf(isText)(value.columns.observable) &&
  ['q2', 't', 'file', 'line', ...Object.keys(value.columns)].every(
    (key) => value.columns[key]?.length === value.columns.set.length);
/** @type {Check} */
const isPoint = (value) => isObject(value) && oneOf('beam_energy', 's')(value.beam) &&
  oneOf('proton', 'neutron')(value.target) && MESONS.has(value.meson) &&
  Object.entries(FIRST_POINT).every(([key, first]) => (
    isNumber(first) ? isNumber(value[key]) : typeof value[key] === typeof first));

/** @type {Record<string, Check>} Enough for the controls to show it; the server checks the rest. */
const CHECKS = {
  xi: isNumber,
  t: isNumber,
  q2_from: isNumber,
  q2_to: isNumber,
  order: oneOf('lo', 'nlo', 'both'),
  spin: oneOf(...SPINS),
  convention: oneOf('H', 'xf'),
  flavors: (value) => isNumber(value) || value === 'variable',
  grid: isFlat,
  method: isFlat,
  coupling: isFlat,
  input: (value) => value === null || isSource(value),
  gpd: isGpd,
  role: oneOf('', ...ROLES),
  others: (value) => isObject(value) && Object.entries(value).every(([key, entry]) => (
    ROLES.includes(key) && isObject(entry) && isGpd(entry.gpd ?? {}) &&
    (!entry.source || isSource(entry.source)))),
  cffs: (value) => value === null || (isObject(value) && Object.values(value).every(isFlat)),
  settings: isObject,
  tab: oneOf('curves', 'form-factor', 'map', 'observables', 'data', 'proton'),
  point: isPoint,
  along: oneOf('phi', 't', 'xb', 'q2'),
  spread: oneOf('none', 'scales', 'schemes'),
  scheme: oneOf(...SCHEMES),
  x: isNumber,
  cuts: isFlat,
  set: isIndex,
  page: isIndex,
  against: oneOf('xi', 'q2', 't'),
  process: oneOf('dvcs', 'tcs'),
  variation: oneOf(1, 2, 4),
  map_axes: oneOf('linear', 'log'),
  parton: oneOf(...COMPONENTS),
  axis: oneOf('auto', 'linear', 'log'),
  show: oneOf('H', 'xH'),
  zoom: (value) => value === null ||
    (listOf(Number.isFinite)(value) && value.length === 2 && value[0] < value[1]),
  overlay: (value) => typeof value === 'boolean',
  spike: isNumber,
  source: isText,
  data: (value) => value === null || isKinematics(value),
  measurements: (value) => value === null || isMeasurements(value),
};

/**
 * The part of the state that has this field.
 * @param {State} state
 * @param {string} field
 * @returns {Record<string, unknown>}
 */
function holder(state, field) {
  return [state.request, state.view].find((part) => field in part) ?? state;
}

/**
 * @param {State} state
 * @returns {{fragment: string, complete: boolean}}
 */
export function writeLink(state) {
  const base = presetState(state.preset);
  const fields = new URLSearchParams({preset: state.preset});
  for (const key of Object.keys(CHECKS)) {
    const field = FIELDS.get(key) ?? key;
    const value = key === 'measurements' ? asRuns(state.measurements) : holder(state, field)[field];
    if (same(value, holder(base, field)[field])) continue;
    fields.set(key, typeof value === 'string' ? value : JSON.stringify(value));
  }
  const text = String(fields).replaceAll('%2C', ',').replaceAll('%3A', ':');
  const complete = text.length <= LONGEST_LINK;
  return {fragment: `#${complete ? text : TOO_LONG}`, complete};
}

/**
 * @param {string} key
 * @param {string} text
 */
function parse(key, text) {
  try {
    return key === 'measurements' ? fromRuns(JSON.parse(text)) : JSON.parse(text);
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
    state: offeredState(FIRST_PRESET),
    complaint: `${fault} This is the first preset instead.`,
  });
  const fields = new URLSearchParams(fragment.slice(1));
  if (fields.has(TOO_LONG)) return refuse('The input was too large for a link: open its file.');
  if (!String(fields)) return {state: offeredState(FIRST_PRESET), complaint: ''};
  const preset = fields.get('preset') ?? IMPLIED_PRESET;
  if (!PRESETS.has(preset)) return refuse('The link names a preset that does not exist.');
  fields.delete('preset');
  const state = presetState(preset);
  for (const [key, text] of fields) {
    const value = key === 'source' ? text : parse(key, text);
    if (!Object.hasOwn(CHECKS, key) || !CHECKS[key](value)) {
      return refuse(`The link’s “${key.slice(0, 40)}” cannot be read; was it cut short?`);
    }
    const field = FIELDS.get(key) ?? key;
    holder(state, field)[field] = value;
  }
  if (!allowsSpike(state.request) && state.spike !== null) {
    return refuse('The link’s spike needs the singlet layout on the log grid.');
  }
  return {state, complaint: ''};
}
