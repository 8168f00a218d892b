// All that a chart draws besides its curves and ticks. It is on the canvas so that an image has it.

/** @import uPlot from '../../vendor/uplot/uPlot.esm.js' */
/** @import {Curve, Plot} from '../curves/plots.js' */
/** @import {Palette} from './palette.js' */
import {powerOfTen} from '../format.js';
import {drawFormula, font} from './text.js';

/** @typedef {{chart: uPlot, plot: Plot, palette: Palette, unit: number}} Scene */

export const LINE_WIDTH = 2;
export const DOT_SIZE = 5;
export const TEXT_SIZE = 12;
const SWATCH = 22;
const ROW = 17;
const MARGIN = 12;

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement('canvas').getContext('2d'));

/** @param {string} text */
export function widthOf(text) {
  ruler.font = font(TEXT_SIZE);
  return ruler.measureText(text).width;
}

/**
 * The power of ten that the vertical axis carries in its name, to keep its ticks short.
 * @param {uPlot} chart
 */
export function sharedExponent({scales: {y: {min, max}}}) {
  const magnitude = Math.log10(Math.max(Math.abs(min ?? 1), Math.abs(max ?? 1)));
  return magnitude >= 4 || magnitude < -2 ? 3 * Math.floor(magnitude / 3) : 0;
}

/**
 * Flows the legend into rows under the title.
 * @param {Curve[]} curves
 * @param {number} width
 */
export function placeLegend(curves, width) {
  let [left, top] = [MARGIN, 35];
  const entries = curves.map((curve) => {
    const needed = SWATCH + 5 + widthOf(curve.label);
    if (left > MARGIN && left + needed > width - MARGIN / 2) [left, top] = [MARGIN, top + ROW];
    const entry = {curve, left, top};
    left += needed + MARGIN;
    return entry;
  });
  return {entries, height: top + ROW + 10};
}

/**
 * @param {Scene} scene
 * @param {number} value
 */
function pixelOf({chart, plot}, value) {
  return chart.valToPos(plot.axis.position(value), 'x', true);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number[]} ends
 * @param {string} colour
 * @param {number} width
 * @param {number[]} [dash]
 */
function line(context, [x0, y0, x1, y1], colour, width, dash = []) {
  Object.assign(context, {strokeStyle: colour, lineWidth: width});
  context.setLineDash(dash);
  context.beginPath();
  context.moveTo(x0, y0);
  context.lineTo(x1, y1);
  context.stroke();
}

/**
 * The ERBL region, the marks and the line of zero. `unit` is canvas pixels to a layout pixel.
 * @param {Scene} scene
 */
export function drawBehind(scene) {
  const {chart: {ctx: context, bbox: {left, top, width, height}}, plot, palette, unit} = scene;
  const [low, high] = plot.range;
  context.save();
  Object.assign(context, {font: font(11 * unit), textAlign: 'center', textBaseline: 'bottom'});
  if (plot.erbl > Math.max(low, 0) && -plot.erbl < high) {
    const from = pixelOf(scene, Math.max(low, -plot.erbl));
    const to = pixelOf(scene, Math.min(high, plot.erbl));
    context.fillStyle = palette.shade;
    context.fillRect(from, top, to - from, height);
    context.fillStyle = palette.grey;
    if (to - from > 56 * unit) context.fillText('ERBL', (from + to) / 2, top - 2 * unit);
  }
  const marks = plot.marks.map(({at, label}) => ({x: pixelOf(scene, at), label}))
    .filter(({x}) => x > left - 1 && x < left + width + 1).sort((a, b) => a.x - b.x);
  const crowded = marks.length === 2 && marks[1].x - marks[0].x < 20 * unit;
  context.fillStyle = palette.ink;
  marks.forEach(({x, label}, i) => {
    line(context, [x, top, x, top + height], palette.grey, unit, [2 * unit, 3 * unit]);
    if (crowded) context.textAlign = i === 0 ? 'right' : 'left';
    context.fillText(label, x + (crowded ? (i - 0.5) * 5 * unit : 0), top - 2 * unit);
  });
  const zero = scene.chart.valToPos(0, 'y', true);
  if (zero > top && zero < top + height) {
    line(context, [left, zero, left + width, zero], palette.grey, 0.6 * unit);
  }
  context.restore();
}

/** @param {Scene} scene */
function drawLegend({chart: {ctx: context}, plot, palette, unit}) {
  context.font = font(TEXT_SIZE * unit);
  for (const {curve, left, top} of placeLegend(plot.curves, context.canvas.width / unit).entries) {
    const [x, y, colour] = [left * unit, top * unit, palette[curve.colour]];
    if (curve.dots) {
      context.fillStyle = colour;
      context.beginPath();
      context.arc(x + (SWATCH - DOT_SIZE) * unit, y, DOT_SIZE * unit / 2, 0, 2 * Math.PI);
      context.fill();
    } else {
      line(context, [x, y, x + SWATCH * unit, y], colour, LINE_WIDTH * unit,
        curve.dash?.map((length) => length * unit));
    }
    context.fillStyle = palette.ink;
    context.fillText(curve.label, x + (SWATCH + 5) * unit, y);
  }
}

/**
 * The frame, the title, the legend and the names of the axes.
 * @param {Scene} scene
 */
export function drawInFront(scene) {
  const {chart: {ctx: context, bbox: {left, top, width, height}}, plot, palette, unit} = scene;
  context.save();
  Object.assign(context, {strokeStyle: palette.grey, lineWidth: unit, fillStyle: palette.ink});
  context.setLineDash([]);
  context.strokeRect(left, top, width, height);
  Object.assign(context, {font: font(13 * unit, '600'), textAlign: 'left', textBaseline: 'middle'});
  context.fillText(plot.title, MARGIN * unit, 16 * unit);
  drawLegend(scene);
  context.setTransform(1, 0, 0, 1, left + width / 2, context.canvas.height - 14 * unit);
  drawFormula(context, plot.axis.label, 13 * unit);
  context.setTransform(0, -1, 1, 0, 18 * unit, top + height / 2);
  const exponent = sharedExponent(scene.chart);
  drawFormula(context, plot.quantity + (exponent ? ` / ${powerOfTen(exponent)}` : ''), 13 * unit);
  context.restore();
}
