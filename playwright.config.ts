import { defineConfig } from '@playwright/test';
import { launchOptions } from './test/e2e/support/browser';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '**/*.spec.ts',
  globalSetup: './test/e2e/support/global-setup.ts',
  // A solve uses every core, but most tests spend more time waiting than solving.
  workers: 2,
  fullyParallel: true,
  timeout: 300_000,
  expect: { timeout: 90_000 },
  reporter: 'list',
  use: {
    launchOptions: await launchOptions(),
    viewport: { width: 1366, height: 768 },
    actionTimeout: 90_000,
    // The tests of offline use allow them again.
    serviceWorkers: 'block',
  },
});
