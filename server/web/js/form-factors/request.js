// What the form factor's plots and a data file's table ask of /v1/form-factors.

/** @import {Request} from '../types.js' */
import {hasValues, inputFields} from '../request.js';

/**
 * Why this input has no form factors away from its own xi and t; empty if it has.
 * @param {Request} request
 */
export function obstacleOf(request) {
  if (request.spin === 'transversity') return 'There is no Compton form factor for transversity.';
  return hasValues(request) ? 'A table holds a GPD at one ξ and t, and this view needs many: ' +
    'choose a model or a PDF set as the input. The table’s own form factor against Q² is ' +
    'beside its GPDs.' : '';
}

/**
 * @param {Request} request
 * @param {string} process
 * @param {Record<string, number | number[]>} points
 */
export function formFactorFields(request, process, points) {
  return {process, digits: request.grid.digits, ...inputFields(request), points};
}
