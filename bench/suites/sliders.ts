// What a class feels: the first what-if of a visit, against another commit's, and a slider that is dragged.
import { join } from 'node:path';
import type { Browser } from '@playwright/test';
import { roundTo } from '../../src/solver/numbers';
import { EXAMPLES } from '../../src/model/examples';
import type { App } from '../../test/e2e/support/app';
import { buildSite, serveSite, type Site } from '../../test/e2e/support/site';
import { checkOut } from '../check-out';
import type { BenchOptions } from '../options';
import { freshApp, withBuiltSite } from '../page-driver';
import { geometricMean } from './compare';

const COMPARED = 'skovde-seasons';
const WHAT_IFS = [
  ['Power price', 135],
  ['Peak charge', 9],
  ['Temperature', -7],
  ['Battery', 230],
  ['Voltage limit', 0.905],
] as const;
/** A user reads the first screen for at least this long. */
const READING_MS = 3000;
const DRAG = { moves: 120, everyMs: 16 };

async function opened(browser: Browser, site: Site, example: string): Promise<App> {
  const app = await freshApp(browser, site);
  await app.page.goto(`${site.url}#example=${example}&v=1`);
  await app.settled();
  await app.page.waitForTimeout(READING_MS);
  return app;
}

/** The cost in the summary, which is rounded to a whole unit. */
const costShown = async ({ summary }: App) =>
  Number((await summary.locator('[data-figure="cost"] .value').innerText()).replace(/\D/g, ''));

async function firstWhatIf(app: App, name: string, value: number) {
  await app.field(name).fill(String(value));
  await app.field(name).press('Enter');
  await app.page.waitForFunction(() => window.watch.answerMs, null, { polling: 20 });
  const answerCost = await costShown(app);
  await app.page.waitForFunction(() => window.watch.endMs, null, { polling: 100 });
  const { startMs, answerMs = NaN, endMs = NaN } = await app.page.evaluate(() => window.watch);
  const endCost = await costShown(app);
  await app.page.close();
  return { answerSeconds: (answerMs - startMs) / 1000, endSeconds: (endMs - startMs) / 1000, answerCost, endCost };
}

/** Runs in the page. Moves a slider to and fro, and counts how often the cost changes. */
async function drag(input: HTMLInputElement, { moves, everyMs }: typeof DRAG) {
  const cost = document.querySelector('[data-figure="cost"] .value');
  const [from, step, startMs] = [input.valueAsNumber, Number(input.step), performance.now()];
  let [changes, longestMs] = [0, 0];
  new PerformanceObserver((list) => {
    longestMs = Math.max(longestMs, ...list.getEntries().map(({ duration }) => duration));
  }).observe({ type: 'longtask' });
  for (let move = 1; move <= moves; move++) {
    const before = cost?.textContent;
    input.valueAsNumber = from + step * (1 + Math.abs(((move + 10) % 20) - 10));
    input.dispatchEvent(new Event('input', { bubbles: true }));
    await new Promise((resolve) => setTimeout(resolve, everyMs));
    if (cost?.textContent !== before) changes++;
  }
  const perSecond = Math.round((1000 * changes) / (performance.now() - startMs));
  return { 'costs a second': perSecond, 'longest task, ms': longestMs || 'under 50' };
}

export async function run(_: string[], { against }: BenchOptions): Promise<void> {
  const checkout = checkOut(against);
  buildSite(checkout);
  const before = await serveSite('/', [], join(checkout, 'dist/site'));
  const percentOver = (cost: number, other: number) => roundTo(100 * (cost / other - 1), 2);
  await withBuiltSite(async (browser, site) => {
    const rows = [];
    for (const [name, value] of WHAT_IFS) {
      const measure = async (where: Site, example: string) =>
        firstWhatIf(await opened(browser, where, example), name, value);
      const [then, now] = [await measure(before, COMPARED), await measure(site, COMPARED)];
      rows.push({
        'what if': `${name} ${value}`,
        'then, s': roundTo(then.answerSeconds, 2),
        'answer, s': roundTo(now.answerSeconds, 2),
        'answer, % dearer': percentOver(now.answerCost, then.answerCost),
        'end, s': roundTo(now.endSeconds, 2),
        'end, % dearer': percentOver(now.endCost, then.endCost),
        'all year, s': roundTo((await measure(site, 'skovde-all-year')).answerSeconds, 2),
      });
    }
    console.log(`The first what-if of a visit on ${COMPARED}, against ${against}. Times count from the keystroke.`);
    console.table(rows);
    const speedUp = geometricMean(rows.map((row) => row['then, s'] / row['answer, s']));
    console.log(`On the geometric mean the answer is ${roundTo(speedUp, 2)} times as fast.`);

    const drags = [];
    for (const example of new Set([COMPARED, EXAMPLES[0].id]))
      for (const name of ['Power price', 'Peak charge']) {
        const { page } = await opened(browser, site, example);
        drags.push({ example, dragged: name, ...(await page.getByRole('slider', { name }).evaluate(drag, DRAG)) });
        await page.close();
      }
    console.table(drags);
  }).finally(() => before.stop());
}
