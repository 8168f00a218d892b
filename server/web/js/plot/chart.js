// One description of a plot, drawn by uPlot.

/** @import {Plot} from '../curves/plots.js' */
/** @import {Palette} from './palette.js' */
import uPlot from '../../vendor/uplot/uPlot.esm.js';
import {number} from '../format.js';
import {evenTicks} from './axes.js';
import {
  DOT_SIZE, drawBehind, drawInFront, LINE_WIDTH, placeLegend, sharedExponent, TEXT_SIZE, widthOf,
} from './decorate.js';
import {font} from './text.js';

const TICK_ROOM = 54;

/**
 * The curves on one list of positions, as uPlot wants them.
 * @param {Plot} plot
 */
function align({curves, axis, gaps}) {
  return uPlot.join(curves.map(({x, y}) => {
    const points = [...x, ...gaps].map((at, i) => ({at: axis.position(at), value: y[i] ?? null}))
      .filter(({at}) => Number.isFinite(at)).sort((a, b) => a.at - b.at);
    return [points.map(({at}) => at), points.map(({value}) => value)];
  }));
}

/**
 * From zero unless zoomed, and with a margin that keeps a curve off the frame.
 * @param {Plot} plot
 * @param {number | null} min
 * @param {number | null} max
 * @returns {[number, number]}
 */
function verticalRange({range, whole}, min, max) {
  let [low, high] = [min ?? 0, max ?? 0];
  if (range === whole || low === high) [low, high] = [Math.min(low, 0), Math.max(high, 0)];
  const margin = 0.06 * (high - low) || 1;
  return [low - margin, high + margin];
}

/**
 * @param {() => Plot} current The plot may change, as long as its curves keep their styles.
 * @param {Palette} palette
 * @param {number} zoom How many times larger than on screen everything is drawn.
 * @returns {uPlot.Axis[]}
 */
function axes(current, palette, zoom) {
  const style = {
    stroke: palette.ink,
    font: font(TEXT_SIZE * zoom),
    gap: 3 * zoom,
    grid: {stroke: palette.grid, width: zoom},
    ticks: {stroke: palette.grey, width: zoom, size: 4 * zoom},
  };
  /** @param {uPlot} chart */
  function ticks(chart) {
    const {axis, range: [low, high]} = current();
    const width = chart.width / zoom - 80;
    const found = axis.ticks(low, high, Math.max(2, width / TICK_ROOM));
    const widest = Math.max(0, ...found.map(({label}) => widthOf(label)));
    return widest < TICK_ROOM - 8 ? found :
      axis.ticks(low, high, Math.max(2, width / (widest + 14)));
  }
  /** @param {uPlot} chart */
  const verticalRoom = (chart) => Math.min(9, (chart.height / zoom - 110) / 24);
  return [{
    ...style,
    size: 46 * zoom,
    splits: (chart) => ticks(chart).map(({at}) => current().axis.position(at)),
    values: (chart) => ticks(chart).map(({label}) => label),
  }, {
    ...style,
    splits: (chart, _, min, max) => evenTicks(min, max, verticalRoom(chart)).map(({at}) => at),
    size: (_, labels) => zoom * (38 + Math.max(20, ...(labels ?? []).map(widthOf))),
    values: (chart, splits) => splits.map((at) => number(at / 10 ** sharedExponent(chart), 8)),
  }];
}

/**
 * @param {HTMLElement} parent
 * @param {() => Plot} current
 * @param {{width: number, height: number, palette: Palette, zoom?: number}} look
 * @param {Pick<uPlot.Options, 'cursor' | 'hooks'>} [behaviour]
 */
export function createChart(parent, current, {width, height, palette, zoom = 1}, behaviour = {}) {
  /** @param {uPlot} chart */
  const scene = (chart) => ({chart, plot: current(), palette, unit: zoom * uPlot.pxRatio});
  const series = current().curves.map(({colour, dash, dots = false}) => ({
    stroke: palette[colour],
    width: LINE_WIDTH * zoom,
    dash: dash?.map((length) => length * zoom * uPlot.pxRatio),
    pxAlign: 0,
    points: {show: dots, size: DOT_SIZE * zoom, width: 0, fill: palette[colour]},
    ...(dots && {paths: () => null}),
  }));
  return new uPlot({
    width: width * zoom,
    height: height * zoom,
    padding: [
      (chart) => zoom * placeLegend(current().curves, chart.width / zoom).height, 18 * zoom, 0, 0],
    legend: {show: false},
    scales: {
      x: {
        time: false,
        range() {
          const {axis, range} = current();
          return [axis.position(range[0]), axis.position(range[1])];
        },
      },
      y: {range: (_, min, max) => verticalRange(current(), min, max)},
    },
    axes: axes(current, palette, zoom),
    series: [{}, ...series],
    cursor: behaviour.cursor ?? {show: false},
    hooks: {
      ...behaviour.hooks,
      drawAxes: [(chart) => drawBehind(scene(chart))],
      draw: [(chart) => drawInFront(scene(chart))],
    },
  }, align(current()), parent);
}

/**
 * @param {uPlot} chart
 * @param {Plot} plot
 */
export function redrawChart(chart, plot) {
  chart.setData(align(plot));
}
