import { App, example, expect, test } from './support';

const savedCases = (page) => page.getByRole('list', { name: 'Saved cases' }).getByRole('listitem');

test('the library names, copies, deletes, backs up and restores', async ({ app, page }) => {
  await app.start();
  await app.set('Sun', 50);
  await app.button('Library').click();
  await page.getByRole('textbox', { name: 'Name of A village' }).fill('Dull');
  await page.keyboard.press('Enter');
  await app.button('Copy Dull').click();
  await expect(savedCases(page)).toHaveCount(2);

  const exported = JSON.parse(await app.download(app.button('Export Dull (copy)')));
  expect(exported.scenarios[0].pv[12]).toBeCloseTo(example('village').scenarios[0].pv[12] / 2);
  const backup = await app.download(app.button('Back up all'));

  await app.button('Delete Dull (copy)').click();
  await expect(savedCases(page)).toHaveCount(1);
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await expect(savedCases(page)).toHaveCount(2);
  await app.button('Delete Dull (copy)').click();
  await expect(savedCases(page)).toHaveCount(1);

  const pick = (text) =>
    page.locator('dialog input[type=file]').setInputFiles({ name: 'a.json', mimeType: '', buffer: Buffer.from(text) });
  await pick(JSON.stringify({ ...exported, bus: { ...exported.bus, socMax: 90 } }));
  await expect(page.getByRole('alert')).toContainText('bus.socMax');
  await pick(backup);
  await app.button('Open Dull (copy)').click();
  await expect(page).toHaveTitle(/^Dull \(copy\)/);
  await expect(app.field('Sun')).toHaveValue('50');
  await expect(app.summary).toContainText('Saved plan');
});

test('a browser that stores nothing says so, and still plans', async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get });
  });
  await app.start();
  await expect(page.getByRole('alert')).toContainText('private window');
  await app.set('Battery', 180);
  await expect(app.summary).toContainText('Solved in');
  expect(JSON.parse(await app.download(app.button('Save as a file'))).bus.batteryKwh).toBe(180);
});

test('a full disk is reported, and the work is saved once there is room', async ({ app, page, site }) => {
  const devtools = await page.context().newCDPSession(page);
  const { origin } = new URL(site.url);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await app.start();
  await app.set('Battery', 180);
  await expect(page.getByRole('alert')).toContainText('The disk is full');

  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await app.set('Layover', 1);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.reload();
  await expect(app.field('Battery')).toHaveValue('180');
});

test('a damaged plan is solved again, and a damaged case is left for the user to take', async ({ app, page }) => {
  await app.start();
  await app.set('Battery', 180);
  const [[id], [record]] = [await app.inStore('bodies', 'getAllKeys'), await app.inStore('bodies', 'getAll')];
  const [key] = (await app.inStore('entries', 'get', id)).resultIds;
  const latest = await app.inStore('results', 'get', key);
  await app.inStore('results', 'put', { ...latest, plan: { ...latest.plan, buses: [] } }, key);
  await page.reload();
  await expect(app.summary).toContainText('Solved in');

  await app.inStore('bodies', 'put', { ...record, base: { ...record.base, trips: 'lost' } }, id);
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('The saved case is damaged');
  expect(JSON.parse(await app.download(app.button('Download it'))).base.bus.batteryKwh).toBe(180);
  await expect(app.field('Battery'), 'the address still holds the case').toHaveValue('180');
  expect((await app.inStore('bodies', 'get', id)).base.trips).toBe('lost');
});

test('two tabs that change one case both keep their version', async ({ app, page, site, context }) => {
  await app.start();
  await app.set('Battery', 180);
  const second = new App(await context.newPage(), site);
  await second.page.goto(site.url);
  await expect(second.field('Battery')).toHaveValue('180');
  await second.set('Battery', 190);
  await app.set('Battery', 200);
  await expect(page.getByText('Both versions are now in the library')).toBeVisible();

  for (const [tab, battery] of [
    [app, '200'],
    [second, '190'],
  ]) {
    await tab.page.reload();
    await expect(tab.field('Battery')).toHaveValue(battery);
  }
});
