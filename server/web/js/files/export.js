// The buttons that take a result, a picture or a request out of the page.

/** @import {Frame, State} from '../types.js' */
import {hasToken, urlOf} from '../api.js';
import {byId, control, element} from '../dom.js';
import {writeLink} from '../link.js';
import {describePlots} from '../curves/plots.js';
import {renderImage} from '../plot/image.js';
import {caption} from '../curves/report.js';
import {asCsv, asCurl, asPython} from './snippets.js';

const KEEP_DOWNLOAD_MS = 60_000;

/** @param {string} text */
function say(text) {
  byId('export-outcome').textContent = text;
}

/**
 * @param {Frame} frame
 * @param {string} extension
 * @param {Blob} content
 */
function download({request}, extension, content) {
  const href = URL.createObjectURL(content);
  const name = `gpd-xi${request.xi}-q2-${request.q2_to}.${extension}`;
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

/** @type {Record<string, (frame: Frame, state: State) => void | Promise<void>>} By button. */
const ACTIONS = {
  'save-csv': (frame) => download(frame, 'csv', new Blob([asCsv(frame)], {type: 'text/csv'})),
  'save-json': (frame) => download(frame, 'json',
    new Blob([JSON.stringify(frame.answer)], {type: 'application/json'})),
  'save-png': async (frame, {view}) => download(frame, 'png',
    await renderImage(describePlots(frame, view), caption(frame))),
  'copy-curl': ({request}) => copy(asCurl(request, urlOf('v1/evolve'), hasToken())),
  'copy-python': ({request}) => copy(asPython(request, urlOf(''))),
  'copy-link'(_, state) {
    const {fragment, complete} = writeLink(state);
    return complete ? copy(new URL(fragment, location.href).href) :
      say('This input is too large for a link. Share its file.');
  },
};

/** @param {() => {state: State, frame: Frame | null}} current */
export function connectExport(current) {
  for (const [id, action] of Object.entries(ACTIONS)) {
    byId(id).addEventListener('click', () => {
      const {state, frame} = current();
      say('');
      byId('copied').hidden = true;
      if (frame && !byId('results').classList.contains('stale')) void action(frame, state);
      else say('There is no result for these settings yet.');
    });
  }
}
