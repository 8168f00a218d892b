// The tab of a cross section or an asymmetry against φ, t, xB or Q², with Bethe-Heitler beside it.

/** @import {Observables, Order, Recipe, State, Tab} from '../types.js' */
/** @import {Numbered} from '../notices.js' */
/** @import {Curve, Plot} from '../plot/types.js' */
/** @import {Change, Edge} from '../variation.js' */
import {observables, Problem} from '../api.js';
import {element} from '../dom.js';
import {plotAsCsv} from '../files/csv.js';
import {duration, number, scale} from '../format.js';
import {emptyFrame} from '../frame.js';
import {obstacleToProton} from '../gpds.js';
import {sentence} from '../names.js';
import {numberWarnings, remarksAsNotices} from '../notices.js';
import {quotient, ratioCurves, setBands, styleOf} from '../orders.js';
import {withoutBand} from '../request.js';
import {bandEdges, envelope, warningsAlong, withEdges} from '../variation.js';
import {alongOf, anglesOf, hasAngle, MESONS, symbolOfObservable, VARIABLES} from './names.js';
import {sweepOf} from './phase-space.js';
import {givenFields, ordersToAsk, SCHEMES, theoryFields, theoryWords} from './request.js';

/**
 * @typedef {{order?: Order, answer: Observables, edges: Edge<Observables>[],
 *   computeMs: number}} Run
 * @typedef {{label: string, central: Change, changes: Change[]}} Variation
 */

const SCALE_FACTOR = 2;

/**
 * @param {State} state
 * @param {number[]} values Of the curve's variable.
 */
function pointsOf(state, values) {
  const {observable, beam, energy, beam_charge, target, xb, q2, t, ...rest} = state.point;
  const {isHarmonic, atAngle, atSpinAngle} = anglesOf(state);
  const along = alongOf(state);
  return {
    observable,
    [beam]: energy,
    ...(hasAngle(observable) && {beam_charge}),
    ...(observable === 'dsigma_L_dt' && {meson: rest.meson}),
    target,
    xb,
    q2,
    t,
    ...(atAngle && {phi_deg: rest.phi}),
    ...(atSpinAngle && {phi_s_deg: rest.phi_s}),
    ...(isHarmonic && {harmonic: rest.harmonic, ...(rest.weighted && {weighted: true})}),
    [along === 'phi' ? 'phi_deg' : along]: values,
  };
}

/**
 * @param {State} state
 * @returns {Variation}
 */
function variationOf({spread, scheme, request: {cffs, settings}}) {
  if (spread === 'scales' && !cffs) {
    const ratio = Number(settings.scale_ratio ?? 1);
    return {
      label: `μ² varied by a factor ${SCALE_FACTOR}`,
      central: {scale_ratio: ratio},
      changes: [ratio / SCALE_FACTOR, ratio * SCALE_FACTOR].map((scale_ratio) => ({scale_ratio})),
    };
  }
  const rest = spread === 'schemes' ? SCHEMES.filter((other) => other !== scheme) : [];
  return {label: 'three schemes', central: {scheme}, changes: rest.map((one) => ({scheme: one}))};
}

/** @param {State} state */
function captionOf(state) {
  const {point} = state;
  const {observable, beam, energy, beam_charge, target, meson, phi_s} = point;
  const {atAngle, atSpinAngle} = anglesOf(state);
  const nucleon = target[0];
  const lepton = beam_charge > 0 ? 'e+' : 'e−';
  const reaction = hasAngle(observable) ? `${lepton} ${nucleon} → ${lepton} ${nucleon} γ` :
    `γ* ${nucleon} → ${observable === 'dsigma_L_dt' ? `${MESONS.get(meson)} N` : `γ ${nucleon}`}`;
  const fixed = /** @type {const} */ (['xb', 'q2', 't', 'phi'])
    .filter((key) => key !== alongOf(state) && (key !== 'phi' || atAngle));
  return sentence(reaction, beam === 's' ? `s = ${scale(energy)}` : `E = ${number(energy, 6)} GeV`,
    ...fixed.map((key) => VARIABLES[key].words(point[key])),
    atSpinAngle ? `φS = ${number(phi_s)}°` : '', theoryWords(state));
}

/**
 * @param {State} state
 * @param {number[]} x
 * @param {Run[]} runs
 * @param {Observables | null} betheHeitler
 * @param {Numbered[]} warnings
 * @returns {Plot}
 */
function plotOf(state, x, runs, betheHeitler, warnings) {
  const {point} = state;
  const {name, axis} = VARIABLES[alongOf(state)];
  /** @type {Curve[]} */
  const curves = runs.map(({order, answer: {values, band}, edges}) => ({
    label: order?.toUpperCase() ?? 'fit',
    x,
    y: values,
    ...styleOf(order ?? 'lo', runs.length),
    bands: [
      ...envelope(variationOf(state).label, values,
        edges.map(({answer, spread}) => spread(answer.values))),
      ...setBands(band, (spread) => spread.values),
    ],
  }));
  const ratios = runs.length > 1 ? ratioCurves(x, quotient(curves[1].y, curves[0].y)) : undefined;
  if (betheHeitler) {
    curves.push(
      {label: 'Bethe–Heitler alone', x, y: betheHeitler.values, colour: 'grey', dash: [6, 4]});
  }
  const range = [x[0], x[x.length - 1]];
  const harmonic = anglesOf(state).isHarmonic ? point.harmonic : null;
  return {
    id: 'observable',
    title: point.observable.startsWith('A') ? 'Asymmetry' : 'Cross section',
    quantity: symbolOfObservable({...point, harmonic}),
    variable: name,
    axis,
    whole: range,
    range,
    mayBeLogarithmic: !point.observable.startsWith('A'),
    curves,
    ratios,
    flags: warnings.flatMap(({mark, order, point: i}) => (i === undefined ? [] :
      {mark, x: x[i], y: curves[runs.findIndex((run) => run.order === order)].y[i]})),
  };
}

/** @param {State} state */
function obstacleOf({request}) {
  if (!request.cffs) return obstacleToProton(request);
  return Object.values(request.cffs).flatMap(Object.values).some(Array.isArray) ?
    'This fit holds form factors at its own points. Open those in “Data set”.' : '';
}

/** @type {Tab} */
export async function observablesTab(state, signal) {
  const obstacle = obstacleOf(state);
  if (obstacle) return emptyFrame('Cross sections and asymmetries', obstacle);
  const along = alongOf(state);
  const {name} = VARIABLES[along];
  const values = sweepOf(state.point, along);
  if (values.length === 0) {
    throw new Problem({status: 422, detail: `No ${name.replace('−', '')} exists at this energy ` +
      'and these kinematics. The sliders cover what exists.'});
  }
  const x = values.map((at) => (along === 't' ? -at : at));
  const places = x.map((at) => `${name} = ${number(at)}`);
  const points = pointsOf(state, values);
  const fields = {...theoryFields(state, state.request), points};
  const central = {...theoryFields(state, withoutBand(state.request)), points};
  const alone = hasAngle(points.observable) && {...givenFields(state, {H: {re: 0, im: 0}}), points};
  const variation = variationOf(state);
  const orders = ordersToAsk(state);
  /** @type {string[]} */
  const remarks = [];
  /** @param {object} body */
  const call = (body) => observables(body, signal);
  const [betheHeitler, ...runs] = await Promise.all([
    alone ? call(alone).then(({answer}) => answer) : null,
    ...orders.map(async (order) => {
      const first = await call({...fields, order});
      const edges = await bandEdges(call, {...central, order}, variation.changes, places, remarks);
      return {order, ...first, edges};
    }),
  ]);
  const shown = orders.flatMap((order) => order ?? []);
  const warnings = numberWarnings(runs.flatMap(({order, answer, edges}) => warningsAlong(
    places, answer.warnings, edges).map((warning) => ({...warning, order}))), shown);
  const plot = plotOf(state, x, runs, betheHeitler, warnings.numbered);
  const words = {
    caption: captionOf(state),
    notices: [...warnings.notices, ...remarksAsNotices(remarks)],
  };
  const computeMs = runs.reduce((sum, run) => sum + run.computeMs, 0);
  /** @type {Recipe} */
  const recipe = {route: 'observables', name: 'observables', request: fields,
    vary: shown.length > 0 ? {order: shown} : {}};
  return {
    ...words,
    plots: () => [plot],
    report: [element('p', {class: 'hint'}, 'At leading twist, with the angles of Trento. ',
      computeMs ? `The server computed ${x.length} points in ${duration(computeMs)}.` : '')],
    result: {
      name: `${state.point.observable}-${along}`,
      csv: () => plotAsCsv(plot, words),
      json: {
        points,
        answers: runs.flatMap(({answer, edges}) => [answer, ...edges.map((edge) => edge.answer)]),
        bethe_heitler: betheHeitler ?? undefined,
      },
      recipes: [...withEdges(recipe, variation.central, runs[0].edges),
        ...(alone ? [{...recipe, name: 'bethe_heitler', request: alone, vary: {}}] : [])],
    },
  };
}
