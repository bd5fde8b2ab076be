import { isReallyCheaper } from '../../src/model/cost-items';
import { topUpCase } from '../support/insight-cases';
import { App, expect, test } from './support';

test('on Skövde, Compare shows no saving from a smaller battery, and a link shows the sender’s plan', async ({
  app,
  page,
  site,
  browser,
}) => {
  await page.goto(`${site.url}#example=skovde-showcase&effort=quick&v=1`);
  await app.settled();
  await expect(page).not.toHaveURL(/plan=/);
  await expect(app.summary).toContainText(/Fails under AC.*within [\d.]+% of the best possible \(€\d+ a day\)/s);

  await app.set('Battery', 250);
  await expect(app.summary).toContainText(/No (real )?difference in cost/);
  const compare = await app.showTab('Compare');
  await expect(compare.getByRole('heading', { name: /no real difference in cost/ })).toBeVisible();
  const costs = await compare.getByRole('row', { name: /^Cost a day/ }).innerText();
  const [larger, smaller] = costs.replaceAll(',', '').match(/\d+/g).map(Number);
  // Each is rounded to a euro.
  expect(isReallyCheaper({ total: smaller + 1 }, { total: larger })).toBe(false);

  const before = await app.savedPlan();
  const address = page.url();
  await app.fromHeader('Share');
  const field = page.getByRole('textbox', { name: 'Link' });
  await expect(field).toHaveValue(/plan=/);
  const link = await field.inputValue();
  expect(link).toBe(address);
  expect(link.length).toBeLessThan(330);

  const context = await browser.newContext({ serviceWorkers: 'block', viewport: page.viewportSize() });
  const receiver = new App(await context.newPage(), site);
  await receiver.page.goto(link);
  await page.keyboard.press('Escape');
  await Promise.all([app.settled(), receiver.settled()]);
  const [sent, received] = [await app.savedPlan(), await receiver.savedPlan()];
  expect(received.cost).toEqual(sent.cost);
  expect(received).toEqual({ ...sent, lowerBound: expect.any(Number) });
  expect(sent, 'Sharing changes nothing').toEqual(before);
  await context.close();
});

test('a plan with no PV is told that the voltage limit binds, after a what-if and in Beat the planner', async ({
  app,
  page,
}) => {
  const proof = /the voltage limit: with it at 0\.80\spu, (this case|it) needs only 1 bus and costs €210 a day/;
  await app.start(topUpCase());
  await app.showAllControls();
  await page.getByRole('switch', { name: 'PV', exact: true }).click();
  await expect(app.summary).toContainText(proof);
  await app.button('Undo').click();

  // Dear PV leaves the feeder at the linear model's limit at noon, and the losses then take the voltage under it.
  await app.set('PV price', 2190);
  await expect(app.summary).toContainText(/Fails under AC: 0\.9796\spu/);
  await app.button('Plan under AC').click();
  await app.settled();
  expect((await app.savedCase()).grid.model).toBe('ac');
  await expect(app.summary).not.toContainText('Fails under AC');
  await app.button('Reset').click();

  await app.showTab('Beat the planner');
  await app.button('Depot, depot').click();
  await app.button('Add a 100 kW charger').click();
  await app.button('Run my design').click();
  const score = page.getByRole('region', { name: 'Score' });
  await expect(score).toContainText('The planner wins by €120 a day');
  await expect(score).toContainText(proof);
  await expect(score).not.toContainText('top up');
});
