import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Browser } from '@playwright/test';
import { EXAMPLES } from '../../src/model/examples';
import { example, type App } from '../../test/e2e/support/app';
import { SITE_FOLDER, type Site } from '../../test/e2e/support/site';
import { mapCase, mapTimings } from '../map-timings';
import { freshApp, withBuiltSite } from '../page-driver';

const CASES = ['skovde', 'skovde-showcase', 'skovde-summer', 'skovde-strained'];
const SLOWDOWN = 4;

const seconds = (ms: number) => Number((ms / 1000).toFixed(2));

/** The scripts that the page needs before it can draw itself. Views and workers load after. */
function firstScriptsKb(): number {
  const html = readFileSync(join(SITE_FOLDER, 'index.html'), 'utf8');
  const paths = [...html.matchAll(/(?:src|href)="([^"]+\.js)"/g)].map((match) => join(SITE_FOLDER, match[1]));
  return paths.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0) / 1000;
}

async function timings({ page }: App) {
  // The last plan is still being drawn when the solve ends.
  await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
  const { startMs, firstPlanMs = NaN, endMs = NaN, longTasks } = await page.evaluate(() => window.watch);
  const longestMs = Math.max(0, ...longTasks.map((task) => task.duration));
  return {
    'first plan, s': seconds(firstPlanMs - startMs),
    'end, s': seconds(endMs - startMs),
    'longest task, ms': longestMs ? Math.round(longestMs) : 'under 50',
  };
}

/** Runs in the page or in a worker. */
function timeFixedWork(): number {
  const startMs = performance.now();
  let sum = 0;
  for (let step = 1; step < 3e7; step++) sum += Math.sqrt(step);
  return sum && performance.now() - startMs;
}

async function slowDown({ page }: App): Promise<() => Promise<unknown>> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
  return () => devtools.send('Emulation.setCPUThrottlingRate', { rate: 1 });
}

/** Chromium's throttle is not said to cover workers, so its reach is measured. */
async function slowedRun(browser: Browser, site: Site, id: string) {
  const app = await freshApp(browser, site);
  const speedUp = await slowDown(app);
  await app.start(example(id));
  const row = await timings(app);
  const timeBoth = async () => [
    await app.page.evaluate(timeFixedWork),
    await app.page.workers()[0].evaluate(timeFixedWork),
  ];
  await timeBoth();
  const slowed = await timeBoth();
  await speedUp();
  const [page, worker] = (await timeBoth()).map((ms, index) => (slowed[index] / ms).toFixed(1));
  await app.page.close();
  return { row, reach: `The throttle made fixed work take ${page}× as long in the page, and ${worker}× in a worker.` };
}

export async function run(paths: string[]): Promise<void> {
  await withBuiltSite(async (browser, site) => {
    console.log(`The page in Chromium ${browser.version()}. Times count from the navigation.`);
    console.log(`JavaScript before the first paint: ${firstScriptsKb().toFixed(0)} kB with gzip.`);
    const loads: object[] = [];
    const opened = await freshApp(browser, site);
    await opened.page.goto(site.url);
    await opened.settled();
    loads.push({ case: `${EXAMPLES[0].id}, as the page opens`, CPU: 'full speed', ...(await timings(opened)) });
    await opened.page.close();
    for (const id of CASES.filter((id) => id !== EXAMPLES[0].id)) {
      const app = await freshApp(browser, site);
      await app.start(example(id));
      loads.push({ case: id, CPU: 'full speed', ...(await timings(app)) });
      await app.page.close();
    }
    const { row, reach } = await slowedRun(browser, site, CASES[0]);
    console.table([...loads, { case: CASES[0], CPU: `throttled ${SLOWDOWN}×`, ...row }]);
    console.log(reach);

    const town = await mapCase(paths);
    console.log(`The map of ${town.name}: ${town.trips.length} trips on ${town.shapes?.length ?? 0} shapes.`);
    console.table(await mapTimings(browser, await freshApp(browser, site), town));
  });
}
