// Fields for the double distributions of each component.

/** @import {ModelPart, Request, State, Update} from './types.js' */
import {byId, element, showValue} from './dom.js';
import {componentsOf, layoutOf, nameOf} from './request.js';

const TERM_SYMBOLS = ['N', 'a', 'c'];
const NEW_TERM = [0, 0.5, 3];

/**
 * @param {Request} request
 * @param {string} component
 */
function partsOf({gpd}, component) {
  const given = gpd[component];
  return Array.isArray(given) ? [] : given.model;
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
    const parts = partsOf(request, component);
    this.root = element('fieldset', {'data-pointer': `/gpd/${component}`},
      element('legend', {}, nameOf(component)));
    if (parts.length === 0) {
      this.root.append(element('p', {class: 'hint'}, 'Given as values.'));
      return;
    }
    this.root.append(...parts.map((part, p) => this.#part(part, p, parts.length)),
      this.#button('+ part', `add a part to the ${nameOf(component)}`,
        (all) => all.push({b: all[0].b, terms: [[...NEW_TERM]]})));
  }

  /** @param {Request} request */
  show(request) {
    for (const refresh of this.#refreshers) refresh(partsOf(request, this.component));
  }

  /** @param {(parts: ModelPart[]) => void} change */
  #edit(change) {
    this.update(({request}) => change(partsOf(request, this.component)));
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
   */
  #number(label, holder, key) {
    const input = element('input', {type: 'number', step: 'any', 'aria-label': label});
    input.addEventListener('change', () => this.#edit((parts) => {
      holder(parts)[key] = input.valueAsNumber;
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
  #part({terms}, p, partCount) {
    const name = `${nameOf(this.component)}, part ${p + 1}`;
    const pointer = `/gpd/${this.component}/model/${p}`;
    const head = element('div', {class: 'part-head', 'data-pointer': `${pointer}/b`},
      element('label', {}, 'b ', this.#number(`${name}, b`, (parts) => parts[p], 'b')),
      this.hasKind ? this.#kind(name, p) : '',
      this.#button('+ term', `add a term to ${name}`,
        (parts) => parts[p].terms.push([...NEW_TERM])));
    const rows = terms.map((_, t) => element('div',
      {class: 'term', 'data-pointer': `${pointer}/terms/${t}`},
      ...TERM_SYMBOLS.map((symbol, i) => this.#number(
        `${name}, term ${t + 1}, ${symbol}`, (parts) => parts[p].terms[t], i)),
      terms.length + partCount === 2 ? '' : this.#button('×', `remove ${name}, term ${t + 1}`,
        (parts) => (terms.length > 1 ? parts[p].terms.splice(t, 1) : parts.splice(p, 1)))));
    const symbols = element('div', {class: 'term hint', 'aria-hidden': 'true'},
      ...TERM_SYMBOLS.map((symbol) => element('i', {}, symbol)));
    return element('div', {class: 'part'}, head, symbols, ...rows);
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
    const shape = JSON.stringify(components.map(
      (name) => [name, partsOf(request, name).map(({terms}) => terms.length)]));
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
