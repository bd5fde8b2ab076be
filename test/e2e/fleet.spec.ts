import { SHUTTLE_DIESEL, shuttleCase } from '../support/shuttle';
import { expect, test } from './support';

// The costs are worked by hand in test/cli/diesel.test.ts.
const busCase = shuttleCase([
  [480, 600, 60],
  [480, 600, 20],
]);

test('a fleet is set beside diesel, goes partly diesel, and meets a bad day', async ({ app, page }) => {
  await app.start({ ...busCase, moreBusTypes: [{ ...SHUTTLE_DIESEL, mostBuses: 0 }] });
  const againstDiesel = page.getByRole('region', { name: 'Against diesel' });
  await expect(againstDiesel).toContainText(/It saves €3 a day against diesel.*€217\s*€220/s);

  await app.set('Electric buses allowed', 1);
  await expect(app.summary).toContainText('buses, 1 diesel');
  await expect(againstDiesel).toContainText('It saves €17 a day against diesel');
  await expect(await app.showTab('Buses')).toContainText(/1 duty is electric, at 80\skm a day/);

  // The electric bus uses 80 of its 100 kWh.
  const badDay = await app.showTab('A bad day');
  await page.getByLabel('More consumption').fill('200');
  await expect(badDay).toContainText('one runs empty on all 200 days');
  expect(await app.seriousFindings('[role=tabpanel]')).toEqual([]);

  await app.showTab('Data');
  await app.button('Bus types').click();
  await app.button('Add: 18 m, electric heating').click();
  await expect(page.getByRole('region', { name: 'Battery bus: 18m' }).getByLabel('Id', { exact: true })).toBeFocused();
  await page
    .getByRole('region', { name: 'Fuel bus: diesel' })
    .getByRole('button', { name: /Delete/ })
    .click();
  expect((await app.savedCase()).moreBusTypes?.map(({ id }) => id)).toEqual(['18m']);

  await app.drop({ 'later.json': JSON.stringify({ ...busCase, wind: 1 }) });
  await expect(page.getByText('does not know the field "wind"')).toBeVisible();
});

test('a link that names no case opens the example that it always has', async ({ page, site }) => {
  site.replaced.set('examples/skovde-showcase.json', JSON.stringify(busCase));
  await page.goto(`${site.url}#view=grid&v=1`);
  await expect(page).toHaveURL(/example=skovde-showcase.*view=grid/);
});
