import {alone} from './gpds.js';
import {protonModel} from './models.js';
import {FIRST_POINT} from './observables/experiments.js';

/** @import {Layout, Request, Spin, State} from './types.js' */
/** @typedef {{group: string, title: string, about: string, state: State}} Preset */

export const FIRST_PRESET = 'gk16';

/** @type {State['view']} */
const VIEW = {axis: 'auto', show: 'H', zoom: null, parton: 'u', set: 0, page: 0};

/** @type {Map<string, Preset>} A link holds only what differs from one, so they never change. */
export const PRESETS = new Map();

/**
 * @param {string} id
 * @param {Omit<Preset, 'state'>} words
 * @param {Layout} layout
 * @param {Pick<Request, 'xi' | 'q2_from' | 'q2_to' | 'spin'> & Partial<Request>} fields
 * @param {Partial<State>} [rest]
 */
function add(id, words, layout, fields, rest = {}) {
  /** @type {Request} */
  const request = {
    t: 0,
    flavors: 3,
    convention: 'H',
    grid: {kind: 'graded', digits: 5},
    method: {name: 'spectral'},
    coupling: {},
    source: null,
    gpd: protonModel(fields.spin, layout),
    ...alone(),
    ...fields,
  };
  // A valence quark has nothing to show below -xi.
  const zoom = layout === 'non_singlet' ? [-2 * fields.xi, 1] : null;
  /** @type {State} */
  const state = {
    preset: id,
    file: '',
    request,
    order: 'lo',
    tab: 'curves',
    overlay: false,
    spike: null,
    against: 'xi',
    process: 'dvcs',
    variation: 2,
    map_axes: 'linear',
    data: null,
    measurements: null,
    cuts: {},
    point: FIRST_POINT,
    along: 'phi',
    spread: 'scales',
    scheme: 'km',
    x: 0.3,
    view: {...VIEW, zoom},
    ...rest,
  };
  PRESETS.set(id, {...words, state});
}

add(FIRST_PRESET, {
  group: 'A real proton: Goloskokov–Kroll',
  title: 'Goloskokov–Kroll',
  about: 'The proton of Goloskokov and Kroll, arXiv:1210.6975.',
}, 'flavors', {
  xi: 0.2,
  t: -0.2,
  q2_from: 4,
  q2_to: 100,
  spin: 'unpolarized',
  flavors: 4,
  source: {name: 'gk16', gpd: 'H'},
  gpd: {},
});

const proton = {
  group: 'A model that you can edit',
  about: 'A toy proton, built from double distributions.',
};
add('proton', {...proton, title: 'Toy proton, unpolarized'}, 'flavors',
  {xi: 0.25, q2_from: 2, q2_to: 100, spin: 'unpolarized', flavors: 4});
add('proton-polarized', {...proton, title: 'Toy proton, polarized'}, 'flavors',
  {xi: 0.25, q2_from: 2, q2_to: 100, spin: 'polarized', flavors: 4});
add('proton-transversity', {...proton, title: 'Toy proton, transversity'}, 'flavors',
  {xi: 0.25, q2_from: 2, q2_to: 100, spin: 'transversity'});

const KINEMATICS = [
  {id: 'down', words: 'ξ = 0.1, 4 → 1 GeV²', xi: 0.1, q2_to: 1},
  {id: 'up', words: 'ξ = 10⁻⁴, 4 → 40 GeV²', xi: 1e-4, q2_to: 40},
];
/** @type {[string, Spin, Layout][]} */
const CHANNELS = [
  ['Non-singlet', 'unpolarized', 'non_singlet'],
  ['Singlet', 'unpolarized', 'singlet'],
  ['Polarized non-singlet', 'polarized', 'non_singlet'],
  ['Polarized singlet', 'polarized', 'singlet'],
];
const paper = {
  group: 'The paper: Vinnikov, hep-ph/0604248',
  about: 'A channel of hep-ph/0604248. The input is a toy model, not the paper’s fit to data.',
};
for (const [channel, spin, layout] of CHANNELS) {
  for (const {id, words, xi, q2_to} of KINEMATICS) {
    add(`${channel.toLowerCase().replace(' ', '-')}-${id}`,
      {...paper, title: `${channel}, ${words}`}, layout, {xi, q2_from: 4, q2_to, spin},
      {overlay: true});
  }
}

add('spike', {
  group: paper.group,
  title: 'Spike instability',
  about: 'Evolving downward amplifies a spike in the gluon that is too small to see in the input.',
}, 'singlet', {
  xi: 0.1,
  q2_from: 4,
  q2_to: 1,
  spin: 'unpolarized',
  grid: {kind: 'log', n: 100},
  method: {name: 'simpson', steps: 4},
}, {spike: 0.3, view: {...VIEW, zoom: [0.09, 0.125]}});

/**
 * A copy of a preset's state; of the first preset's if there is no such preset.
 * @param {string} id
 * @returns {State}
 */
export function presetState(id) {
  const preset = PRESETS.get(id);
  return preset ? structuredClone(preset.state) : presetState(FIRST_PRESET);
}

/**
 * A preset as the page offers it. None has charm, so a fourth flavor would add the gluon's term at
 * NLO without the quark's. The presets keep their four for the sake of released links.
 * @param {string} id
 */
export function offeredState(id) {
  const state = presetState(id);
  state.request.flavors = 3;
  return state;
}
