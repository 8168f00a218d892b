// Shows a refusal beside the field that its pointer names, and asks for the token.

import {hasToken, Problem, setToken} from './api.js';
import {byId, control, element} from './dom.js';
import {inPageWords} from './wording.js';

const MESSAGE_ID = 'field-problem';
const NARROWEST_MESSAGE = 180; // pixels

/**
 * The field that has in its `data-pointer` the longest start of this pointer.
 * @param {string} pointer
 */
function fieldAt(pointer) {
  for (let path = pointer; path; path = path.slice(0, Math.max(0, path.lastIndexOf('/')))) {
    const field = [...document.querySelectorAll(`[data-pointer~="${CSS.escape(path)}"]`)]
      .find((candidate) => !candidate.closest('[hidden]'));
    if (field) return field;
  }
  return null;
}

export function clearProblem() {
  document.getElementById(MESSAGE_ID)?.remove();
  for (const input of document.querySelectorAll(`[aria-errormessage="${MESSAGE_ID}"]`)) {
    input.removeAttribute('aria-invalid');
    input.removeAttribute('aria-errormessage');
  }
  byId('problem').hidden = true;
  byId('token-form').hidden = true;
  byId('results').classList.remove('stale');
}

export function askForToken() {
  byId('token-problem').textContent = hasToken() ? 'The server did not accept that token.' : '';
  byId('token-form').hidden = false;
  byId('token').focus();
}

/** @param {unknown} error */
export function showProblem(error) {
  clearProblem();
  byId('results').classList.add('stale');
  const problem = error instanceof Problem ? error : new Problem({detail: String(error)});
  if (problem !== error) reportError(error);
  if (problem.status === 401) {
    askForToken();
    return;
  }
  const field = fieldAt(problem.pointer);
  const message = inPageWords(problem.message);
  field?.closest('details')?.setAttribute('open', '');
  // A slider's column on a phone has room for a word a line, so the message spans them all.
  const bar = field && field.clientWidth < NARROWEST_MESSAGE ? field.closest('#kinematics') : null;
  if (field) {
    const paragraph = element('p', {id: MESSAGE_ID, class: 'problem'}, message);
    if (bar) paragraph.setAttribute('role', 'alert');
    (bar ?? field).append(paragraph);
    for (const input of field.querySelectorAll('input, select')) {
      input.setAttribute('aria-invalid', 'true');
      input.setAttribute('aria-errormessage', MESSAGE_ID);
    }
  }
  const stale = byId('caption').textContent?.trim() ?
    ' The faded results are for earlier settings.' : '';
  byId('problem-text').textContent = (bar ? '' : message) + stale;
  byId('retry').hidden = problem.status === 422 || field !== null;
  byId('problem').hidden = bar !== null && !stale;
}

/** @param {() => void} retry */
export function connectToken(retry) {
  byId('token-form').addEventListener('submit', (event) => {
    event.preventDefault();
    setToken(control('token').value.trim());
    retry();
  });
}
