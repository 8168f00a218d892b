// Plots as files: black on white and of one size, whatever the screen is like.

/** @import {Frame} from '../types.js' */
/** @import {Plot} from '../plot/types.js' */
import {drawChart} from '../plot/chart.js';
import {MARGIN, ROW} from '../plot/legend.js';
import {LIGHT, PRINT} from '../plot/palette.js';
import {box, round, shape} from '../plot/svg.js';
import {FAMILY, TEXT_SIZE, widthOf} from '../plot/text.js';

// One column of a journal, in which the text is 8 points high.
const FIGURE = {width: 360, millimetres: 86};
const SLIDE = {width: 420, height: 320, caption: 40, zoom: 2};

/** @param {SVGElement} svg */
function fileOf(svg) {
  // A name may hold control characters, which XML forbids.
  const text = new XMLSerializer().serializeToString(svg).replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
  return new Blob([`<?xml version="1.0" encoding="UTF-8"?>\n${text}\n`], {type: 'image/svg+xml'});
}

/**
 * Breaks a text after its commas, and between words where a clause is too long.
 * @param {string} words
 * @param {number} width
 */
function linesOf(words, width) {
  const lines = [''];
  for (const clause of words.split(/(?<=, )/).flatMap(
    (whole) => (widthOf(whole) > width ? whole.split(/(?<= )/) : whole))) {
    if (lines.at(-1) && widthOf(lines.at(-1) + clause) > width) lines.push('');
    lines[lines.length - 1] += clause;
  }
  return lines.map((text) => text.trim());
}

/**
 * The warnings are in the file's description, not in the picture.
 * @param {Plot} plot
 * @param {Frame} frame
 */
export function asSvg(plot, {caption, notices}) {
  const {width, millimetres} = FIGURE;
  const conditions = [caption, plot.conditions ?? []].flat().flatMap(
    (words) => linesOf(words, width - 20));
  const height = (plot.ratios ? 350 : 280) + 16 * conditions.length;
  const {svg} = drawChart({...plot, flags: []}, {width, height, palette: PRINT, conditions});
  svg.setAttribute('width', `${millimetres}mm`);
  svg.setAttribute('height', `${round(millimetres * height / width)}mm`);
  svg.prepend(shape('title', {}, `${plot.title}. ${caption}`),
    shape('desc', {}, ['Computed by skewd.', ...notices.map(({text}) => `Warning: ${text}`)]
      .join(' ')),
    box({left: 0, top: 0, width, height}, {fill: PRINT.paper}));
  return fileOf(svg);
}

/**
 * All plots as one image for a slide, with the warnings below them.
 * @param {Plot[]} plots
 * @param {Frame} frame
 * @returns {Promise<Blob>}
 */
export async function asPng(plots, {caption, notices}) {
  const {zoom} = SLIDE;
  const [width, height, top] = [SLIDE.width * zoom, SLIDE.height * zoom, SLIDE.caption * zoom];
  const columns = plots.length === 4 ? 2 : Math.min(3, plots.length);
  const bottom = top + Math.ceil(plots.length / columns) * height;
  const footnotes = notices.flatMap(({mark, text}) => linesOf(
    `Warning${mark ? ` ${mark}` : ''}: ${text}`, columns * SLIDE.width - 2 * MARGIN));
  const canvas = new OffscreenCanvas(
    columns * width, bottom + (footnotes.length && (footnotes.length + 0.5) * ROW * zoom));
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext('2d'));
  context.fillStyle = LIGHT.paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  Object.assign(context,
    {fillStyle: LIGHT.ink, font: `${15 * zoom}px ${FAMILY}`, textAlign: 'center'});
  context.fillText(caption, canvas.width / 2, 0.65 * top, canvas.width - 24 * zoom);
  Object.assign(context, {font: `${TEXT_SIZE * zoom}px ${FAMILY}`, textAlign: 'left'});
  footnotes.forEach(
    (text, i) => context.fillText(text, MARGIN * zoom, bottom + (i + 1) * ROW * zoom));
  for (const [i, plot] of plots.entries()) {
    const {svg} = drawChart(plot, {width: SLIDE.width, height: SLIDE.height, palette: LIGHT});
    svg.setAttribute('width', String(width));
    svg.setAttribute('height', String(height));
    const image = Object.assign(new Image(), {src: URL.createObjectURL(fileOf(svg))});
    await image.decode();
    context.drawImage(image, (i % columns) * width, top + Math.floor(i / columns) * height);
    URL.revokeObjectURL(image.src);
  }
  return canvas.convertToBlob({type: 'image/png'});
}
