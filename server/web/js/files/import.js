// The user's own table or request: dropped, chosen or pasted. The server reads and judges both.

/** @import {State, Update} from '../types.js' */
import {Problem} from '../api.js';
import {byId, control, element} from '../dom.js';
import {askForToken} from '../problems.js';
import {isBinaryRequest, openRequest} from './open-request.js';
import {openTable} from './open-table.js';

/**
 * @typedef {object} Opened
 * @property {{title: string, apply: (state: State) => void}[]} choices The GPDs in the file.
 * @property {State['data']} [data] Or else its kinematics.
 * @property {string[]} notes
 * @property {string[]} [warnings]
 */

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
 * Listens wherever a file or its text can come from.
 * @param {(name: string, content: Blob) => void} open
 */
function acceptFiles(open) {
  /** @param {string} text */
  function openText(text) {
    control('pasted').value = text;
    open('pasted text', new Blob([text]));
  }

  /** @param {DataTransfer | null} transfer */
  function receive(transfer) {
    const file = transfer?.files[0];
    const text = transfer?.getData('text/plain');
    if (file) open(file.name, file);
    else if (text) openText(text);
  }

  const chooser = control('file');
  byId('choose').addEventListener('click', () => chooser.click());
  chooser.addEventListener('change', () => {
    const file = chooser.files?.[0];
    if (file) open(file.name, file);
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
}

/**
 * @param {Update} update
 * @param {string} name
 * @param {Opened} opened
 * @param {number} index Of the choice.
 */
function adopt(update, name, {choices, data}, index) {
  update((state) => {
    if (data) {
      Object.assign(state, {data, tab: 'data'});
      return;
    }
    const {title, apply} = choices[index];
    apply(state);
    const file = choices.length > 1 ? `${name} (${title})` : name;
    Object.assign(state, {file, spike: null, overlay: false, tab: 'curves'});
    state.view.zoom = null;
  }, {remember: true});
}

/**
 * @param {Update} update
 * @returns {{retry: () => void, show: (state: State) => void}} `retry` opens again what was refused
 *   for want of a token.
 */
export function connectImport(update) {
  const outcome = byId('import-outcome');
  const options = /** @type {HTMLFormElement} */ (byId('read-options'));
  /** @type {{name: string, content: Blob, status?: number} | null} With the server's verdict. */
  let last = null;

  /**
   * @param {string} name
   * @param {Opened} opened
   */
  function accept(name, opened) {
    const {choices, notes, warnings = []} = opened;
    adopt(update, name, opened, 0);
    const menu = element('select', {id: 'group'},
      ...choices.map(({title}) => element('option', {}, title)));
    menu.addEventListener('change', () => adopt(update, name, opened, menu.selectedIndex));
    outcome.replaceChildren(element('p', {class: 'note'}, `${name}: ${notes.join(' ')}`),
      choices.length > 1 ? element('label', {}, 'Show ', menu) : '',
      ...warnings.map((text) => element('p', {class: 'warning'}, text)));
  }

  /**
   * @param {string} name
   * @param {Blob} content
   */
  async function read(name, content) {
    const attempt = {name, content, status: 0};
    let text = '';
    last = attempt;
    outcome.setAttribute('aria-busy', 'true');
    try {
      const bytes = await content.arrayBuffer();
      text = decode(bytes);
      const given = Object.fromEntries([...new FormData(options)].flatMap(
        ([key, value]) => (String(value).trim() ? [[key, String(value).trim()]] : [])));
      // Mathematica's tables start with a brace too.
      const opened = await (isBinaryRequest(bytes) || /^\s*\{\s*[^\s{\d.+-]/.test(text) ?
        openRequest(bytes, text) : openTable(bytes, name, given));
      if (last !== attempt) return;
      attempt.status = 200;
      accept(name, opened);
    } catch (error) {
      if (last !== attempt) return;
      outcome.hidden = false;
      outcome.replaceChildren(describeRefusal(name, text, error));
      attempt.status = error instanceof Problem ? error.status : 0;
      if (attempt.status === 401) askForToken();
    }
    // The server names the reader's options as the command line does.
    if (/--[a-z]/.test(outcome.innerText)) options.closest('details')?.setAttribute('open', '');
    outcome.scrollIntoView({block: 'nearest'});
    outcome.setAttribute('aria-busy', 'false');
  }

  const readAgain = () => last && void read(last.name, last.content);
  options.addEventListener('change', readAgain);
  options.addEventListener('submit', (event) => event.preventDefault());
  acceptFiles((name, content) => {
    // Options that served one file would misread the next in silence.
    if (last?.status === 200 && last.name !== name) options.reset();
    void read(name, content);
  });
  return {
    retry: () => last?.status === 401 && readAgain(),
    show({file, data, tab}) {
      const name = last?.status === 200 ? last.name : null;
      const isShown = name && (file.startsWith(name) || (tab === 'data' && data?.name === name));
      outcome.hidden = !isShown;
    },
  };
}
