// The whole client of the API. It needs nothing else from the dashboard, so it can be copied.

/** @import {Answer, Entry, FormFactors, Kinematics, Listed, Moments} from './types.js' */
/** @import {Observables, Table} from './types.js' */

const TOKEN_KEY = 'skewd-token';
const ROOT = new URL('..', import.meta.url);

/** A refusal by the server (RFC 9457), or with status 0 a failure on this side. */
export class Problem extends Error {
  /** @param {{detail: string, status?: number, pointer?: string, line?: number}} fields */
  constructor({detail, status = 0, pointer = '', line}) {
    super(detail);
    this.status = status;
    this.pointer = pointer;
    this.line = line;
  }
}

/**
 * Waits for a call that the picture can do without. If it is refused, that becomes a remark.
 * @template Outcome
 * @param {string} subject
 * @param {Promise<Outcome>} pending
 * @param {string[]} remarks
 */
export async function optional(subject, pending, remarks) {
  try {
    return await pending;
  } catch (error) {
    if (!(error instanceof Problem) || error.status !== 422) throw error;
    remarks.push(`${subject} is not shown. ${error.message}`);
    return null;
  }
}

let token = '';
try {
  token = sessionStorage.getItem(TOKEN_KEY) ?? '';
} catch {
  // A browser that blocks storage keeps the token until the page is left.
}

/** @param {string} text */
export function setToken(text) {
  token = text;
  try {
    sessionStorage.setItem(TOKEN_KEY, text);
  } catch {
    // As above.
  }
}

export function hasToken() {
  return token !== '';
}

/** @param {string} path */
export function urlOf(path) {
  return new URL(path, ROOT).href;
}

/**
 * @param {string} path
 * @param {BodyInit | null} body Without one, the call is a GET.
 * @param {Record<string, string>} headers
 * @param {AbortSignal} [signal]
 * @returns {Promise<{answer: any, computeMs: number}>}
 */
async function call(path, body, headers, signal) {
  if (token) headers = {...headers, Authorization: `Bearer ${token}`};
  const method = body === null ? 'GET' : 'POST';
  const response = await fetch(urlOf(path), {method, body, headers, signal}).catch(() => {
    throw new Problem({detail: 'The server does not answer. Check that it is running.'});
  });
  const answer = await response.json().catch(() => null);
  if (!response.ok || !answer) {
    // A proxy's error page is not a problem document.
    const detail = `The server's answer (status ${response.status}) could not be read.`;
    throw new Problem({detail, ...answer, status: response.status});
  }
  const timing = /compute;dur=([\d.]+)/.exec(response.headers.get('Server-Timing') ?? '');
  return {answer, computeMs: timing ? Number(timing[1]) : NaN};
}

/**
 * @param {string} path
 * @param {{xi: number, [field: string]: unknown}} request
 * @param {AbortSignal} [signal]
 */
function postJson(path, request, signal) {
  // A balancer sends each xi to the replica that has its plan.
  const headers = {'Content-Type': 'application/json', 'X-Skewd-Xi': String(Math.abs(request.xi))};
  return call(path, JSON.stringify(request), headers, signal);
}

/**
 * @param {{xi: number, [field: string]: unknown}} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<{answer: Answer, computeMs: number}>}
 */
export function evolve(request, signal) {
  return postJson('v1/evolve', request, signal);
}

/**
 * @param {{xi: number, layout: string, convention: string, grid: object}} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<number[]>}
 */
export async function gridNodes(request, signal) {
  return (await postJson('v1/grid', request, signal)).answer.x;
}

/**
 * @template Outcome
 * @typedef {(request: object, signal?: AbortSignal)
 *   => Promise<{answer: Outcome, computeMs: number}>} Route
 */

/**
 * A route whose requests have no single xi.
 * @param {string} path
 * @returns {Route<any>}
 */
function route(path) {
  const headers = {'Content-Type': 'application/json'};
  return (request, signal) => call(path, JSON.stringify(request), headers, signal);
}

/** @type {Route<FormFactors>} */
export const formFactors = route('v1/form-factors');
/** @type {Route<Observables>} */
export const observables = route('v1/observables');
/** @type {Route<Moments>} */
export const moments = route('v1/moments');

/**
 * A binary body, which spares thousands of points their way through text.
 * @param {object} request Its packed arrays have offsets into `raw`.
 * @param {Blob} raw
 * @param {AbortSignal} [signal]
 * @returns {Promise<{answer: Observables, computeMs: number}>}
 */
export function packedObservables(request, raw, signal) {
  const text = new TextEncoder().encode(JSON.stringify(request));
  const padding = ' '.repeat(8 - text.length % 8);
  const length = BigUint64Array.of(BigInt(text.length + padding.length));
  const body = new Blob([Uint8Array.of(0x89), 'SKEWD1\n', length, text, padding, raw]);
  return call('v1/observables', body, {}, signal);
}

/**
 * One of gk16's GPDs as models.
 * @param {string} gpd
 * @param {number} q2
 * @returns {Promise<Entry>}
 */
export async function gkModel(gpd, q2) {
  const query = new URLSearchParams({gpd, q2: String(q2)});
  return {gpd: (await call(`v1/sources/gk16?${query}`, null, {})).answer.gpd};
}

/** @returns {Promise<Listed[]>} */
export async function listSources() {
  return (await call('v1/sources', null, {})).answer.sources;
}

/**
 * @param {ArrayBuffer} bytes
 * @param {Record<string, string>} options
 * @returns {Promise<Table | Kinematics>}
 */
export async function readTable(bytes, options) {
  const query = new URLSearchParams({kind: 'auto', ...options});
  return (await call(`v1/table?${query}`, bytes, {})).answer;
}

/**
 * Sends a request file as it is, so that a refusal has the file's own line and column.
 * @param {ArrayBuffer} bytes
 */
export async function checkRequest(bytes) {
  await call('v1/evolve', bytes, {});
}
