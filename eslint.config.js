import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What each folder of src/ may import besides itself. */
const core = ['kernel', 'algorithms', 'board', 'script', 'lab'];
const mayImport = {
  kernel: [],
  algorithms: core.slice(0, 1),
  board: core.slice(0, 2),
  script: core.slice(0, 3),
  lab: ['kernel', 'algorithms', 'script'],
  sim: core,
  tab: core,
  ui: [...core, 'sim', 'tab'],
  cli: [...core, 'sim'],
};

const layers = Object.entries(mayImport).map(([folder, allowed]) => {
  const barred = Object.keys(mayImport).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join('|')})/`,
      message: `${folder}/ may import: ${allowed.join(', ') || 'nothing'}.`,
    },
  ];
  if (core.slice(0, 3).includes(folder)) patterns.push({ regex: '^[^.]', message: `${folder}/ uses no packages.` });
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

const message = 'A run must replay exactly from its seed: go through the context.';
const impure = [
  'Date',
  'Promise',
  'crypto',
  'document',
  'navigator',
  'performance',
  'setInterval',
  'setTimeout',
  'window',
];

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] } },
  { files: ['src/**/*.ts'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  { files: ['test/**'], languageOptions: { globals: { tabula: 'readonly' } } },
  layers,
  {
    files: [...core, 'sim'].map((folder) => `src/${folder}/**`),
    rules: {
      'no-restricted-globals': ['error', ...impure.map((name) => ({ name, message }))],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message }],
      'no-restricted-syntax': ['error', { selector: ':function[async=true]', message }],
    },
  },
);
