// What is drawn inside a frame: curves, their bands, and the flags of warnings.

/** @import {Area, Curve, Look, Plot} from './types.js' */
import {line, round, shape} from './svg.js';
import {label} from './text.js';

const LINE_WIDTH = 1.8;
const DOT_SIZE = 5;
const FLAG_RADIUS = 8;
const FLAG_STEM = 24;

/** @param {Curve} curve */
export function lineStyle({dash}) {
  return {'stroke-width': LINE_WIDTH, 'stroke-dasharray': dash?.join(' ') || undefined};
}

/**
 * The indices of the points that each unbroken piece of a curve joins. x ascends.
 * @param {Curve} curve
 * @param {Plot} plot
 */
export function piecesOf({x, y}, {axis, range: [low, high], gaps = []}) {
  /** @type {number[][]} */
  const pieces = [];
  x.forEach((at, i) => {
    const outside = x[i + 1] <= low || x[i - 1] >= high;
    if (outside || !Number.isFinite(axis.position(at) + y[i])) return;
    const last = pieces.at(-1);
    if (last?.at(-1) === i - 1 && !gaps.some((gap) => x[i - 1] < gap && gap < at)) last.push(i);
    else pieces.push([i]);
  });
  return pieces;
}

/**
 * The bands lie behind all curves.
 * @param {Curve[]} curves
 * @param {Plot} plot
 * @param {Area} area
 * @param {Look} look
 */
export function drawCurves(curves, plot, {toX, toY}, {palette}) {
  const drawn = curves.map((curve) => {
    const colour = palette[curve.colour];
    const pieces = piecesOf(curve, plot);
    /** @type {(piece: number[], y: number[]) => string[]} */
    const points = (piece, y) => piece.map((i) => `${round(toX(curve.x[i]))} ${round(toY(y[i]))}`);
    const bands = (curve.bands ?? []).map(({low, high, opacity}) => shape('path', {
      'class': 'band',
      'd': piecesOf({...curve, y: low}, plot).map((piece) => (
        `M${[...points(piece, low), ...points(piece, high).reverse()].join('L')}Z`)).join(''),
      'fill': colour,
      'fill-opacity': opacity,
    }));
    const stroke = curve.dots ? {
      'd': points(pieces.flat(), curve.y).map((point) => `M${point}h0.01`).join(''),
      'stroke-width': DOT_SIZE,
      'stroke-linecap': 'round',
    } : {
      d: pieces.map((piece) => `M${points(piece, curve.y).join('L')}`).join(''),
      ...lineStyle(curve),
    };
    const path = shape('path',
      {'class': 'curve', 'fill': 'none', 'stroke': colour, 'stroke-linejoin': 'round', ...stroke});
    const bars = curve.errors && shape('path', {
      class: 'errors',
      d: pieces.flat().map((i) => [-1, 1].map((sign) => `${round(toX(curve.x[i]))} ` +
        round(toY(curve.y[i] + sign * (curve.errors?.[i] || 0)))).join('L'))
        .map((bar) => `M${bar}`).join(''),
      stroke: colour,
    });
    return {bands: bars ? [...bands, bars] : bands, path};
  });
  return [...drawn.flatMap(({bands}) => bands), ...drawn.map(({path}) => path)];
}

/**
 * A ring on a warning's first point, and its number beside it. Its other points are ticks on the
 * frame, as rings would cover the curve. Without a point in sight, the number stands in the corner.
 * @param {Plot} plot
 * @param {Area} area
 * @param {Look} look
 */
export function drawFlags({flags}, {left, top, width, height, toX, toY}, {palette}) {
  /** @type {Map<string, number[]>} */
  const numbers = new Map();
  /** @param {number[]} place */
  const isTaken = ([x, y]) => [...numbers.values()].some(
    (other) => Math.hypot(other[0] - x, other[1] - y) < 2 * FLAG_RADIUS);
  return flags.map(({mark, x = NaN, y = NaN}) => {
    const [cx, cy] = [toX(x), Math.max(top, Math.min(top + height, toY(y)))];
    const inSight = Math.abs(cx - left - width / 2) <= width / 2 + 1 && Number.isFinite(cy);
    const flag = shape('g', {class: 'flag'});
    const style = {'stroke-width': 1.5};
    if (inSight) {
      flag.append(numbers.has(mark) ?
        line([cx, top + height - FLAG_RADIUS, cx, top + height], palette.warning, style) :
        shape('circle', {cx, cy, r: 4, fill: 'none', stroke: palette.warning, ...style}));
    }
    if (numbers.has(mark)) return flag;
    const direction = !inSight || cy < top + height / 2 ? 1 : -1;
    const inside = Math.max(left + 14, Math.min(left + width - 14, cx));
    const place = inSight ? [inside, cy + direction * FLAG_STEM] : [left + 14, top + 14];
    while (isTaken(place)) place[1] += direction * 2 * FLAG_RADIUS;
    numbers.set(mark, place);
    if (inSight) flag.append(line([cx, cy + 4 * direction, ...place], palette.warning));
    flag.append(
      shape('circle', {cx: place[0], cy: place[1], r: FLAG_RADIUS, fill: palette.warning}),
      label(mark, place,
        {'fill': palette.paper, 'font-size': 11, 'font-weight': 'bold', 'text-anchor': 'middle'}));
    return flag;
  });
}
