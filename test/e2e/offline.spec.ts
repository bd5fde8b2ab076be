import { readFileSync } from 'node:fs';
import { auditPlan } from '../../src/audit/audit';
import { parseCase } from '../../src/model/validate-case';
import { expect, PAGE_NAMES, test } from './support';
import { SITE_FOLDER } from './support/site';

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
