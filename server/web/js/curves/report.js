// What the numbers beside the curves mean, in words.

/** @import {Comparison, Frame, SumRule} from '../types.js' */
import {difference} from './compute.js';
import {byId, element, table} from '../dom.js';
import {duration, number, scale} from '../format.js';
import {componentsOf, layoutOf, nameOf} from '../request.js';

const RULE_NAMES = new Map([
  ['momentum', 'Momentum'],
  ['axial', 'Singlet axial charge'],
  ['tensor_charge', 'Tensor charge'],
  ['quark_moment', 'Quark’s second moment'],
  ['gluon_moment', 'Gluon’s second moment'],
]);

// The server's own words advise a finer grid or more steps, but the overlay's are fixed.
const PAPER_FAULTS = new Map([
  ['sum_rule_drift', 'It lets a sum rule drift.'],
  ['too_few_steps', 'Its one step is too long to be stable.'],
  ['unresolved', 'Its grid does not resolve this GPD.'],
]);

/**
 * @param {string} key Such as "momentum" or "flavor_u".
 * @param {string} spin
 */
function ruleName(key, spin) {
  const [, rule, flavor] = /^(.*?)(?:_(.))?$/.exec(key) ?? [];
  const conserved = spin === 'polarized' ? 'Axial charge' : 'Quark number';
  return (rule === 'flavor' ? conserved : RULE_NAMES.get(rule) ?? rule) +
    (flavor ? `, ${flavor}` : '');
}

/** @param {Frame} frame */
export function caption({request: {spin, q2_from, q2_to, flavors, grid, method}, answer: {xi}}) {
  const count = flavors === 'variable' ? 'variable flavor number' : `${flavors} flavors`;
  const scheme = method.name !== 'simpson' ? '' :
    `, paper’s scheme${grid.n ? `, n = ${grid.n}` : ''}, m = ${method.steps}`
      .replaceAll(' = ', '\u00a0=\u00a0');
  return `${spin[0].toUpperCase()}${spin.slice(1)} GPDs at ξ = ${number(xi, 6)}, ` +
    `${number(q2_from, 6)} → ${scale(q2_to)}, leading order, ${count}${scheme}`;
}

/**
 * @param {Frame} frame
 * @returns {Node[]}
 */
function sumRules({request: {spin}, answer}) {
  /** @type {[string, SumRule][]} */
  const rules = Object.entries(answer.results[1].sum_rules);
  const evolves = spin === 'transversity';
  const worst = number(Math.max(...rules.map(([, {drift}]) => drift)), 1);
  const largest = Math.max(...rules.map(([, {before}]) => Math.abs(before)));
  /** @param {number} value Rounding noise beside the other sums is shown as the zero that it is. */
  const sum = (value) => number(Math.abs(value) < 1e-12 * largest ? 0 : value, 6);
  return [
    element('p', {}, evolves ?
      `Transversity conserves no sum. These moments follow their known evolution to ${worst}.` :
      `Evolution must leave these sums as they are. The largest relative drift is ${worst}.`),
    table(['Sum', 'Input', 'Evolved', ...(evolves ? ['Expected'] : []), 'Drift'],
      rules.map(([key, {before, after, expected, drift}]) => [
        ruleName(key, spin), sum(before), sum(after),
        ...(expected === undefined ? [] : [sum(expected)]), number(drift, 1),
      ])),
  ];
}

/**
 * @param {[string, number][]} errors By component.
 */
function worstOf(errors) {
  const [component, error] = errors.reduce((a, b) => (b[1] > a[1] ? b : a));
  const size = error >= 1e-4 ? `${number(100 * error, 2)}%` : number(error, 1);
  return `${size}${errors.length > 1 ? `, in the ${nameOf(component)}` : ''}`;
}

/**
 * @param {Frame} frame
 * @returns {string[]}
 */
function findings({request, answer: {xi, results: [input, evolved]}, paper, spike, time}) {
  const lines = [];
  if (evolved.error_estimate) {
    lines.push('The numerical error is estimated at up to ' +
      `${worstOf(Object.entries(evolved.error_estimate))}.`);
  }
  /** @param {Comparison} comparison */
  const largest = (comparison) => worstOf(componentsOf(comparison.gpd).map(
    (name) => [name, Math.max(...difference(comparison, name, xi).map(Math.abs))]));
  if (paper) {
    lines.push([`The paper’s scheme at n = 20, m = 1 is off by up to ${largest(paper)}.`,
      ...paper.warnings.map(({code, detail}) => PAPER_FAULTS.get(code) ?? detail)].join(' '));
  }
  if (spike) lines.push(`The spike changes the result by up to ${largest(spike)}.`);
  if (evolved.cff) {
    const {re, im, error_estimate: error} = evolved.cff;
    lines.push(`The Compton form factor at ${scale(evolved.q2)} is ${number(re)} ` +
      `${im < 0 ? '−' : '+'} ${number(Math.abs(im))} i, with ` +
      `${layoutOf(request) === 'flavors' ? 'the quarks’ squared charges' : 'unit charge'}.` +
      (error ? ` It may be off by ${Number(error.toPrecision(1)).toExponential()}.` : ''));
  } else {
    lines.push(`There is no Compton form factor ${
      request.spin === 'transversity' ? 'for transversity' : `at ξ = ${xi}`}.`);
  }
  lines.push(`The coupling αₛ runs from ${number(input.alpha_s, 3)} to ` +
    `${number(evolved.alpha_s, 3)}.`);
  lines.push(Number.isNaN(time.computeMs) ? `The answer took ${duration(time.totalMs)}.` :
    `The server computed the curves and their error in ${duration(time.computeMs)}; ` +
    `the answer was here after ${duration(time.totalMs)}.`);
  return lines;
}

/** @param {Frame} frame */
export function showReport(frame) {
  byId('caption').textContent = caption(frame);
  const warnings = [...frame.answer.warnings.map(({detail}) => detail), ...frame.remarks];
  // A screen reader would repeat the same warnings at every step of a slider.
  if (byId('warnings').textContent !== warnings.join('')) {
    byId('warnings').replaceChildren(
      ...warnings.map((text) => element('p', {class: 'warning'}, text)));
  }
  byId('findings').replaceChildren(...findings(frame).map((text) => element('li', {}, text)));
  byId('sum-rules').replaceChildren(...sumRules(frame));
}
