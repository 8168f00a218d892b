// What things are called, in words and in the notation of plot/text.js.

/** @import {Order, Request, Spin, State} from './types.js' */
import {number, scale} from './format.js';
import {FOUR, gpdsOf} from './gpds.js';
import {dependsOnT} from './request.js';

/** @typedef {{spin: Spin, name: string, symbol: string, formFactor: string}} Gpd */

/** @type {Map<string, Gpd>} Those of gk16. The first of each spin also names any other input. */
export const GPDS = new Map([
  ['H', {spin: 'unpolarized', name: 'H', symbol: '*H*', formFactor: 'ℋ'}],
  ['E', {spin: 'unpolarized', name: 'E', symbol: '*E*', formFactor: 'ℰ'}],
  ['H_tilde', {spin: 'polarized', name: 'H̃', symbol: '~H~', formFactor: '~ℋ~'}],
  ['E_tilde', {spin: 'polarized', name: 'Ẽ', symbol: '~E~', formFactor: '~ℰ~'}],
  ['H_T', {spin: 'transversity', name: 'H_T', symbol: '*H*_{T}', formFactor: ''}],
  ['Ebar_T', {spin: 'transversity', name: 'Ē_T', symbol: '*Ē*_{T}', formFactor: ''}],
]);

const WORDS = new Map([
  ['non_singlet', 'non-singlet'],
  ['non_singlet_bar', 'non-singlet antiquark'],
  ['quark', 'singlet quark'],
  ['gluon', 'gluon'],
]);
const INDICES = new Map(
  [['non_singlet', 'NS'], ['non_singlet_bar', 'NS bar'], ['quark', 'Q'], ['gluon', 'g']]);

/** @param {Request} request */
export function gpdOf({source, spin, role}) {
  return /** @type {Gpd} */ (
    GPDS.get(source?.gpd ?? role) ?? [...GPDS.values()].find((gpd) => gpd.spin === spin));
}

/** @param {string} component */
export function nameOf(component) {
  return WORDS.get(component) ?? `${component[0]} ${component.length > 1 ? 'anti' : ''}quark`;
}

/** @param {string} component */
export function titleOf(component) {
  const name = nameOf(component);
  return WORDS.has(component) ? name[0].toUpperCase() + name.slice(1) : name;
}

/**
 * Such as x H^u(x, ξ, t).
 * @param {Request} request
 * @param {string} component
 * @param {boolean} weighted Whether it is multiplied by x.
 */
export function symbolOf(request, component, weighted) {
  const index = INDICES.get(component) ?? component.replace('bar', '\u0304');
  return `${weighted ? '*x* ' : ''}${gpdOf(request).symbol}^{${index}}` +
    `(*x*, *ξ*${dependsOnT(request) ? ', *t*' : ''})`;
}

/** @param {Request} request */
export function subjectOf(request) {
  const {source, spin, gpd, role} = request;
  const added = Object.keys(gpd).length > 0 ? ' and your own input' : '';
  const factor = source?.factor === undefined ? '' : `${number(source.factor)} × `;
  if (source?.name === 'gk16') return `${factor}Goloskokov–Kroll ${gpdOf(request).name}${added}`;
  const kind = role ? nameOfRole(role) : `${spin[0].toUpperCase()}${spin.slice(1)} GPDs`;
  if (!source) return kind;
  const member = Number(source.members) > 0 ? ` (member ${source.members})` : '';
  return `${factor}${kind} from ${source.set}${member}${added}`;
}

/** @param {string} role */
export function nameOfRole(role) {
  return GPDS.get(role)?.name ?? 'D-term';
}

/**
 * The input of a view that takes all four GPDs. It names those that are zero.
 * @param {State} state
 */
export function subjectOfProton({request, file}) {
  const {role, source, gpd, cffs} = request;
  if (cffs) return `form factors of ${file}`;
  const lacking = FOUR.filter((key) => !(key in gpdsOf(request))).map(nameOfRole);
  const zeros = lacking.length > 0 ? ` with ${[...lacking, 0].join('\u00a0=\u00a0')}` : '';
  if (role) return (file || 'your model') + zeros;
  const isPlain = source?.gpd && source.factor === undefined && Object.keys(gpd).length === 0;
  return isPlain ? 'Goloskokov–Kroll' : subjectOf(request) + zeros;
}

/**
 * The clauses of a caption. One that does not apply is empty.
 * @param {Request} request
 * @param {Order[]} orders
 */
export function clausesOf(request, orders) {
  const {xi, t, q2_from, q2_to, flavors} = request;
  const count = flavors === 'variable' ? 'variable flavor number' : `${flavors}\u00a0flavors`;
  return {
    xi: `ξ = ${number(Math.abs(xi), 6)}`,
    t: t !== 0 || dependsOnT(request) ? `t = ${scale(t)}` : '',
    scales: `${number(q2_from, 6)} → ${scale(q2_to)}`,
    theory: `${orders.map((order) => order.toUpperCase()).join(' and ')}, ${count}`,
  };
}

/** @param {string[]} clauses */
export function sentence(...clauses) {
  return clauses.filter(Boolean).join(', ');
}
