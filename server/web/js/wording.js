// The server names fields as requests and the command line do. This names them as the page does.

/** @type {Record<string, string>} */
const FIELDS = {
  q2_from: 'Q₀²',
  q2_to: 'Q²',
  q2: 'Q²',
  q2_out: 'Q′²',
  alpha_s: 'αₛ',
  quark_masses: 'quark masses',
  t_slope: 'slope B',
  regge_slope: 'slope α′',
  t_pole: 'pole in t',
  b_valence: 'b of the valence quarks',
  b_sea: 'b of the sea',
  d_n: 'dₙ',
  scale_ratio: 'μ²/Q²',
  output_x: 'plotted x',
  beam_energy: 'beam energy',
  phi_deg: 'φ',
  phi_s_deg: 'φₛ',
  b_fm: 'distance b',
  xb: 'xB',
};

// A field's name, perhaps quoted, but not as part of a file's name.
const FIELD = new RegExp(
  `(?<![\\w./-])("?)(${Object.keys(FIELDS).join('|')})\\1(?![\\w-]|\\.\\w)`, 'g');
const SETTING = /"(flavors|digits|order|spin|loops|kind|scheme)"(?:: ("[a-z]+"|\d+))?/g;
const FLAG = /(?<![\w"-])--([a-z][a-z\d-]*)/g;

/** @type {Record<string, string>} Flags that are fields of the page, not options of the reader. */
const OTHER_FLAGS = {from: '“From Q₀²”', to: '“To Q²”', source: '“Input”'};

/**
 * The label of a reader's option. A limit such as --max-batch has none: it is the server's flag.
 * @param {string} flag Or the option's name.
 */
export function labelOf(flag) {
  const field = document.querySelector(`#read-options [name="${flag.replaceAll('-', '_')}"]`);
  const label = field?.closest('label')?.firstElementChild?.textContent;
  return label && `“${label.split(',')[0]}”`;
}

/** @param {string} detail Of a refusal or a warning. */
export function namesAnOption(detail) {
  return [...detail.matchAll(FLAG)].some(([, flag]) => labelOf(flag));
}

/** @param {string} detail Of a refusal or a warning. */
export function inPageWords(detail) {
  return detail
    .replace(/\bbut got null\b/, 'but the field is empty or holds no number')
    .replace(/\bPoint \d+(?= )/g, 'The point')
    .replace(/\b(Q|GeV|mu)\^2\b/g, (_, name) => `${name === 'mu' ? 'μ' : name}²`)
    .replace(FIELD, (_, __, name) => FIELDS[name])
    .replace(SETTING, (_, name, value) => `“${name[0].toUpperCase()}${name.slice(1)}”` +
      (value ? ` set to ${value.replaceAll('"', '')}` : ''))
    .replace(FLAG, (whole, flag) => labelOf(flag) ?? OTHER_FLAGS[flag] ?? whole);
}
