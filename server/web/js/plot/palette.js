// Okabe and Ito's colours, which stay apart for the colour-blind. Dashes differ too.
// A map's ramp runs from its lowest value through the neutral one to its highest.

/** @typedef {Record<string, string>} Palette */

// For the curves of a plot, in turn.
export const COLOURS = ['blue', 'vermilion', 'green', 'purple', 'orange', 'sky', 'grey'];
export const DASHES = [[], [6, 4], [2, 3], [9, 3, 2, 3], [12, 4], [4, 2], [1, 5]];

/** @type {Palette} */
export const LIGHT = {
  paper: '#ffffff',
  ink: '#1b1f24',
  frame: '#5c6570',
  grid: '#ecedee',
  shade: '#fdf5e4',
  warning: '#a86400',
  ramp: '#053061 #2f79b5 #92c5de #fbfaf8 #f6b48f #cf5246 #67001f',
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
  frame: '#a3adb8',
  grid: '#2c3036',
  shade: '#2b2e27',
  warning: '#e6c43c',
  ramp: '#c9ecff #4aa3df #24527a #1a1e24 #7c3526 #e0762f #ffe2a8',
  grey: '#a3adb8',
  blue: '#56b4e9',
  vermilion: '#f0823c',
  green: '#2cc79c',
  purple: '#e09bc2',
  orange: '#f0e442',
  sky: '#b7e0f7',
};

/** @type {Palette} For print: black, and without a grid. */
export const PRINT = {...LIGHT, ink: '#000000', frame: '#000000', grid: '', shade: '#f2f2f2'};
