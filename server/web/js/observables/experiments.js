// Typical kinematics of each facility. Links rely on the first, so it never changes.

/** @import {Along, Point} from '../types.js' */

/** @type {Point} */
export const FIRST_POINT = {
  observable: 'A_LU',
  beam: 'beam_energy',
  energy: 10.6,
  beam_charge: -1,
  target: 'proton',
  xb: 0.3,
  q2: 4,
  t: -0.4,
  phi: 90,
  phi_s: 90,
  harmonic: null,
  weighted: false,
  meson: 'rho0',
};

const HERA = {beam: /** @type {const} */ ('s'), energy: 101570, beam_charge: 1};

/** @type {[string, string, Along, Partial<Point>][]} */
const ROWS = [
  ['jlab', 'JLab, 10.6 GeV', 'phi', {}],
  ['jlab6', 'JLab, 5.75 GeV', 'phi',
    {observable: 'sigma_UU', energy: 5.75, xb: 0.36, q2: 2.3, t: -0.28}],
  ['hermes', 'HERMES, 27.6 GeV', 'phi',
    {observable: 'A_C', energy: 27.6, beam_charge: 1, xb: 0.1, q2: 2.5, t: -0.12}],
  ['hera', 'HERA, 27.6 × 920 GeV', 't',
    {...HERA, observable: 'dsigma_dt', xb: 0.0012, q2: 8, t: -0.2}],
  ['hera-rho', 'HERA, ρ⁰ mesons', 't',
    {...HERA, observable: 'dsigma_L_dt', xb: 0.0055, q2: 31, t: -0.2}],
  ['eic', 'EIC, 10 × 100 GeV', 'phi',
    {observable: 'sigma_UU', beam: 's', energy: 4001, xb: 0.01, q2: 10, t: -0.2}],
];

export const EXPERIMENTS = new Map(ROWS.map(
  ([id, title, along, point]) => [id, {title, along, point: {...FIRST_POINT, ...point}}]));
