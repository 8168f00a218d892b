// Fields for the double distributions of each component.

/** @import {ModelPart, Request, State, Update} from '../types.js' */
import {gkModel} from '../api.js';
import {byId, element, optionalNumber, showValue} from '../dom.js';
import {FOUR, gpdsOf, setGpds} from '../gpds.js';
import {nameOf} from '../names.js';
import {showProblem} from '../problems.js';
import {componentsOf, layoutOf, partsOf, same} from '../request.js';
import {connectParameterSlider} from './parameter-slider.js';

const NEW_TERM = [0, 0.5, 3];
const NEW_POLE = {mass2: 1, power: 3};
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
    this.role = request.role;
    this.hasKind = component !== 'gluon' && layoutOf(request) !== 'singlet';
    const parts = partsOf(request.gpd[component]);
    this.root = element('fieldset', {'data-pointer': this.#pointer('')},
      element('legend', {}, nameOf(component)));
    if (parts.length === 0) {
      this.root.append(element('p', {class: 'hint'}, 'Given as values.'));
      return;
    }
    this.root.append(...parts.map((part, p) => this.#part(part, p, parts.length)),
      this.#button('+ part', `add a part to the ${nameOf(component)}`,
        (all) => all.push(this.role === 'D' ? {gegenbauer: [[1, 0]]} :
          {b: all[0].b ?? 1, terms: [[...NEW_TERM]]})));
  }

  /** @param {Request} request */
  show(request) {
    for (const refresh of this.#refreshers) refresh(partsOf(request.gpd[this.component]));
  }

  /**
   * As a route of one GPD names it, and as a route of all four does.
   * @param {string} path Within the component.
   */
  #pointer(path) {
    const own = `/gpd/${this.component}${path}`;
    return [own, ...(this.role ? [this.role] : FOUR).map((key) => `/gpds/${key}${own}`)].join(' ');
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
    /** @param {string} path */
    const at = (path) => ({'data-pointer': this.#pointer(`/model/${p}${path}`)});
    if ('pion_pole' in part) {
      return element('div', {class: 'part part-head', ...at('')}, element('label', {},
        'Pion pole × ', this.#number(`${name}, pion pole`, (parts) => parts[p], 'pion_pole')));
    }
    const [key, symbols] =
      part.gegenbauer ? ['gegenbauer', ['n', 'dₙ']] : ['terms', ['N', 'a', 'c']];
    const head = element('div', {class: 'part-head', ...at('')},
      ...(part.gegenbauer ? ['Gegenbauer terms'] : [
        element('label', {}, 'b ', this.#number(`${name}, b`, (parts) => parts[p], 'b')),
        this.hasKind ? this.#kind(name, p) : '',
        this.#button('+ term', `add a term to ${name}`,
          (parts) => rowsOf(parts[p]).push([...NEW_TERM])),
      ]));
    const ofSlopes = SLOPES.map(([slope]) => at(`/${slope}`)['data-pointer']).join(' ');
    const slopes = element('div', {'class': 'part-head', 'data-pointer': ofSlopes},
      ...SLOPES.slice(0, part.gegenbauer ? 1 : 2).map(([slope, symbol]) => element(
        'label', {}, `${symbol} `,
        this.#number(`${name}, ${slope}`, (parts) => parts[p], slope, '0'))),
      part.t_pole ? '' : this.#button('+ pole', `give ${name} a pole in t`,
        (parts) => Object.assign(parts[p], {t_pole: {...NEW_POLE}})));
    const pole = !part.t_pole ? '' : element('div', {class: 'part-head', ...at('/t_pole')},
      ...[['mass2', 'm²'], ['power', 'p']].map(([field, symbol]) => element('label', {},
        `${symbol} `, this.#number(`${name}, ${field}`, (parts) => parts[p].t_pole, field))),
      this.#button('×', `remove the pole of ${name}`, (parts) => delete parts[p].t_pole));
    const count = rowsOf(part).length;
    const rows = rowsOf(part).map((_, t) => element('div',
      {class: 'term', ...at(`/${key}/${t}`)},
      ...symbols.map((symbol, i) => this.#number(
        `${name}, term ${t + 1}, ${symbol}`, (parts) => rowsOf(parts[p])[t], i)),
      count + partCount === 2 ? '' : this.#button('×', `remove ${name}, term ${t + 1}`,
        (parts) => (count > 1 ? rowsOf(parts[p]).splice(t, 1) : parts.splice(p, 1)))));
    const heading = element('div', {class: 'term hint', 'aria-hidden': 'true'},
      ...symbols.map((symbol) => element('i', {}, symbol)));
    return element('div', {class: 'part'}, head, heading, ...rows, slopes, pole);
  }
}

/**
 * Puts gk16's own terms in its place: those of all four GPDs, with a D-term of zero beside them, or
 * those of a transversity GPD. They are the model at the input's scale.
 * @param {Request} request
 * @returns {Promise<(request: Request) => void>}
 */
async function asModels(request) {
  const isSingle = request.spin === 'transversity';
  const given = isSingle ? {H: {source: request.source ?? undefined, gpd: request.gpd}} :
    gpdsOf(request);
  const gpds = Object.fromEntries(await Promise.all(Object.entries(given).map(
    async ([key, {source, gpd = {}}]) => {
      if (!source?.gpd) return [key, {source, gpd}];
      const {gpd: own = {}} = await gkModel(source.gpd, request.q2_from);
      return [key, {gpd: Object.fromEntries(componentsOf({...own, ...gpd}).map((name) => [name, {
        model: [...partsOf(own[name] ?? []).map((part) => times(source.factor ?? 1, part)),
          ...partsOf(gpd[name] ?? [])],
      }]))}];
    })));
  const zero = () => ({model: [{gegenbauer: [[1, 0]], t_pole: {...NEW_POLE}}]});
  return (edited) => (isSingle ? Object.assign(edited, {source: null, gpd: gpds.H.gpd}) :
    setGpds(edited, {D: {gpd: {u: zero(), d: zero()}}, ...gpds}, request.source?.gpd ?? ''));
}

/**
 * @param {number} factor
 * @param {ModelPart} part Of gk16.
 * @returns {ModelPart}
 */
function times(factor, part) {
  if (!part.terms) return {...part, pion_pole: factor * (part.pion_pole ?? 0)};
  // Without the noise of rounding, which would fill the fields.
  return {...part, terms: part.terms.map(([norm, ...powers]) => (
    [factor * norm, ...powers].map((value) => Number(value.toPrecision(12)))))};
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
  /** @type {Request} */
  let shown;
  const showSlider = connectParameterSlider();
  const factor = element('input',
    {'type': 'number', 'step': 'any', 'aria-label': 'the source’s factor', 'placeholder': '1'});
  const ofSource = element('div', {class: 'part-head'}, element('label', {}, 'Source × ', factor));
  factor.addEventListener('change', () => update(
    ({request}) => Object.assign(request.source ?? {}, {factor: optionalNumber(factor)})));
  byId('make-editable').addEventListener('click', async () => {
    const asked = shown;
    byId('make-editable').setAttribute('aria-busy', 'true');
    const edit = await asModels(asked).catch(showProblem);
    if (edit && same(asked, shown)) {
      update(({request}) => edit(request), {remember: true});
      root.closest('details')?.setAttribute('open', '');
      root.querySelector('input')?.focus();
    }
    byId('make-editable').setAttribute('aria-busy', 'false');
  });
  return ({request}) => {
    shown = request;
    const components = componentsOf(request.gpd);
    const shape = JSON.stringify([request.role, !request.source, components.map((name) => [name,
      partsOf(request.gpd[name]).map(
        (part) => [rowsOf(part).length, !part.gegenbauer, !part.t_pole])])]);
    if (shape !== shownShape) {
      const buttons = () => [...root.querySelectorAll('button')];
      const focused = buttons().findIndex((button) => button === document.activeElement);
      shownShape = shape;
      editors = components.map((name) => new ComponentEditor(name, request, update));
      root.replaceChildren(request.source ? ofSource : '', ...editors.map((editor) => editor.root));
      if (focused >= 0) (buttons()[focused] ?? buttons().at(-1))?.focus();
    }
    for (const editor of editors) editor.show(request);
    showValue(factor, request.source?.factor);
    showSlider();
  };
}
