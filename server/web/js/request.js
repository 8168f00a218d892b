// What can be told from a request without the server.

/** @import {Component, Layout, ModelPart, Order, Request, State} from './types.js' */

export const COMPONENTS = [
  ...['non_singlet', 'quark', 'u', 'd', 's', 'c', 'b', 't'].flatMap((name) => (
    name === 'quark' ? name : [name, name.length === 1 ? `${name}bar` : `${name}_bar`])),
  'gluon',
];
export const SPINS = ['unpolarized', 'polarized', 'transversity'];

/**
 * @param {Request} request
 * @returns {Layout}
 */
export function layoutOf({gpd}) {
  if ('non_singlet' in gpd || 'non_singlet_bar' in gpd) return 'non_singlet';
  return 'quark' in gpd ? 'singlet' : 'flavors';
}

/**
 * Whether x runs from -1, not from 0.
 * @param {Request} request
 */
export function isSigned(request) {
  return layoutOf(request) !== 'singlet' && request.convention !== 'xf';
}

/** @param {Component} component */
export function partsOf(component) {
  return Array.isArray(component) ? [] : component.model;
}

/**
 * Whether some component is given as values, which belong to their grid.
 * @param {Request} request
 */
export function hasValues({gpd}) {
  return Object.values(gpd).some((component) => Array.isArray(component) || component.values);
}

/** @param {Request} request */
export function dependsOnT({source, gpd}) {
  return source?.name === 'gk16' || [source ?? {}, ...Object.values(gpd).flatMap(partsOf)].some(
    (/** @type {ModelPart} */ part) => (
      part.t_slope || part.regge_slope || part.t_pole || part.pion_pole));
}

/**
 * The keys of `gpd` in the order in which they are shown.
 * @param {object} gpd
 */
export function componentsOf(gpd) {
  return COMPONENTS.filter((name) => name in gpd);
}

/**
 * The components that the answer may have.
 * @param {Request} request
 */
export function partonsOf(request) {
  const {flavors, coupling: {quark_masses: masses}, gpd} = request;
  if (layoutOf(request) !== 'flavors') return componentsOf(gpd);
  const active = flavors === 'variable' ? 3 + (masses?.length ?? 2) : Number(flavors);
  return [...[...'udscbt'].filter((name, i) => i < active || name in gpd), 'gluon'];
}

/**
 * @param {State} state
 * @returns {Order[]}
 */
export function ordersOf({order}) {
  return order === 'both' ? ['lo', 'nlo'] : [order];
}

/**
 * @param {unknown} a
 * @param {unknown} b
 */
export function same(a, b) {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** @param {Request} request */
export function allowsSpike(request) {
  return layoutOf(request) === 'singlet' && request.grid.kind === 'log';
}

/**
 * The fields that say what is evolved, and how. Those that say nothing are left out.
 * @param {Request} request
 */
export function inputFields({q2_from, spin, flavors, coupling, source, gpd}) {
  return {
    q2_from,
    spin,
    flavors,
    ...(!same(coupling, {}) && {coupling}),
    ...(source && {source}),
    ...(!(source && same(gpd, {})) && {gpd}),
  };
}

/**
 * The request as /v1/evolve takes it.
 * @param {Request} request
 */
export function evolveFields(request) {
  const {xi, t, q2_to, convention, grid, method} = request;
  return {
    xi,
    ...(t !== 0 && {t}),
    q2_to,
    ...(convention === 'xf' && {convention}),
    grid,
    method,
    ...inputFields(request),
  };
}

/** @param {Request['source']} source */
export function hasBand(source) {
  return source?.members === 'band' || source?.members === 'all';
}

/**
 * The request for a PDF set's central member alone, which spares the work of its band.
 * @param {Request} request
 * @returns {Request}
 */
export function withoutBand(request) {
  const {source} = request;
  return source && hasBand(source) ? {...request, source: {...source, members: 0}} : request;
}
