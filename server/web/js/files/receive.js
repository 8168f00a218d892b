// Listens wherever files or their text can come from.

import {byId, control} from '../dom.js';

export const PASTED = 'pasted text';
const TAKES_TEXT = 'textarea, [type=number], [type=text], [type=password]';

/** @param {(files: File[]) => void} open */
export function receiveFiles(open) {
  /** @param {string} text */
  function openText(text) {
    control('pasted').value = text;
    open([new File([text], PASTED)]);
  }

  /** @param {DataTransfer | null} transfer */
  function receive(transfer) {
    const text = transfer?.getData('text/plain');
    if (transfer?.files.length) open([...transfer.files]);
    else if (text) openText(text);
  }

  const chooser = control('file');
  byId('choose').addEventListener('click', () => chooser.click());
  chooser.addEventListener('change', () => {
    if (chooser.files?.length) open([...chooser.files]);
    chooser.value = ''; // so that the same file can be chosen again once it is mended
  });
  byId('open-pasted').addEventListener('click', () => openText(control('pasted').value));
  document.addEventListener('paste', (event) => {
    if (!document.activeElement?.matches(TAKES_TEXT)) receive(event.clipboardData);
  });
  document.addEventListener('dragover', (event) => {
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  document.addEventListener('dragleave', () => document.body.classList.remove('dropping'));
  document.addEventListener('drop', (event) => {
    event.preventDefault();
    document.body.classList.remove('dropping');
    receive(event.dataTransfer);
  });
}
