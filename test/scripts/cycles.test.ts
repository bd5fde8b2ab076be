import { expect, test } from 'vitest';
import { findCycles, readImports } from '../../scripts/cycles';

const cyclesIn = (imports) => findCycles(new Map(Object.entries(imports)));

test('finds a cycle among files, among folders, and through a loose file', () => {
  expect(cyclesIn({ 'src/a/x.ts': ['src/a/y.ts', 'src/b/x.ts'], 'src/a/y.ts': ['src/b/x.ts'] })).toEqual([]);
  expect(cyclesIn({ 'src/a/x.ts': ['src/a/y.ts'], 'src/a/y.ts': ['src/a/x.ts'] })).toEqual([
    'A cycle among files:\n  src/a/x.ts imports src/a/y.ts\n  src/a/y.ts imports src/a/x.ts',
  ]);
  expect(cyclesIn({ 'src/a/x.ts': ['src/b/x.ts'], 'src/b/y.ts': ['src/a/y.ts'] })[0]).toMatch(/folders of src:/);
  const loose = { 'src/solver/lp/x.ts': ['src/solver/z.ts'], 'src/solver/z.ts': ['src/solver/lp/y.ts'] };
  expect(cyclesIn(loose)[0]).toMatch(/folders of src\/solver:/);
});

test('reads imports of types, and those of components', () => {
  const imports = readImports(['src']);
  expect(imports.get('src/model/cost-items.ts')).toEqual(['src/model/case.ts']);
  expect(imports.get('src/ui/App.svelte')).toContain('src/ui/state/index.ts');
});
