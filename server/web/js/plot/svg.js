// Shapes. Their looks are attributes, so that a file needs no style sheet.

/** @import {Area} from './types.js' */
/** @typedef {Record<string, string | number | undefined>} Attributes */

let clipCount = 0;

/** @param {number} pixels */
export function round(pixels) {
  return Math.round(100 * pixels) / 100;
}

/**
 * Strings become text nodes, so nothing is ever parsed as markup.
 * @param {string} tag
 * @param {Attributes} [attributes]
 * @param {...(Node | string)} children
 */
export function shape(tag, attributes = {}, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    made.setAttribute(name, typeof value === 'number' ? String(round(value)) : value);
  }
  made.append(...children);
  return made;
}

/**
 * @param {number[]} ends
 * @param {string} stroke
 * @param {Attributes} [more]
 */
export function line([x1, y1, x2, y2], stroke, more = {}) {
  return shape('line', {x1, y1, x2, y2, stroke, ...more});
}

/**
 * @param {{left: number, top: number, width: number, height: number}} place
 * @param {Attributes} [more]
 */
export function box({left, top, width, height}, more = {}) {
  return shape('rect', {x: left, y: top, width, height, ...more});
}

/**
 * @param {Area} area
 * @param {Node[]} content
 */
export function clipped(area, content) {
  const id = `frame-${++clipCount}`;
  return shape('g', {}, shape('clipPath', {id}, box(area)),
    shape('g', {'clip-path': `url(#${id})`}, ...content));
}
