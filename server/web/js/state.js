// Copying and comparing states. A data set is large and never changes, so states share it.

/** @import {State} from './types.js' */
import {listSources} from './api.js';
import {same} from './request.js';

/**
 * @param {State} state
 * @returns {State}
 */
export function copyOf({data, ...rest}) {
  return {...structuredClone(rest), data};
}

/**
 * Whether the server would be asked the same for both.
 * @param {State} a
 * @param {State} b
 */
export function asksTheSame(a, b) {
  const apart = {view: null, data: null};
  return a.data === b.data && same({...a, ...apart}, {...b, ...apart});
}

/**
 * The state with the input that the plots show. Of all of a PDF set's members, that is the first,
 * with the band if there is one.
 * @param {State} state
 * @returns {Promise<State>}
 */
export async function asPlotted(state) {
  const {request, request: {source}} = state;
  if (source?.members !== 'all') return state;
  const {band} = (await listSources()).find(({set}) => set === source.set) ?? {};
  return {...state, request: {...request, source: {...source, members: band ? 'band' : 0}}};
}
