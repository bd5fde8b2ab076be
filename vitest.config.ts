import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { bindImports } from './scripts/bind-imports.js';
import { OPTIMISE_LATE } from './test/support/node-flags.js';

const SOLVES_MUCH = /test\/(solver|workers)\/|lesson-claims/;

/** Vitest starts with the longest texts. The long solves must go first, or one core ends up waiting for them. */
class SolvesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification) => (SOLVES_MUCH.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  plugins: [svelte(), bindImports],
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    // By default one core is left idle, which on two cores is half the machine.
    maxWorkers: '100%',
    // Files share their worker, so that the solver and HiGHS are compiled once.
    isolate: false,
    execArgv: OPTIMISE_LATE,
    unstubGlobals: true,
    sequence: { sequencer: SolvesFirst },
  },
});
