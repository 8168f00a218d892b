// Text in a plot. A formula has *italic*, ~italic under a tilde~, ^{raised} and _{lowered}.

/** @import {Attributes} from './svg.js' */
import {shape} from './svg.js';

// These have the same widths, and every program that reads SVG knows one of them.
export const FAMILY = 'Helvetica, Arial, Liberation Sans, sans-serif';
export const TEXT_SIZE = 12;

const INDEX_SIZE = 0.75;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const SMALL_FIGURES = /([⁰¹²³⁴-⁹⁻]+|₀)/;

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement('canvas').getContext('2d'));
ruler.font = `100px ${FAMILY}`;

/**
 * @param {string} text
 * @param {number} [size]
 */
export function widthOf(text, size = TEXT_SIZE) {
  return ruler.measureText(text).width * size / 100;
}

/**
 * A name from a file may be longer than its place.
 * @param {string} text
 * @param {number} width
 * @param {number} [size]
 */
export function shortened(text, width, size = TEXT_SIZE) {
  const whole = widthOf(text, size);
  return whole <= width ? text :
    `${[...text].slice(0, Math.max(1, Math.floor(text.length * width / whole) - 2)).join('')}…`;
}

/** @typedef {{text: string, mark: string}} Run */

/**
 * Few fonts have all the small figures, so they are set from plain ones.
 * @param {string} text
 * @returns {Run[]}
 */
function plainRuns(text) {
  return text.split(SMALL_FIGURES).map((piece, i) => {
    if (i % 2 === 0) return {text: piece, mark: ''};
    if (piece === '₀') return {text: '0', mark: '_'};
    return {text: piece.replace(/./g, (c) => '0123456789−'[SUPERSCRIPTS.indexOf(c)]), mark: '^'};
  }).filter((run) => run.text);
}

/**
 * @param {Run[]} runs
 * @param {number} size
 */
function typeset(runs, size) {
  // Where the text so far has left the pen, and how far short of its right edge that is.
  let [level, behind] = [0, 0];
  return runs.flatMap(({text, mark}, i) => {
    const isIndex = mark === '_' || mark === '^';
    const rise = mark === '^' ? -0.42 * size : mark === '_' ? 0.25 * size : 0;
    // An upper index stands above a lower one.
    const under = mark === '^' && runs[i - 1]?.mark === '_' ?
      widthOf(runs[i - 1].text, INDEX_SIZE * size) : 0;
    const spans = [shape('tspan', {
      'dx': behind - under || undefined,
      'dy': rise - level || undefined,
      'font-size': isIndex ? INDEX_SIZE * size : undefined,
      'font-style': mark && !isIndex && !/[ℋℰ]/.test(text) ? 'italic' : undefined,
    }, text.replaceAll(' ', '\u00a0'))];
    [level, behind] = [rise, mark && !isIndex ? 0.08 * size : 0];
    if (mark === '~') {
      // Few fonts place a combining tilde well.
      const back = 0.4 * widthOf(text, size) + widthOf('~', size) / 2;
      level = -0.58 * size;
      behind += back - widthOf('~', size);
      spans.push(shape('tspan', {dx: -back, dy: level}, '~'));
    }
    return spans;
  });
}

/**
 * Words, with their middle at the height y. They may be a user's: no sign has a meaning here.
 * @param {string} text
 * @param {number[]} place
 * @param {Attributes} [more]
 */
export function label(text, [x, y], more = {}) {
  const size = Number(more['font-size'] ?? TEXT_SIZE);
  return shape('text', {x, y: y + 0.35 * size, ...more},
    ...(SMALL_FIGURES.test(text) ? typeset(plainRuns(text), size) : [text]));
}

/**
 * A formula, with its middle at the place.
 * @param {string} text
 * @param {number[]} place
 * @param {number} [angle]
 */
export function formula(text, [x, y], angle = 0) {
  const size = TEXT_SIZE + 1;
  const runs = text.split(/(\*.+?\*|~.+?~|[_^]\{.+?\})/).flatMap((piece, i) => (i % 2 === 0 ?
    plainRuns(piece) : {text: piece.slice(piece[1] === '{' ? 2 : 1, -1), mark: piece[0]}));
  const transform = `translate(${Math.round(x)} ${Math.round(y)}) rotate(${angle})`;
  return shape('text', {'y': 0.35 * size, transform, 'text-anchor': 'middle', 'font-size': size},
    ...typeset(runs, size));
}

/**
 * A formula without its marks, for a file's header.
 * @param {string} text
 */
export function plainText(text) {
  return text.replace(/~(.+?)~/g, '$1~').replace(/[*{}]/g, '');
}
