// Inputs that are written out apart from the dashboard's own presets.

export const SINGLET = {
  xi: 0.1,
  q2_from: 4,
  q2_to: 1,
  gpd: {
    quark: {model: [{b: 1, terms: [
      [5.1072, 0.2, 3], [3.06432, 0.2, 4], [0.46557, 1.1, 6], [0.46557, 1.1, 7]]}]},
    gluon: {model: [{b: 2, terms: [[1.7, 0.1, 5]]}]},
  },
};
export const SINGLET_ADDRESS = '#preset=singlet-down&overlay=false';

export const NODES = Array.from({length: 41}, (_, i) => (i - 20) / 20);

/** (1 - x²) C₂^(3/2)(x), up to a factor: at xi = 1 it keeps its shape. */
export const eigenfunction = (x) => (1 - x * x) * (5 * x * x - 1);

export const TABLE = `x non_singlet\n${NODES.map((x) => `${x} ${eigenfunction(x)}\n`).join('')}`;

export const GK = {
  xi: 0.2,
  t: -0.2,
  q2_from: 4,
  q2_to: 100,
  flavors: 3,
  source: {name: 'gk16', gpd: 'H'},
};

export const KINEMATICS = '# A made-up experiment\nrun,xB,Q2,-t,sigma\n' +
  'a,0.1,2.5,0.2,7\nb,0.3,4,0.35,3\nc,0.002,25,0.1,1\n';

export const PROTON = {q2_from: 4, source: {name: 'gk16'}};

/** Two made-up sets: one with eight bins in φ, and one whose points have their own kinematics. */
export const ANGLES = {
  observable: 'sigma_UU',
  beam_energy: 10.6,
  ...Object.fromEntries(Object.entries({
    xb: (i) => [0.25, 0.35][Math.floor(i / 6) % 2],
    q2: () => 3,
    t: (i) => [-0.25, -0.3, -0.4, -0.5][Math.floor(i / 12)],
    phi_deg: (i) => 30 + 60 * (i % 6),
    value: (i) => 0.01 + 0.002 * Math.cos(i),
    error: () => 0.002,
  }).map(([key, at]) => [key, Array.from({length: 48}, (_, i) => at(i))])),
  norm_error: 0.05,
  set: 'angles',
  collaboration: '<u>Hall Z</u>',
  reference: '=made up',
};
export const HARMONICS = {
  observable: 'A_C',
  beam_energy: 27.6,
  harmonic: 1,
  xb: [0.08, 0.1, 0.11, 0.05, 0.1, 0.2],
  q2: [2, 2.5, 3.1, 1.6, 2.4, 4.5],
  t: [-0.03, -0.1, -0.4, -0.11, -0.12, -0.18],
  value: [0, 0.03, 0.1, 0.04, 0.05, 0.02],
  error: 0.02,
  set: 'harmonics',
};

/** Points as a plain table. */
export function tableOf(points) {
  const rows = points.t.map((_, i) => Object.values(points).map((v) => v.map ? v[i] : v));
  return [Object.keys(points), ...rows, []].map((row) => row.join()).join('\n');
}

/** Several sets as the points of one call. */
export function joined(...sets) {
  const keys = new Set(sets.flatMap(Object.keys));
  return Object.fromEntries([...keys].map((key) => [key, sets.flatMap(
    (set) => set.t.map((_, i) => (set[key]?.map ? set[key][i] : set[key] ?? null)))]));
}
