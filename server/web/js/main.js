// State flows one way: a control changes the state, the server computes a frame, the page draws it.

/** @import {Frame, State, Tab, Update} from './types.js' */
import {connectControls} from './controls/fields.js';
import {connectInputMenu} from './controls/input-menu.js';
import {connectModelEditor} from './controls/model-editor.js';
import {connectPoint} from './controls/point.js';
import {connectSets} from './controls/sets.js';
import {curvesTab} from './curves/tab.js';
import {byId} from './dom.js';
import {connectExport} from './files/export.js';
import {connectImport} from './files/import.js';
import {dataTab} from './form-factors/data.js';
import {formFactorTab} from './form-factors/tab.js';
import {emptyFrame, showWords} from './frame.js';
import {followLatest} from './latest.js';
import {readLink, writeLink} from './link.js';
import {mapTab} from './map/tab.js';
import {measurementsFrame} from './measurements/tab.js';
import {observablesTab} from './observables/tab.js';
import {showPlots} from './plot/panels.js';
import {presetState} from './presets.js';
import {clearProblem, connectToken, showProblem} from './problems.js';
import {protonTab} from './proton/tab.js';
import {allowsSpike} from './request.js';
import {asksTheSame, asPlotted, copyOf, takesAllGpds} from './state.js';

// Browsers limit how often a page may rewrite its address.
const ADDRESS_DELAY_MS = 350;

/** @type {Record<State['tab'], Tab>} */
const TABS = {
  'curves': curvesTab,
  'form-factor': formFactorTab,
  'map': mapTab,
  'observables': observablesTab,
  'data': (wanted, signal, show) => (wanted.measurements ?
    measurementsFrame(wanted, wanted.measurements, signal) : dataTab(wanted, signal, show)),
  'proton': protonTab,
};

/** @type {Tab} */
async function compute(wanted, signal, show) {
  if (wanted.request.cffs && (wanted.tab === 'proton' || !takesAllGpds(wanted))) {
    return emptyFrame('A fit of form factors', 'This fit holds form factors, and no GPDs. See it ' +
      'in “Observables”, or beside its measurements in “Data set”.');
  }
  return TABS[wanted.tab](await asPlotted(wanted), signal, show);
}

/** @type {State} */
let state;
/** @type {Frame | null} */
let frame = null;
/** @type {State | null} What the frame on the page was computed for. */
let framed = null;
/** @type {(() => void)[]} */
const waiting = [];
let isBusy = false;
let addressTimer = 0;

const recompute = followLatest({
  /** @type {(wanted: State, signal: AbortSignal, show: (early: [State, Frame]) => void)
   *   => Promise<[State, Frame]>} */
  work: async (wanted, signal, show) => [
    wanted, await compute(wanted, signal, (early) => show([wanted, early]))],
  show([wanted, computed]) {
    if (wanted.tab !== state.tab) return;
    clearProblem();
    showFrame(wanted, computed);
  },
  fail(error) {
    framed = null;
    showProblem(error);
  },
  busy(busy) {
    isBusy = busy;
    byId('results').setAttribute('aria-busy', String(busy));
    if (!busy) for (const resume of waiting.splice(0)) resume();
  },
});

/**
 * @param {State | null} wanted
 * @param {Frame} computed
 */
function showFrame(wanted, computed) {
  [framed, frame] = [wanted, computed];
  showWords(computed);
  draw();
}

/** The frame of the settings on screen, once it is there. There is none if they are refused. */
async function finished() {
  await importer.idle;
  while (isBusy) await new Promise((resume) => waiting.push(() => resume(null)));
  return {state, frame: framed && asksTheSame(framed, state) ? frame : null};
}

function draw() {
  if (!frame) return;
  showPlots(frame.plots(state.view), {
    save: exporter.savePlot,
    zoom: (zoom) => update(({view}) => {
      view.zoom = zoom;
    }),
  });
}

/** @param {'pushState' | 'replaceState'} how */
function writeAddress(how) {
  clearTimeout(addressTimer);
  const {fragment, complete} = writeLink(state);
  // What does not fit into a link still survives a reload.
  history[how](complete ? null : state, '', fragment);
}

/** @param {State} next */
function adopt(next) {
  const onlyViewChanged = state && asksTheSame(state, next);
  const isOtherTab = state?.tab !== next.tab;
  state = next;
  for (const show of views) show(state);
  if (isOtherTab) showFrame(null, {caption: '', notices: [], plots: () => [], report: []});
  if (onlyViewChanged) draw();
  else recompute(state);
}

/** @type {Update} */
function update(change, {remember = false} = {}) {
  const next = copyOf(state);
  change(next);
  if (!allowsSpike(next.request)) next.spike = null;
  if (remember) writeAddress('replaceState');
  byId('link-problem').textContent = '';
  adopt(next);
  clearTimeout(addressTimer);
  if (remember) writeAddress('pushState');
  else addressTimer = setTimeout(() => writeAddress('replaceState'), ADDRESS_DELAY_MS);
}

function readAddress() {
  clearTimeout(addressTimer);
  // The history may hold a state of an earlier release, which lacks fields.
  const isWhole = Object.keys(presetState('')).every((field) => field in (history.state ?? {}));
  const link = isWhole ? {state: history.state, complaint: ''} : readLink(location.hash);
  byId('link-problem').textContent = link.complaint;
  adopt(link.state);
}

const importer = connectImport(update);
const menu = connectInputMenu(update);
const exporter = connectExport(() => state, finished);
/** @type {((state: State) => void)[]} */
const views = [
  connectPoint(update),
  connectSets(update),
  connectControls(update),
  menu.show,
  connectModelEditor(update),
  (shown) => importer.show(shown),
  exporter.withdraw,
];

function retry() {
  recompute(state);
  void menu.listSets();
}

connectToken(() => {
  retry();
  importer.retry();
});
byId('retry').addEventListener('click', retry);
addEventListener('popstate', readAddress);
readAddress();
void menu.listSets();
