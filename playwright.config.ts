import { defineConfig } from '@playwright/test';
import { launchOptions } from './test/e2e/support/browser';

const { args = [], ...launch } = await launchOptions();
// Each test's page compiles HiGHS anew. Optimising all that gets warm would take more time than its small solves do.
const OPTIMISE_LATE = '--js-flags=--wasm-tiering-budget=200000000';
const LONGEST_WAIT_MS = 30_000;

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '**/*.spec.ts',
  globalSetup: './test/e2e/support/global-setup.ts',
  // A solve uses every core, but most tests spend more time waiting than solving.
  workers: 3,
  fullyParallel: true,
  timeout: 180_000,
  expect: { timeout: LONGEST_WAIT_MS },
  reporter: 'list',
  use: {
    launchOptions: { ...launch, args: [...args, OPTIMISE_LATE] },
    viewport: { width: 1366, height: 768 },
    // With no GPU, every frame of an animation is drawn by the cores that the solves need.
    contextOptions: { reducedMotion: 'reduce' },
    actionTimeout: LONGEST_WAIT_MS,
    // The tests of offline use allow them again.
    serviceWorkers: 'block',
  },
});
