// What each field of index.html reads from the state, and writes to it.

/** @import {Layout, Spin, State} from '../types.js' */
import {optionalNumber} from '../dom.js';
import {gpdsOf, setGpds} from '../gpds.js';
import {protonModel} from '../models.js';
import {PRESETS} from '../presets.js';
import {hasBand, hasValues, isSigned, layoutOf, same} from '../request.js';
import {POINT_BINDINGS} from './point.js';

/**
 * @typedef {object} Binding
 * @property {(state: State) => unknown} get
 * @property {(state: State, field: HTMLInputElement) => void} set
 * @property {boolean} [remember] For changes that replace the input.
 */

export const SLIDERS = /** @type {const} */ (['xi', 't', 'q2_from', 'q2_to']);

/**
 * @param {State} state
 * @param {string} kind
 */
function chooseGrid({request}, kind) {
  request.grid = kind === 'log' ? {kind, n: 20} : {kind, digits: 5};
  if (kind !== 'log') request.method = {name: 'spectral'};
}

/**
 * What is typed stays in its field. If it passes the other end, that one gives way.
 * @param {0 | 1} end
 * @returns {Binding}
 */
function zoomBinding(end) {
  return {
    get: ({view}) => view.zoom?.[end],
    set({view, request}, field) {
      const whole = [isSigned(request) ? -1 : 0, 1];
      const zoom = [...view.zoom ?? whole];
      zoom[end] = field.value === '' ? whole[end] : field.valueAsNumber;
      if (zoom[0] >= zoom[1]) zoom[1 - end] = whole[1 - end];
      view.zoom = zoom[0] < zoom[1] && !same(zoom, whole) ? zoom : null;
    },
  };
}

/**
 * @param {(state: State) => any} part
 * @param {string} key
 * @param {(field: HTMLInputElement) => unknown} [read]
 * @returns {Binding}
 */
function plain(part, key, read = (field) => Number(field.value || NaN)) {
  return {
    get: (state) => part(state)[key],
    set(state, field) {
      part(state)[key] = read(field);
    },
  };
}

/**
 * @param {State} state
 * @param {typeof SLIDERS[number]} key
 * @param {number} value
 */
export function setKinematics({request, view, preset}, key, value) {
  request[key] = value;
  // A preset's zoom was chosen for its own xi.
  if (key === 'xi' && same(view.zoom, PRESETS.get(preset)?.state.view.zoom)) view.zoom = null;
}

/**
 * @param {typeof SLIDERS[number]} key
 * @returns {Binding}
 */
function kinematicsBinding(key) {
  return {
    get: ({request}) => request[key],
    set: (state, field) => setKinematics(state, key, field.valueAsNumber),
  };
}

/**
 * @param {(state: State) => any} part
 * @param {string} key
 */
function choice(part, key) {
  return plain(part, key, ({value}) => value);
}

/** @type {Record<string, Binding>} By the id of the field, or the name of its radio buttons. */
export const BINDINGS = {
  ...Object.fromEntries(SLIDERS.map((key) => [key, kinematicsBinding(key)])),
  order: {
    get: ({order}) => order,
    set(state, {value}) {
      state.order = /** @type {State['order']} */ (value);
      if (value !== 'lo') state.request.method = {name: 'spectral'};
    },
  },
  ...Object.fromEntries(['tab', 'against', 'process', 'map_axes', 'spread', 'scheme'].map(
    (key) => [key, choice((state) => state, key)])),
  ...POINT_BINDINGS,
  x: plain((state) => state, 'x'),
  ...Object.fromEntries(['least_q2', 'most_t'].map(
    (key) => [key, plain(({cuts}) => cuts, key, (field) => optionalNumber(field) || undefined)])),
  evolve: {
    get: ({request}) => request.settings.evolve !== false,
    set({request: {settings}}, {checked}) {
      if (checked) delete settings.evolve;
      else settings.evolve = false;
    },
  },
  role: {
    get: ({request}) => request.role,
    set: ({request}, {value}) => setGpds(request, gpdsOf(request), value),
  },
  variation: plain((state) => state, 'variation'),
  ...Object.fromEntries(['b_valence', 'b_sea', 't_slope', 'regge_slope'].map(
    (key) => [key, plain(({request}) => request.source ?? {}, key, optionalNumber)])),
  band: {
    get: ({request}) => hasBand(request.source),
    set: ({request}, {checked}) => Object.assign(
      request.source ?? {}, {members: checked ? 'band' : 0}),
  },
  member: {
    get: ({request: {source}}) => (hasBand(source) ? 0 : source?.members ?? 0),
    set: ({request}, field) => Object.assign(request.source ?? {}, {members: field.valueAsNumber}),
  },
  overlay: plain((state) => state, 'overlay', ({checked}) => checked),
  spin: {
    get: ({request}) => request.spin,
    set({request}, {value}) {
      const layout = layoutOf(request);
      const untouched = same(request.gpd, protonModel(request.spin, layout));
      request.spin = /** @type {Spin} */ (value);
      if (untouched) request.gpd = protonModel(request.spin, layout);
    },
  },
  layout: {
    get: ({request}) => layoutOf(request),
    set(state, {value}) {
      state.request.gpd = protonModel(state.request.spin, /** @type {Layout} */ (value));
      if (state.request.grid.x) chooseGrid(state, 'graded');
      state.request.convention = 'H';
      state.file = '';
      state.view.zoom = null;
    },
    remember: true,
  },
  flavors: plain(({request}) => request, 'flavors', ({value}) => Number(value) || value),
  grid: {
    get: ({request}) => (request.grid.x ? 'own' : request.grid.kind),
    set: (state, {value}) => chooseGrid(state, value),
  },
  digits: plain(({request}) => request.grid, 'digits'),
  n: plain(({request}) => request.grid, 'n'),
  method: {
    get: ({request}) => request.method.name,
    set(state, {value: name}) {
      const {request} = state;
      if (name === 'simpson' && request.grid.kind === 'graded' && !hasValues(request)) {
        chooseGrid(state, 'log');
      }
      request.method = name === 'simpson' ? {name, steps: 1} : {name};
      if (name === 'simpson') state.order = 'lo';
    },
  },
  steps: plain(({request}) => request.method, 'steps'),
  spike: plain((state) => state, 'spike'),
  alpha_s: plain(({request}) => request.coupling, 'alpha_s', optionalNumber),
  coupling_q2: plain(({request}) => request.coupling, 'q2', optionalNumber),
  loops: plain(({request}) => request.coupling, 'loops', optionalNumber),
  quark_masses: {
    get: ({request}) => {
      const masses = request.coupling.quark_masses;
      return same(masses, []) ? 'none' : masses;
    },
    set({request}, {value}) {
      const words = value.split(/[\s,;]+/).filter(Boolean);
      request.coupling.quark_masses =
        words.length === 0 ? undefined : words.filter((word) => word !== 'none').map(Number);
    },
  },
  ...Object.fromEntries(['axis', 'show', 'parton'].map(
    (key) => [key, choice(({view}) => view, key)])),
  zoom_from: zoomBinding(0),
  zoom_to: zoomBinding(1),
};
