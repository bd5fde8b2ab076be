import { readFileSync } from 'node:fs';
import { auditPlan } from '../../src/audit/audit';
import { parseCase } from '../../src/model/validate-case';
import { expect, PAGE_NAMES, test, tinyCase } from './support';
import { serveSite, SITE_FOLDER } from './support/site';

test.use({ serviceWorkers: 'allow' });

const firstVisit = (app) =>
  Promise.all([app.start(), app.page.getByText('Busbar is ready to work offline.').waitFor()]);

test('after one visit, all of it works and is kept with the server gone', async ({ app, page, site }) => {
  await firstVisit(app);
  await site.stop();
  await page.reload();
  await app.settled();

  await app.field('Battery').fill('180');
  await expect(app.summary).toContainText('Solved in');
  const plan = await app.savedPlan();
  await page.reload();

  await expect(app.field('Battery')).toHaveValue('180');
  await expect(app.summary).toContainText('Saved plan');
  expect(await app.savedPlan()).toEqual(plan);
  const busCase = parseCase(await app.savedCase());
  expect([busCase.bus.batteryKwh, auditPlan(busCase, plan).faults]).toEqual([180, []]);

  await app.fromHeader('Share');
  expect((await app.download(app.button('Save as one file'))).length).toBeGreaterThan(2e6);
  await app.button('Close').click();

  for (const name of PAGE_NAMES.filter((name) => name !== 'Trust')) await app.showTab(name);
  await app.button('A village').click();
  await page.getByRole('button', { name: /more examples$/ }).click();
  await page.getByRole('button', { name: /^Skövde over a year/ }).click();
  await expect(page).toHaveTitle(/Skövde over a year/);
});

test('it can be installed, and asks before it updates', async ({ app, page, site }) => {
  await firstVisit(app);
  const devtools = await page.context().newCDPSession(page);
  const { errors, data } = await devtools.send('Page.getAppManifest');
  expect([errors, JSON.parse(data)]).toMatchObject([[], { display: 'standalone', start_url: './', scope: './' }]);

  site.replaced.set('sw.js', `${readFileSync(`${SITE_FOLDER}/sw.js`, 'utf8')}\n// The next version.`);
  await page.reload();
  await expect(page.getByText('A new version of Busbar is ready.')).toBeVisible();
  await app.set('Layover', 1);
  const isWaiting = () => page.evaluate(async () => Boolean((await navigator.serviceWorker.ready).waiting));
  expect(await isWaiting()).toBe(true);

  await Promise.all([page.waitForEvent('load'), app.button('Update').click()]);
  await expect(app.field('Layover')).toHaveValue('1');
  expect(await isWaiting()).toBe(false);
});

test.describe('on a host with other sites', () => {
  const READY = 'Busbar is ready to work offline.';
  const visit = (page, url) => Promise.all([page.goto(`${url}#example=village&v=1`), page.getByText(READY).waitFor()]);
  const withHost = test.extend({
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async site({}, use) {
      const folders = ['busbar/spring/', 'busbar/autumn/', 'busbar/'];
      const site = await serveSite('/', folders);
      for (const folder of folders) site.replaced.set(`${folder}examples/village.json`, JSON.stringify(tinyCase()));
      await use(site);
      await site.stop();
    },
  });

  withHost('copies inside one another each keep their own store', async ({ page, site }) => {
    const copies = ['busbar/spring/', 'busbar/', 'busbar/autumn/'];
    for (const copy of copies) await visit(page, site.url + copy);
    // The outer copy was in charge when the last was first opened, and must not have answered for it.
    expect(site.requested).toContain('busbar/autumn/');
    await site.stop();
    for (const copy of copies) {
      await page.goto(`${site.url}${copy}#example=village&v=1`);
      await expect(page).toHaveTitle(/A village/);
    }
  });

  withHost(
    "another site's worker is no update, and a store that it deletes is filled again",
    async ({ page, site }) => {
      site.replaced.set('other.js', "addEventListener('activate', () => clients.claim())");
      site.replaced.set('other.json', '{}');
      await page.goto(`${site.url}other.json`);
      await page.evaluate(async () => {
        await navigator.serviceWorker.register('other.js');
        await navigator.serviceWorker.ready;
      });
      await visit(page, `${site.url}busbar/`);
      await expect(page.getByText(/has updated Busbar|new version/)).toHaveCount(0);

      await page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));
      await Promise.all([page.reload(), page.getByText(READY).waitFor()]);
      await page.reload();
      await page.getByRole('button', { name: 'Help' }).click();
      await expect(page.getByRole('dialog')).toContainText(READY);
      expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();
      await site.stop();
      await page.reload();
      await expect(page).toHaveTitle(/A village/);
    },
  );
});
