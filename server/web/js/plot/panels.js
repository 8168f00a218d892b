// The charts on the page, with zoom and the values under the cursor, by mouse or keyboard.

/** @import uPlot from '../../vendor/uplot/uPlot.esm.js' */
/** @import {Plot} from '../curves/plots.js' */
import {byId, element} from '../dom.js';
import {number} from '../format.js';
import {createChart, redrawChart} from './chart.js';
import {DARK, LIGHT} from './palette.js';

/** @typedef {(range: number[] | null) => void} Zoom */

const prefersDark = matchMedia('(prefers-color-scheme: dark)');

/**
 * @param {number[]} list
 * @param {(item: number) => number} distance
 */
function indexOfNearest(list, distance) {
  let [best, least] = [0, Infinity];
  list.forEach((item, i) => {
    if (distance(item) < least) [best, least] = [i, distance(item)];
  });
  return best;
}

class Panel {
  /** @type {uPlot | undefined} */
  chart;
  #style = '';
  #readout = element('div', {class: 'readout', role: 'status'});
  #resizing = new ResizeObserver(() => this.chart?.setSize(this.#size()));

  /**
   * @param {Plot} plot
   * @param {Zoom} zoom
   */
  constructor(plot, zoom) {
    this.plot = plot;
    this.zoom = zoom;
    this.root = element('figure', {
      id: `plot-${plot.id}`, class: 'panel', tabindex: '0', 'aria-describedby': 'plot-help',
    }, this.#readout);
    this.root.addEventListener('keydown', (event) => this.#press(event));
    this.root.addEventListener('blur', () => this.chart?.setCursor({left: -10, top: -10}));
    this.root.addEventListener('dblclick', () => this.plot.zooms && zoom(null));
    this.#resizing.observe(this.root);
  }

  /** @param {Plot} plot */
  show(plot) {
    this.plot = plot;
    this.root.setAttribute('aria-label', `${plot.title} against ${plot.variable}: ` +
      plot.curves.map(({label}) => label).join('; '));
    const style = JSON.stringify(
      [prefersDark.matches, devicePixelRatio, plot.curves.map(({colour}) => colour)]);
    if (this.chart && style === this.#style) {
      redrawChart(this.chart, plot);
      return;
    }
    this.#style = style;
    this.chart?.destroy();
    const palette = prefersDark.matches ? DARK : LIGHT;
    this.chart = createChart(this.root, () => this.plot, {...this.#size(), palette}, {
      cursor: {
        y: false,
        drag: {x: plot.zooms, y: false, setScale: false, dist: 4},
        bind: {dblclick: () => null},
        dataIdx: (chart, series, index) => (series === 0 ? index : this.#indexOn(chart, series)),
      },
      hooks: {
        setCursor: [(chart) => this.#read(chart)],
        setSelect: [(chart) => this.#select(chart)],
      },
    });
  }

  remove() {
    this.#resizing.disconnect();
    this.chart?.destroy();
    this.root.remove();
  }

  #size() {
    return {width: this.root.clientWidth, height: this.root.clientHeight};
  }

  /**
   * The index of a curve's own point nearest to the cursor.
   * @param {uPlot} chart
   * @param {number[]} x
   */
  #nearest(chart, x) {
    const at = chart.posToVal(chart.cursor.left ?? 0, 'x');
    return indexOfNearest(x, (value) => Math.abs(this.plot.axis.position(value) - at));
  }

  /**
   * That point's index among those of all curves.
   * @param {uPlot} chart
   * @param {number} series
   */
  #indexOn(chart, series) {
    const {x} = this.plot.curves[series - 1];
    return chart.valToIdx(this.plot.axis.position(x[this.#nearest(chart, x)]));
  }

  /** @param {uPlot} chart */
  #read(chart) {
    const left = chart.cursor.left ?? -1;
    if (left < 0) {
      this.#readout.replaceChildren();
      return;
    }
    const {curves, variable} = this.plot;
    const at = curves[0].x[this.#nearest(chart, curves[0].x)];
    const rows = curves.map(({label, x, y}) => {
      const i = this.#nearest(chart, x);
      return `${label}${x[i] === at ? '' : ` at ${number(x[i])}`}: ${number(y[i], 5)}`;
    });
    this.#readout.replaceChildren(element('b', {}, `${variable} = ${number(at, 6)}`),
      ...rows.map((row) => element('div', {}, row)));
    this.#readout.classList.toggle('left', left > chart.over.clientWidth / 2);
  }

  /** @param {number[]} positions */
  #zoomTo(positions) {
    const {axis, whole} = this.plot;
    const [low, high] = positions.map(axis.value);
    const narrowness = Math.ceil(Math.log10(Math.abs(high) / (high - low)));
    const digits = Math.min(15, 3 + Math.max(0, narrowness));
    const range = [Math.max(low, whole[0]), Math.min(high, whole[1])]
      .map((end) => Number(end.toPrecision(digits)));
    this.zoom(low <= whole[0] && high >= whole[1] || !(range[0] < range[1]) ? null : range);
  }

  /** @param {uPlot} chart */
  #select(chart) {
    const {left, width} = chart.select;
    if (width === 0) return;
    chart.setSelect({left: 0, top: 0, width: 0, height: 0}, false);
    this.#zoomTo([left, left + width].map((pixel) => chart.posToVal(pixel, 'x')));
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const {chart, plot: {axis, range, zooms, curves}} = this;
    if (!chart || event.ctrlKey || event.metaKey || event.altKey) return;
    const x = curves[0].x.filter((at) => at >= range[0] && at <= range[1]).sort((a, b) => a - b);
    const index = (chart.cursor.left ?? -1) < 0 ? x.length >> 1 : this.#nearest(chart, x);
    const stride = event.shiftKey ? 10 : 1;
    const step = {ArrowLeft: -stride, ArrowRight: stride}[event.key];
    const factor = {'+': 0.5, '=': 0.5, '-': 2}[event.key];
    const point = x[Math.max(0, Math.min(x.length - 1, index + (step ?? 0)))] ?? range[0];
    const centre = axis.position(point);
    if (factor && zooms) {
      this.#zoomTo(range.map((end) => centre + factor * (axis.position(end) - centre)));
    } else if (event.key === 'Escape' && zooms) {
      this.zoom(null);
    } else if (step) {
      chart.setCursor({left: Math.max(0, chart.valToPos(centre, 'x')), top: 1});
    } else {
      return;
    }
    event.preventDefault();
  }
}

/** @type {Map<string, Panel>} By the plot's id. */
export const panels = new Map();

prefersDark.addEventListener('change', () => panels.forEach((panel) => panel.show(panel.plot)));

/**
 * @param {Plot[]} plots
 * @param {Zoom} zoom
 */
export function showPlots(plots, zoom) {
  const parent = byId('plots');
  parent.dataset.count = String(plots.length);
  for (const [id, panel] of panels) {
    if (plots.some((plot) => plot.id === id)) continue;
    panel.remove();
    panels.delete(id);
  }
  const shown = plots.map((plot, i) => {
    const panel = panels.get(plot.id) ?? new Panel(plot, zoom);
    panels.set(plot.id, panel);
    // Moving a panel that is in its place would take the focus from it.
    const occupant = parent.children.item(i);
    if (occupant !== panel.root) parent.insertBefore(panel.root, occupant);
    return panel;
  });
  shown.forEach((panel, i) => panel.show(plots[i]));
}
