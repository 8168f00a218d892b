// A map's values as colours, and the bar that explains them.

/** @import {Area, Field, Look} from './types.js' */
import {box, line, shape} from './svg.js';
import {formula, label} from './text.js';

export const BAR_ROOM = 92;
const BAR_WIDTH = 12;
const BAR_STEPS = 128;

/**
 * The ramp's middle is the neutral value, and the limit that is further from it reaches an end.
 * @param {Field} field
 * @param {Look} look
 * @returns {(value: number) => number[]} Red, green, blue and opacity.
 */
function colours({scale: {position}, limits}, {palette}) {
  const stops = palette.ramp.split(' ').map(
    (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  const [low, neutral, high] = limits.map(position);
  const reach = Math.max(high - neutral, neutral - low);
  return (value) => {
    if (!Number.isFinite(value)) return [128, 128, 128, 110];
    const share = (Math.max(low, Math.min(high, position(value))) - neutral) / reach;
    const along = (share + 1) / 2 * (stops.length - 1);
    const i = Math.min(Math.floor(along), stops.length - 2);
    return [...stops[i].map((from, k) => from + (along - i) * (stops[i + 1][k] - from)), 255];
  };
}

/**
 * Cells are an image within the drawing: as shapes they would take megabytes.
 * @param {number[][]} rows From the bottom.
 * @param {(value: number) => number[]} colourOf
 * @param {{left: number, top: number, width: number, height: number}} place
 */
function picture(rows, colourOf, {left, top, width, height}) {
  const image = new ImageData(rows[0].length, rows.length);
  rows.forEach((row, j) => row.forEach(
    (value, i) => image.data.set(colourOf(value), 4 * ((rows.length - 1 - j) * row.length + i))));
  const canvas = Object.assign(
    document.createElement('canvas'), {width: image.width, height: image.height});
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  const made = shape('image', {x: left, y: top, width, height, preserveAspectRatio: 'none'});
  // Older editors know only this form of the attribute.
  made.setAttributeNS('http://www.w3.org/1999/xlink', 'xlink:href', canvas.toDataURL());
  return made;
}

/**
 * The index of the nearest row that has been computed. There is always one.
 * @param {Field} field
 * @param {number} j
 */
export function nearestRow({rows}, j) {
  let distance = 0;
  while (!rows[j - distance] && !rows[j + distance]) distance++;
  return rows[j - distance] ? j - distance : j + distance;
}

/**
 * @param {Field} field
 * @param {Area} area
 * @param {Look} look
 */
export function drawField(field, area, look) {
  const colourOf = colours(field, look);
  const {scale, limits: [low, , high]} = field;
  const [from, to] = [scale.position(low), scale.position(high)];
  const bar = {...area, left: area.left + area.width + 12, width: BAR_WIDTH};
  const right = bar.left + BAR_WIDTH;
  const steps = Array.from({length: BAR_STEPS},
    (_, j) => [scale.value(from + (to - from) * (j + 0.5) / BAR_STEPS)]);
  return [
    picture(field.rows.map((_, j) => field.rows[nearestRow(field, j)] ?? []), colourOf, area),
    picture(steps, colourOf, bar),
    box(bar, {fill: 'none', stroke: look.palette.frame}),
    ...scale.ticks(low, high, Math.min(9, area.height / 30)).flatMap(({at, label: text}) => {
      const y = area.top + area.height * (to - scale.position(at)) / (to - from);
      return [line([right, y, right + 3, y], look.palette.frame), label(text, [right + 6, y])];
    }),
    formula(field.quantity, [area.left + area.width + BAR_ROOM - 16,
      area.top + area.height / 2], -90),
  ];
}
