// Okabe and Ito's colours, which stay apart for the colour-blind. Dashes differ too.

/** @typedef {Record<string, string>} Palette */

/** @type {Palette} */
export const LIGHT = {
  paper: '#ffffff',
  ink: '#1b1f24',
  grid: '#1b1f2412',
  shade: '#e69f0022',
  grey: '#5c6570',
  blue: '#0072b2',
  vermilion: '#d55e00',
  green: '#009e73',
  purple: '#b8568c',
  orange: '#c98500',
  sky: '#3d9fd6',
};

/** @type {Palette} */
export const DARK = {
  paper: '#1a1e24',
  ink: '#e4e8ed',
  grid: '#e4e8ed16',
  shade: '#f0e4421a',
  grey: '#a3adb8',
  blue: '#56b4e9',
  vermilion: '#f0823c',
  green: '#2cc79c',
  purple: '#e09bc2',
  orange: '#f0e442',
  sky: '#b7e0f7',
};
