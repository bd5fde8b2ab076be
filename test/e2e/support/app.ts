import { readFileSync } from 'node:fs';
import { expect, type Locator, type Page } from '@playwright/test';
import axe from 'axe-core';
import type { Case } from '../../../src/model/case';
import type { Plan } from '../../../src/model/plan';
import { EXAMPLES } from '../../../src/model/examples';
import { PAGES, TABS } from '../../../src/ui/shell/tabs';
import type { Site } from './site';

export const FIRST_EXAMPLE = `examples/${EXAMPLES[0].id}.json`;

/** A solve of Skövde, with room for a slow and busy machine. */
const SOLVE_MS = 90_000;

/** What `showTab` takes to reach every page. */
export const PAGE_NAMES = PAGES.map(({ label }) => label);

/** A case of public/examples. */
export function example(id: string): Case {
  return JSON.parse(readFileSync(new URL(`../../../public/examples/${id}.json`, import.meta.url), 'utf8'));
}

/** The village's first four trips, which solve in a moment. Each further scenario makes every solve dearer. */
export function tinyCase(scenarioCount = 1): Case {
  const { trips, chargerTypes, scenarios, ...village } = example('village');
  return {
    ...village,
    trips: trips.slice(0, 4),
    chargerTypes: chargerTypes.slice(0, 1),
    scenarios: scenarios.slice(0, scenarioCount).map((scenario) => ({ ...scenario, probability: 1 / scenarioCount })),
  };
}

/** The page as a user meets it: by roles and names. */
export class App {
  readonly summary: Locator;

  constructor(
    readonly page: Page,
    readonly site: Site,
  ) {
    this.summary = page.getByRole('region', { name: 'Plan summary' });
  }

  /** Opens the page with a case in place of the first example, which spares a solve of Skövde. */
  async open(busCase: Case): Promise<void> {
    this.site.replaced.set(FIRST_EXAMPLE, JSON.stringify(busCase));
    await this.page.goto(this.site.url);
  }

  /** The same, and awaits its plan. */
  async start(busCase: Case = tinyCase()): Promise<void> {
    await this.open(busCase);
    await this.settled();
  }

  /** Waits until the solve has ended, and its bound has come. */
  async settled(): Promise<void> {
    await this.summary.and(this.page.locator('[aria-busy="false"]')).waitFor({ timeout: SOLVE_MS });
    await this.summary.locator('[data-settled="false"]').waitFor({ state: 'detached', timeout: SOLVE_MS });
  }

  field(name: string): Locator {
    return this.page.getByRole('spinbutton', { name, exact: true });
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Brings every what-if control onto the page: raises a phone's sheet, and opens "More controls". */
  async showAllControls(): Promise<void> {
    await this.page.locator('aside .groups').waitFor({ state: 'attached' });
    for (const name of ['What-if controls', 'More controls']) await this.#unfold(name);
    await expect(this.page.locator('aside [aria-busy="true"]')).toHaveCount(0);
  }

  /** A button of the header, which a phone keeps under "Menu". */
  async fromHeader(name: string): Promise<void> {
    await this.#unfold('Menu');
    await this.page.getByRole('banner').getByRole('button', { name, exact: true }).click();
  }

  /** Types into a what-if's number field, and awaits the end of the solve. */
  async set(name: string, value: number): Promise<void> {
    if (!(await this.field(name).isVisible())) await this.showAllControls();
    await this.field(name).fill(String(value));
    await this.field(name).press('Enter');
    await this.settled();
  }

  /** Opens a tab, or a page of one such as 'Grid' or 'Sweep', and waits until its charts are drawn. */
  async showTab(name: string): Promise<Locator> {
    const tab = TABS.find(({ label, pages }) => label === name || pages.some((page) => page.label === name));
    if (!tab) throw new Error(`There is no tab or page named "${name}".`);
    const views = this.page.getByRole('navigation', { name: 'Views' });
    const panel = this.page.getByRole('tabpanel', { name: tab.label, exact: true });
    if (name === tab.label || !(await panel.count()))
      await views.getByRole('tab', { name: tab.label, exact: true }).click();
    if (name !== tab.label && tab.pages.length > 1) await views.getByRole('button', { name, exact: true }).click();
    await expect(panel.getByRole('heading').first()).toBeVisible();
    await expect(panel.locator('[aria-busy="true"]')).toHaveCount(0);
    return panel;
  }

  /** Drops files on the page's heading, as from a file manager, and returns the dialog that this may open. */
  async drop(files: Record<string, string | Uint8Array>): Promise<Locator> {
    const contents = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]] as const);
    const dataTransfer = await this.page.evaluateHandle((all) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of all) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    }, contents);
    for (const event of ['dragenter', 'dragover', 'drop']) await this.page.dispatchEvent('h1', event, { dataTransfer });
    return this.page.getByRole('dialog');
  }

  /** Presses Tab until the keyboard is there. */
  async tabTo(target: Locator): Promise<void> {
    for (let presses = 0; presses < 120; presses++) {
      await this.page.keyboard.press('Tab');
      if (await target.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error(`The Tab key does not reach ${target}.`);
  }

  /** The text of the file that a click downloads. */
  async download(trigger: Locator): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), trigger.click()]);
    return readFileSync(await download.path(), 'utf8');
  }

  savedCase(): Promise<Case> {
    return this.#save(/^Save case/);
  }

  savedPlan(): Promise<Plan> {
    return this.#save(/^Save plan/);
  }

  /** What axe finds serious or critical on the page as it stands, or in one part of it. */
  async seriousFindings(selector = 'html', onlyRule?: string): Promise<string[]> {
    // Loading axe takes longer than running it, so a page gets it once.
    if (!(await this.page.evaluate(() => 'axe' in window))) await this.page.evaluate(axe.source);
    const violations = await this.page.evaluate(
      async ({ selector, runOnly }) => {
        const loaded: typeof axe = Reflect.get(window, 'axe');
        return (await loaded.run(selector, { resultTypes: ['violations'], runOnly })).violations;
      },
      { selector, runOnly: onlyRule ? [onlyRule] : undefined },
    );
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
  }

  /** Calls a method of one of the page's IndexedDB stores, as in `inStore('cuts', 'count')`. */
  inStore(store: string, method: keyof IDBObjectStore, ...parameters: unknown[]): Promise<unknown> {
    return this.page.evaluate(
      ([store, method, parameters]) =>
        new Promise((resolve, reject) => {
          const opening = indexedDB.open('busbar');
          opening.onerror = () => reject(opening.error);
          opening.onsuccess = () => {
            const transaction = opening.result.transaction(store, 'readwrite');
            const objectStore = transaction.objectStore(store);
            const request = Reflect.apply(objectStore[method] as () => IDBRequest, objectStore, parameters);
            transaction.oncomplete = () => resolve(request.result);
            transaction.onabort = () => reject(transaction.error);
            opening.result.close();
          };
        }),
      [store, method, parameters] as const,
    );
  }

  async #unfold(name: string): Promise<void> {
    const folded = this.page.getByRole('button', { name, exact: true, expanded: false });
    if (await folded.isVisible()) await folded.click();
  }

  async #save<File>(name: RegExp): Promise<File> {
    await this.fromHeader('Save');
    return JSON.parse(await this.download(this.page.getByRole('button', { name })));
  }
}
