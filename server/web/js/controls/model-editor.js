// Fields for the double distributions of each component.

/** @import {ModelPart, Request, State, Update} from '../types.js' */
import {byId, element, optionalNumber, showValue} from '../dom.js';
import {nameOf} from '../names.js';
import {componentsOf, layoutOf, partsOf} from '../request.js';

const NEW_TERM = [0, 0.5, 3];
const SLOPES = /** @type {const} */ ([['t_slope', 'B'], ['regge_slope', 'α′']]);

/**
 * The rows of numbers in a part of either kind.
 * @param {ModelPart} part
 */
function rowsOf(part) {
  return part.gegenbauer ?? part.terms ?? [];
}

/** The fields of one component. They stay, and keep the focus, while only numbers change. */
class ComponentEditor {
  /** @type {((parts: ModelPart[]) => void)[]} */
  #refreshers = [];

  /**
   * @param {string} component
   * @param {Request} request
   * @param {Update} update
   */
  constructor(component, request, update) {
    this.component = component;
    this.update = update;
    this.hasKind = component !== 'gluon' && layoutOf(request) !== 'singlet';
    const parts = partsOf(request.gpd[component]);
    this.root = element('fieldset', {'data-pointer': `/gpd/${component}`},
      element('legend', {}, nameOf(component)));
    if (parts.length === 0) {
      this.root.append(element('p', {class: 'hint'}, 'Given as values.'));
      return;
    }
    this.root.append(...parts.map((part, p) => this.#part(part, p, parts.length)),
      this.#button('+ part', `add a part to the ${nameOf(component)}`,
        (all) => all.push({b: all[0].b ?? 1, terms: [[...NEW_TERM]]})));
  }

  /** @param {Request} request */
  show(request) {
    for (const refresh of this.#refreshers) refresh(partsOf(request.gpd[this.component]));
  }

  /** @param {(parts: ModelPart[]) => void} change */
  #edit(change) {
    this.update(({request}) => change(partsOf(request.gpd[this.component])));
  }

  /**
   * @param {string} text
   * @param {string} label
   * @param {(parts: ModelPart[]) => void} change
   */
  #button(text, label, change) {
    const button = element('button', {type: 'button', class: 'small', 'aria-label': label}, text);
    button.addEventListener('click', () => this.#edit(change));
    return button;
  }

  /**
   * @param {string} label
   * @param {(parts: ModelPart[]) => any} holder
   * @param {string | number} key
   * @param {string} [placeholder] The default, if the field may be left empty.
   */
  #number(label, holder, key, placeholder = '') {
    const input = element('input', {type: 'number', step: 'any', 'aria-label': label, placeholder});
    input.addEventListener('change', () => this.#edit((parts) => {
      holder(parts)[key] = placeholder ? optionalNumber(input) : input.valueAsNumber;
    }));
    this.#refreshers.push((parts) => showValue(input, holder(parts)[key]));
    return input;
  }

  /**
   * @param {string} name
   * @param {number} p
   */
  #kind(name, p) {
    const select = element('select', {'aria-label': `${name}, kind`},
      element('option', {}, 'valence'), element('option', {}, 'sea'));
    select.addEventListener('change', () => this.#edit((parts) => {
      parts[p].kind = select.value;
    }));
    this.#refreshers.push(
      (parts) => showValue(select, String(parts[p].kind ?? 'valence').toLowerCase()));
    return select;
  }

  /**
   * @param {ModelPart} part
   * @param {number} p
   * @param {number} partCount
   */
  #part(part, p, partCount) {
    const name = `${nameOf(this.component)}, part ${p + 1}`;
    const pointer = `/gpd/${this.component}/model/${p}`;
    const [key, symbols] =
      part.gegenbauer ? ['gegenbauer', ['n', 'dₙ']] : ['terms', ['N', 'a', 'c']];
    const head = element('div', {class: 'part-head', 'data-pointer': pointer},
      ...(part.gegenbauer ? ['Gegenbauer terms'] : [
        element('label', {}, 'b ', this.#number(`${name}, b`, (parts) => parts[p], 'b')),
        this.hasKind ? this.#kind(name, p) : '',
        this.#button('+ term', `add a term to ${name}`,
          (parts) => rowsOf(parts[p]).push([...NEW_TERM])),
      ]));
    const slopes = element('div', {class: 'part-head'},
      ...SLOPES.slice(0, part.gegenbauer ? 1 : 2).map(([slope, symbol]) => element(
        'label', {'data-pointer': `${pointer}/${slope}`}, `${symbol} `,
        this.#number(`${name}, ${slope}`, (parts) => parts[p], slope, '0'))));
    const count = rowsOf(part).length;
    const rows = rowsOf(part).map((_, t) => element('div',
      {class: 'term', 'data-pointer': `${pointer}/${key}/${t}`},
      ...symbols.map((symbol, i) => this.#number(
        `${name}, term ${t + 1}, ${symbol}`, (parts) => rowsOf(parts[p])[t], i)),
      count + partCount === 2 ? '' : this.#button('×', `remove ${name}, term ${t + 1}`,
        (parts) => (count > 1 ? rowsOf(parts[p]).splice(t, 1) : parts.splice(p, 1)))));
    const heading = element('div', {class: 'term hint', 'aria-hidden': 'true'},
      ...symbols.map((symbol) => element('i', {}, symbol)));
    return element('div', {class: 'part'}, head, heading, ...rows, slopes);
  }
}

/**
 * @param {Update} update
 * @returns {(state: State) => void} Shows a state in the fields.
 */
export function connectModelEditor(update) {
  const root = byId('model');
  /** @type {ComponentEditor[]} */
  let editors = [];
  let shownShape = '';
  return ({request}) => {
    const components = componentsOf(request.gpd);
    const shape = JSON.stringify(components.map((name) => [name,
      partsOf(request.gpd[name]).map((part) => [rowsOf(part).length, !part.gegenbauer])]));
    if (shape !== shownShape) {
      const buttons = () => [...root.querySelectorAll('button')];
      const focused = buttons().findIndex((button) => button === document.activeElement);
      shownShape = shape;
      editors = components.map((name) => new ComponentEditor(name, request, update));
      root.replaceChildren(...editors.map((editor) => editor.root));
      if (focused >= 0) (buttons()[focused] ?? buttons().at(-1))?.focus();
    }
    for (const editor of editors) editor.show(request);
  };
}
