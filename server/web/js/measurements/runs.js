// Measurements in a link. Most columns repeat their values, so a run is written as [value, count].

/** @import {Measurements} from '../types.js' */

// Far more than fits into a link, since each point has a value of its own.
const MOST_POINTS = 1e6;

/** @type {WeakMap<Measurements, object>} */
const written = new WeakMap();

/** @param {unknown[]} column */
function shorten(column) {
  const runs = [];
  for (let start = 0, end = 0; start < column.length; start = end) {
    while (column[end] === column[start]) end++;
    runs.push(end - start > 1 ? [column[start], end - start] : column[start]);
  }
  return runs;
}

/** @param {Measurements | null} measurements */
export function asRuns(measurements) {
  if (!measurements) return null;
  const runs = written.get(measurements) ?? {...measurements, columns: Object.fromEntries(
    Object.entries(measurements.columns).map(([key, column]) => [key, shorten(column)]))};
  written.set(measurements, runs);
  return runs;
}

/**
 * Throws for what is not runs.
 * @param {any} given
 */
export function fromRuns(given) {
  /** @param {unknown[]} runs */
  const lengthen = (runs) => {
    let total = 0;
    return runs.flatMap((run) => {
      const [value, count] = Array.isArray(run) ? run : [run, 1];
      if (!Number.isInteger(count) || (total += count) > MOST_POINTS) throw new RangeError();
      return Array(count).fill(value);
    });
  };
  return given && {...given, columns: Object.fromEntries(
    Object.entries(given.columns).map(([key, runs]) => [key, lengthen(runs)]))};
}
