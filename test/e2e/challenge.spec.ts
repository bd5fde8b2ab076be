import { example, expect, test, tinyCase } from './support';

test.use({ serviceWorkers: 'allow' });

test('with no network, a design is built on the map, scored, told where it fails or overspends, and shared', async ({
  app,
  page,
  site,
}) => {
  await Promise.all([
    app.start({ ...tinyCase(), chargerTypes: example('village').chargerTypes }),
    page.getByText('Busbar is ready to work offline.').waitFor(),
  ]);
  await site.stop();
  await app.showTab('Beat the planner');
  await expect(page.getByRole('main'), "the planner's answer is hidden").not.toContainText(
    /\d\s+(buses|chargers?)\b|pu/,
  );
  const score = page.getByRole('region', { name: 'Score' });
  await app.button('Run my design').click();
  await expect(score).toContainText('Your design cannot work');
  await expect(score.getByRole('list', { name: 'Where it fails' })).toBeVisible();

  await expect(app.summary).not.toContainText('buses');
  for (const place of ['Depot, depot', 'Centre, site', 'North, site']) {
    await app.button(place).click();
    await app.button('Add a 300 kW charger').click();
  }
  await app.field('Storage here').fill('500');
  await page.keyboard.press('Enter');
  await app.settled();
  await page.reload();
  await expect(app.field('Storage here'), 'a design that has not run is kept').toHaveValue('500');
  await app.button('Run my design').click();
  await expect(score).toContainText('The planner wins by');
  await expect(score).toContainText('North: none of its 500 kWh of storage is ever used');
  // Three chargers at 74,000 over 15 years at 5%: 3 × 7,129 / 365.
  await expect(score.getByRole('row', { name: /Chargers/ })).toContainText('€59');
  await expect(app.summary).toContainText(/3\s+chargers/);
  const verdict = await score.getByRole('heading').innerText();
  expect(await app.seriousFindings('#view')).toEqual([]);

  // After a reload the planner's plan is no longer in memory, and is made again.
  await page.reload();
  await expect(score.getByRole('heading')).toHaveText(verdict);

  await app.button('Share').click();
  await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeVisible();
  await expect(page.getByRole('textbox', { name: 'Link' })).toHaveValue(/changes=.*view=challenge/);

  await app.button('Close').click();
  await app.button('Take my design away').click();
  await expect(page.getByText('for what you build').locator('..')).toContainText('€0 a day');
});
