// Ties the fields of index.html to the state, and shows only those that apply.

/** @import {State, Update} from '../types.js' */
import {byId, control, showOptions, showValue} from '../dom.js';
import {gpdsOf, ROLES} from '../gpds.js';
import {nameOf, nameOfRole} from '../names.js';
import {hasValues, partonsOf, partsOf} from '../request.js';
import {takesAllGpds} from '../state.js';
import {BINDINGS, setKinematics, SLIDERS} from './bindings.js';
import {pointConditions} from './point.js';

/** @type {Record<string, State['tab'][]>} The fields that only some tabs heed. */
const HEEDED_BY = {
  ...Object.fromEntries(['grid', 'n', 'method', 'steps', 'spike'].map((id) => [id, ['curves']])),
  digits: ['curves', 'form-factor', 'observables', 'data', 'proton'],
  band: ['curves', 'form-factor', 'observables', 'data'],
};

/**
 * The field with this id, or the radio buttons with this name.
 * @param {string} key
 * @returns {HTMLInputElement[]}
 */
function fieldsOf(key) {
  return [.../** @type {NodeListOf<HTMLInputElement>} */ (
    document.querySelectorAll(`#${key}, [type=radio][name=${key}]`))];
}

/**
 * @param {HTMLInputElement} field
 * @param {unknown} value
 */
function showField(field, value) {
  if (field.type === 'radio') field.checked = field.value === value;
  else if (field.type === 'checkbox') field.checked = value === true;
  else showValue(field, value);
}

/**
 * The slider of t runs over -t, and the others over a logarithm.
 * @param {typeof SLIDERS[number] | 'x'} key
 * @param {Update} update
 * @returns {(state: State) => void}
 */
function connectSlider(key, update) {
  const slider = control(`${key}-slider`);
  slider.addEventListener('input', () => update((state) => {
    const place = slider.valueAsNumber;
    const value = key === 't' ? 0 - place : Number((10 ** place).toPrecision(3));
    if (key === 'x') state.x = value;
    else setKinematics(state, key, value);
  }));
  return ({request, x}) => {
    const value = key === 'x' ? x : request[key];
    const size = Math.abs(value);
    const place = key === 't' ? size : Math.log10(size);
    if (size >= 0) slider.value = String(Math.max(Number(slider.min), place));
    slider.setAttribute('aria-valuetext', String(value));
  };
}

/**
 * The sliders that play no part: the tab runs over their quantity, or the input fixes it.
 * @param {State} state
 */
function idleSliders(state) {
  const {request, tab, against} = state;
  const tabulated = hasValues(request);
  const hasModel = request.source || Object.values(request.gpd).flatMap(partsOf).length > 0;
  return {
    // The nodes of the log and graded grids move with xi, and the values would move with them.
    xi: tab === 'map' || tab === 'data' || (tabulated && !request.grid.x),
    t: tab === 'data' || tab === 'proton' || !hasModel,
    q2_from: request.cffs !== null ||
      (request.settings.evolve === false && tab !== 'proton' && takesAllGpds(state)),
    q2_to: tab === 'data',
    ...(tab === 'form-factor' && !tabulated && against !== 'q2' && {[against]: true}),
  };
}

/** @param {State} state */
function fillMenus({request, view}) {
  const names = partonsOf(request);
  showOptions(byId('parton'), names.map((name) => [name, nameOf(name)]));
  control('parton').value = names.includes(view.parton) ? view.parton : names[0];
  const roles = ROLES.filter((role) => role in gpdsOf(request));
  showOptions(byId('role'), roles.map((role) => [role, nameOfRole(role)]));
  control('role').value = request.role;
}

/** @param {State} state */
function showWhatApplies(state) {
  const {request, spike, tab, view, data, measurements} = state;
  const isMeasured = tab === 'data' && measurements !== null;
  const tabulated = hasValues(request);
  const conditions = new Map(Object.entries({
    [tab]: true,
    graded: request.grid.kind === 'graded',
    log: request.grid.kind === 'log',
    simpson: request.method.name === 'simpson',
    spike: spike !== null,
    set: request.source?.name === 'lhapdf',
    model: Object.keys(request.gpd).length > 0 || request.role !== '',
    roles: request.role !== '',
    gk: request.source?.name === 'gk16',
    skewness: tab !== 'observables' && tab !== 'proton',
    scales: tab !== 'observables',
    measurements: isMeasured,
    ...pointConditions(state),
    values: tabulated,
    scan: tab === 'form-factor' && !tabulated,
    table: tab === 'data' && (data !== null || isMeasured),
  }));
  for (const part of document.querySelectorAll('[data-when]')) {
    const applies = part.getAttribute('data-when')?.split(' ').some((key) => conditions.get(key));
    part.toggleAttribute('hidden', !applies);
  }
  for (const [id, tabs] of Object.entries(HEEDED_BY)) control(id).disabled = !tabs.includes(tab);
  for (const id of ['grid', 'digits', 'n']) control(id).disabled ||= tabulated;
  for (const [key, idle] of Object.entries(idleSliders(state))) {
    for (const id of [key, `${key}-slider`]) control(id).disabled = idle;
  }
  control('layout').disabled = tabulated || request.source !== null || request.role !== '';
  control('spin').disabled = request.source?.name === 'gk16' || request.role !== '';
  control('band').disabled ||= isMeasured;
  // Form factors that are given need no evolution.
  for (const id of ['evolution', 'coupling', 'orders', 'evolve']) {
    control(id).disabled = request.cffs !== null;
  }
  /** @type {HTMLOptionElement} */ (document.querySelector('#spread [value=scales]')).disabled =
    request.cffs !== null;
  control('show').disabled = request.convention === 'xf' && tab === 'curves';
  control('zoom-out').disabled = view.zoom === null;
}

/**
 * @param {Update} update
 * @returns {(state: State) => void} Shows a state in the fields.
 */
export function connectControls(update) {
  const bound = Object.entries(BINDINGS).flatMap(
    ([key, binding]) => fieldsOf(key).map((field) => ({field, ...binding})));
  for (const {field, set, remember} of bound) {
    field.addEventListener('change', () => update((state) => set(state, field), {remember}));
  }
  const sliders = [...SLIDERS, /** @type {const} */ ('x')].map((key) => connectSlider(key, update));
  byId('zoom-out').addEventListener('click', () => update(({view}) => {
    view.zoom = null;
  }));
  return (state) => {
    for (const {field, get} of bound) showField(field, get(state));
    for (const show of sliders) show(state);
    fillMenus(state);
    showWhatApplies(state);
  };
}
