// The panels of the curves against x, as data.

/** @import {Values, View} from '../types.js' */
/** @import {Numbered} from '../notices.js' */
/** @import {Curve, Plot} from '../plot/types.js' */
/** @import {Comparison, Evolution} from './compute.js' */
import {scale} from '../format.js';
import {gpdOf, nameOf, symbolOf, titleOf} from '../names.js';
import {heightAt} from '../notices.js';
import {ratioCurves, setBands, styleOf} from '../orders.js';
import {linearAxis, logAxis, signedLogAxis} from '../plot/axes.js';
import {COLOURS, DASHES} from '../plot/palette.js';
import {componentsOf, isSigned} from '../request.js';
import {difference, ratioOfOrders} from './compute.js';

// Below this the ERBL region is a needle on a linear axis.
const SMALLEST_LINEAR_XI = 0.05;
const [, DASHED] = DASHES;

/**
 * What the panels against x share.
 * @param {Evolution} evolution
 * @param {View} view
 */
function againstX({request, runs: [{answer: {xi, x}}]}, view) {
  const signed = isSigned(request);
  const nearest = Math.min(...x.map(Math.abs).filter((at) => at > 0));
  const logarithmic = view.axis === 'auto' ? xi < SMALLEST_LINEAR_XI : view.axis === 'log';
  let axis = linearAxis('*x*');
  let whole = [signed ? -1 : 0, 1];
  if (logarithmic && signed) {
    axis = signedLogAxis('*x*  (logarithmic, linear through 0)', xi / 3 || nearest);
  } else if (logarithmic) {
    axis = logAxis('*x*');
    whole = [Math.min(Math.max(nearest, xi / 30), 0.5), 1];
  }
  const [low, high] = view.zoom ?? whole;
  const zoomed = [Math.max(low, whole[0]), Math.min(high, whole[1])];
  const marks = xi > 0 ? [{at: xi, label: 'ξ'}, {at: -xi, label: '−ξ'}] : [];
  const range = view.zoom && zoomed[1] - zoomed[0] > 1e-9 * Math.abs(zoomed[1]) ? zoomed : whole;
  // At xi = 0 a GPD is singular at x = 0.
  const gaps = xi === 0 && signed ? [0] : [];
  return {variable: 'x', axis, whole, range, zooms: true, erbl: xi, marks, gaps};
}

/**
 * A warning stands on the curve of its order and scale, in the panel of its component. One that
 * names only an x stands in every panel.
 * @param {Evolution} evolution
 * @param {Numbered[]} warnings
 * @param {string} component
 * @param {Curve[]} curves The input's, then one for each order.
 */
function flagsOn({request, runs}, warnings, component, curves) {
  return warnings.filter((warning) => (
    warning.component ? warning.component === component : warning.x !== undefined))
    .map(({mark, x, q2, order}) => {
      const onInput = q2 === request.q2_from;
      const curve = curves[onInput ? 0 : 1 + runs.findIndex((run) => run.order === order)];
      return {mark, x, y: x === undefined ? x : heightAt(curve, x)};
    });
}

/**
 * @param {Evolution} evolution
 * @param {View} view
 * @param {Numbered[]} warnings
 * @param {string} component
 */
function componentPlot(evolution, view, warnings, component) {
  const {request, runs, paper, spike} = evolution;
  const {x, results: [input]} = runs[0].answer;
  // The gluon GPD already tends to x g(x).
  const weighted = (view.show === 'xH' || request.convention === 'xf') && component !== 'gluon';
  /**
   * @param {number[]} at
   * @param {Values} gpd
   */
  const points = (at, gpd) => ({
    x: at,
    y: gpd[component].map((h, i) => (weighted && request.convention === 'H' ? at[i] * h : h)),
  });
  /** @type {Curve[]} */
  const curves = [
    {label: `input, ${scale(input.q2)}`, ...points(x, input.gpd), colour: 'grey', dash: DASHED},
    ...runs.map(({order, answer: {results: [, {q2, gpd, band}]}}) => ({
      label: runs.length > 1 ? order.toUpperCase() : scale(q2),
      ...points(x, gpd),
      ...styleOf(order, runs.length),
      bands: setBands(band, (values) => points(x, values.gpd).y),
    })),
  ];
  if (spike && component === 'gluon') {
    curves.push(
      {label: 'no spike', ...points(spike.x, spike.reference), colour: 'ink', dash: [2, 3]});
  }
  if (paper) {
    const colour = runs.length > 1 ? 'green' : 'vermilion';
    curves.push({label: 'paper’s scheme', ...points(paper.x, paper.gpd), colour, dots: true});
  }
  return {
    id: component,
    title: titleOf(component),
    quantity: symbolOf(request, component, weighted),
    weighted,
    curves,
    ratios: runs.length > 1 ? ratioCurves(x, ratioOfOrders(evolution, component)) : undefined,
    flags: flagsOn(evolution, warnings, component, curves),
  };
}

/**
 * @param {Evolution} evolution
 * @param {Comparison} comparison
 * @param {string} id
 * @param {string} title
 */
function differencePlot({request}, comparison, id, title) {
  return {
    id,
    title,
    quantity: 'weighted difference (%)',
    curves: componentsOf(comparison.gpd).map((component, i) => ({
      label: component.includes('_') || component === 'quark' ? nameOf(component) : component,
      x: comparison.x,
      y: difference(comparison, component, request).map((value) => 100 * value),
      colour: COLOURS[i % COLOURS.length],
      dash: DASHES[i % DASHES.length],
    })),
    flags: [],
  };
}

/**
 * @param {Evolution} evolution
 * @param {View} view
 * @param {Numbered[]} warnings
 * @returns {Plot[]}
 */
export function plotsAgainstX(evolution, view, warnings) {
  const {request, runs, paper, spike} = evolution;
  const {gpd} = runs[0].answer.results[1];
  // In transversity the gluon feeds no quark, so one that is not given stays zero.
  const names = componentsOf(gpd).filter((name) => (
    request.spin !== 'transversity' || name in request.gpd || gpd[name].some(Boolean)));
  const plots = [
    ...names.map((name) => componentPlot(evolution, view, warnings, name)),
    ...(spike ? [differencePlot(evolution, spike, 'spike', 'With the spike − without')] : []),
    ...(paper ? [differencePlot(evolution, paper, 'paper', 'Paper’s scheme − accurate')] : []),
  ];
  const shared = againstX(evolution, view);
  return plots.map((plot) => ({...plot, ...shared}));
}

/**
 * The form factor of the same evolution, against Q².
 * @param {Evolution} evolution
 * @param {Numbered[]} warnings Those about it.
 * @returns {Plot[]} One, or none.
 */
export function scanPlots({request, runs}, warnings) {
  const scans = runs.flatMap(({order, scan}) => (scan ? [{order, results: scan.results}] : []));
  if (scans.length < runs.length) return [];
  const x = scans[0].results.map(({q2}) => q2);
  const range = [x[0], x[x.length - 1]];
  const both = runs.length > 1;
  const curves = scans.flatMap(({order, results}) => {
    const [im, re] = both ? ['Im', 'Re'].map((part) => `${part}, ${order.toUpperCase()}`) :
      ['imaginary part', 'real part'];
    const {colour} = styleOf(order, 1);
    return [
      {label: im, x, y: results.map(({cff}) => cff?.im ?? NaN), colour: both ? colour : 'green'},
      {label: re, x, y: results.map(({cff}) => cff?.re ?? NaN), colour: both ? colour : 'purple',
        dash: DASHED},
    ];
  });
  return [{
    id: 'cff',
    title: 'Compton form factor',
    quantity: `${gpdOf(request).formFactor}(*ξ*, *Q*²)`,
    variable: 'Q²',
    axis: logAxis('*Q*² (GeV²)'),
    whole: range,
    range,
    marks: request.q2_to === request.q2_from ? [] :
      [{at: request.q2_from, label: 'Q₀²'}, {at: request.q2_to, label: 'Q²'}],
    curves,
    flags: warnings.map(({mark, q2, order}) => {
      const real = curves[1 + 2 * scans.findIndex((scan) => scan.order === order)];
      return {mark, x: q2, y: q2 && heightAt(real, q2)};
    }),
  }];
}
