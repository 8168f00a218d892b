// The plots as one image for a slide: dark on white and of one size, whatever the screen is like.

/** @import {Plot} from '../curves/plots.js' */
import {createChart} from './chart.js';
import {LIGHT} from './palette.js';
import {font} from './text.js';

const PANEL = {width: 420, height: 320, zoom: 2, palette: LIGHT};
const CAPTION_HEIGHT = 40;

/**
 * @param {Plot[]} plots
 * @param {string} caption
 * @returns {Promise<Blob>}
 */
export async function renderImage(plots, caption) {
  const {zoom} = PANEL;
  const [width, height, top] = [PANEL.width * zoom, PANEL.height * zoom, CAPTION_HEIGHT * zoom];
  const columns = plots.length === 4 ? 2 : Math.min(3, plots.length);
  const canvas = new OffscreenCanvas(
    columns * width, top + Math.ceil(plots.length / columns) * height);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext('2d'));
  context.fillStyle = LIGHT.paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  Object.assign(context, {fillStyle: LIGHT.ink, font: font(15 * zoom), textAlign: 'center'});
  context.fillText(caption, canvas.width / 2, 0.65 * top, canvas.width - 24 * zoom);
  for (const [i, plot] of plots.entries()) {
    /** @type {ReturnType<typeof createChart>} */
    const chart = await new Promise((resolve) => {
      createChart(document.createElement('div'), () => plot, PANEL, {hooks: {ready: [resolve]}});
    });
    context.drawImage(chart.ctx.canvas,
      (i % columns) * width, top + Math.floor(i / columns) * height, width, height);
    chart.destroy();
  }
  return canvas.convertToBlob({type: 'image/png'});
}
