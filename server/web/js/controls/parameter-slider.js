// One slider for all the model's numbers. It moves the one that last had the focus.

import {byId, control} from '../dom.js';

// Of a number's own size: the slider's reach to each side, and the step of an arrow key.
const REACH = 1;
const KEY_STEP = 0.01;

/** @param {HTMLInputElement} field */
function valueOf(field) {
  return field.value === '' ? Number(field.placeholder) : field.valueAsNumber;
}

/**
 * @param {HTMLInputElement} field
 * @param {number} value
 */
function enter(field, value) {
  field.value = String(Number(value.toPrecision(4)));
  field.dispatchEvent(new Event('change'));
}

/** @returns {() => void} Lets go of a field that is no longer there, or has another value. */
export function connectParameterSlider() {
  const [slider, root] = [control('parameter'), byId('model')];
  /** @type {{field: HTMLInputElement, centre: number, entered: number} | null} */
  let held = null;

  /** @param {HTMLInputElement | null} field */
  function hold(field) {
    held?.field.classList.remove('held');
    held = field && {field, centre: valueOf(field) || 0, entered: valueOf(field)};
    field?.classList.add('held');
    slider.value = '0';
    slider.disabled = !field;
    byId('parameter-name').textContent =
      field ? `Move ${field.ariaLabel}` : 'Click a number to move it with this slider';
  }

  /** @param {Event} event */
  const fieldOf = ({target}) => (
    target instanceof HTMLInputElement && target.step === 'any' ? target : null);
  root.addEventListener('focusin', (event) => fieldOf(event) && hold(fieldOf(event)));
  root.addEventListener('keydown', (event) => {
    const field = fieldOf(event);
    const direction = {ArrowUp: 1, ArrowDown: -1}[event.key];
    if (!field || !direction) return;
    event.preventDefault();
    const value = valueOf(field) || 0;
    enter(field, value + direction * (event.shiftKey ? 10 : 1) * KEY_STEP * (Math.abs(value) || 1));
  });
  slider.addEventListener('input', () => {
    if (!held) return;
    const {field, centre} = held;
    const value = centre + REACH * slider.valueAsNumber * (Math.abs(centre) || 1);
    held.entered = Number(value.toPrecision(4));
    slider.setAttribute('aria-valuetext', String(held.entered));
    enter(field, value);
  });
  hold(null);
  return () => {
    if (held && !held.field.isConnected) hold(null);
    else if (held && valueOf(held.field) !== held.entered) hold(held.field);
  };
}
