// The names of a plot's curves and bands, in rows above its frame.

/** @import {Curve, Look} from './types.js' */
import {lineStyle} from './lines.js';
import {box, line, shape} from './svg.js';
import {label, shortened, widthOf} from './text.js';

export const MARGIN = 12;
export const ROW = 16;
const SWATCH = 20;

/**
 * @param {Curve[]} curves
 * @param {Look} look
 * @returns {{text: string, swatch: (x: number, y: number) => Node}[]}
 */
function entries(curves, {palette}) {
  const banded = curves.filter((curve) => curve.bands?.length);
  const colour = palette[banded.length === 1 ? banded[0].colour : 'grey'];
  const bands = new Map(banded.flatMap((curve) => curve.bands ?? []).map(
    ({label: text, opacity}) => [text, {'fill': colour, 'fill-opacity': opacity}]));
  return [
    ...curves.map((curve) => ({
      text: curve.label,
      swatch: (/** @type {number} */ x, /** @type {number} */ y) => (curve.dots ?
        shape('circle', {cx: x + SWATCH - 5, cy: y, r: 2.5, fill: palette[curve.colour]}) :
        line([x, y, x + SWATCH, y], palette[curve.colour], lineStyle(curve))),
    })),
    ...[...bands].map(([text, fill]) => ({
      text,
      swatch: (/** @type {number} */ x, /** @type {number} */ y) => box(
        {left: x, top: y - 5, width: SWATCH, height: 10}, fill),
    })),
  ];
}

/**
 * @param {Curve[]} curves
 * @param {Look} look
 * @param {number} top The middle of the first row.
 * @returns {{shapes: Node[], bottom: number}}
 */
export function drawLegend(curves, look, top) {
  let [x, y] = [MARGIN, top];
  const shapes = entries(curves, look).flatMap(({text: whole, swatch}) => {
    const text = shortened(whole, look.width - 2 * MARGIN - SWATCH);
    const needed = SWATCH + 5 + widthOf(text);
    if (x > MARGIN && x + needed > look.width - MARGIN / 2) [x, y] = [MARGIN, y + ROW];
    const entry = [swatch(x, y), label(text, [x + SWATCH + 5, y])];
    x += needed + MARGIN;
    return entry;
  });
  return {shapes, bottom: y + ROW / 2};
}
