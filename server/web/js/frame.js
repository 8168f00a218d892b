// Puts a frame's words on the page. Its plots are plot/panels.js's.

/** @import {Frame} from './types.js' */
import {byId, element} from './dom.js';
import {counted} from './format.js';

// More would push the plots out of sight, so they are folded.
const MOST_WARNINGS_OPEN = 3;

/**
 * A tab that has nothing to show for these settings.
 * @param {string} caption
 * @param {string} reason
 * @returns {Frame}
 */
export function emptyFrame(caption, reason) {
  const report = [element('p', {class: 'card empty'}, reason)];
  return {caption, notices: [], plots: () => [], report};
}

/** @param {Frame} frame */
export function showWords({caption, notices, report, progress}) {
  // A line breaks between clauses, if it can.
  byId('caption').replaceChildren(...caption.split(/(?<=,) /).flatMap(
    (clause) => [element('span', {}, clause), ' ']));
  const warnings = notices.map(({text, mark}) => element('p', {class: 'warning'},
    mark ? element('span', {class: 'mark'}, mark) : '', text));
  const folded = warnings.splice(MOST_WARNINGS_OPEN);
  const more = element('details', byId('warnings').querySelector('[open]') ? {open: ''} : {},
    element('summary', {}, counted(folded.length, 'more warning')),
    ...folded);
  const shown = folded.length > 0 ? [...warnings, more] : warnings;
  // A screen reader would repeat the same warnings at every step of a slider.
  if (byId('warnings').textContent !== shown.map(({textContent}) => textContent).join('')) {
    byId('warnings').replaceChildren(...shown);
  }
  byId('report').replaceChildren(...report);
  byId('results').classList.toggle('filling', progress !== undefined);
  byId('progress').textContent = progress === undefined ? '' : `${Math.floor(100 * progress)}%`;
}
