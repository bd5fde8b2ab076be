import { execFileSync } from 'node:child_process';
import type { Browser } from '@playwright/test';
import { example, type App } from '../../test/e2e/support/app';
import { freshApp, withBuiltSite } from '../page-driver';

const WHAT_IF_COUNT = 500;
const REPORT_EVERY = 50;
/** As in class, most what-ifs give way to the next as soon as they show a plan. */
const RUN_TO_END_EVERY = 10;
/** Each control with the range that it is moved in. All of these have a plan. */
const MOVES = [
  ['Battery', 200, 500],
  ['Power price', 50, 200],
  ['Storage price', 80, 280],
  ['Sun', 50, 150],
  ['Bus price', 300_000, 700_000],
  ['Consumption', 1.2, 2],
  ['Grid fee', 20, 100],
] as const;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
const BYTES_PER_MB = 2 ** 20;

async function memory(browser: Browser, { page }: App) {
  const [tab, whole] = [await page.context().newCDPSession(page), await browser.newBrowserCDPSession()];
  await tab.send('HeapProfiler.collectGarbage');
  const { usedSize } = await tab.send('Runtime.getHeapUsage');
  const { processInfo } = await whole.send('SystemInfo.getProcessInfo');
  await Promise.all([tab.detach(), whole.detach()]);
  // The workers are threads of the tab's process, which is the largest renderer.
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const sizesKb = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' }).trim().split(/\s+/);
  return {
    'tab with workers, MB': Math.round(Math.max(...sizesKb.map(Number)) / 1024),
    'page heap, MB': Math.round(usedSize / BYTES_PER_MB),
    'stored, MB': Math.round(
      (await page.evaluate(async () => (await navigator.storage.estimate()).usage ?? 0)) / BYTES_PER_MB,
    ),
    workers: page.workers().length,
  };
}

/** Whether it came to a plan. */
async function whatIf(app: App, count: number): Promise<boolean> {
  const [name, low, high] = MOVES[count % MOVES.length];
  const value = low + (high - low) * ((count * GOLDEN_RATIO) % 1);
  await app.field(name).fill(value.toFixed(3));
  await app.field(name).press('Enter');
  await app.page.waitForFunction(() => window.watch.firstPlanMs ?? window.watch.endMs);
  if (count % RUN_TO_END_EVERY) return app.page.evaluate(() => window.watch.firstPlanMs !== undefined);
  await app.settled();
  return (await app.summary.innerText()).includes('Solved in');
}

export async function run(): Promise<void> {
  await withBuiltSite(async (browser, site) => {
    const app = await freshApp(browser, site);
    let failures = 0;
    app.page.on('pageerror', () => failures++);
    await app.start(example('skovde-showcase'));
    await app.showAllControls();
    const startMs = performance.now();
    const rows = [{ 'what-ifs': 0, failures, minutes: 0, ...(await memory(browser, app)) }];
    for (let count = 1; count <= WHAT_IF_COUNT; count++) {
      if (!(await whatIf(app, count))) failures++;
      if (count % REPORT_EVERY) continue;
      const minutes = Number(((performance.now() - startMs) / 60_000).toFixed(1));
      rows.push({ 'what-ifs': count, failures, minutes, ...(await memory(browser, app)) });
      console.error(JSON.stringify(rows.at(-1)));
    }
    console.log(
      `${WHAT_IF_COUNT} what-ifs on skovde-showcase in one tab. Every ${RUN_TO_END_EVERY}th runs to its end.`,
    );
    console.table(rows);
  });
}
