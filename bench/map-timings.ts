import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Browser } from '@playwright/test';
import { readCaseFile } from '../src/formats/files/case-file';
import { importGtfs, readFeed } from '../src/formats/import/gtfs';
import type { Case } from '../src/model/case';
import type { App } from '../test/e2e/support/app';
import { generatedFeed } from './generated-feed';
import { PUBLISHED_FEEDS } from './suites/import';

const KAUNAS = join(PUBLISHED_FEEDS, 'lt-kaunas-2018.zip');
const PLAY_MS = 4000;
const DRAGS = 4;

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** The thread's own time, in microseconds. */
  tdur?: number;
  args?: { name?: string };
}

/** The case file that was named, or else Kaunas if its feed is at hand, or else a made-up town of 2,000 trips. */
export async function mapCase(paths: string[]): Promise<Case> {
  const path = paths.find((each) => each.endsWith('.json'));
  if (path) return readCaseFile(readFileSync(resolve(process.env.INIT_CWD ?? '', path)));
  const zip = existsSync(KAUNAS) ? readFileSync(KAUNAS) : generatedFeed(1);
  // The map shows one day, and the city's whole year takes minutes to plan.
  const options = existsSync(KAUNAS) ? { date: '2018-11-06' } : {};
  return importGtfs(await readFeed([new File([Uint8Array.from(zip)], 'feed.zip')]), options).case;
}

/** A task counts by the main thread's own time in a trace, which leaves out its waits for a core. */
async function traced(browser: Browser, { page }: App, act: () => Promise<unknown>) {
  await browser.startTracing(page, { categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'] });
  const startMs = performance.now();
  await act();
  const seconds = (performance.now() - startMs) / 1000;
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const mains = events.filter(({ args }) => args?.name === 'CrRendererMain');
  const onMain = events.filter((event) => mains.some(({ pid, tid }) => pid === event.pid && tid === event.tid));
  const tasksMs = onMain.filter(({ name }) => name === 'RunTask').map(({ tdur = 0 }) => tdur / 1000);
  if (!tasksMs.length) throw new Error('The trace holds no task of the main thread.');
  return {
    'longest task, ms': Math.round(tasksMs.reduce((most, ms) => Math.max(most, ms))),
    'main thread busy, %': Math.round(tasksMs.reduce((sum, ms) => sum + ms) / seconds / 10),
    'frames a second': Math.round(onMain.filter(({ name }) => name === 'Commit').length / seconds),
  };
}

/** Times the map of a case's first plan, once the solver has stopped. */
export async function mapTimings(browser: Browser, app: App, busCase: Case): Promise<Record<string, object>> {
  const { page } = app;
  // With a diesel to compare with, its solve would go on beside the map.
  await app.open({ ...busCase, moreBusTypes: busCase.moreBusTypes?.filter(({ fuel }) => !fuel) });
  await app.summary.getByText('buses').or(app.button('Solve anyway')).waitFor();
  if (await app.button('Solve anyway').count()) await app.button('Solve anyway').click();
  await app.summary.getByText('buses').waitFor();
  await app.button('Stop').evaluateAll((buttons: HTMLElement[]) => buttons.forEach((button) => button.click()));
  await app.settled();
  await app.showTab('Plan');
  const box = await page.getByRole('application', { name: /^Map/ }).boundingBox();
  if (!box) throw new Error('There is no map.');
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await app.showTab('Lessons');

  async function drag() {
    for (let count = 0; count < DRAGS; count++) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + (count % 2 ? 200 : -200), y, { steps: 30 });
      await page.mouse.up();
      await page.waitForTimeout(150);
    }
  }
  async function zoomIn() {
    await page.mouse.move(x, y);
    for (let count = 0; count < 8; count++) {
      await page.mouse.wheel(0, -25);
      await page.waitForTimeout(150);
    }
  }
  async function play() {
    await app.button('Play the day').click();
    await page.waitForTimeout(PLAY_MS);
  }
  const acts = { open: () => app.showTab('Plan'), play, 'play and pan': drag, 'play and zoom': zoomIn };
  const rows: Record<string, object> = {};
  for (const [name, act] of Object.entries(acts)) rows[name] = await traced(browser, app, act);
  return rows;
}
