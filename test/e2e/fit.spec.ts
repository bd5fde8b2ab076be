import type { Locator } from '@playwright/test';
import { expect, test, tinyCase } from './support';

const boxesOf = (all: Locator) => all.evaluateAll((each) => each.map((one) => one.getBoundingClientRect().toJSON()));
const clipped = (all: Locator) =>
  all.evaluateAll((each) => each.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.outerHTML));

test.use({ hasTouch: true, viewport: { width: 1280, height: 720 } });

test('nothing clips or overlaps with sums in KES, and a chart can be read as a table', async ({ app, page }) => {
  const tiny = tinyCase(2);
  const diesel = { id: 'diesel', fuel: true, price: 9e8, lifeYears: 12, costPerKm: 150, co2KgPerKm: 1.2, mostBuses: 0 };
  await app.start({
    ...tiny,
    currency: 'KES',
    bus: { ...tiny.bus, price: 2e9 },
    moreBusTypes: [diesel],
  } as typeof tiny);
  const sums = page.locator('[aria-label="Plan summary"] li, #view td, #view th');
  await expect(await app.showTab('Plan')).toContainText('Diesel alone');
  expect.soft(await clipped(sums)).toEqual([]);

  const duties = (await app.showTab('Buses')).getByRole('figure').first();
  await duties.getByRole('button', { name: 'Show as a table' }).press('Enter');
  await expect(duties.getByRole('cell', { name: 'trip', exact: true })).toHaveCount(tiny.trips.length);

  await (await app.showTab('Data')).getByText('Trips', { exact: true }).click();
  await expect(page.getByRole('columnheader', { name: 'Block' })).toBeVisible();
  expect.soft(await clipped(page.getByRole('table', { name: 'Trips' }))).toEqual([]);

  await page.setViewportSize({ width: 390, height: 844 });
  await app.showTab('Plan');
  expect.soft(await clipped(sums)).toEqual([]);
  const labels = await boxesOf(page.locator('[aria-roledescription="map"] .layers text'));
  const overlap = (a, b) =>
    a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 2 && b.top < a.bottom - 2;
  expect(labels.length).toBeGreaterThan(5);
  expect.soft(labels.filter((a) => labels.some((b) => a !== b && overlap(a, b)))).toEqual([]);

  await app.fromHeader('Library');
  await expect(app.button('Back up all')).toBeVisible();
  const buttons = await boxesOf(page.locator('dialog .foot > button'));
  const lineStarts = buttons.filter((box, index) => box.top !== buttons[index - 1]?.top).map(({ left }) => left);
  expect.soft(new Set(lineStarts).size).toBe(1);
  await app.button('New student').click();
  await expect(page.getByRole('dialog').locator('.toast')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  const [[toast], [timeBar]] = [await boxesOf(page.locator('.toast')), await boxesOf(page.locator('.time'))];
  expect.soft(toast.bottom).toBeLessThanOrEqual(timeBar.top);

  await app.showAllControls();
  await app.field('Voltage limit').fill('0.925');
  expect(await clipped(page.locator('aside [role="spinbutton"]'))).toEqual([]);
});
