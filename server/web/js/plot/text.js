// Formulas on a canvas: *italic*, ~italic under a tilde~, ^{raised} and _{lowered}.

const FAMILY = 'system-ui, sans-serif';

/**
 * @param {number} size In the canvas's pixels.
 * @param {string} [style]
 */
export function font(size, style = '') {
  return `${style} ${Math.round(size)}px ${FAMILY}`.trim();
}

/**
 * Draws a formula with its middle at the origin.
 * @param {CanvasRenderingContext2D} context
 * @param {string} formula
 * @param {number} size
 */
export function drawFormula(context, formula, size) {
  let pen = 0;
  let lastStart = 0;
  let lastMark = '';
  const runs = formula.split(/(\*.+?\*|~.+?~|[_^]\{.+?\})/).filter(Boolean).map((piece) => {
    const mark = /^[*~_^]/.exec(piece)?.[0] ?? '';
    const isIndex = mark === '_' || mark === '^';
    const text = mark ? piece.slice(isIndex ? 2 : 1, -1) : piece;
    const runFont = font(isIndex ? 0.75 * size : size, mark && text !== 'ℋ' ? 'italic' : '');
    context.font = runFont;
    const width = context.measureText(text).width + (mark ? 0.06 * size : 0);
    // An upper index stands above a lower one.
    const start = mark === '^' && lastMark === '_' ? lastStart : pen;
    [pen, lastStart, lastMark] = [Math.max(pen, start + width), start, mark];
    return {text, mark, runFont, start, width};
  });
  context.textBaseline = 'middle';
  for (const {text, mark, runFont, start, width} of runs) {
    const left = start - pen / 2;
    context.font = runFont;
    context.textAlign = 'left';
    context.fillText(text, left, mark === '^' ? -0.46 * size : mark === '_' ? 0.42 * size : 0);
    if (mark !== '~') continue;
    // Few fonts place a combining tilde well.
    context.textAlign = 'center';
    context.fillText('~', left + 0.55 * width, -0.74 * size);
  }
}
