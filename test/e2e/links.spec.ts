import { App, expect, test, tinyCase } from './support';

test.beforeEach(({ site }) => void site.replaced.set('examples/village.json', JSON.stringify(tinyCase())));

test('the address opens the same case, view and plan in a fresh profile', async ({ app, page, site, browser }) => {
  await page.goto(`${site.url}#example=village&v=1`);
  await app.set('Battery', 300);
  await app.set('Sun', 50);
  await app.showTab('Grid');
  await expect(page).toHaveURL(/batteryKwh=300.*sun=0\.5.*view=grid/);

  const plans = [];
  for (const student of ['one student', 'another']) {
    const context = await browser.newContext({ serviceWorkers: 'block' });
    const other = new App(await context.newPage(), site);
    await other.page.goto(page.url());
    await other.settled();
    await expect(other.field('Battery'), student).toHaveValue('300');
    await expect(other.page.getByRole('button', { name: 'Grid' })).toHaveAttribute('aria-pressed', 'true');
    expect(await other.savedCase()).toEqual(await app.savedCase());
    plans.push(await other.savedPlan());
    await context.close();
  }
  expect(plans[0]).toEqual(plans[1]);

  await page.reload();
  await expect(app.summary).toContainText('Saved plan');
  await expect(page.getByRole('button', { name: 'Grid' })).toHaveAttribute('aria-pressed', 'true');
  await page.goBack();
  await expect(page).not.toHaveURL(/view=grid/);
  await expect(page.locator('[data-figure=line-flows]')).toHaveCount(0);
  await expect(app.field('Battery')).toHaveValue('300');
});

test('a link leaves saved work alone, and a damaged one says so', async ({ app, page, site }) => {
  await page.goto(`${site.url}#example=village&v=1`);
  await app.set('Battery', 300);
  await expect(page).toHaveURL(/batteryKwh=300/);
  await page.goto(`${site.url}#example=village&set.bus.batteryKwh=400&hide=sun&view=method&part=model&v=1`);
  await expect(app.field('Battery')).toHaveValue('400');
  await app.showAllControls();
  await expect(app.field('Sun')).toHaveCount(0);
  await expect(app.button('Equations')).toHaveAttribute('aria-pressed', 'true');
  await app.set('Battery', 410);

  await page.goBack();
  await expect(app.field('Battery')).toHaveValue('300');
  await expect(app.field('Sun')).toBeVisible();

  await page.goto(`${site.url}#example=village&set.bus.batteryKwh=4`);
  await expect(page.getByText(/This link cannot be opened\. It is damaged/)).toBeVisible();
  await expect(app.field('Battery')).toHaveValue('300');
  await expect(page).toHaveURL(/batteryKwh=300/);
});

test('Share gives a custom case whole, with a QR code and hidden controls', async ({ app, page }) => {
  await app.start();
  const custom = { ...tinyCase(), name: 'Mine & yours' };
  await app.button('Library').click();
  await page
    .getByRole('dialog')
    .locator('input[type=file]')
    .setInputFiles({ name: 'mine.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(custom)) });
  await expect(page).toHaveURL(/#case=/);

  await app.button('Share').click();
  await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeVisible();
  await page.getByText('Hide controls').click();
  await page.getByLabel('Hide Layover').check();
  const field = page.getByRole('textbox', { name: 'Link' });
  await expect(field).toHaveValue(/hide=layover/);
  expect(await app.seriousFindings('dialog')).toEqual([]);
  const link = await field.inputValue();

  await page.goto('about:blank');
  await page.goto(link);
  await app.settled();
  expect(await app.savedCase()).toEqual(custom);
  await app.showAllControls();
  await expect(app.field('Layover')).toHaveCount(0);
});
