// A request for /v1/evolve, in any of the API's spellings, as the page's state.

/** @import {Component, ModelPart, Request, Source} from '../types.js' */
/** @import {Loaded, Opened} from './open.js' */
import {checkRequest} from '../api.js';
import {scale} from '../format.js';
import {alone} from '../gpds.js';
import {GPDS} from '../names.js';

const BINARY_START = '\x89SKEWD1\n';
const BINARY_HEAD = 16;

/** @param {ArrayBuffer} bytes */
export function isBinaryRequest(bytes) {
  const start = new Uint8Array(bytes.slice(0, BINARY_START.length));
  return String.fromCharCode(...start) === BINARY_START;
}

/**
 * @param {number[]} numbers
 * @param {number[]} shape
 * @returns {unknown[]}
 */
function nested(numbers, [length, ...inner]) {
  const size = inner.reduce((a, b) => a * b, 1);
  return inner.length === 0 ? numbers.slice(0, length) :
    Array.from({length}, (_, i) => nested(numbers.slice(i * size, (i + 1) * size), inner));
}

/**
 * The request with lists in place of its packed arrays.
 * @param {ArrayBuffer} bytes
 * @param {string} text
 */
function unpacked(bytes, text) {
  const end = isBinaryRequest(bytes) ? BINARY_HEAD + new DataView(bytes).getUint32(8, true) : 0;
  const json = end ? new TextDecoder().decode(bytes.slice(BINARY_HEAD, end)) : text;
  return JSON.parse(json, (_, value) => {
    if (value?.base64 === undefined && value?.offset === undefined) return value;
    const count = value.shape?.reduce((/** @type {number} */ a, /** @type {number} */ b) => a * b);
    const numbers = value.base64 === undefined ?
      new Float64Array(bytes, end + 8 * value.offset, count) :
      new Float64Array(Uint8Array.from(atob(value.base64), (c) => c.charCodeAt(0)).buffer);
    return nested([...numbers], value.shape ?? [numbers.length]);
  });
}

/** Takes the first member of each batch, and remembers the size of the largest. */
class FirstMember {
  members = 1;

  /**
   * @param {any} given
   * @param {number} depth How deep the lists of one member are.
   */
  of(given, depth) {
    let inner = given;
    for (let i = 0; i < depth; i++) inner = inner?.[0];
    if (!Array.isArray(inner)) return given;
    this.members = Math.max(this.members, given.length);
    return given[0];
  }

  /**
   * @param {any} given
   * @returns {Component}
   */
  component(given) {
    const values = this.of(Array.isArray(given) ? given : given.values, 1);
    if (!given.model) return values;
    const model = this.of(given.model, 1).map((/** @type {ModelPart} */ part) => (
      part.terms ? {...part, terms: this.of(part.terms, 2)} : part));
    return values ? {values, model} : {model};
  }

  /**
   * @param {any} given
   * @returns {Source}
   */
  source({name, gpd = 'H', members = 0, factor, ...rest}) {
    const scaled = factor === undefined ? {} : {factor: this.of(factor, 0)};
    if (name.toLowerCase() === 'gk16') {
      const spelt = [...GPDS.keys()].find((key) => key.toLowerCase() === gpd.toLowerCase());
      return {name: 'gk16', gpd: spelt, ...scaled};
    }
    const chosen = typeof members === 'string' ? members.toLowerCase() : this.of(members, 0);
    return {...rest, name: 'lhapdf', members: chosen, ...scaled};
  }
}

/**
 * Spells out the defaults of a request that the server has accepted.
 * @param {any} given
 * @param {FirstMember} first
 * @returns {Request}
 */
function spelledOut(given, first) {
  const {grid = {}, method = {}} = given;
  const gpd = Object.fromEntries(Object.entries(given.gpd ?? {}).map(
    ([name, component]) => [name, first.component(component)]));
  const source = given.source ? first.source(given.source) : null;
  const convention = given.convention?.toLowerCase() === 'xf' ? 'xf' : 'H';
  const nodes = Object.values(gpd).map((one) => (Array.isArray(one) ? one : one.values))
    .find(Boolean)?.length;
  const name = (typeof method === 'string' ? method : method.name ?? 'spectral').toLowerCase();
  const graded = grid.kind ? grid.kind.toLowerCase() === 'graded' :
    !grid.n && (grid.digits || grid.x_min || !nodes);
  const n = grid.n ?? (nodes ? (nodes - 1) / (gpd.quark || convention === 'xf' ? 2 : 4) : 20);
  return {
    xi: Math.abs(given.xi),
    t: first.of(given.t ?? 0, 0),
    q2_from: given.q2_from,
    q2_to: [given.q2_to].flat().at(-1),
    spin: GPDS.get(source?.gpd ?? '')?.spin ??
      (given.spin ?? 'unpolarized').toLowerCase().replace('ised', 'ized'),
    flavors: typeof given.flavors === 'string' ? 'variable' : given.flavors ?? 3,
    convention,
    grid: grid.x ? {x: grid.x} :
      graded ? {digits: 5, ...grid, kind: 'graded'} : {kind: 'log', n},
    method: name === 'simpson' ? {name, steps: method.steps ?? 1} : {name},
    coupling: given.coupling ?? {},
    source,
    gpd,
    ...alone(),
  };
}

/**
 * @param {Loaded} file
 * @returns {Promise<Opened>}
 */
export async function openRequest({bytes, text}) {
  // The answer is dropped, and may be binary: only a refusal counts.
  await checkRequest(bytes).catch((problem) => {
    if (problem.status !== 200) throw problem;
  });
  const given = unpacked(bytes, text);
  const first = new FirstMember();
  const request = spelledOut(given, first);
  const order = given.order?.toLowerCase() ?? 'lo';
  const notes = ['Read a request.'];
  if (first.members > 1) notes.push(`Of the batch’s ${first.members} members, the first is shown.`);
  if (given.q2_to.length > 1) {
    notes.push(`Of ${given.q2_to.length} scales, the last is shown: ${scale(request.q2_to)}.`);
  }
  if (given.b_fm) notes.push('The GPD is shown, in place of b_fm: “Proton” has densities.');
  if (given.output_x) notes.push('The whole range of x is shown, in place of output_x.');
  if (request.source?.members === 'all') {
    notes.push('Of all members, the first is shown, with their band. What is copied asks for all.');
  }
  const fields = {request, order, tab: 'curves'};
  return {
    choices: [{title: '', apply: (state) => Object.assign(state, fields)}],
    notes,
    content: text,
  };
}
