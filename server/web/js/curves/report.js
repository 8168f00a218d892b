// What the numbers beside the curves mean, in words.

/** @import {Result, SumRule} from '../types.js' */
/** @import {Comparison, Evolution} from './compute.js' */
import {card, element, table} from '../dom.js';
import {complex, duration, number, scale} from '../format.js';
import {nameOf} from '../names.js';
import {componentsOf, layoutOf} from '../request.js';
import {difference} from './compute.js';

const ABOVE_XI = 'for a table that starts above ξ';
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

/**
 * @param {Result} evolved
 * @param {string} spin
 * @returns {Node[]}
 */
function sumRules(evolved, spin) {
  /** @type {[string, SumRule][]} */
  const rules = Object.entries(evolved.sum_rules);
  if (rules.length === 0) return [element('p', {}, `There are none ${ABOVE_XI}.`)];
  const evolves = rules.some(([, {expected}]) => expected !== undefined);
  const worst = number(Math.max(...rules.map(([, {drift}]) => drift)), 1);
  const largest = Math.max(...rules.map(([, {before}]) => Math.abs(before)));
  /** @param {number} value Rounding noise beside the other sums is shown as the zero that it is. */
  const sum = (value) => number(Math.abs(value) < 1e-12 * largest ? 0 : value, 6);
  return [
    element('p', {}, evolves ?
      `These sums follow their known evolution to ${worst}.` :
      `Evolution must leave these sums as they are. The largest relative drift is ${worst}.`),
    table(['Sum', 'Input', 'Evolved', ...(evolves ? ['Expected'] : []), 'Drift'],
      rules.map(([key, {before, after, expected = before, drift}]) => [
        ruleName(key, spin), sum(before), sum(after),
        ...(evolves ? [sum(expected)] : []), number(drift, 1),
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
 * @param {Evolution} evolution
 * @returns {string[]}
 */
function formFactors({request, runs}) {
  const lines = runs.flatMap(({order, answer: {results: [, {q2, cff}]}}) => {
    if (!cff) return [];
    const error = cff.error_estimate;
    return `The Compton form factor at ${scale(q2)} and ${order.toUpperCase()} is ${complex(cff)}` +
      `, with ${layoutOf(request) === 'flavors' ? 'the quarks’ squared charges' : 'unit charge'}.` +
      (error ? ` Its numerical error may be ${number(error, 1)}.` : '');
  });
  const xi = Math.abs(request.xi);
  const reason = request.spin === 'transversity' ? 'for transversity' :
    xi === 0 || xi === 1 ? `at ξ = ${xi}` : ABOVE_XI;
  return lines.length > 0 ? lines : [`There is no Compton form factor ${reason}.`];
}

/**
 * @param {Evolution} evolution
 * @returns {string[]}
 */
function findings(evolution) {
  const {request, runs, paper, spike, time} = evolution;
  const [input, evolved] = runs[0].answer.results;
  const errors = runs.flatMap(({answer}) => Object.entries(answer.results[1].error_estimate ?? {}));
  const lines = [];
  if (errors.length > 0) {
    lines.push(`The numerical error is estimated at up to ${worstOf(errors)}.`);
  }
  /** @param {Comparison} comparison */
  const largest = (comparison) => worstOf(componentsOf(comparison.gpd).map(
    (name) => [name, Math.max(...difference(comparison, name, request).map(Math.abs))]));
  if (paper) {
    lines.push([`The paper’s scheme at n = 20, m = 1 is off by up to ${largest(paper)}.`,
      ...paper.warnings.map(({code, detail}) => PAPER_FAULTS.get(code) ?? detail)].join(' '));
  }
  if (spike) lines.push(`The spike changes the result by up to ${largest(spike)}.`);
  return [
    ...lines,
    ...formFactors(evolution),
    `The coupling αₛ runs from ${number(input.alpha_s, 3)} to ${number(evolved.alpha_s, 3)}.`,
    Number.isNaN(time.computeMs) ? `The answer took ${duration(time.totalMs)}.` :
      `The server computed the curves and their error in ${duration(time.computeMs)}; ` +
      `the answer was here after ${duration(time.totalMs)}.`,
  ];
}

/** @param {Evolution} evolution */
export function report(evolution) {
  const {order, answer} = evolution.runs[evolution.runs.length - 1];
  return [
    card('Accuracy and time',
      element('ul', {id: 'findings'},
        ...findings(evolution).map((text) => element('li', {}, text))),
      element('p', {class: 'hint'},
        'Errors and differences are relative to a curve’s peak, with quarks weighted by |x| + ξ.')),
    card(`Sum rules at ${order.toUpperCase()}`,
      element('div', {id: 'sum-rules'}, ...sumRules(answer.results[1], evolution.request.spin))),
  ];
}
