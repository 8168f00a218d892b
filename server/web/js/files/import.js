// The user's own files, and the note about them that stands while their content is on the page.

/** @import {State, Update} from '../types.js' */
/** @import {Opened} from './open.js' */
/** @import {Options} from './read-options.js' */
import {byId, control, element} from '../dom.js';
import {gpdsOf} from '../gpds.js';
import {askForToken} from '../problems.js';
import {same} from '../request.js';
import {inPageWords, namesAnOption} from '../wording.js';
import {openFiles} from './open.js';
import {
  connectOptions, givenOptions, listOptions, replaceOptions, revealOptions, spendOptions,
} from './read-options.js';
import {PASTED, receiveFiles} from './receive.js';

/**
 * One reading of some files.
 * @typedef {object} Reading
 * @property {File[]} files
 * @property {string} name
 * @property {string} pasted What the field for pasting held.
 * @property {Options} options
 * @property {Options} cleared The options of the file before, which were not used.
 * @property {Opened} opened
 */

// Back can return to so many.
const REMEMBERED = 20;

/** @type {WeakMap<object, string>} */
const dataMarks = new WeakMap();

/**
 * What a file has put into the state, as text.
 * @param {State} state
 * @param {boolean} isData
 */
function markOf(state, isData) {
  const {preset, file, request, tab} = state;
  const data = state.measurements ?? state.data;
  if (!isData) {
    const gpds = Object.entries(gpdsOf(request)).sort();
    return JSON.stringify([preset, file, gpds, request.cffs, request.grid.x]);
  }
  if (!data || tab !== 'data') return '';
  if (!dataMarks.has(data)) dataMarks.set(data, JSON.stringify(data));
  return dataMarks.get(data) ?? '';
}

class Importer {
  #outcome = byId('import-outcome');
  /** @type {{mark: string, reading: Reading, index: number}[]} The newest first. */
  #adopted = [];
  /** @type {Reading | null} The one that the page describes. */
  #shown = null;
  /** @type {object | null} */
  #pending = null;
  /** @type {(() => void) | null} What was refused for want of a token. */
  #locked = null;
  #isAdopting = false;
  /** @type {string[]} */
  #marks = [];
  /** @type {Promise<unknown>} Settles once no file is being read. */
  idle = Promise.resolve();

  /** @param {Update} update */
  constructor(update) {
    this.update = update;
    receiveFiles((files) => this.#start(files, replaceOptions({})));
    connectOptions((key) => this.#follow(key));
  }

  retry() {
    this.#locked?.();
  }

  /** @param {State} state */
  show(state) {
    const marks = [markOf(state, true), markOf(state, false)];
    const unchanged = marks.every((mark, i) => mark === this.#marks[i]);
    this.#marks = marks;
    if (unchanged || this.#isAdopting) return;
    const [entry] = marks.flatMap((mark) => this.#adopted.find((one) => one.mark === mark) ?? []);
    if (entry?.reading !== this.#shown) replaceOptions(entry?.reading.options ?? {});
    if (entry?.reading.name === PASTED) control('pasted').value = entry.reading.pasted;
    this.#describe(entry?.reading ?? null, entry?.index);
  }

  /**
   * @param {File[]} files
   * @param {Options} cleared
   */
  #start(files, cleared) {
    spendOptions(Object.keys(givenOptions()));
    this.idle = this.#read(files, cleared);
  }

  /**
   * A new option is tried on the file that is shown. If that was read well, and the option does
   * nothing for it, then it was meant for the next.
   * @param {string} key
   */
  #follow(key) {
    const before = this.#shown;
    if (!before || control('pasted').value !== before.pasted) return;
    const good = this.#adopted.find(({reading}) => reading.files === before.files);
    const content = good?.reading.opened.content;
    this.idle = this.#read(before.files, {}).then((opened) => {
      const isIdle = content && (!opened?.content || same(opened.content, content));
      if (opened && !isIdle) spendOptions([key]);
    });
  }

  /**
   * @param {File[]} files
   * @param {Options} cleared
   */
  async #read(files, cleared) {
    const name = files.length > 1 ? `${files.length} files` : files[0].name;
    const pasted = control('pasted').value;
    const attempt = {files, name, cleared, options: givenOptions(), pasted};
    [this.#pending, this.#locked] = [attempt, null];
    this.#outcome.setAttribute('aria-busy', 'true');
    const opened = await openFiles(files, attempt.options).catch(() => null);
    if (this.#pending !== attempt) return null;
    if (opened) {
      const reading = {...attempt, opened};
      if (opened.choices.length > 0) this.#adopt(reading, 0);
      this.#describe(reading);
      this.#outcome.scrollIntoView({block: 'nearest'});
    } else {
      this.#locked = () => this.#start(files, cleared);
      askForToken();
    }
    this.#outcome.setAttribute('aria-busy', 'false');
    return opened;
  }

  /**
   * @param {Reading} reading
   * @param {number} index Of the choice.
   */
  #adopt(reading, index) {
    const {name, opened: {choices, isData = false}} = reading;
    const {title, apply} = choices[index];
    this.#isAdopting = true;
    this.update((state) => {
      const sameFile = this.#shown?.files === reading.files && state.file.startsWith(name);
      apply(state, sameFile);
      if (!isData) {
        const file = choices.length > 1 ? `${name} (${title})` : name;
        Object.assign(state, {file, spike: null, overlay: false});
        state.view.zoom = null;
      }
      const entry = {mark: markOf(state, isData), reading, index};
      this.#adopted = [entry, ...this.#adopted].slice(0, REMEMBERED);
    }, {remember: true});
    this.#isAdopting = false;
  }

  /**
   * @param {Reading | null} reading
   * @param {number} [index] Of the choice.
   */
  #describe(reading, index = 0) {
    this.#shown = reading;
    this.#outcome.hidden = !reading;
    this.#outcome.replaceChildren();
    if (!reading) return;
    const {name, files, cleared, opened: {choices, notes, warnings = [], refusals = []}} = reading;
    const menu = element('select', {id: 'group'},
      ...choices.map(({title}) => element('option', {}, title)));
    menu.selectedIndex = index;
    menu.addEventListener('change', () => this.#adopt(reading, menu.selectedIndex));
    const again = element('button', {id: 'same-options', type: 'button', class: 'small'},
      'Read it with them');
    again.addEventListener('click', () => {
      replaceOptions(cleared);
      this.#start(files, {});
    });
    if (warnings.some(namesAnOption)) revealOptions();
    this.#outcome.append(...refusals,
      notes.length > 0 ? element('p', {class: 'note'}, `${name}: ${notes.join(' ')}`) : '',
      listOptions(cleared) && element('p', {class: 'note'},
        `The options of the file before were cleared (${listOptions(cleared)}). `, again),
      choices.length > 1 ? element('label', {}, 'Show ', menu) : '',
      ...warnings.map((text) => element('p', {class: 'warning'}, inPageWords(text))));
  }
}

/** @param {Update} update */
export function connectImport(update) {
  return new Importer(update);
}
