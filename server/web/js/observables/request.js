// What a curve and a set of measurements both ask of /v1/observables.

/** @import {Order, Request, State} from '../types.js' */
import {scale} from '../format.js';
import {gpdsFields} from '../gpds.js';
import {clausesOf, sentence, subjectOfProton} from '../names.js';
import {same} from '../request.js';

export const SCHEMES = ['km', 'bmj', 'bmp'];

/**
 * The fields for form factors that are given, and need no evolution.
 * @param {State} state
 * @param {Request['cffs']} cffs
 */
export function givenFields({request: {settings: {elastic, target_axis}}, scheme}, cffs) {
  return {scheme, elastic, target_axis, cffs};
}

/**
 * All but the points and the order.
 * @param {State} state
 * @param {Request} request
 */
export function theoryFields(state, request) {
  const {q2_from, flavors, coupling, grid: {digits}, settings, cffs} = request;
  if (cffs) return givenFields(state, cffs);
  return {
    ...(settings.evolve !== false && {q2_from}),
    flavors,
    ...(!same(coupling, {}) && {coupling}),
    digits,
    scheme: state.scheme,
    ...settings,
    ...gpdsFields(request),
  };
}

/**
 * The field `order` for each curve. Form factors that are given have none.
 * @param {State} state
 * @returns {(Order | undefined)[]}
 */
export function ordersToAsk({request, order}) {
  return request.cffs ? [undefined] : order === 'both' ? ['lo', 'nlo'] : [order];
}

/** @param {State} state */
export function theoryWords(state) {
  const {request, scheme} = state;
  const orders = ordersToAsk(state).flatMap((order) => order ?? []);
  const start = request.settings.evolve === false ? 'not evolved' :
    `Q₀² = ${scale(request.q2_from)}`;
  return sentence(subjectOfProton(state),
    ...(request.cffs ? [] : [start, clausesOf(request, orders).theory]),
    `scheme\u00a0${scheme.toUpperCase()}`);
}
