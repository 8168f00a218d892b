// Copying and comparing states. A data set is large and never changes, so states share it.

/** @import {State} from './types.js' */
import {listSources} from './api.js';
import {withDTerm} from './gpds.js';
import {same} from './request.js';

/**
 * @param {State} state
 * @returns {State}
 */
export function copyOf(state) {
  const {data, measurements} = state;
  return {...structuredClone({...state, data: null, measurements: null}), data, measurements};
}

/**
 * Whether the server would be asked the same for both.
 * @param {State} a
 * @param {State} b
 */
export function asksTheSame(a, b) {
  const apart = {view: null, data: null, measurements: null};
  return a.data === b.data && a.measurements === b.measurements &&
    same({...a, ...apart}, {...b, ...apart});
}

/**
 * Whether the tab takes all of a proton's GPDs, and not only the one that is looked at.
 * @param {State} state
 */
export function takesAllGpds({tab, measurements}) {
  return tab === 'observables' || tab === 'proton' || (tab === 'data' && measurements !== null);
}

/**
 * The state with the input that the plots show. Of all of a PDF set's members, that is the first,
 * with the band if there is one. A single GPD has its share of the D-term.
 * @param {State} state
 * @returns {Promise<State>}
 */
export async function asPlotted(state) {
  const request = takesAllGpds(state) ? state.request : withDTerm(state.request);
  const {source} = request;
  if (source?.members !== 'all') return {...state, request};
  const {band} = (await listSources()).find(({set}) => set === source.set) ?? {};
  return {...state, request: {...request, source: {...source, members: band ? 'band' : 0}}};
}
