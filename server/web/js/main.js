// State flows one way: a control changes the state, the server computes a frame, the page draws it.

/** @import {Frame, State, Tab, Update} from './types.js' */
import {connectControls} from './controls/fields.js';
import {connectInputMenu} from './controls/input-menu.js';
import {connectModelEditor} from './controls/model-editor.js';
import {curvesTab} from './curves/tab.js';
import {byId} from './dom.js';
import {connectExport} from './files/export.js';
import {connectImport} from './files/import.js';
import {dataTab} from './form-factors/data.js';
import {formFactorTab} from './form-factors/tab.js';
import {showWords} from './frame.js';
import {followLatest} from './latest.js';
import {readLink, writeLink} from './link.js';
import {mapTab} from './map/tab.js';
import {showPlots} from './plot/panels.js';
import {clearProblem, connectToken, showProblem} from './problems.js';
import {allowsSpike, same} from './request.js';

// Browsers limit how often a page may rewrite its address.
const ADDRESS_DELAY_MS = 350;

/** @type {Record<State['tab'], Tab>} */
const TABS = {'curves': curvesTab, 'form-factor': formFactorTab, 'map': mapTab, 'data': dataTab};

/** @type {State} */
let state;
/** @type {Frame | null} */
let frame = null;
let addressTimer = 0;

const recompute = followLatest({
  work: /** @type {Tab} */ ((wanted, signal, show) => TABS[wanted.tab](wanted, signal, show)),
  show(computed) {
    frame = computed;
    clearProblem();
    showWords(computed);
    draw();
  },
  fail: showProblem,
  busy: (busy) => byId('results').setAttribute('aria-busy', String(busy)),
});

function draw() {
  if (!frame) return;
  showPlots(frame.plots(state.view), {
    save: savePlot,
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
  const onlyViewChanged = state && same({...state, view: null}, {...next, view: null});
  state = next;
  for (const show of views) show(state);
  if (onlyViewChanged) draw();
  else recompute(state);
}

/** @type {Update} */
function update(change, {remember = false} = {}) {
  const next = structuredClone(state);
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
  // The history may hold a state of release 1.0, which lacks fields.
  const link = history.state?.tab ? {state: history.state, complaint: ''} :
    readLink(location.hash);
  byId('link-problem').textContent = link.complaint;
  adopt(link.state);
}

const importer = connectImport(update);
const menu = connectInputMenu(update);
const views = [connectControls(update), menu.show, connectModelEditor(update), importer.show];
const savePlot = connectExport(() => ({state, frame}));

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
