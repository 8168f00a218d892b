import js from '@eslint/js';
import globals from 'globals';

const PARSE_MARKUP = ['innerHTML', 'outerHTML', 'insertAdjacentHTML'];

export default [
  {ignores: ['build*/']},
  js.configs.recommended,
  {
    rules: {
      'eqeqeq': 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'max-len': ['error', 100],
      'indent': ['error', 2],
      'quotes': ['error', 'single'],
      'semi': 'error',
      'comma-dangle': ['error', 'always-multiline'],
      'no-restricted-properties': ['error', ...PARSE_MARKUP.map(
        (property) => ({property, message: 'Users’ text must stay text: use dom.js.'}))],
    },
  },
  {files: ['server/web/**'], languageOptions: {globals: globals.browser}},
  // Tests run in Node, and hand functions to the page.
  {files: ['tests/web/**'], languageOptions: {globals: {...globals.node, ...globals.browser}}},
];
