// Toy parton distributions, as terms [N, a, c] of N β^-a (1 - β)^c.

/** @import {Component, Layout, ModelPart, Spin} from './types.js' */

const HELICITY = {
  u: [[1.3, 0.3, 3], [3.9, -0.7, 3]],
  d: [[-0.5, 0.3, 4], [-2, -0.7, 4]],
  gluon: [[1.5, -0.5, 5]],
};

/**
 * Valence u and d, the antiquarks, twice their sum, and the gluon.
 * @type {Record<Spin, Record<string, number[][]>>}
 */
const PARTONS = {
  unpolarized: {
    u: [[5.1072, 0.2, 3]],
    d: [[3.06432, 0.2, 4]],
    ubar: [[0.1939875, 1.1, 7]],
    dbar: [[0.1939875, 1.1, 6]],
    sbar: [[0.0387975, 1.1, 6], [0.0387975, 1.1, 7]],
    sea: [[0.46557, 1.1, 6], [0.46557, 1.1, 7]],
    gluon: [[1.7, 0.1, 5]],
  },
  polarized: {
    ...HELICITY,
    ubar: [[-0.05, 0.7, 7]],
    dbar: [[-0.05, 0.7, 7]],
    sbar: [[-0.025, 0.7, 7]],
    sea: [[-0.25, 0.7, 7]],
  },
  // Without relativity, transversity equals helicity.
  transversity: {...HELICITY, sea: []},
};

/**
 * @param {number[][] | undefined} valence
 * @param {number[][] | undefined} sea
 */
function flavor(valence, sea) {
  /** @type {ModelPart[]} */
  const model = [];
  if (valence) model.push({b: 1, terms: valence, kind: 'valence'});
  if (sea) model.push({b: 1, terms: sea, kind: 'sea'});
  return {model};
}

/**
 * A proton in the given layout. Its non-singlet is valence u minus valence d.
 * @param {Spin} spin
 * @param {Layout} layout
 * @returns {Record<string, Component>}
 */
export function protonModel(spin, layout) {
  const {u, d, ubar, dbar, sbar, sea, gluon: gluonTerms} = structuredClone(PARTONS[spin]);
  const gluon = {model: [{b: 2, terms: gluonTerms}]};
  if (layout === 'non_singlet') {
    const minusD = d.map(([norm, a, c]) => [-norm, a, c]);
    return {non_singlet: {model: [{b: 1, terms: [...u, ...minusD]}]}};
  }
  if (layout === 'singlet') return {quark: {model: [{b: 1, terms: [...u, ...d, ...sea]}]}, gluon};
  return {
    u: flavor(u, ubar),
    d: flavor(d, dbar),
    ...(sbar && {s: flavor(undefined, sbar)}),
    gluon,
  };
}
