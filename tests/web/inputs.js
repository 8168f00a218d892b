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
