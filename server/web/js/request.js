// What can be told from a request without the server.

/** @import {Layout, Request} from './types.js' */

export const COMPONENTS = ['non_singlet', 'quark', 'u', 'd', 's', 'c', 'b', 't', 'gluon'];
export const SPINS = ['unpolarized', 'polarized', 'transversity'];

/**
 * @param {Request} request
 * @returns {Layout}
 */
export function layoutOf({gpd}) {
  if ('non_singlet' in gpd) return 'non_singlet';
  return 'quark' in gpd ? 'singlet' : 'flavors';
}

/**
 * Whether some component is given as values, which belong to their grid.
 * @param {Request} request
 */
export function hasValues({gpd}) {
  return Object.values(gpd).some(Array.isArray);
}

/**
 * The keys of `gpd` in the order in which they are shown.
 * @param {object} gpd
 */
export function componentsOf(gpd) {
  return COMPONENTS.filter((name) => name in gpd);
}

/** @param {string} component */
export function nameOf(component) {
  const names = new Map([['non_singlet', 'non-singlet'], ['quark', 'singlet quark']]);
  return names.get(component) ?? (component.length === 1 ? `${component} quark` : component);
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
