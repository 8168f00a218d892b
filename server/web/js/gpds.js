// An input as the four GPDs and the D-term. The request holds the one that is looked at, its
// `role`, and `others` the rest.

/** @import {Entry, ModelPart, Request} from './types.js' */
import {hasValues, layoutOf, partsOf, same} from './request.js';

export const FOUR = ['H', 'E', 'H_tilde', 'E_tilde'];
export const ROLES = [...FOUR, 'D'];

/** What a request has in these fields if it is a single GPD. */
export function alone() {
  return {role: '', others: {}, cffs: null, settings: {}};
}

/**
 * gk16 brings all four. Any other single GPD is H, or H̃ if it is polarized.
 * @param {Request} request
 * @returns {Record<string, Entry>}
 */
export function gpdsOf({role, others, source, gpd, spin}) {
  const own = {
    ...(source && {source}),
    ...(!same(gpd, {}) && {gpd}),
  };
  if (role) return {...others, [role]: own};
  if (!source?.gpd) return {[spin === 'polarized' ? 'H_tilde' : 'H']: own};
  return Object.fromEntries(FOUR.map(
    (key) => [key, key === source.gpd ? own : {source: {name: 'gk16', gpd: key}}]));
}

/**
 * Makes these the input, and looks at one of them.
 * @param {Request} request
 * @param {Record<string, Entry>} gpds
 * @param {string} wanted
 */
export function setGpds(request, gpds, wanted) {
  const role = [wanted, ...ROLES].find((key) => key in gpds) ?? 'H';
  const {[role]: {source = null, gpd = {}}, ...others} = structuredClone(gpds);
  const spin = role.endsWith('tilde') ? 'polarized' : 'unpolarized';
  Object.assign(request, {role, others, source, gpd, spin, cffs: null});
}

/**
 * The fields `source` and `gpds`, as /v1/observables and /v1/moments take them.
 * @param {Request} request
 */
export function gpdsFields(request) {
  const gpds = gpdsOf(request);
  const entries = ROLES.filter((key) => key in gpds).map((key) => ({key, ...gpds[key]}));
  const isGk = FOUR.every((key) => gpds[key]?.source?.gpd && !gpds[key].source.factor &&
    gpds[key].source.factor !== 0);
  const rest = entries.flatMap(({key, source, gpd}) => {
    const entry = {source: isGk ? undefined : source && {...source, gpd: undefined}, gpd};
    return entry.source || gpd ? [[key, entry]] : [];
  });
  return {
    ...(isGk && {source: {name: 'gk16'}}),
    ...(rest.length > 0 && {gpds: Object.fromEntries(rest)}),
  };
}

/**
 * H or E as a single GPD: the D-term is added to H, and taken from E.
 * @param {Request} request
 * @returns {Request}
 */
export function withDTerm(request) {
  const sign = {H: 1, E: -1}[request.role];
  const term = request.others.D?.gpd;
  if (!sign || !term) return request;
  /** @type {(part: ModelPart) => ModelPart} */
  const signed = (part) => ({...part, gegenbauer: part.gegenbauer?.map(([n, d]) => [n, sign * d])});
  const gpd = {...request.gpd};
  for (const [name, component] of Object.entries(term)) {
    gpd[name] = {model: [...partsOf(gpd[name] ?? []), ...partsOf(component).map(signed)]};
  }
  return {...request, gpd};
}

/**
 * Why this input is no proton with flavors at every ξ and t; empty if it is one.
 * @param {Request} request
 */
export function obstacleToProton(request) {
  const cure = 'Choose Goloskokov–Kroll H, a PDF set or a toy proton as the input.';
  if (hasValues(request)) return `A table holds a GPD at one ξ and t. ${cure}`;
  if (request.spin === 'transversity') return `Transversity plays no part in this view. ${cure}`;
  return layoutOf(request) === 'flavors' ? '' : `This view needs each flavor’s GPD. ${cure}`;
}
