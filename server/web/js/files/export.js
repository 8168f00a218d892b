// The buttons that take a result, a picture or a request out of the page.

/** @import {Frame, Recipe, State} from '../types.js' */
/** @import {Plot} from '../plot/types.js' */
import {hasToken, urlOf} from '../api.js';
import {byId, control, element} from '../dom.js';
import {writeLink} from '../link.js';
import {plotAsCsv} from './csv.js';
import {asPng, asSvg} from './figures.js';
import {asCurl, asPython} from './snippets.js';

/**
 * @typedef {(result: NonNullable<Frame['result']>, frame: Frame, state: State)
 *   => void | Promise<void>} Action
 */

const KEEP_DOWNLOAD_MS = 60_000;
const NO_RESULT = 'There is no result for these settings.';

/** @param {string} text */
function say(text) {
  byId('export-outcome').textContent = text;
}

/**
 * @param {string} name
 * @param {Blob | string} content
 */
function download(name, content) {
  const href = URL.createObjectURL(typeof content === 'string' ? new Blob([content]) : content);
  element('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MS);
}

/**
 * The text is shown too, because a page served over plain HTTP gets no clipboard.
 * @param {string} text
 */
async function copy(text) {
  const box = control('copied');
  box.hidden = false;
  box.value = text;
  try {
    await navigator.clipboard.writeText(text);
    say('Copied.');
  } catch {
    box.select();
    say('The text is selected: copy it from here.');
  }
}

/**
 * The plots show one member of "all", but a request that was opened is copied as it came.
 * @param {Recipe[]} recipes
 * @param {State} state
 * @returns {Recipe[]}
 */
function withAllMembers(recipes, {request: {source}}) {
  return source?.members !== 'all' ? recipes : JSON.parse(
    JSON.stringify(recipes, (key, value) => (key === 'members' ? 'all' : value)));
}

/** @type {Action} */
const saveCsv = ({name, csv}, _, {view}) => download(`${name}.csv`, csv(view));

/** @type {Record<string, Action>} By button. */
const ACTIONS = {
  'save-csv': saveCsv,
  'save-table': saveCsv,
  'save-json': ({name, json}) => download(`${name}.json`, JSON.stringify(json)),
  async 'save-png'({name}, frame, {view}) {
    const shown = frame.plots(view);
    if (shown.length === 0) say('This view has no plot.');
    else download(`${name}.png`, await asPng(shown, frame));
  },
  'copy-curl': ({recipes}, _, state) => copy(
    asCurl(withAllMembers(recipes, state), urlOf(''), hasToken())),
  'copy-python': ({recipes}, _, state) => copy(asPython(withAllMembers(recipes, state), urlOf(''))),
};

/** What was copied for other settings must not stay on the page. */
function withdraw() {
  say('');
  control('copied').value = '';
  byId('copied').hidden = true;
}

/**
 * @param {() => State} current
 * @param {() => Promise<{state: State, frame: Frame | null}>} finished
 */
export function connectExport(current, finished) {
  /** @type {Set<string>} */
  const asked = new Set();

  /**
   * Waits for the result of the settings on screen. A second click meanwhile adds nothing.
   * @param {string} key
   * @param {Action} action
   */
  async function perform(key, action) {
    if (asked.has(key)) return;
    asked.add(key);
    withdraw();
    say('Waiting for the result…');
    const {state, frame} = await finished();
    asked.delete(key);
    say(frame?.result ? '' : NO_RESULT);
    if (frame?.result) await action(frame.result, frame, state);
  }

  for (const [id, action] of Object.entries(ACTIONS)) {
    byId(id).addEventListener('click', () => void perform(id, action));
  }
  byId('copy-link').addEventListener('click', () => {
    const {fragment, complete} = writeLink(current());
    withdraw();
    if (complete) void copy(new URL(fragment, location.href).href);
    else say('This input is too large for a link. Share its file.');
  });
  return {
    withdraw,
    /** @type {(plot: Plot, format: string) => void} */
    savePlot: ({id}, format) => void perform(`${id}.${format}`, ({name}, frame, {view}) => {
      const plot = frame.plots(view).find((one) => one.id === id);
      if (!plot) return say('These settings no longer have that plot.');
      return download(`${name}-${id}.${format}`,
        format === 'svg' ? asSvg(plot, frame) : plotAsCsv(plot, frame));
    }),
  };
}
