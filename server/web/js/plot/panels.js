// The charts on the page, with zoom and the values under the cursor, by pointer or keyboard.

/** @import {Area, Plot} from './types.js' */
import {byId, element} from '../dom.js';
import {drawChart} from './chart.js';
import {DARK, LIGHT} from './palette.js';
import {indexOfNearest, readValues} from './readout.js';
import {box, line, shape} from './svg.js';

/**
 * @typedef {object} Actions
 * @property {(range: number[] | null) => void} zoom
 * @property {(plot: Plot, format: string) => void} save
 */

const SHORTEST_DRAG = 4;
const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const paletteOfPage = () => (prefersDark.matches ? DARK : LIGHT);

class Panel {
  /** @type {Area[]} */
  #areas = [];
  #size = {width: 0, height: 0};
  /** @type {{x: number, row: number} | null} */
  #cursor = null;
  /** @type {number[] | null} From and to, in pixels. */
  #drag = null;
  #drawing = element('div', {class: 'drawing', 'aria-hidden': 'true'});
  #overlay = shape('g', {class: 'overlay'});
  #readout = element('div', {class: 'readout', role: 'status'});
  #resizing = new ResizeObserver(() => this.measure() && this.show(this.plot));

  /**
   * @param {Plot} plot
   * @param {Actions} actions
   */
  constructor(plot, {zoom, save}) {
    this.plot = plot;
    this.zoom = zoom;
    const buttons = ['SVG', 'CSV'].map((format) => {
      const button = element('button', {type: 'button', class: 'small'}, format);
      button.addEventListener('click', () => save(this.plot, format.toLowerCase()));
      return button;
    });
    this.root = element('figure', {
      id: `plot-${plot.id}`, class: 'panel', tabindex: '0', 'aria-describedby': 'plot-help',
    }, this.#drawing, this.#readout, element('div', {class: 'save'}, ...buttons));
    this.root.addEventListener('keydown', (event) => this.#press(event));
    this.root.addEventListener('blur', () => this.#point(null));
    this.#drawing.addEventListener('dblclick', () => this.plot.zooms && zoom(null));
    this.#drawing.addEventListener('pointerdown', (event) => this.#grab(event));
    this.#drawing.addEventListener('pointermove', (event) => this.#follow(event));
    this.#drawing.addEventListener('pointerup', () => this.#release());
    this.#drawing.addEventListener('pointerleave',
      ({pointerType}) => pointerType === 'mouse' && this.#point(null));
    this.#resizing.observe(this.root);
  }

  /** @param {Plot} plot */
  show(plot) {
    this.plot = plot;
    this.root.setAttribute('aria-label', `${plot.title} against ${plot.variable}: ` +
      plot.curves.map(({label}) => label).join('; '));
    for (const button of this.root.querySelectorAll('button')) {
      button.setAttribute('aria-label', `Save as ${button.textContent}: ${plot.title}`);
    }
    const {svg, areas} = drawChart(plot, {...this.#size, palette: paletteOfPage()});
    this.#areas = areas;
    svg.append(this.#overlay);
    this.#drawing.replaceChildren(svg);
    this.#point(this.#cursor);
  }

  remove() {
    this.#resizing.disconnect();
    this.root.remove();
  }

  /** Tells whether the size has changed. */
  measure() {
    const {width, height} = this.#size;
    this.#size = {width: this.root.clientWidth, height: this.root.clientHeight};
    return width !== this.#size.width || height !== this.#size.height;
  }

  /** Where the cursor can stop. */
  #stops() {
    const {field, curves, range} = this.plot;
    return (field ?? curves[0]).x.filter((at) => at >= range[0] && at <= range[1]);
  }

  /** @param {{x: number, row: number} | null} cursor */
  #point(cursor) {
    const stops = cursor ? this.#stops() : [];
    if (!cursor || stops.length === 0) {
      this.#cursor = null;
      this.#overlay.replaceChildren();
      this.#readout.replaceChildren();
      return;
    }
    const [{left, top, width, toX, toY}] = this.#areas;
    const lowest = this.#areas[this.#areas.length - 1];
    const height = lowest.top + lowest.height - top;
    const x = stops[indexOfNearest(stops, toX, toX(cursor.x))];
    this.#cursor = {x, row: cursor.row};
    const level = this.plot.field && toY(this.plot.field.y[cursor.row]);
    const [from, to] = [...this.#drag ?? [0, 0]].sort((a, b) => a - b);
    this.#overlay.replaceChildren(line([toX(x), top, toX(x), top + height], 'currentColor'),
      level ? line([left, level, left + width, level], 'currentColor') : '',
      box({left: from, top, width: to - from, height}));
    const [place, ...rows] = readValues(this.plot, x, cursor.row);
    this.#readout.replaceChildren(element('b', {}, place.text), ...rows.map(({text, colour}) => {
      const entry = element('div', {}, text);
      if (colour) entry.style.borderLeftColor = paletteOfPage()[colour];
      return entry;
    }));
    // It takes the place of the title and the legend, so that it hides no curve.
    this.#readout.style.minHeight = `${top - 1}px`;
  }

  /**
   * The pointer's place in the drawing, kept within the frame's width.
   * @param {PointerEvent} event
   */
  #placeOf({clientX, clientY}) {
    const [{left, width}] = this.#areas;
    const {x, y} = this.#drawing.getBoundingClientRect();
    return [Math.max(left, Math.min(left + width, clientX - x)), clientY - y];
  }

  /** @param {number} pixel */
  #positionAt(pixel) {
    const [{left, width}] = this.#areas;
    const [from, to] = this.plot.range.map(this.plot.axis.position);
    return from + (to - from) * (pixel - left) / width;
  }

  /** @param {PointerEvent} event */
  #grab(event) {
    if (this.plot.zooms && event.pointerType === 'mouse' && event.button === 0) {
      this.#drag = Array(2).fill(this.#placeOf(event)[0]);
      this.#drawing.setPointerCapture(event.pointerId);
    }
    this.#follow(event);
  }

  /** @param {PointerEvent} event */
  #follow(event) {
    const [x, y] = this.#placeOf(event);
    const [{top, toY}] = this.#areas;
    if (this.#drag) this.#drag[1] = x;
    const row = indexOfNearest(this.plot.field?.y ?? [], toY, y);
    const cursor = {x: this.plot.axis.value(this.#positionAt(x)), row};
    this.#point(y < top && !this.#drag ? null : cursor);
  }

  #release() {
    const ends = (this.#drag ?? [0, 0]).sort((a, b) => a - b);
    this.#drag = null;
    if (ends[1] - ends[0] >= SHORTEST_DRAG) this.#zoomTo(ends.map((end) => this.#positionAt(end)));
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

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const {axis, range, zooms, field} = this.plot;
    const stops = this.#stops();
    const levels = field?.y.length ?? 0;
    const {x, row} = this.#cursor ?? {x: stops[stops.length >> 1] ?? range[0], row: levels >> 1};
    const stride = event.shiftKey ? 10 : 1;
    const step = {ArrowLeft: -stride, ArrowRight: stride}[event.key] ?? 0;
    const rise = (field && {ArrowDown: -stride, ArrowUp: stride}[event.key]) ?? 0;
    const factor = {'+': 0.5, '=': 0.5, '-': 2}[event.key];
    /** @type {(index: number, length: number) => number} */
    const within = (index, length) => Math.max(0, Math.min(length - 1, index));
    if (factor && zooms) {
      const centre = axis.position(x);
      this.#zoomTo(range.map((end) => centre + factor * (axis.position(end) - centre)));
    } else if (event.key === 'Escape' && zooms) {
      this.zoom(null);
    } else if (step || rise) {
      this.#point(
        {x: stops[within(stops.indexOf(x) + step, stops.length)], row: within(row + rise, levels)});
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
 * @param {Actions} actions
 */
export function showPlots(plots, actions) {
  const parent = byId('plots');
  parent.dataset.count = String(plots.length);
  parent.classList.toggle('with-ratios', plots.some(({ratios}) => ratios));
  parent.classList.toggle('maps', plots.every(({field}) => field));
  for (const [id, panel] of panels) {
    if (plots.some((plot) => plot.id === id)) continue;
    panel.remove();
    panels.delete(id);
  }
  const shown = plots.map((plot, i) => {
    const panel = panels.get(plot.id) ?? new Panel(plot, actions);
    panels.set(plot.id, panel);
    // Moving a panel that is in its place would take the focus from it.
    const occupant = parent.children.item(i);
    if (occupant !== panel.root) parent.insertBefore(panel.root, occupant);
    return panel;
  });
  // Measuring between two drawings would lay the page out once for each.
  for (const panel of shown) panel.measure();
  shown.forEach((panel, i) => panel.show(plots[i]));
}
