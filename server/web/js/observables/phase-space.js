// Where e N -> e N γ exists, and the part of that which the sliders and the curves cover.

/** @import {Along, Point} from '../types.js' */

const MASSES = {proton: 0.938272013, neutron: 0.9395654205};
const [LEAST_Q2, MOST_Q2] = [1, 1000];
const [LEAST_XB, MOST_XB] = [1e-5, 0.7];
const T_REACH = 1.5; // GeV², from the nearest t
const MOST_Y = 0.98; // of the largest that exists
// What must be left of a curve's range when the other sliders are at their ends.
const SHORTEST_SWEEP = 1.5;
const STEPS = 40;
const PHI_STEP = 5;

/** @param {Point} point */
export function twoPK({beam, energy, target}) {
  return beam === 's' ? energy - MASSES[target] ** 2 : 2 * MASSES[target] * energy;
}

/**
 * The point with its energy given in the other way.
 * @param {Point} point
 * @param {Point['beam']} beam
 */
export function withBeam(point, beam) {
  const mass = MASSES[point.target];
  const energy = beam === 's' ? twoPK(point) + mass ** 2 : twoPK(point) / (2 * mass);
  return {...point, beam, energy: Number(energy.toPrecision(6))};
}

/**
 * From the farthest t to the nearest. A meson's cross section ends at -M² xB²/(1 - xB).
 * @param {Point} point
 */
function limitsOfT({xb, q2, target, observable}) {
  const e2 = (2 * xb * MASSES[target]) ** 2 / q2;
  const d = 4 * xb * (1 - xb) + e2;
  const far = -q2 * (2 * (1 - xb) * (1 + Math.sqrt(1 + e2)) + e2) / d;
  const ofMeson = observable === 'dsigma_L_dt' ? -e2 * q2 / (4 * (1 - xb)) : 0;
  return [far, Math.min(ofMeson, q2 ** 2 * e2 / (d * far))];
}

/** @type {Record<'q2' | 'xb' | 't', (point: Point) => number[]>} Each needs those before it. */
const LIMITS = {
  // The lepton can scatter while y = Q²/(2 p.k xB) < 1 - Q² M²/(2 p.k)².
  q2(point) {
    const [pk, reach] = [twoPK(point), MOST_Y * MOST_XB / SHORTEST_SWEEP];
    const most = Math.min(MOST_Q2, reach * pk / (1 + reach * MASSES[point.target] ** 2 / pk));
    return [Math.min(LEAST_Q2, most / 2), most];
  },
  xb(point) {
    const pk = twoPK(point);
    const y = MOST_Y * (1 - point.q2 * (MASSES[point.target] / pk) ** 2);
    return [Math.max(LEAST_XB, point.q2 / (pk * y)), MOST_XB];
  },
  t(point) {
    const [far, near] = limitsOfT(point);
    return [Math.max(far, near - T_REACH), near];
  },
};

/**
 * With three digits, and within the ends that are given.
 * @param {number[]} ends
 */
function roundedInward([low, high]) {
  /** @type {(value: number, round: (value: number) => number) => number} */
  const rounded = (value, round) => {
    const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) - 2);
    return Number((round(value / unit) * unit).toPrecision(3));
  };
  return [rounded(low, Math.ceil), rounded(high, Math.floor)];
}

/**
 * The range of each slider. The variable of the curve counts as near its lower end, where it leaves
 * the others the most room. With `free`, a value outside its range is moved into it.
 * @param {Point} point
 * @param {Along} along
 * @param {(key: string) => boolean} [free]
 */
export function sliderRanges(point, along, free = () => false) {
  const [at, moved] = [{...point}, {...point}];
  /** @type {Record<string, number[]>} */
  const ranges = {phi: [0, 360]};
  for (const key of /** @type {const} */ (['q2', 'xb', 't'])) {
    const [low, high] = ranges[key] = roundedInward(LIMITS[key](at));
    if (!(low < high)) break;
    if (free(key)) at[key] = moved[key] = Math.max(low, Math.min(high, at[key])) || low;
    if (key === along && key !== 't') at[key] = Math.min(high, SHORTEST_SWEEP * low);
  }
  return {ranges, moved};
}

/** @param {Point} point */
function exists(point) {
  const [far, near] = limitsOfT(point);
  const [least] = LIMITS.xb(point);
  return point.xb >= least && least > 0 && point.t >= far && point.t <= near;
}

/**
 * Within leading twist, and away from the y at which the photon can run along the beam.
 * @param {Point} point
 */
function isOrdinary(point) {
  const {xb, q2, t} = point;
  return -t <= q2 / 2 && q2 / (twoPK(point) * xb) <= 0.9 * (q2 + t) / (q2 + xb * t);
}

/**
 * The values of a curve's variable, ascending but for t. They cover the ordinary points if there
 * are any, and else all that exist. Empty if none does.
 * @param {Point} point
 * @param {Along} along
 */
export function sweepOf(point, along) {
  if (along === 'phi') return Array.from({length: 360 / PHI_STEP + 1}, (_, i) => PHI_STEP * i);
  /** @type {(ends: number[], steps: number) => number[]} */
  const spaced = ([low, high], steps) => Array.from({length: steps + 1}, (_, i) => (
    along === 't' ? high + (low - high) * i / steps : low * (high / low) ** (i / steps)));
  const whole = along === 'q2' ? [LIMITS.q2(point)[0], Math.min(MOST_Q2, twoPK(point))] :
    LIMITS[along](point);
  const candidates = spaced(roundedInward(whole), 10 * STEPS).map((at) => ({...point, [along]: at}))
    .filter(exists);
  const [values = []] = [candidates.filter(isOrdinary), candidates]
    .map((points) => points.map((one) => one[along])).filter(({length}) => length > 2);
  const ends = roundedInward([Math.min(...values), Math.max(...values)]);
  return ends[0] < ends[1] ? spaced(ends, STEPS).map((at) => Number(at.toPrecision(5))) : [];
}
