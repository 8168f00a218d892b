// The tab of the GPDs against x.

/** @import {Frame, Tab, View} from '../types.js' */
/** @import {Raised} from '../notices.js' */
/** @import {Evolution, Run} from './compute.js' */
import {asCsv} from '../files/csv.js';
import {clausesOf, sentence, subjectOf} from '../names.js';
import {numberWarnings, remarksAsNotices} from '../notices.js';
import {componentsOf, evolveFields} from '../request.js';
import {beyond, compute} from './compute.js';
import {plotsAgainstX, scanPlots} from './plots.js';
import {report} from './report.js';

const IN_SCAN = 'Compton form factor';
const ROUGH = 'Its real part may be off by more than 1%. Unless it is near zero, that calls ' +
  'for more nodes near x = ξ, or for more digits, and for the spectral method.';

/**
 * What only the form factor earns. An answer with an error estimate has that in place of `rough`.
 * @param {Run} run
 * @returns {Raised[]}
 */
function scanWarnings({order, answer, scan}) {
  const [, {q2, cff}] = answer.results;
  const isRough = cff && (cff.error_estimate ?? 0) > 0.01 * Math.abs(cff.re);
  const rough = scan?.results.filter((result) => result.cff?.rough) ?? [];
  const where = isRough ? q2 : rough.at(rough.length >> 1)?.q2;
  return [
    ...beyond(scan?.warnings ?? [], answer).map(
      ({code, detail, q2: at}) => ({code, detail, q2: at})),
    ...(where ? [{code: 'rough', detail: ROUGH, q2: where}] : []),
  ].map((warning) => ({...warning, order, place: IN_SCAN}));
}

/** @param {Evolution} evolution */
function captionOf({request, runs}) {
  const {grid, method} = request;
  const {xi, t, scales, theory} = clausesOf(request, runs.map(({order}) => order));
  const scheme = method.name !== 'simpson' ? '' :
    sentence('paper’s scheme', grid.n ? `n = ${grid.n}` : '', `m = ${method.steps}`)
      .replaceAll(' = ', '\u00a0=\u00a0');
  return sentence(`${subjectOf(request)} at ${xi}`, t, scales, theory, scheme);
}

/**
 * The evolved GPD at the highest order, in a form that the table reader takes back.
 * @param {Evolution} evolution
 * @param {View} view
 * @param {Pick<Frame, 'notices'>} frame
 */
function evolvedTable({request, runs}, {show}, frame) {
  const {t, q2_from, spin, flavors, method, convention} = request;
  const {order, answer: {xi, x, results: [, {q2, gpd}]}} = runs[runs.length - 1];
  const names = componentsOf(gpd);
  const weight = convention === 'xf' || show === 'xH' ? 'x*' : '';
  /** @param {string} name */
  const needsX = (name) => show === 'xH' && convention === 'H' && name !== 'gluon';
  return asCsv([
    `xi = ${xi}, t = ${t}, Q2 = ${q2}, spin = ${spin}`,
    `Evolved by skewd from ${q2_from} GeV^2; order: ${order}; flavors: ${flavors}; ` +
      `method: ${method.name}`,
  ], [
    ['x', ...names.map((name) => (name === 'gluon' ? name : weight + name))],
    ...x.map((at, i) => [at, ...names.map((name) => (needsX(name) ? at : 1) * gpd[name][i])]),
  ], frame);
}

/** @type {Tab} */
export async function curvesTab(state, signal) {
  const evolution = await compute(state, signal);
  const {request, runs, remarks} = evolution;
  const orders = runs.map(({order}) => order);
  const warnings = numberWarnings([
    ...runs.flatMap(({order, answer}) => answer.warnings.map((warning) => ({...warning, order}))),
    ...runs.flatMap(scanWarnings),
  ], orders);
  const notices = [...warnings.notices, ...remarksAsNotices(remarks)];
  return {
    caption: captionOf(evolution),
    notices,
    plots: (view) => [
      ...plotsAgainstX(evolution, view, warnings.numbered),
      ...scanPlots(evolution, warnings.numbered.filter(({place}) => place === IN_SCAN)),
    ],
    report: report(evolution),
    result: {
      name: `gpd-xi${request.xi}-q2-${request.q2_to}`,
      csv: (view) => evolvedTable(evolution, view, {notices}),
      json: runs.length > 1 ? runs.map(({answer}) => answer) : runs[0].answer,
      recipes: [
        {route: 'evolve', name: 'evolution', request: evolveFields(request), vary: {order: orders}},
      ],
    },
  };
}
