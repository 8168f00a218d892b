// "How to read a table". An option serves one file: it would misread the next in silence.

import {byId} from '../dom.js';
import {labelOf} from '../wording.js';

/** @typedef {Record<string, string>} Options */

const form = /** @type {HTMLFormElement} */ (byId('read-options'));

/** @type {Set<string>} Those that belong to a file. Any other waits for the next. */
const spent = new Set();

/** @returns {Options} */
export function givenOptions() {
  return Object.fromEntries([...new FormData(form)].flatMap(
    ([key, value]) => (String(value).trim() ? [[key, String(value).trim()]] : [])));
}

/** @param {Options} options */
export function listOptions(options) {
  return Object.entries(options).map(([key, value]) => `${labelOf(key)} ${value}`).join('; ');
}

/**
 * @param {string} key
 * @param {string} value
 */
function setOption(key, value) {
  /** @type {HTMLInputElement} */ (form.elements.namedItem(key)).value = value;
}

/** @param {string[]} keys */
export function spendOptions(keys) {
  for (const key of keys) spent.add(key);
}

/**
 * Puts a file's options in place of those of the last one.
 * @param {Options} options
 * @returns {Options} What was cleared.
 */
export function replaceOptions(options) {
  const cleared = Object.entries(givenOptions()).filter(([key]) => spent.has(key));
  for (const [key] of cleared) setOption(key, '');
  spent.clear();
  for (const [key, value] of Object.entries(options)) setOption(key, value);
  spendOptions(Object.keys(options));
  return Object.fromEntries(cleared);
}

export function revealOptions() {
  form.closest('details')?.setAttribute('open', '');
}

/** @param {(key: string) => void} changed */
export function connectOptions(changed) {
  form.addEventListener('submit', (event) => event.preventDefault());
  /** @param {Event} event */
  const keyOf = ({target}) => /** @type {HTMLInputElement} */ (target).name;
  form.addEventListener('input', (event) => spent.delete(keyOf(event)));
  form.addEventListener('change', (event) => changed(keyOf(event)));
}
