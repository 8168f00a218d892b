// A fit that skewd.fit has saved, as the input.

/** @import {Entry, State} from '../types.js' */
/** @import {Loaded, Opened} from './open.js' */
import {observables, Problem} from '../api.js';
import {number} from '../format.js';
import {FOUR, setGpds} from '../gpds.js';
import {FIRST_PRESET, presetState} from '../presets.js';

// Those that /v1/observables takes and the page has no field for.
const FURTHER_SETTINGS =
  ['evolve', 'scale_ratio', 'renormalization_ratio', 'elastic', 'target_axis', 'mesons'];
const TRIAL_POINT = {observable: 'dsigma_dt', xb: 0.1, t: -0.2};

/** @param {Loaded} file */
export function isFit({text}) {
  return /"format"\s*:\s*"skewd-fit"/.test(text);
}

/**
 * Each GPD with its own source, which for gk16 names it.
 * @param {{gpds?: Record<string, Entry>, source?: Entry['source']}} model
 */
function entriesOf({gpds = {}, source: shared}) {
  const keys = new Set([...Object.keys(gpds), ...(shared ? FOUR : [])]);
  return Object.fromEntries([...keys].map((key) => {
    const {gpd, source = key === 'D' ? undefined : shared} = gpds[key] ?? {};
    if (shared && gpds[key]?.source) {
      throw new Problem({detail: `Its ${key} has two sources, and the page can show only one.`});
    }
    const name = source?.name.toLowerCase() ?? '';
    return [key, {gpd, source: source && {...source, name, ...(name === 'gk16' && {gpd: key})}}];
  }));
}

/**
 * @param {Loaded} file
 * @returns {Promise<Opened>}
 */
export async function openFit({name: file, text}) {
  const {version, values = {}, errors = {}, chi2, converged, settings = {}, model = {}} =
    JSON.parse(text);
  if (version !== 1) {
    throw new Problem({detail: 'This fit was saved by a newer skewd: the page reads version 1.'});
  }
  const {order = 'lo', scheme = 'km', digits = 5, flavors = 3, coupling = {}, ...rest} =
    {...settings, ...model};
  const {cffs = null, gpds, source, q2_from} = rest;
  const further = Object.fromEntries(FURTHER_SETTINGS.flatMap(
    (key) => (key in rest ? [[key, rest[key]]] : [])));
  // The server judges the model, before the page's fields are built from it.
  if (!cffs) {
    const points = {...TRIAL_POINT, q2: q2_from ?? 4};
    await observables({points, q2_from, flavors, coupling, scheme, gpds, source, ...further});
  }
  const entries = cffs ? null : entriesOf({gpds, source});
  /** @param {State} state */
  function apply(state) {
    const {xi, t, q2_to} = state.request;
    const {request, preset} = presetState(FIRST_PRESET);
    Object.assign(request, {xi, t, q2_to, coupling, cffs, source: null, settings: further}, {
      q2_from: q2_from ?? request.q2_from,
      flavors: typeof flavors === 'string' ? 'variable' : flavors,
      grid: {kind: 'graded', digits},
    });
    if (entries) setGpds(request, entries, 'H');
    Object.assign(state, {preset, request, file, spike: null, overlay: false},
      {order: order.toLowerCase(), scheme: scheme.toLowerCase()});
  }
  const parameters = Object.entries(values).map(([name, value]) => `${name} = ${number(value)}` +
    (errors[name] > 0 ? ` ± ${number(errors[name], 2)}` : ''));
  return {
    choices: [{title: '', apply}],
    notes: [`Read a fit${chi2 >= 0 ? ` with χ² = ${number(chi2, 6)}` : ''}, at its best values: ` +
      `${parameters.join('; ')}.`],
    warnings: converged === false ? ['This fit did not converge.'] : [],
    content: text,
  };
}
