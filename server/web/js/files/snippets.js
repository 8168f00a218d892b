// A request as code, and a result as a table.

/** @import {Frame, Request} from '../types.js' */
import {componentsOf, same} from '../request.js';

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

/** @param {Request} request */
function body({xi, q2_from, q2_to, coupling, gpd, ...rest}) {
  return layOut({xi, q2_from, q2_to, ...rest, ...(!same(coupling, {}) && {coupling}), gpd});
}

/**
 * The token stays out of both snippets: they take it from $SKEWD_TOKEN.
 * @param {Request} request
 * @param {string} url
 * @param {boolean} needsToken
 */
export function asCurl(request, url, needsToken) {
  const token = needsToken ? ' -H "Authorization: Bearer $SKEWD_TOKEN"' : '';
  return `curl -sS '${url.replaceAll('\'', '%27')}'${token} --data-binary @- <<'JSON'\n` +
    `${body(request)}\nJSON\n`;
}

/**
 * @param {Request} request
 * @param {string} url
 */
export function asPython(request, url) {
  return `import skewd\n\nrequest = ${body(request)}\n` +
    `evolution = skewd.Client(${JSON.stringify(url.replace(/\/$/, ''))}).evolve(**request)\n`;
}

/**
 * The evolved GPD in full precision, in a form that the table reader takes back.
 * @param {Frame} frame
 */
export function asCsv({request, answer: {xi, x, warnings, results: [, {q2, gpd}]}}) {
  const components = componentsOf(gpd);
  return [
    `# H(x) evolved by skewd from ${request.q2_from} to ${q2} GeV^2 at xi = ${xi}; ` +
      `${request.spin}; flavors: ${request.flavors}; method: ${request.method.name}`,
    ...warnings.map(({code, detail}) => `# Warning (${code}): ${detail}`),
    ['x', ...components].join(),
    ...x.map((at, i) => [at, ...components.map((name) => gpd[name][i])].join()),
    '',
  ].join('\n');
}
