// One description of a plot, laid out and drawn as SVG.

/** @import {Axis, Tick} from './axes.js' */
/** @import {Area, Curve, Look, Plot} from './types.js' */
import {number, powerOfTen} from '../format.js';
import {evenTicks, linearAxis, logAxis} from './axes.js';
import {BAR_ROOM, drawField} from './field.js';
import {drawBehind, drawCross, drawFrame, horizontalTicks, nameMarks, scaleOf} from './frame.js';
import {drawLegend, MARGIN, ROW} from './legend.js';
import {drawCurves, drawFlags} from './lines.js';
import {clipped, shape} from './svg.js';
import {FAMILY, formula, label, shortened, TEXT_SIZE, widthOf} from './text.js';

/**
 * One frame's vertical axis and curves.
 * @typedef {{axis: Axis, range: number[], ticks: Tick[], level: number, curves: Curve[]}} Storey
 */

const RATIO_SHARE = 0.28;
const RATIO_GAP = 8;
const BELOW_FRAME = 42;
const SQUARE_LEFT = 58;
const SAVE_ROOM = 96; // for the buttons beside a title
const LEAST_LOGARITHMIC_SPAN = 30;

/**
 * @param {Curve[]} curves
 * @param {Plot} plot
 */
function valuesInSight(curves, {range: [low, high]}) {
  return curves.flatMap(({x, y, errors, bands = []}) => [
    y,
    ...bands.flatMap((band) => [band.low, band.high]),
    ...(errors ? [-1, 1].map((sign) => y.map((value, i) => value + sign * errors[i])) : []),
  ].flatMap((list) => list.filter((value, i) => x[i] >= low && x[i] <= high && !isNaN(value))));
}

/**
 * An error bar or a band that reaches below zero leaves through the bottom of the frame.
 * @param {Plot} plot
 * @param {number} room
 * @returns {Storey | null} None, unless the curves are positive and far apart.
 */
function logarithmicStorey(plot, room) {
  const {curves} = plot;
  const central = valuesInSight(curves.map(({x, y}) => ({...curves[0], x, y, bands: [],
    errors: undefined})), plot);
  const low = Math.min(...central);
  if (!(low > 0 && Math.max(...central) > LEAST_LOGARITHMIC_SPAN * low)) return null;
  const range = [low / 2, 1.5 * Math.max(...valuesInSight(curves, plot))];
  const axis = logAxis(plot.quantity);
  /** @param {number} value */
  const position = (value) => axis.position(Math.max(value, range[0] / 2));
  const ticks = axis.ticks(range[0], range[1], room);
  return {axis: {...axis, position}, range, ticks, level: 0, curves};
}

/**
 * From zero unless zoomed, and with a margin that keeps a curve off the frame. The axis carries a
 * power of ten in its name if that keeps its ticks short.
 * @param {Plot} plot
 * @param {number} room
 * @returns {Storey}
 */
function mainStorey(plot, room) {
  const {field, curves} = plot;
  if (field) {
    const {axis, range} = field;
    return {axis, range, ticks: axis.ticks(range[0], range[1], room), level: 0, curves};
  }
  const logarithmic = plot.mayBeLogarithmic && logarithmicStorey(plot, room);
  if (logarithmic) return logarithmic;
  const values = valuesInSight(curves, plot);
  let low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  let high = values.reduce((a, b) => Math.max(a, b), low);
  if (plot.range === plot.whole || high - low <= 1e-12 * Math.abs(high)) {
    [low, high] = [Math.min(low, 0), Math.max(high, 0)];
  }
  const margin = high - low > 1e-290 ? 0.06 * (high - low) : 1;
  const range = [low - margin, high + margin];
  const magnitude = Math.log10(Math.max(...range.map(Math.abs)));
  const exponent = magnitude >= 4 || magnitude < -2 ? 3 * Math.floor(magnitude / 3) : 0;
  const ticks = evenTicks(range[0], range[1], room)
    .map(({at}) => ({at, label: number(at / 10 ** exponent, 8)}));
  const axis = linearAxis(plot.quantity + (exponent ? ` / ${powerOfTen(exponent)}` : ''));
  return {axis, range, ticks, level: 0, curves};
}

/**
 * A ratio has poles where its denominator changes sign, so the range leaves out its extremes.
 * @param {Plot} plot
 * @param {Curve[]} curves
 * @param {number} room
 * @returns {Storey}
 */
function ratioStorey(plot, curves, room) {
  const values = valuesInSight(curves, plot).sort((a, b) => a - b);
  const extremes = Math.floor(0.04 * values.length);
  const low = Math.max(-2, Math.min(0.99, values[extremes] ?? 1));
  const high = Math.min(4, Math.max(1.01, values[values.length - 1 - extremes] ?? 1));
  const range = [low - 0.2 * (high - low), high + 0.2 * (high - low)];
  const ticks = evenTicks(range[0], range[1], Math.max(4, 1.4 * room));
  return {axis: linearAxis('NLO / LO'), range, ticks, level: 1, curves};
}

/**
 * The title, or a figure's conditions, and the legend.
 * @param {Plot} plot
 * @param {Look} look
 */
function drawHead(plot, look) {
  const lines = look.conditions?.map((text, i) => label(text, [MARGIN, 12 + i * ROW])) ??
    [label(shortened(plot.title, look.width - SAVE_ROOM, 13.5), [MARGIN, 16],
      {'font-size': 13, 'font-weight': 'bold'})];
  const legend = drawLegend(plot.curves, look, look.conditions ? 14 + lines.length * ROW : 36);
  return {shapes: [...lines, ...legend.shapes], bottom: legend.bottom + (plot.field ? 8 : 18)};
}

/**
 * @param {Plot} plot
 * @param {Look} look
 * @returns {{svg: SVGElement, areas: Area[]}} The main frame comes first.
 */
export function drawChart(plot, look) {
  const head = drawHead(plot, look);
  const total = Math.max(60, Math.min(look.height - head.bottom - BELOW_FRAME,
    plot.isSquare ? look.width - SQUARE_LEFT - BAR_ROOM : Infinity));
  const heights = plot.ratios ?
    [(1 - RATIO_SHARE) * total - RATIO_GAP, RATIO_SHARE * total] : [total];
  const rooms = heights.map((height) => Math.max(3, Math.min(9, height / 24)));
  const storeys = [mainStorey(plot, rooms[0]),
    ...(plot.ratios ? [ratioStorey(plot, plot.ratios, rooms[1])] : [])];
  const indent = plot.isSquare ? (look.width - SQUARE_LEFT - total - BAR_ROOM) / 2 : 0;
  const left = Math.round(plot.isSquare ? indent + SQUARE_LEFT : 38 + Math.max(
    18, ...storeys.flatMap(({ticks}) => ticks.map((tick) => widthOf(tick.label)))));
  const width = plot.isSquare ? total :
    Math.max(40, look.width - left - (plot.field ? BAR_ROOM : 18));
  const toX = scaleOf(plot.axis, plot.range, left, width);
  const xTicks = horizontalTicks(plot, width);
  const areas = storeys.map(({axis, range}, i) => {
    const [top, height] = [head.bottom + i * (heights[0] + RATIO_GAP), heights[i]];
    return {left, top, width, height, toX, toY: scaleOf(axis, range, top + height, -height)};
  });
  const frames = storeys.flatMap(({axis, ticks, level, curves}, i) => {
    const [area, rules] = [areas[i], {x: xTicks, y: ticks, level}];
    return [
      ...(plot.field ? drawField(plot.field, area, look) : []),
      clipped(area, plot.field ? drawCross(plot, area, look) : drawBehind(plot, area, rules, look)),
      ...(i === 0 ? drawFlags(plot, area, look) : []),
      clipped(area, drawCurves(curves, plot, area, look)),
      ...drawFrame(area, rules, look),
      formula(axis.label, [indent + 18, area.top + area.height / 2], -90),
    ];
  });
  const bottom = head.bottom + total;
  const svg = shape('svg', {
    'viewBox': `0 0 ${look.width} ${look.height}`,
    'fill': look.palette.ink,
    'font-family': FAMILY,
    'font-size': TEXT_SIZE,
  });
  svg.append(...head.shapes, ...frames, ...nameMarks(plot, areas[0], look),
    ...xTicks.map(
      (tick) => label(tick.label, [toX(tick.at), bottom + 12], {'text-anchor': 'middle'})),
    formula(plot.axis.label, [left + width / 2, bottom + 29]),
    plot.remark ? label(plot.remark, [left + width / 2, head.bottom + heights[0] / 4],
      {'class': 'remark', 'text-anchor': 'middle'}) : '');
  return {svg, areas};
}
