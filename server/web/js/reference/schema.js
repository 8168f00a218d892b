// A JSON Schema as prose and tables. A named schema is a link to its own section.

import {element, table} from '../dom.js';

/** @typedef {Record<string, any>} Schema */

/** @type {Record<string, string>} */
const LIMITS = {
  minimum: 'at least',
  exclusiveMinimum: 'above',
  maximum: 'at most',
  exclusiveMaximum: 'below',
  minItems: 'length at least',
  maxItems: 'length at most',
  minProperties: 'keys at least',
  pattern: 'matches',
  default: 'default',
};

/**
 * Paragraphs and `code`, which is all the Markdown that the description uses.
 * @param {string} [text]
 */
export function prose(text = '') {
  return text.split('\n\n').filter(Boolean).map((paragraph) => element('p', {},
    ...paragraph.split('`').map((piece, i) => (i % 2 ? element('code', {}, piece) : piece))));
}

/** @param {unknown} value */
function literal(value) {
  return element('code', {}, JSON.stringify(value));
}

/**
 * @param {Schema} schema
 * @returns {(Node | string)[]}
 */
function typeOf(schema) {
  if (schema.$ref) {
    const name = schema.$ref.split('/').at(-1);
    return [element('a', {href: `#${name}`}, name)];
  }
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (values) return values.flatMap((/** @type {unknown} */ v) => [' or ', literal(v)]).slice(1);
  if (schema.prefixItems) {
    return [`[${schema.prefixItems.map((/** @type {Schema} */ s) => s.description).join(', ')}]`];
  }
  if (schema.items) return ['list of ', ...typeOf(schema.items)];
  return schema.type ? [String(schema.type)] : [];
}

/** @param {Schema} schema */
function limitsOf(schema) {
  const limits = Object.keys(LIMITS).filter((key) => key in schema).map((key) => {
    const value = schema[key];
    return `${LIMITS[key]} ${typeof value === 'string' ? value : JSON.stringify(value)}`;
  });
  return limits.length > 0 ? element('span', {class: 'hint'}, ` (${limits.join(', ')})`) : '';
}

/** @param {Schema} schema */
function fieldsOf({properties = {}, patternProperties = {}, additionalProperties, required = []}) {
  const fields = Object.entries({...properties, ...patternProperties});
  if (typeof additionalProperties === 'object') fields.push(['(each key)', additionalProperties]);
  return fields.map(([name, field]) => [
    element('div', {}, element('code', {}, name),
      required.includes(name) ? element('div', {class: 'hint'}, 'required') : ''),
    describeSchema(field),
  ]);
}

/**
 * @param {Schema} schema
 * @returns {HTMLElement}
 */
export function describeSchema(schema) {
  /** @type {Schema[]} */
  const choices = schema.oneOf ?? schema.anyOf ?? [];
  const fields = fieldsOf(schema);
  const head = element('p', {}, schema.title ? element('b', {}, `${schema.title}: `) : '',
    ...typeOf(schema), limitsOf(schema));
  const block = element('div', {}, head, ...prose(schema.description));
  if (fields.length > 0) block.append(table(['Field', 'Value'], fields));
  if (schema.items?.properties) block.append(describeSchema(schema.items));
  if (choices.length > 0 && choices.every((choice) => 'const' in choice)) {
    block.append(table(['Value', 'Meaning'], choices.map(
      (choice) => [literal(choice.const), element('div', {}, ...prose(choice.description))])));
  } else if (choices.length > 0) {
    block.append(element('p', {}, 'One of:'),
      element('ul', {}, ...choices.map((choice) => element('li', {}, describeSchema(choice)))));
  }
  return block;
}
