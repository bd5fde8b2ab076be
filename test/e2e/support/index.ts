import { test as base, expect } from '@playwright/test';
import { App } from './app';
import { serveSite, type Site } from './site';

export { App, example, FIRST_EXAMPLE, PAGE_NAMES, tinyCase } from './app';
export { expect };

interface Fixtures {
  /** The built site, on a server of this test's own and under a sub-path. */
  site: Site;
  app: App;
  /** Uncaught errors, breaches of the security policy and requests to other origins. Any of them fails the test. */
  mishaps: string[];
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async site({}, use) {
    const site = await serveSite('/class/busbar/');
    await use(site);
    await site.stop();
  },

  async app({ page, site, context }, use) {
    // A hidden tab does nothing unasked, which leaves the cores to the other tests.
    await context.addInitScript(() => Object.defineProperty(document, 'hidden', { value: true }));
    await use(new App(page, site));
  },

  mishaps: [
    async ({ context, site }, use) => {
      const mishaps: string[] = [];
      context.on('weberror', (error) => mishaps.push(error.error().stack ?? error.error().message));
      context.on('console', (message) => {
        const isNetworkNote = message.text().startsWith('Failed to load resource');
        if (message.type() === 'error' && !isNetworkNote) mishaps.push(message.text());
      });
      context.on('request', (request) => {
        const url = request.url();
        if (url.startsWith('http') && !url.startsWith(site.url)) mishaps.push(`A request left the site: ${url}`);
      });
      await use(mishaps);
      expect(mishaps).toEqual([]);
    },
    { auto: true },
  ],
});
