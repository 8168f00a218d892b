// Numbers as they are printed in a paper.

/** @param {number} exponent */
export function powerOfTen(exponent) {
  const raised = String(exponent).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);
  return `10${raised.replace('-', '⁻')}`;
}

/**
 * @param {number} value
 * @param {number} [digits] Significant digits, at most.
 * @returns {string}
 */
export function number(value, digits = 4) {
  if (value < 0) return `−${number(-value, digits)}`;
  const rounded = Number(value.toPrecision(digits));
  if (!Number.isFinite(rounded) || rounded === 0 || (rounded >= 1e-3 && rounded < 1e5)) {
    return String(rounded);
  }
  const [mantissa, exponent] = rounded.toExponential().split('e');
  return (mantissa === '1' ? '' : `${mantissa}×`) + powerOfTen(Number(exponent));
}

/** @param {number} q2 */
export function scale(q2) {
  return `${number(q2, 6)} GeV²`;
}

/** @param {{re: number, im: number}} value */
export function complex({re, im}) {
  return [number(re), im < 0 ? '−' : '+', number(Math.abs(im)), 'i'].join('\u00a0');
}

/** @param {number} milliseconds */
export function duration(milliseconds) {
  return milliseconds < 1000 ? `${number(milliseconds, 2)} ms` :
    `${number(milliseconds / 1000, 2)} s`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
