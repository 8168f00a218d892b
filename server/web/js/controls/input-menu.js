// The menu of inputs: gk16's GPDs, the server's PDF sets, and the presets.

/** @import {Listed, Source, State, Update} from '../types.js' */
import {listSources, Problem} from '../api.js';
import {byId, control, element} from '../dom.js';
import {GPDS} from '../names.js';
import {FIRST_PRESET, offeredState, PRESETS, presetState} from '../presets.js';
import {dependsOnT, hasValues, same} from '../request.js';
import {takesAllGpds} from '../state.js';

const LONGEST_DESCRIPTION = 200;

/** @type {Map<string, Listed>} By name. */
let sets = new Map();

/** @param {Source} source */
function entryOf(source) {
  return source.name === 'gk16' ? `gk16:${source.gpd}` : `lhapdf:${source.set}`;
}

function listEntries() {
  /** @type {Map<string, HTMLElement[]>} */
  const groups = new Map();
  /** @type {(group: string, value: string, title: string) => unknown} */
  const add = (group, value, title) => groups.set(
    group, [...groups.get(group) ?? [], element('option', {value}, title)]);
  for (const [id, {group, title}] of PRESETS) {
    if (id !== FIRST_PRESET) {
      add(group, id, title);
      continue;
    }
    for (const [gpd, {name}] of GPDS) add(group, entryOf({name: id, gpd}), `${title} ${name}`);
    for (const [set, {problem}] of sets) {
      add('A PDF set of this server', entryOf({name: 'lhapdf', set}),
        problem ? `${set} (cannot be used)` : set);
    }
  }
  byId('preset').replaceChildren(byId('changed'),
    ...[...groups].map(([label, options]) => element('optgroup', {label}, ...options)));
}

/**
 * A set brings its flavors, its coupling and the nearest order, and its band if it has one.
 * @param {State} state
 * @param {string} set
 */
function chooseSet(state, set) {
  const {request} = state;
  const {band, q2_min = 0, q2_max = Infinity, flavors, coupling, order} =
    sets.get(set) ?? {};
  if (order && state.order !== 'both') state.order = order === 'lo' ? 'lo' : 'nlo';
  request.source = {name: 'lhapdf', set, members: band ? 'band' : 0};
  request.q2_from = Math.min(Math.max(request.q2_from, q2_min), q2_max);
  Object.assign(request, {t: 0}, flavors && {flavors}, coupling && {coupling});
}

/**
 * What is looked at stays. From one source to another, so do the kinematics.
 * @param {State} state
 * @param {string} entry
 */
function choose(state, entry) {
  const [, kind, name] = /^(gk16|lhapdf):(.*)$/s.exec(entry) ?? [];
  const {request: {xi, t, q2_from, q2_to, source}, view} = state;
  const {preset, request, overlay, spike, view: first} = offeredState(kind ? FIRST_PRESET : entry);
  Object.assign(state, {preset, request, overlay, spike, file: ''},
    {view: {...first, set: view.set, page: view.page}});
  if (request.method.name === 'simpson' || overlay) state.order = 'lo';
  if (kind && source) Object.assign(state, {view, request: {...request, xi, t, q2_from, q2_to}});
  if (kind === 'lhapdf') chooseSet(state, name);
  if (kind === 'gk16') {
    Object.assign(state.request, {source: {name: kind, gpd: name}, spin: GPDS.get(name)?.spin});
  }
}

/** @param {State} state */
function aboutInput(state) {
  const {request, file, preset, spike, tab} = state;
  const {about = '', state: original} = PRESETS.get(preset) ?? {};
  if (file) {
    const isTable = hasValues(request) && request.grid.x;
    const settings = Object.entries(request.settings).map(
      ([key, value]) => `${key} = ${JSON.stringify(value)}`).join('; ');
    const where = tab !== 'proton' && takesAllGpds(state) ?
      'also has' : 'has, for observables only,';
    return `Input: ${file}.${isTable ? ' ξ, Q₀² and the spin must be its own.' : ''}` +
      (settings && ` The fit ${where} ${settings}.`);
  }
  if (request.role) return 'The proton of Goloskokov and Kroll as a model that you can edit.';
  if (request.source?.name === 'lhapdf') {
    const description = sets.get(request.source.set ?? '')?.description ?? '';
    return `Double distributions on a PDF set. ${description.slice(0, LONGEST_DESCRIPTION)}`;
  }
  return original?.spike && (spike === null || tab !== 'curves') ? '' : about;
}

/** @param {State} state */
function showChoice(state) {
  const {request, file, preset, spike} = state;
  const unchanged = [presetState(preset), offeredState(preset)].some(
    (original) => same([original.request, original.spike], [request, spike]));
  const menu = control('preset');
  byId('changed').textContent = file || request.source?.set ||
    `${PRESETS.get(preset)?.title.split(', ξ')[0]} (changed)`;
  menu.value = file || request.role ? '' :
    request.source ? entryOf(request.source) : unchanged ? preset : '';
  // A link may name a set that this server lacks.
  menu.value ||= '';
  const showsT = request.t !== 0 || takesAllGpds(state) ||
    (state.tab === 'form-factor' && state.against === 't');
  const flat = showsT && !hasValues(request) && !request.cffs && !dependsOnT(request);
  byId('about').textContent = aboutInput(state) +
    (flat ? ' It does not depend on t until you give it a slope B or α′.' : '');
}

/**
 * @param {Update} update
 * @returns {{show: (state: State) => void, listSets: () => Promise<void>}}
 */
export function connectInputMenu(update) {
  const menu = control('preset');
  /** @type {State} */
  let shown;
  listEntries();
  menu.addEventListener('change',
    () => update((state) => choose(state, menu.value), {remember: true}));
  return {
    show(state) {
      shown = state;
      showChoice(state);
    },
    async listSets() {
      menu.setAttribute('aria-busy', 'true');
      try {
        sets = new Map((await listSources()).flatMap((one) => (one.set ? [[one.set, one]] : [])));
        listEntries();
        showChoice(shown);
      } catch (error) {
        // The call for the plots meets the same refusal, and shows it.
        if (!(error instanceof Problem)) throw error;
      } finally {
        menu.setAttribute('aria-busy', 'false');
      }
    },
  };
}
