// Ties the fields of index.html to the state.

/** @import {Layout, Spin, State, Update} from './types.js' */
import {byId, control, element, showValue} from './dom.js';
import {protonModel} from './models.js';
import {PRESETS, presetState} from './presets.js';
import {hasValues, layoutOf, same} from './request.js';

/**
 * @typedef {object} Binding
 * @property {(state: State) => unknown} get
 * @property {(state: State, field: HTMLInputElement) => void} set
 * @property {boolean} [remember] For changes that replace the input.
 */

const SLIDERS = /** @type {const} */ (['xi', 'q2_from', 'q2_to']);

/**
 * An empty field leaves the default. An unreadable one is sent on, to be refused by name.
 * @param {HTMLInputElement} field
 */
function optionalNumber(field) {
  return field.value === '' && !field.validity.badInput ? undefined : field.valueAsNumber;
}

/**
 * @param {State} state
 * @param {string} kind
 */
function chooseGrid({request}, kind) {
  request.grid = kind === 'log' ? {kind, n: 20} : {kind, digits: 5};
  if (kind !== 'log') request.method = {name: 'spectral'};
}

/**
 * @param {0 | 1} end
 * @returns {Binding}
 */
function zoomBinding(end) {
  return {
    get: ({view}) => view.zoom?.[end],
    set({view, request}, field) {
      const whole = [layoutOf(request) === 'singlet' ? 0 : -1, 1];
      const zoom = [...view.zoom ?? whole];
      zoom[end] = field.value === '' ? whole[end] : field.valueAsNumber;
      view.zoom = same(zoom, whole) || zoom[0] === zoom[1] ? null : zoom.sort((a, b) => a - b);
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
function setKinematics({request, view, preset}, key, value) {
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

/** @type {Record<string, Binding>} By the id of the field. */
const BINDINGS = {
  ...Object.fromEntries(SLIDERS.map((key) => [key, kinematicsBinding(key)])),
  preset: {
    get(state) {
      const {request, spike} = presetState(state.preset);
      return same([request, spike], [state.request, state.spike]) ? state.preset : '';
    },
    set: (state, {value}) => Object.assign(state, presetState(value)),
    remember: true,
  },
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
      state.source = '';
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
  axis: plain(({view}) => view, 'axis', ({value}) => value),
  show: plain(({view}) => view, 'show', ({value}) => value),
  zoom_from: zoomBinding(0),
  zoom_to: zoomBinding(1),
};

function listPresets() {
  /** @type {Map<string, HTMLElement>} */
  const groups = new Map();
  for (const [value, {group: label, title}] of PRESETS) {
    const group = groups.get(label) ?? element('optgroup', {label});
    group.append(element('option', {value}, title));
    groups.set(label, group);
  }
  byId('preset').append(...groups.values());
}

/** @param {State} state */
function showWhatApplies({request, spike, source, preset, view}) {
  const tabulated = hasValues(request);
  const shown = {
    digits: request.grid.kind === 'graded',
    n: request.grid.kind === 'log',
    steps: request.method.name === 'simpson',
    spike: spike !== null,
  };
  for (const [id, applies] of Object.entries(shown)) {
    byId(id).closest('.field')?.toggleAttribute('hidden', !applies);
  }
  for (const id of ['layout', 'grid', 'digits', 'n']) control(id).disabled = tabulated;
  // The nodes of the log and graded grids move with xi, and the values would move with them.
  for (const id of ['xi', 'xi-slider']) control(id).disabled = tabulated && !request.grid.x;
  byId('fixed-by-input').hidden = !tabulated;
  control('zoom-out').disabled = view.zoom === null;

  const about = PRESETS.get(preset);
  const spikeGone = about?.state.spike && spike === null;
  byId('changed').textContent = source || `${about?.title.split(', ξ')[0]} (changed)`;
  const advice = tabulated && request.grid.x ? ' Set ξ, Q₀² and the spin to match it.' : '';
  byId('about').textContent =
    source ? `Input: ${source}.${advice}` : spikeGone ? '' : about?.about ?? '';
}

/**
 * @param {Update} update
 * @returns {(state: State) => void} Shows a state in the fields.
 */
export function connectControls(update) {
  listPresets();
  for (const [id, {set, remember}] of Object.entries(BINDINGS)) {
    const field = control(id);
    field.addEventListener('change', () => update((state) => set(state, field), {remember}));
  }
  for (const key of SLIDERS) {
    const slider = control(`${key}-slider`);
    slider.addEventListener('input', () => update(
      (state) => setKinematics(state, key, Number((10 ** slider.valueAsNumber).toPrecision(3)))));
  }
  byId('overlay').addEventListener('change', () => update((state) => {
    state.overlay = control('overlay').checked;
  }));
  byId('zoom-out').addEventListener('click', () => update(({view}) => {
    view.zoom = null;
  }));

  return (state) => {
    for (const [id, {get}] of Object.entries(BINDINGS)) showValue(control(id), get(state));
    for (const key of SLIDERS) {
      const slider = control(`${key}-slider`);
      const value = Math.abs(state.request[key]);
      if (value >= 0) slider.value = String(Math.max(Number(slider.min), Math.log10(value)));
      slider.setAttribute('aria-valuetext', String(value));
    }
    control('overlay').checked = state.overlay;
    showWhatApplies(state);
  };
}
