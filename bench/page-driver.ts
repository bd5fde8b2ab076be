import type { Browser } from '@playwright/test';
import { App } from '../test/e2e/support/app';
import { launchBrowser } from '../test/e2e/support/browser';
import { buildSite, serveSite, type Site } from '../test/e2e/support/site';

/** Chromium is busy with a new window's own pages for this long, which is not the app's doing. */
const WINDOW_SETTLES_MS = 3000;

/** What the page has seen of its latest solve, in milliseconds on its own clock. */
export interface Watch {
  startMs: number;
  firstPlanMs?: number;
  /** The summary stops being busy, and the page says that it is done. */
  answerMs?: number;
  endMs?: number;
  /** Tasks of 50 ms and more. */
  longTasks: { startTime: number; duration: number }[];
}

declare global {
  interface Window {
    watch: Watch;
  }
}

/** Runs in the page. A solve starts with the page, or with the input that changes the case. */
function watchSolves(): void {
  window.watch = { startMs: 0, longTasks: [] };
  addEventListener('input', () => (window.watch = { startMs: performance.now(), longTasks: [] }), true);
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries()) window.watch.longTasks.push({ startTime, duration });
  }).observe({ type: 'longtask' });
  new MutationObserver(() => {
    const summary = document.querySelector('[aria-label="Plan summary"]');
    if (summary?.querySelector('ul:not(.stale)')) window.watch.firstPlanMs ??= performance.now();
    if (summary?.getAttribute('aria-busy') === 'false') window.watch.answerMs ??= performance.now();
    if (summary?.querySelector('[role="status"]')?.textContent === 'Done') window.watch.endMs ??= performance.now();
  }).observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ['aria-busy', 'class'],
  });
}

/** A tab in a profile of its own, so that nothing is stored or cached. */
export async function freshApp(browser: Browser, site: Site): Promise<App> {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: 'block' });
  page.setDefaultTimeout(120_000);
  await page.addInitScript(watchSolves);
  await page.waitForTimeout(WINDOW_SETTLES_MS);
  return new App(page, site);
}

export async function withBuiltSite(use: (browser: Browser, site: Site) => Promise<void>): Promise<void> {
  buildSite();
  const [browser, site] = await Promise.all([launchBrowser(), serveSite()]);
  try {
    await use(browser, site);
  } finally {
    await Promise.all([browser.close(), site.stop()]);
  }
}
