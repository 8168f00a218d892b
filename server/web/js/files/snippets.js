// The calls behind a view, as code. The token stays out of it: it is taken from $SKEWD_TOKEN.

/** @import {Recipe} from '../types.js' */

const WIDTH = 88;

/** @type {Record<string, string>} Where Python differs from JSON. */
const PYTHON = {null: 'None', true: 'True', false: 'False'};

/**
 * JSON with a line for each field that is too long to share one.
 * @param {unknown} value
 * @param {Record<string, string>} [words] In place of JSON's.
 * @param {string} [indent]
 * @returns {string}
 */
export function layOut(value, words = {}, indent = '') {
  if (typeof value !== 'object' || value === null) {
    const text = JSON.stringify(value);
    return words[text] ?? text;
  }
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = Object.entries(value).filter(([, item]) => item !== undefined).map(
    ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + layOut(item, words, inner));
  const [open, close] = isList ? '[]' : '{}';
  const oneLine = items.join(', ');
  if (inner.length + oneLine.length < WIDTH || (isList && !(value[0] instanceof Object))) {
    return open + oneLine + close;
  }
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

/**
 * A field that takes one value belongs to the request, and each other is a loop.
 * @param {Recipe} recipe
 * @param {Record<string, string>} [words]
 */
function unfold({request, vary = {}}, words) {
  const fields = Object.entries(vary);
  const single = fields.filter(([, values]) => values.length === 1);
  const body = {...request, ...Object.fromEntries(single.map(([key, [value]]) => [key, value]))};
  return {body: layOut(body, words), loops: fields.filter(([, values]) => values.length > 1)};
}

/**
 * The shell expands nothing in the request, which may hold a user's text.
 * @param {Recipe} recipe
 * @param {string} root
 * @param {boolean} needsToken
 */
function curlCall(recipe, root, needsToken) {
  const {body, loops} = unfold(recipe);
  const token = needsToken ? ' -H "Authorization: Bearer $SKEWD_TOKEN"' : '';
  const url = `${root}v1/${recipe.route}`.replaceAll('\'', '%27');
  const curl = `curl -sS '${url}'${token} --data-binary @-`;
  if (loops.length === 0) return `${curl} <<'JSON'\n${body}\nJSON\n`;
  const fields = loops.map(([key, [value]]) => (
    `"${key}": ${typeof value === 'string' ? '"%s"' : '%s'},`));
  return [
    ...loops.map(([key, values]) => `for ${key} in ${values.join(' ')}; do`),
    `{ printf '{${fields.join(' ')}' ${loops.map(([key]) => `"$${key}"`).join(' ')}; ` +
      `cat <<'JSON'; } | ${curl}`,
    body.slice(1).replace(/^\n/, ''),
    'JSON',
    'echo',
    ...loops.map(() => 'done'),
    '',
  ].join('\n');
}

/**
 * @param {Recipe[]} recipes
 * @param {string} root
 * @param {boolean} needsToken
 */
export function asCurl(recipes, root, needsToken) {
  return recipes.map((recipe) => curlCall(recipe, root, needsToken)).join('echo\n');
}

/** @param {Recipe} recipe */
function pythonCall(recipe) {
  const {body, loops} = unfold(recipe, PYTHON);
  const keys = loops.map(([key]) => key);
  const call = `client.${recipe.route.replace('-', '_')}(` +
    `${keys.map((key) => `${key}=${key}, `).join('')}**request)`;
  const result = loops.length === 0 ? call : [
    '{',
    `  ${keys.length > 1 ? `(${keys.join(', ')})` : keys}: ${call}`,
    ...loops.map(([key, values]) => `  for ${key} in ${layOut(values)}`),
    '}',
  ].join('\n');
  return `request = ${body}\n${recipe.name} = ${result}\n`;
}

/**
 * @param {Recipe[]} recipes
 * @param {string} root
 */
export function asPython(recipes, root) {
  return `import skewd\n\nclient = skewd.Client(${JSON.stringify(root.replace(/\/$/, ''))})\n` +
    recipes.map(pythonCall).join('\n');
}
