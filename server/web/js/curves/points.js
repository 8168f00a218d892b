// Where to ask for values so that straight lines between them look smooth.

/** @import {Request} from '../types.js' */
import {isSigned} from '../request.js';

const SMALLEST_FORWARD_X = 1e-5;
// Nearer to 1 a GPD is below its own error, which would earn a warning about what no plot shows.
const LARGEST_X = 0.98;

/**
 * Walks from `start` towards `end` and leaves both out. Steps are short near the cusp at xi, and
 * in proportion to x for a logarithmic axis. They vary smoothly, so the result is a good grid too.
 * @param {number} start
 * @param {number} end
 * @param {number} xi
 */
function walk(start, end, xi) {
  const points = [];
  const direction = Math.sign(end - start);
  for (let x = start; ;) {
    const step = Math.min(0.008, 0.08 * Math.max(x, xi / 100), 0.2 * Math.abs(x - xi) + 2e-4 * xi);
    x = Number((x + direction * step).toPrecision(6));
    if (direction * (end - x) < step / 2) return points;
    points.push(x);
  }
}

/**
 * The graded grid has too few nodes to draw, but is accurate between them. Other grids are shown at
 * their nodes, and so is a request that the server will refuse.
 * @param {Request} request
 * @returns {number[] | undefined}
 */
export function plotPoints(request) {
  const xi = Math.abs(request.xi);
  const start = xi === 0 ? Math.max(SMALLEST_FORWARD_X, request.grid.x_min ?? 0) : xi;
  if (request.grid.kind !== 'graded' || !(start >= 1e-14 && start <= 1)) return undefined;
  const inner = xi > 0 ? walk(xi, 0, xi).reverse() : [];
  const outer = start < 1 ? [...walk(start, start < 0.9 ? LARGEST_X : 1, xi), 1] : [];
  const positive = [...inner, start, ...outer];
  const negative = isSigned(request) ? positive.map((x) => -x).reverse() : [];
  return [...negative, ...(xi > 0 ? [0] : []), ...positive];
}
