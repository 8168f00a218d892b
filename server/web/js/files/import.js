// The user's own table or request: dropped, chosen or pasted. The server reads and judges both.

/** @import {Request, State, Update} from '../types.js' */
import {checkRequest, evolve, Problem, readTable} from '../api.js';
import {byId, control, element} from '../dom.js';
import {scale} from '../format.js';
import {askForToken} from '../problems.js';

/** @typedef {{apply: (state: State) => void, notes: string[]}} Opened */

const LONGEST_QUOTE = 200;
const TAKES_TEXT = 'textarea, [type=number], [type=text], [type=password]';

/**
 * The text serves to tell a request from a table, and to quote a line.
 * @param {ArrayBuffer} bytes
 */
function decode(bytes) {
  const [first, second] = new Uint8Array(bytes);
  const encoding = first === 0xff || second === 0 ? 'utf-16le' :
    first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/**
 * @param {ArrayBuffer} bytes
 * @returns {Promise<Opened>}
 */
async function openTable(bytes) {
  const {grid, gpd, warnings} = await readTable(bytes);
  return {
    apply: ({request}) => Object.assign(request, {grid, gpd, method: {name: 'spectral'}}),
    notes: [
      `Read ${grid.x?.length} rows of ${Object.keys(gpd).join(', ')}.`,
      ...warnings.map(({line, detail}) => `Line ${line}: ${detail}`),
    ],
  };
}

/**
 * Spells out the defaults of a request that the server has accepted.
 * @param {any} given
 * @param {number | undefined} nodes How many values a component has, unless all are models.
 * @returns {Request}
 */
function spelledOut(given, nodes) {
  const {grid = {}, method = {}, gpd} = given;
  const name = (typeof method === 'string' ? method : method.name ?? 'spectral').toLowerCase();
  const graded = grid.kind ? grid.kind.toLowerCase() === 'graded' :
    !grid.n && (grid.digits || grid.x_min || !nodes);
  const n = grid.n ?? (nodes ? (nodes - 1) / (gpd.quark ? 2 : 4) : 20);
  return {
    xi: Math.abs(given.xi),
    q2_from: given.q2_from,
    q2_to: [given.q2_to].flat().at(-1),
    spin: (given.spin ?? 'unpolarized').toLowerCase().replace('ised', 'ized'),
    flavors: typeof given.flavors === 'string' ? 'variable' : given.flavors ?? 3,
    grid: grid.x ? {x: grid.x} :
      graded ? {digits: 5, ...grid, kind: 'graded'} : {kind: 'log', n},
    method: name === 'simpson' ? {name, steps: method.steps ?? 1} : {name},
    coupling: given.coupling ?? {},
    gpd,
  };
}

/**
 * @param {ArrayBuffer} bytes
 * @param {string} text
 * @returns {Promise<Opened>}
 */
async function openRequest(bytes, text) {
  // The answer is dropped, and may be binary: only a refusal counts.
  await checkRequest(bytes).catch((problem) => {
    if (problem.status !== 200) throw problem;
  });
  const given = JSON.parse(text);
  const notes = [];
  const tabulated = Object.keys(given.gpd).filter((name) => !given.gpd[name].model);
  if (tabulated.length > 0) {
    // The server unpacks base64, and gives every component the batch's axis.
    const {answer: {results: [{gpd}]}} = await evolve(
      {...given, q2_to: given.q2_from, output_x: undefined, encoding: 'json'});
    const members = Array.isArray(gpd[tabulated[0]][0]) ? gpd[tabulated[0]].length : 0;
    for (const name of tabulated) given.gpd[name] = members ? gpd[name][0] : gpd[name];
    if (members > 1) notes.push(`Of the batch’s ${members} members, the first is shown.`);
  }
  const request = spelledOut(given, given.gpd[tabulated[0]]?.length);
  if (given.q2_to.length > 1) {
    notes.push(`Of ${given.q2_to.length} scales, the last is shown: ${scale(request.q2_to)}.`);
  }
  if (given.output_x) notes.push('The whole range of x is shown, in place of output_x.');
  return {apply: (state) => Object.assign(state, {request}), notes: ['Read a request.', ...notes]};
}

/**
 * @param {string} name
 * @param {string} text
 * @param {unknown} error
 */
function describeRefusal(name, text, error) {
  const {message, line, pointer} =
    error instanceof Problem ? error : new Problem({detail: `It cannot be read (${error}).`});
  const place = line && !message.startsWith('Line') ? `, line ${line}` :
    pointer ? `, at ${pointer}` : '';
  const quote = line ? text.split(/\r\n?|\n/, line)[line - 1] : '';
  return element('div', {class: 'problem'}, `${name}${place}: ${message}`,
    quote ? element('pre', {}, quote.slice(0, LONGEST_QUOTE)) : '');
}

/**
 * @param {Update} update
 * @returns {{retry: () => void, show: (state: State) => void}} `retry` opens again what was refused
 *   for want of a token.
 */
export function connectImport(update) {
  const outcome = byId('import-outcome');
  let newest = 0;
  let notesAbout = '';
  let retry = () => {};

  /**
   * @param {string} name
   * @param {Blob} content
   */
  async function open(name, content) {
    const turn = ++newest;
    let text = '';
    retry = () => {};
    outcome.setAttribute('aria-busy', 'true');
    try {
      const bytes = await content.arrayBuffer();
      text = decode(bytes);
      if (text.startsWith('SKEWD1\n', 1)) {
        throw new Problem({detail: 'This is a binary request. Open it as JSON or as a table.'});
      }
      const {apply, notes} = await (/^\s*\{/.test(text) ? openRequest(bytes, text) :
        openTable(bytes));
      if (turn !== newest) return;
      update((state) => {
        apply(state);
        Object.assign(state, {source: name, spike: null, overlay: false});
        state.view.zoom = null;
      }, {remember: true});
      notesAbout = name;
      outcome.replaceChildren(...notes.map((note) => element('p', {class: 'note'}, note)));
    } catch (error) {
      if (turn !== newest) return;
      outcome.replaceChildren(describeRefusal(name, text, error));
      outcome.scrollIntoView({block: 'nearest'});
      if (error instanceof Problem && error.status === 401) {
        retry = () => void open(name, content);
        askForToken();
      }
    }
    outcome.setAttribute('aria-busy', 'false');
  }

  /** @param {string} text */
  function openText(text) {
    control('pasted').value = text;
    void open('pasted text', new Blob([text]));
  }

  /** @param {DataTransfer | null} transfer */
  function receive(transfer) {
    const file = transfer?.files[0];
    const text = transfer?.getData('text/plain');
    if (file) void open(file.name, file);
    else if (text) openText(text);
  }

  const chooser = control('file');
  byId('choose').addEventListener('click', () => chooser.click());
  chooser.addEventListener('change', () => {
    const file = chooser.files?.[0];
    if (file) void open(file.name, file);
    chooser.value = ''; // so that the same file can be chosen again once it is mended
  });
  byId('open-pasted').addEventListener('click', () => openText(control('pasted').value));
  document.addEventListener('paste', (event) => {
    if (!document.activeElement?.matches(TAKES_TEXT)) {
      receive(event.clipboardData);
    }
  });
  document.addEventListener('dragover', (event) => {
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  document.addEventListener('dragleave', () => document.body.classList.remove('dropping'));
  document.addEventListener('drop', (event) => {
    event.preventDefault();
    document.body.classList.remove('dropping');
    receive(event.dataTransfer);
  });
  return {
    retry: () => retry(),
    show({source}) {
      if (source !== notesAbout) outcome.querySelectorAll('.note').forEach((note) => note.remove());
    },
  };
}
