import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const NODE_ONLY = { group: ['node:*'], message: 'Only the command knows about Node.' };

/** Holds the arrows one-way: ui, cli → workers → solver, formats, analysis → audit → grid → model. */
function layer(folder, foldersAbove, { mayUseNode = false } = {}) {
  const above = { regex: `^\\..*/(${foldersAbove.join('|')})/`, message: `${folder} may not import a layer above it.` };
  return {
    files: [`${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: mayUseNode ? [above] : [above, NODE_ONLY] }] },
  };
}

const SHELLS = ['ui', 'cli', 'api', 'persistence'];

export default ts.config(
  { ignores: ['dist', 'dev-dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  ...svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  // The state's own bookkeeping is in plain maps, which no view reads.
  { files: ['src/ui/state/*'], rules: { 'svelte/prefer-svelte-reactivity': 'off' } },
  layer('src/model', [...SHELLS, 'workers', 'solver', 'formats', 'analysis', 'audit', 'grid']),
  layer('src/grid', [...SHELLS, 'workers', 'solver', 'formats', 'analysis', 'audit']),
  layer('src/audit', [...SHELLS, 'workers', 'solver', 'formats', 'analysis']),
  layer('src/solver', [...SHELLS, 'workers', 'formats', 'analysis']),
  layer('src/analysis', [...SHELLS, 'workers', 'solver', 'formats', 'figures']),
  layer('src/insight', [...SHELLS, 'workers', 'formats', 'figures', 'report']),
  layer('src/figures', [...SHELLS, 'workers', 'formats', 'report']),
  layer('src/report', [...SHELLS, 'workers', 'solver']),
  layer('src/formats', [...SHELLS, 'workers']),
  layer('src/persistence', ['ui', 'cli']),
  layer('src/ui', ['cli']),
  layer('src/api', ['ui', 'cli', 'persistence']),
  layer('src/cli', ['ui', 'persistence', 'workers'], { mayUseNode: true }),
  layer('workers', SHELLS, { mayUseNode: true }),
);
