/**
 * Makes an element. Strings become text nodes, so nothing is ever parsed as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {...(Node | string)} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element "${id}".`);
  return found;
}

/**
 * An input, select or textarea: they share what is used of them.
 * @param {string} id
 */
export function control(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * An empty field leaves the default. An unreadable one is sent on, to be refused by name.
 * @param {HTMLInputElement} field
 */
export function optionalNumber(field) {
  return field.value === '' && !field.validity.badInput ? undefined : field.valueAsNumber;
}

/**
 * Shows a value, but leaves alone what is being typed while the value stays the same.
 * @param {HTMLInputElement | HTMLSelectElement} field
 * @param {unknown} value
 */
export function showValue(field, value) {
  const text = String(value ?? '');
  if (field.dataset.shown === text && field === document.activeElement) return;
  field.dataset.shown = text;
  if (text !== 'NaN') field.value = text;
}

/**
 * Fills a menu, but leaves alone one that has these entries already.
 * @param {HTMLElement} menu
 * @param {string[][]} entries The value and the text of each.
 */
export function showOptions(menu, entries) {
  const key = JSON.stringify(entries);
  if (menu.dataset.entries === key) return;
  menu.dataset.entries = key;
  menu.replaceChildren(...entries.map(([value, text]) => element('option', {value}, text)));
}

/**
 * @param {string} title
 * @param {...(Node | string)} children
 */
export function card(title, ...children) {
  return element('section', {class: 'card'}, element('h2', {}, title), ...children);
}

/**
 * @param {string[]} headings
 * @param {(Node | string)[][]} rows
 */
export function table(headings, rows) {
  const head = element('tr', {}, ...headings.map((text) => element('th', {scope: 'col'}, text)));
  const body = rows.map((row) => element('tr', {}, ...row.map((cell) => element('td', {}, cell))));
  return element('table', {}, element('thead', {}, head), element('tbody', {}, ...body));
}
