import { auditPlan } from '../../src/audit/audit';
import { parseCase } from '../../src/model/validate-case';
import { smallCase } from '../support/cases';
import { expect, test } from './support';

test.use({ serviceWorkers: 'allow' });

test('Method and Explore work offline, by keyboard and at 360 px', async ({ app, page, site }) => {
  await Promise.all([app.start(smallCase(2)), page.getByText('Busbar is ready to work offline.').waitFor()]);
  await site.stop();
  await page.setViewportSize({ width: 360, height: 740 });
  const panel = page.getByRole('tabpanel');
  const press = (name) => panel.getByRole('button', { name, exact: true }).press('Enter');
  const figure = (name) => panel.locator(`[data-figure="${name}"]`);

  async function expectSound() {
    await expect(panel.locator('[aria-busy="true"]')).toHaveCount(0);
    await expect(panel.getByRole('alert')).toHaveCount(0);
    await expect(panel).not.toContainText(/NaN|undefined|Infinity/);
    expect(await panel.evaluate((view) => view.scrollWidth - view.clientWidth)).toBeLessThanOrEqual(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    expect(await app.seriousFindings('[role="tabpanel"]')).toEqual([]);
  }

  await test.step('the decomposition steps, plays and ends', async () => {
    await app.showTab('Method');
    await expect(panel).toContainText(/Round 1 of \d+.*the master proposes/s);
    await press('Step');
    await expect(panel).toContainText('The scenarios send back');
    await press('Play');
    await expect(panel.getByText(/^Round 2 of/)).toBeVisible();
    await press('Pause');
    await panel.getByRole('slider').press('End');
    await expect(panel).toContainText('The floor has met the best proposal');
    await expectSound();
    await panel.getByRole('combobox', { name: 'Start' }).selectOption('from stored cuts');
    await expect(panel).toContainText(/It took \d+ cuts? from the store/);
  });

  await test.step('cuts are added by key and by click, until the bottom is proven', async () => {
    await app.showTab('Cuts');
    const plot = figure('cuts').getByRole('application');
    await expect(plot.locator('svg').first()).toBeVisible();
    for (const key of ['ArrowRight', 'ArrowRight', 'Enter']) await plot.press(key);
    await expect(panel).toContainText('Your cuts: 1.');
    await plot.click({ position: { x: 250, y: 150 } });
    await expect(panel).toContainText('Your cuts: 2.');
    for (let cut = 0; cut < 10; cut++) await press('Let the master choose');
    await expect(figure('cuts')).toContainText('The floor has met the curve');
    await expectSound();
  });

  await test.step('the workers and the equations show', async () => {
    await app.showTab('Workers');
    await expect(figure('workers')).toContainText('Worker 1');
    await expectSound();
    await app.showTab('Equations');
    await expect(figure('model-sizes')).toContainText(/Our master has [\d,]+ variables; the paper's has 360,782,617/);
    await expect(panel.locator('math').first()).toBeVisible();
    await expect(panel.locator('.temml-error')).toHaveCount(0);
    await expectSound();
  });

  await test.step('why and trust are answered', async () => {
    await app.showTab('Explore');
    await expect(figure('worth-of-power')).toContainText('kWh is worth');
    await expect(figure('fleet-floor')).toContainText('The timetable itself needs 2 buses');
    await expectSound();
    await app.showTab('Trust');
    await expect(figure('days-that-break')).toContainText('200 days');
    await expect(figure('stochastic-values')).toContainText('Every scenario at once');
    await expectSound();
  });

  await test.step('a sweep fills in, and a point opens its own case and plan', async () => {
    await app.showTab('Sweep');
    await expect(page).toHaveURL(/view=explore&part=sweep/);
    await panel.getByRole('combobox', { name: 'Input', exact: true }).selectOption('Power price');
    for (const [at, value] of ['50', '150', '2'].entries()) await panel.getByRole('spinbutton').nth(at).fill(value);
    await press('Run the sweep');
    await expect(panel).toContainText('2 of 2 points solved');
    await expectSound();
    for (const key of ['ArrowRight', 'Enter']) await figure('sweep-cost').getByRole('application').press(key);
    await expect(figure('sweep-cost')).toContainText('On screen');
    await page.setViewportSize({ width: 1366, height: 768 });
    await expect(app.field('Power price')).toHaveValue('50');
    expect(auditPlan(parseCase(await app.savedCase()), await app.savedPlan()).faults).toEqual([]);
    await app.button('Undo').click();
    await expect(app.field('Power price')).toHaveValue('100');
  });
});
