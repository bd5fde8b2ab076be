import { dayPlansOf } from '../../src/model/days';
import { yearCase } from '../support/cases';
import { expect, test } from './support';

test('one picker steps through a year’s day types, in every view and in the address', async ({ app, page }) => {
  const busCase = yearCase(1);
  const ids = busCase.days.map(({ id }) => id);
  await app.start(busCase);
  const days = dayPlansOf(await app.savedPlan());
  const picker = page.getByRole('combobox', { name: 'Day type' });
  const chosen = picker.locator('option:checked');
  const panel = page.getByRole('tabpanel');
  const strip = await app.summary.getByRole('list').textContent();

  await test.step('a click in the picture of the year picks a day type', async () => {
    const picture = panel.locator('[data-figure="year"] .plot');
    await expect(picture).toHaveAttribute('aria-busy', 'false');
    await picture.click({ position: { x: (await picture.boundingBox()).width - 20, y: 12 } });
    await expect(chosen).toHaveText(ids.at(-1));
    await expect(page).toHaveURL(new RegExp(`day=${ids.at(-1)}`));
    await page.reload();
    await app.settled();
    await expect(chosen).toHaveText(ids.at(-1));
  });

  await app.showTab('Buses');
  for (const [day, id] of ids.entries()) {
    await picker.selectOption({ label: id });
    const trips = days[day].buses.flatMap(({ activities }) => activities).filter(({ kind }) => kind === 'trip');
    const title = new RegExp(`${days[day].buses.length} bus.* ${trips.length} trip`);
    await expect(panel.locator('[data-figure="duties"]').getByRole('heading')).toHaveText(title);
    await expect(app.summary.getByRole('list')).toHaveText(strip);
  }

  for (const name of ['Energy', 'Grid', 'Why', 'Trust', 'Step by step']) {
    await app.showTab(name);
    await expect(chosen).toHaveText(ids.at(-1));
    await expect(panel).toContainText(`“${ids.at(-1)}”`);
    await expect(panel).not.toContainText(/NaN|undefined|Infinity/);
    await expect(panel.getByRole('alert')).toHaveCount(0);
  }

  await test.step('a case that lacks the day type shows its first', async () => {
    await page.evaluate(() => (location.hash = location.hash.replace(/day=[^&]+/, 'day=gone')));
    await expect(chosen).toHaveText(ids[0]);
  });
});
