// The choice of a set of measurements, and of a page of its bins.

/** @import {State, Update} from '../types.js' */
import {byId, control, showOptions} from '../dom.js';
import {pageOf, PANELS_A_PAGE, selectionOf} from '../measurements/selection.js';

/**
 * @param {Update} update
 * @returns {(state: State) => void}
 */
export function connectSets(update) {
  /** @type {(set: number, page: number) => void} */
  const turnTo = (set, page) => update(({view}) => Object.assign(view, {set, page}));
  const [sets, pages] = [control('set'), control('page')];
  sets.addEventListener('change', () => turnTo(Number(sets.value), 0));
  pages.addEventListener('change', () => turnTo(Number(sets.value), Number(pages.value)));
  byId('report').addEventListener('click', ({target}) => {
    const {set} = /** @type {HTMLElement} */ (target).dataset;
    if (set === undefined) return;
    turnTo(Number(set), 0);
    sets.focus();
  });
  return ({measurements, cuts, view}) => {
    const selection = measurements && selectionOf(measurements, cuts);
    sets.disabled = pages.disabled = !selection?.count;
    showOptions(sets, selection?.sets.map(({name}, i) => [String(i), name]) ?? []);
    if (!selection?.count) return showOptions(pages, []);
    const {index, set: {bins}, page, pages: length} = pageOf(selection, view);
    showOptions(pages, Array.from({length}, (_, i) => {
      const [first, last] = [i * PANELS_A_PAGE + 1, Math.min(bins.length, (i + 1) * PANELS_A_PAGE)];
      return [String(i), `${first < last ? `${first}–${last}` : last} of ${bins.length}`];
    }));
    [sets.value, pages.value] = [String(index), String(page)];
    return undefined;
  };
}
