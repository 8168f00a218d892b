// Files of measurements as one data set. The server reads each.

/** @import {Columns, Measurements, State} from '../types.js' */
/** @import {Loaded, Opened} from './open.js' */
/** @import {Options} from './read-options.js' */
import {readTable} from '../api.js';
import {counted} from '../format.js';
import {listOptions} from './read-options.js';

/** @typedef {Omit<Measurements, 'name'>} Read */

/**
 * Gepard's files and the GPD database's have keys of their own. A plain table names its observable.
 * @param {Loaded} file
 * @param {Options} options
 */
export function holdsMeasurements({text}, options) {
  if (options.kind) return options.kind === 'measurements';
  return ['observable', 'beam_energy', 'phi_unit'].some((key) => key in options) ||
    /\bobservable\b/i.test(options.columns ?? '') ||
    /^[ \t]*(y1name[ \t]*=|general_info[ \t]*:)/m.test(text) ||
    /^(?![ \t]*[#!%])(?=.*\bobservable\b)(?=.*\bQ\^?2\b)/im.test(text);
}

/**
 * A point outside the phase space is left out, with a warning.
 * @param {Loaded} file
 * @param {Options} options
 * @returns {Promise<Read>}
 */
export async function readMeasurements({name, bytes}, options) {
  const {points, lines, warnings} = /** @type {Read & {points: Columns, lines: number[]}} */ (
    /** @type {unknown} */ (
      await readTable(bytes, {...options, kind: 'measurements', name, skip_invalid: 'true'})));
  return {
    columns: {
      ...points,
      set: lines.map((_, i) => points.set?.[i] ?? name),
      file: lines.map(() => name),
      line: lines,
    },
    warnings: warnings.map(({code, detail, line}) => (
      {code, detail, place: line ? `${name}, line ${line}` : name})),
  };
}

/**
 * @param {Read[]} files At least one.
 * @param {Options} options
 * @returns {Opened}
 */
export function joinMeasurements(files, options) {
  const keys = new Set(files.flatMap(({columns}) => Object.keys(columns)));
  const columns = Object.fromEntries([...keys].map((key) => [key,
    files.flatMap((file) => file.columns[key] ?? file.columns.line.map(() => null))]));
  const name = files.length > 1 ? `${files.length} files` : String(columns.file[0]);
  const measurements = {name, columns, warnings: files.flatMap(({warnings}) => warnings)};
  const sets = new Set(columns.set).size;
  /** @param {State} state */
  const apply = (state) => {
    Object.assign(state, {measurements, data: null, tab: 'data'});
    Object.assign(state.view, {set: 0, page: 0});
  };
  return {
    choices: [{title: '', apply}],
    isData: true,
    notes: [`Read ${counted(columns.line.length, 'point')} in ${counted(sets, 'set')}` +
      `${listOptions(options) && `, with ${listOptions(options)}`}.`],
    content: measurements,
  };
}
