// A frame's surroundings: its ticks and their labels, the ERBL region and the marks.

/** @import {Axis, Tick} from './axes.js' */
/** @import {Area, Look, Plot} from './types.js' */
import {box, line} from './svg.js';
import {label, widthOf} from './text.js';

const TICK_ROOM = 54;
const TICK_LENGTH = 5;

/**
 * As many ticks as their labels leave room for.
 * @param {Plot} plot
 * @param {number} width
 */
export function horizontalTicks({axis, range: [low, high]}, width) {
  const found = axis.ticks(low, high, Math.max(2, width / TICK_ROOM));
  const widest = Math.max(0, ...found.map((tick) => widthOf(tick.label)));
  return widest < TICK_ROOM - 8 ? found : axis.ticks(low, high, Math.max(2, width / (widest + 14)));
}

/**
 * From values to pixels.
 * @param {Axis} axis
 * @param {number[]} range
 * @param {number} start
 * @param {number} length
 * @returns {(value: number) => number}
 */
export function scaleOf({position}, range, start, length) {
  const [from, to] = range.map(position);
  return (value) => start + length * (position(value) - from) / (to - from);
}

/**
 * The ERBL region, the grid, the marks' lines, and a line at `level`.
 * @param {Plot} plot
 * @param {Area} area
 * @param {{x: Tick[], y: Tick[], level: number}} rules
 * @param {Look} look
 */
export function drawBehind({range: [low, high], erbl = 0, marks = []}, area, rules, {palette}) {
  const {left, top, width, height, toX, toY} = area;
  /** @param {number} x */
  const upright = (x) => [toX(x), top, toX(x), top + height];
  /** @param {number} y */
  const across = (y) => [left, toY(y), left + width, toY(y)];
  const [from, to] = [Math.max(low, -erbl), Math.min(high, erbl)];
  const region = {left: toX(from), top, width: toX(to) - toX(from), height};
  const grid = [...rules.x.map(({at}) => upright(at)), ...rules.y.map(({at}) => across(at))];
  return [
    ...(from < to ? [box(region, {fill: palette.shade})] : []),
    ...(palette.grid ? grid.map((ends) => line(ends, palette.grid)) : []),
    ...marks.filter(({at}) => at >= low && at <= high).map(
      ({at}) => line(upright(at), palette.grey, {'stroke-dasharray': '2 3'})),
    line(across(rules.level), palette.grey, {'stroke-width': 0.6}),
  ];
}

/**
 * The lines through the centre of a plane, against which a shift shows.
 * @param {Plot} plot
 * @param {Area} area
 * @param {Look} look
 */
export function drawCross({isSquare}, {left, top, width, height, toX, toY}, {palette}) {
  if (!isSquare) return [];
  return [[left, toY(0), left + width, toY(0)], [toX(0), top, toX(0), top + height]]
    .map((ends) => line(ends, palette.grey, {'stroke-width': 0.6, 'stroke-dasharray': '2 3'}));
}

/**
 * The frame, with ticks inward on all four sides, and the labels on its left.
 * @param {Area} area
 * @param {{x: Tick[], y: Tick[]}} ticks
 * @param {Look} look
 */
export function drawFrame(area, ticks, {palette: {frame}}) {
  const {left, top, width, height, toX, toY} = area;
  return [
    box(area, {class: 'frame', fill: 'none', stroke: frame}),
    ...ticks.x.flatMap(({at}) => [top, top + height - TICK_LENGTH].map(
      (y) => line([toX(at), y, toX(at), y + TICK_LENGTH], frame))),
    ...ticks.y.flatMap(({at, label: text}) => [
      ...[left, left + width - TICK_LENGTH].map(
        (x) => line([x, toY(at), x + TICK_LENGTH, toY(at)], frame)),
      label(text, [left - 5, toY(at)], {'text-anchor': 'end'}),
    ]),
  ];
}

/**
 * The names of the marks and of the ERBL region, above the frame.
 * @param {Plot} plot
 * @param {Area} area
 * @param {Look} look
 */
export function nameMarks({range: [low, high], erbl = 0, marks = []}, {top, toX}, {palette}) {
  const style = {'font-size': 11, 'text-anchor': 'middle'};
  const shown = marks.filter(({at}) => at >= low && at <= high).sort((a, b) => a.at - b.at);
  const crowded = shown.length === 2 && toX(shown[1].at) - toX(shown[0].at) < 20;
  const names = shown.map(({at, label: text}, i) => label(text,
    [toX(at) + (crowded ? 5 * (i - 0.5) : 0), top - 9],
    crowded ? {...style, 'text-anchor': i ? 'start' : 'end'} : style));
  const [from, to] = [Math.max(low, -erbl), Math.min(high, erbl)].map(toX);
  if (to - from > 56) {
    names.push(label('ERBL', [(from + to) / 2, top - 9], {...style, fill: palette.grey}));
  }
  return names;
}
