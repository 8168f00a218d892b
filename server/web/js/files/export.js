// The buttons that take a result, a picture or a request out of the page.

/** @import {Frame, State} from '../types.js' */
/** @import {Plot} from '../plot/types.js' */
import {hasToken, urlOf} from '../api.js';
import {byId, control, element} from '../dom.js';
import {writeLink} from '../link.js';
import {plotAsCsv} from './csv.js';
import {asPng, asSvg} from './figures.js';
import {asCurl, asPython} from './snippets.js';

/** @typedef {(frame: Frame, state: State) => void | Promise<void>} Action */

const KEEP_DOWNLOAD_MS = 60_000;
const NO_RESULT = 'There is no result for these settings yet.';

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
 * @param {(result: NonNullable<Frame['result']>, frame: Frame, state: State)
 *   => void | Promise<void>} use
 * @returns {Action}
 */
function withResult(use) {
  return (frame, state) => (frame.result ? use(frame.result, frame, state) : say(NO_RESULT));
}

const saveCsv = withResult(({name, csv}) => download(`${name}.csv`, csv()));

/** @type {Record<string, Action>} By button. */
const ACTIONS = {
  'save-csv': saveCsv,
  'save-table': saveCsv,
  'save-json': withResult(({name, json}) => download(`${name}.json`, JSON.stringify(json))),
  'save-png': withResult(async ({name}, {plots, caption}, {view}) => {
    const shown = plots(view);
    if (shown.length === 0) say('This view has no plot.');
    else download(`${name}.png`, await asPng(shown, caption));
  }),
  'copy-curl': withResult(({recipe}) => copy(asCurl(recipe, urlOf(''), hasToken()))),
  'copy-python': withResult(({recipe}) => copy(asPython(recipe, urlOf('')))),
  'copy-link'(_, state) {
    const {fragment, complete} = writeLink(state);
    return complete ? copy(new URL(fragment, location.href).href) :
      say('This input is too large for a link. Share its file.');
  },
};

/**
 * @param {() => {state: State, frame: Frame | null}} current
 * @returns {(plot: Plot, format: string) => void} Saves one plot.
 */
export function connectExport(current) {
  /** @param {Action} action */
  function perform(action) {
    const {state, frame} = current();
    say('');
    byId('copied').hidden = true;
    if (frame && !byId('results').classList.contains('stale')) void action(frame, state);
    else say(NO_RESULT);
  }
  for (const [id, action] of Object.entries(ACTIONS)) {
    byId(id).addEventListener('click', () => perform(action));
  }
  return (plot, format) => perform(withResult(({name}, frame) => download(
    `${name}-${plot.id}.${format}`,
    format === 'svg' ? asSvg(plot, frame) : plotAsCsv(plot, frame))));
}
