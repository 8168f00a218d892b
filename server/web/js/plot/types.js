// What is plotted, as data. The page, the SVG, the PNG and the CSV are all made from it.

/** @import {Axis} from './axes.js' */

/**
 * @typedef {object} Curve
 * @property {string} label
 * @property {number[]} x
 * @property {number[]} y NaN where there is no value.
 * @property {string} colour A key of the palette.
 * @property {number[]} [dash]
 * @property {boolean} [dots] Points in place of a line.
 * @property {number[]} [errors] Drawn as bars.
 * @property {Band[]} [bands]
 */

/** @typedef {{label: string, low: number[], high: number[], opacity: number}} Band */

/**
 * A warning's number, at the point that it names, or in the corner if it names none.
 * @typedef {{mark: string, x?: number, y?: number}} Flag
 */

/**
 * Values in cells of one size, which cover the frame.
 * @typedef {object} Field
 * @property {string} quantity
 * @property {number[]} x
 * @property {number[]} y
 * @property {(number[] | undefined)[]} rows One for each y, once it is computed.
 * @property {Axis} axis The vertical one.
 * @property {number[]} range Of that axis.
 * @property {string} variable Of that axis.
 * @property {Axis} scale Of the colours.
 * @property {number[]} limits The lowest, the neutral and the highest value of that scale.
 */

/**
 * @typedef {object} Plot
 * @property {string} id
 * @property {string} title
 * @property {string} quantity In the notation of text.js, like the axis's label.
 * @property {string} variable
 * @property {Axis} axis
 * @property {number[]} whole The range without zoom.
 * @property {number[]} range
 * @property {Curve[]} curves
 * @property {Flag[]} flags
 * @property {boolean} [weighted] Whether the quantity is multiplied by the variable.
 * @property {string} [conditions] What a figure says of it, beside the frame's caption.
 * @property {boolean} [mayBeLogarithmic] If its values are positive and far apart.
 * @property {boolean} [isSquare]
 * @property {string} [remark] Stands in the frame.
 * @property {boolean} [zooms] Whether it shares the zoom in x.
 * @property {number} [erbl] Half the width of the shaded region.
 * @property {{at: number, label: string}[]} [marks]
 * @property {number[]} [gaps] Where no line may be drawn across.
 * @property {Curve[]} [ratios] Drawn in a strip below.
 * @property {Field} [field]
 */

/**
 * @typedef {object} Look
 * @property {number} width
 * @property {number} height
 * @property {Record<string, string>} palette
 * @property {string[]} [conditions] Lines in place of the title, for a figure that leaves the page.
 */

/**
 * A frame with its scales, in pixels.
 * @typedef {object} Area
 * @property {number} left
 * @property {number} top
 * @property {number} width
 * @property {number} height
 * @property {(x: number) => number} toX
 * @property {(y: number) => number} toY
 */

export {};
