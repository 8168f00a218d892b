// Tells what kind of file the user has given. The server reads and judges each.

/** @import {State} from '../types.js' */
/** @import {Options} from './read-options.js' */
import {Problem} from '../api.js';
import {element} from '../dom.js';
import {inPageWords, namesAnOption} from '../wording.js';
import {isFit, openFit} from './open-fit.js';
import {holdsMeasurements, joinMeasurements, readMeasurements} from './open-measurements.js';
import {isBinaryRequest, openRequest} from './open-request.js';
import {openTable} from './open-table.js';
import {revealOptions} from './read-options.js';

/**
 * @typedef {{name: string, bytes: ArrayBuffer, text: string}} Loaded
 * @typedef {{title: string, apply: (state: State, sameFile: boolean) => void}} Choice
 */

/**
 * @typedef {object} Opened
 * @property {Choice[]} choices What the file can put into the state. None if it was refused.
 * @property {boolean} [isData] Whether that is a data set, and not an input.
 * @property {string[]} notes
 * @property {string[]} [warnings]
 * @property {Node[]} [refusals]
 * @property {unknown} [content] What was read, to tell whether an option has changed it.
 */

const LONGEST_QUOTE = 200;

/**
 * The text serves to tell the kinds apart, and to quote a line.
 * @param {File} file
 * @returns {Promise<Loaded>}
 */
async function load(file) {
  const bytes = await file.arrayBuffer();
  const [first, second] = new Uint8Array(bytes);
  const encoding = first === 0xff || second === 0 ? 'utf-16le' :
    first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  return {name: file.name, bytes, text: new TextDecoder(encoding).decode(bytes)};
}

/**
 * Mathematica's tables start with a brace too.
 * @param {Loaded} file
 */
function isDocument({bytes, text}) {
  return isBinaryRequest(bytes) || /^\s*\{\s*[^\s{\d.+-]/.test(text);
}

/**
 * A request is written in the API's words, so its refusal keeps them.
 * @param {Loaded} file
 * @param {unknown} error
 */
function refusalOf(file, error) {
  if (error instanceof Problem && error.status === 401) throw error;
  const {message, line, pointer} =
    error instanceof Problem ? error : new Problem({detail: `It cannot be read (${error}).`});
  const asIs = isDocument(file);
  const place = line && !message.startsWith('Line') ? `, line ${line}` :
    pointer && asIs ? `, at ${pointer}` : '';
  const quote = line ? file.text.split(/\r\n?|\n/, line)[line - 1] : '';
  if (namesAnOption(message)) revealOptions();
  return element('div', {class: 'problem'},
    `${file.name}${place}: ${asIs ? message : inPageWords(message)}`,
    quote ? element('pre', {}, quote.slice(0, LONGEST_QUOTE)) : '');
}

/**
 * Several files are measurements, beside which one may be a fit. Fails only for want of a token.
 * @param {File[]} files
 * @param {Options} options
 * @returns {Promise<Opened>}
 */
export async function openFiles(files, options) {
  /** @type {Node[]} */
  const refusals = [];
  /** @type {Opened[]} */
  const inputs = [];
  const measured = [];
  for (const given of files) {
    let file = {name: given.name, bytes: new ArrayBuffer(0), text: ''};
    try {
      file = await load(given);
      if (isDocument(file) && isFit(file) && inputs.length === 0) {
        inputs.push(await openFit(file));
      } else if (files.length > 1 || (!isDocument(file) && holdsMeasurements(file, options))) {
        measured.push(await readMeasurements(file, options));
      } else {
        inputs.push(await (isDocument(file) ? openRequest(file) : openTable(file, options)));
      }
    } catch (error) {
      refusals.push(refusalOf(file, error));
    }
  }
  const [input] = inputs;
  if (measured.length === 0) return {choices: [], notes: [], ...inputs.at(0), refusals};
  const data = joinMeasurements(measured, options);
  /** @param {State} state */
  const apply = (state) => [...inputs, data].forEach(({choices}) => choices[0].apply(state, false));
  const notes = [...data.notes, ...input?.notes ?? []];
  return {...data, choices: [{title: '', apply}], notes, warnings: input?.warnings, refusals};
}
