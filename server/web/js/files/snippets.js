// The calls behind a view, as code. The token stays out of it: it is taken from $SKEWD_TOKEN.

/** @import {Recipe} from '../types.js' */

const WIDTH = 88;

/**
 * JSON with a line for each field that is too long to share one. A request has no booleans and no
 * null, so this is Python too.
 * @param {unknown} value
 * @param {string} [indent]
 * @returns {string}
 */
export function layOut(value, indent = '') {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = Object.entries(value).filter(([, item]) => item !== undefined).map(
    ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + layOut(item, inner));
  const [open, close] = isList ? '[]' : '{}';
  const oneLine = items.join(', ');
  if (inner.length + oneLine.length < WIDTH || (isList && typeof value[0] === 'number')) {
    return open + oneLine + close;
  }
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

/**
 * A field that takes one value belongs to the request, and each other is a loop.
 * @param {Recipe} recipe
 */
function unfold({request, vary}) {
  const fields = Object.entries(vary);
  const single = fields.filter(([, values]) => values.length === 1);
  const body = {...Object.fromEntries(single.map(([key, [value]]) => [key, value])), ...request};
  return {body: layOut(body), loops: fields.filter(([, values]) => values.length > 1)};
}

/**
 * The shell expands nothing in the request, which may hold a user's text.
 * @param {Recipe} recipe
 * @param {string} root
 * @param {boolean} needsToken
 */
export function asCurl(recipe, root, needsToken) {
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
 * @param {Recipe} recipe
 * @param {string} root
 */
export function asPython(recipe, root) {
  const {body, loops} = unfold(recipe);
  const [method, name] =
    recipe.route === 'evolve' ? ['evolve', 'evolution'] : ['form_factors', 'form_factors'];
  const keys = loops.map(([key]) => key);
  const call = `client.${method}(${keys.map((key) => `${key}=${key}, `).join('')}**request)`;
  const result = loops.length === 0 ? call : [
    '{',
    `  ${keys.length > 1 ? `(${keys.join(', ')})` : keys}: ${call}`,
    ...loops.map(([key, values]) => `  for ${key} in ${layOut(values)}`),
    '}',
  ].join('\n');
  return `import skewd\n\nclient = skewd.Client(${JSON.stringify(root.replace(/\/$/, ''))})\n` +
    `request = ${body}\n${name} = ${result}\n`;
}
