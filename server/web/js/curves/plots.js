// What is plotted, as data: one description for each panel.

/** @import {Comparison, Frame, View} from '../types.js' */
/** @import {Axis} from '../plot/axes.js' */
import {difference} from './compute.js';
import {scale} from '../format.js';
import {componentsOf, layoutOf, nameOf} from '../request.js';
import {linearAxis, logAxis, signedLogAxis} from '../plot/axes.js';

/**
 * @typedef {object} Curve
 * @property {string} label
 * @property {number[]} x
 * @property {number[]} y
 * @property {string} colour A key of the palette.
 * @property {number[]} [dash]
 * @property {boolean} [dots] Points in place of a line.
 */

/**
 * @typedef {object} Plot
 * @property {string} id
 * @property {string} title
 * @property {string} quantity In the notation of text.js, like the axis's label.
 * @property {string} variable
 * @property {Axis} axis
 * @property {number[]} whole The range without zoom.
 * @property {number[]} range
 * @property {boolean} zooms Whether it shares the zoom in x.
 * @property {number} erbl Half the width of the shaded region.
 * @property {{at: number, label: string}[]} marks
 * @property {number[]} gaps Where no line may be drawn across.
 * @property {Curve[]} curves
 */

// Below this the ERBL region is a needle on a linear axis.
const SMALLEST_LINEAR_XI = 0.05;
const DASHED = [6, 4];
const DASHES = [[], DASHED, [2, 3], [9, 3, 2, 3], [12, 4], [4, 2], [1, 5]];
const COLOURS = ['blue', 'vermilion', 'green', 'purple', 'orange', 'sky', 'grey'];
const SYMBOLS = {unpolarized: '*H*', polarized: '~H~', transversity: '*H*_{T}'};
const INDICES = new Map([['non_singlet', 'NS'], ['quark', 'Q'], ['gluon', 'g']]);

/**
 * What the panels against x share.
 * @param {Frame} frame
 * @param {View} view
 */
function againstX({request, answer: {xi, x}}, view) {
  const signed = layoutOf(request) !== 'singlet';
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
  const range = zoomed[1] - zoomed[0] > 1e-9 * Math.abs(zoomed[1]) ? zoomed : whole;
  // At xi = 0 a GPD is singular at x = 0.
  const gaps = xi === 0 && signed ? [0] : [];
  return {variable: 'x', axis, whole, range, zooms: true, erbl: xi, marks, gaps};
}

/**
 * @param {Frame} frame
 * @param {View} view
 * @param {string} component
 */
function componentPlot({request, answer, paper, spike}, view, component) {
  // The gluon GPD already tends to x g(x).
  const weighted = view.show === 'xH' && component !== 'gluon';
  /**
   * @param {number[]} x
   * @param {Record<string, number[]>} gpd
   */
  const points = (x, gpd) => ({x, y: gpd[component].map((h, i) => (weighted ? x[i] * h : h))});
  const [input, evolved] = answer.results;
  /** @type {Curve[]} */
  const curves = [
    {label: `input, ${scale(input.q2)}`, ...points(answer.x, input.gpd), colour: 'grey',
      dash: DASHED},
    {label: scale(evolved.q2), ...points(answer.x, evolved.gpd), colour: 'blue'},
  ];
  if (spike && component === 'gluon') {
    curves.push(
      {label: 'no spike', ...points(spike.x, spike.reference), colour: 'ink', dash: [2, 3]});
  }
  if (paper) {
    curves.push(
      {label: 'paper’s scheme', ...points(paper.x, paper.gpd), colour: 'vermilion', dots: true});
  }
  const index = INDICES.get(component) ?? component;
  const name = nameOf(component);
  return {
    id: component,
    title: component.length === 1 ? name : name[0].toUpperCase() + name.slice(1),
    quantity: `${weighted ? '*x* ' : ''}${SYMBOLS[request.spin]}^{${index}}(*x*, *ξ*)`,
    curves,
  };
}

/**
 * @param {Comparison} comparison
 * @param {number} xi
 */
function differencePlot(comparison, xi) {
  return {
    quantity: 'weighted difference (%)',
    curves: componentsOf(comparison.gpd).map((component, i) => ({
      label: component.length === 1 ? component : nameOf(component),
      x: comparison.x,
      y: difference(comparison, component, xi).map((value) => 100 * value),
      colour: COLOURS[i],
      dash: DASHES[i],
    })),
  };
}

/**
 * @param {Frame} frame
 * @returns {Plot}
 */
function formFactorPlot({request, scan}) {
  const x = scan.map(({q2}) => q2);
  const range = [x[0], x[x.length - 1]];
  return {
    id: 'cff',
    title: 'Compton form factor',
    quantity: request.spin === 'polarized' ? '~ℋ~(*ξ*, *Q*²)' : 'ℋ(*ξ*, *Q*²)',
    variable: 'Q²',
    axis: logAxis('*Q*² (GeV²)'),
    whole: range,
    range,
    zooms: false,
    erbl: 0,
    gaps: [],
    marks: request.q2_to === request.q2_from ? [] :
      [{at: request.q2_from, label: 'Q₀²'}, {at: request.q2_to, label: 'Q²'}],
    curves: [
      {label: 'imaginary part', x, y: scan.map(({cff}) => cff?.im ?? NaN), colour: 'green'},
      {label: 'real part', x, y: scan.map(({cff}) => cff?.re ?? NaN), colour: 'purple',
        dash: DASHED},
    ],
  };
}

/**
 * @param {Frame} frame
 * @param {View} view
 * @returns {Plot[]}
 */
export function describePlots(frame, view) {
  const {request, answer: {xi, results}, paper, spike, scan} = frame;
  const shared = againstX(frame, view);
  // In transversity the gluon feeds no quark, so one that is not given stays zero.
  const plots = componentsOf(request.spin === 'transversity' ? request.gpd : results[1].gpd)
    .map((name) => componentPlot(frame, view, name));
  if (spike) {
    plots.push({id: 'spike', title: 'With the spike − without', ...differencePlot(spike, xi)});
  }
  if (paper) {
    plots.push({id: 'paper', title: 'Paper’s scheme − accurate', ...differencePlot(paper, xi)});
  }
  return [
    ...plots.map((plot) => ({...plot, ...shared})),
    ...(scan.length > 0 ? [formFactorPlot(frame)] : []),
  ];
}
