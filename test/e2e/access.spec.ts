import { example, expect, PAGE_NAMES, test } from './support';

/** These pages run solves of their own, so method.spec.ts looks at them while it is there. */
const IN_METHOD_SPEC = ['Sweep', 'Trust', 'Cuts', 'Workers', 'Equations'];

for (const colorScheme of ['light', 'dark'] as const)
  test(`axe finds nothing serious in any view or dialog, ${colorScheme}`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.start();
    await app.set('Bus price', 400_000);
    expect(await app.seriousFindings()).toEqual([]);

    for (const name of PAGE_NAMES.filter((name) => !IN_METHOD_SPEC.includes(name))) {
      await app.showTab(name);
      expect(await app.seriousFindings('[role=tabpanel]'), name).toEqual([]);
    }
    await app.showTab('Data');
    for (const name of ['Sites and depots', 'Scenarios', 'Pins']) {
      await app.button(name).click();
      expect(await app.seriousFindings('[role=tabpanel]'), name).toEqual([]);
    }
    for (const name of ['Library', 'Help']) {
      await app.button(name).click();
      await page.getByRole('dialog').getByRole('listitem').first().waitFor();
      expect(await app.seriousFindings('dialog'), name).toEqual([]);
      await page.keyboard.press('Escape');
    }
  });

test('the keyboard alone moves a slider, undoes, changes the view, plays and opens a dialog', async ({ app, page }) => {
  const { batteryKwh } = example('village').bus;
  await app.start();
  await expect(page.getByRole('tab')).toHaveCount(6);
  await expect(page.getByRole('slider')).toHaveCount(7);
  await expect(page.getByRole('heading', { name: /go electric\?$/ })).toBeInViewport({ ratio: 1 });

  await app.tabTo(app.button('Help'));
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'About Busbar' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(app.button('Help')).toBeFocused();

  await app.tabTo(page.getByRole('slider', { name: 'Battery' }));
  await page.keyboard.press('ArrowRight');
  await expect(app.field('Battery')).toHaveValue(String(batteryKwh + 10));
  await page.keyboard.press('Control+z');
  await expect(app.field('Battery')).toHaveValue(String(batteryKwh));

  await app.tabTo(app.summary.getByRole('button', { name: 'pu' }));
  await expect(page.getByRole('tooltip')).toContainText('Per unit');
  for (const key of ['Enter', 'Space']) {
    await page.keyboard.press('Escape');
    await expect(page.getByRole('tooltip')).toHaveCount(0);
    await page.keyboard.press(key);
    await expect(page.getByRole('tooltip')).toContainText('Per unit');
  }
  await app.tabTo(page.getByRole('tab', { name: 'Plan', exact: true }));
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('tabpanel', { name: 'The day' })).toBeVisible();
  await app.tabTo(app.button('Play the day'));
  await page.keyboard.press('Space');
  await expect(page.getByRole('slider', { name: 'Time of day' })).not.toHaveValue('480');

  await app.showTab('Plan');
  await app.tabTo(app.button('Start lesson 1'));
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/lesson=fleet/);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 844 }, hasTouch: true, isMobile: true });

  test('touch works, and no view is wider than the screen', async ({ app, page }) => {
    await app.start();
    const viewShare = async () => (await page.getByRole('tabpanel').boundingBox()).height / 844;
    await expect(app.field('Battery')).toBeHidden();
    await app.button('What-if controls').tap();
    expect(await viewShare(), 'with the sheet raised').toBeGreaterThan(0.55);
    await app.button('More controls').tap();
    await page.getByRole('slider', { name: 'Battery, kWh' }).tap();
    await expect(app.field('Battery')).toHaveValue('380');
    await page.getByRole('switch', { name: 'PV', exact: true }).tap();
    await app.settled();
    await expect(app.summary).toContainText(/\b0 kW\s+PV/);
    await app.summary.getByRole('button', { name: 'pu' }).tap();
    await expect(page.getByRole('tooltip')).toBeInViewport({ ratio: 1 });

    await app.button('What-if controls').tap();
    for (const name of PAGE_NAMES.filter((name) => !IN_METHOD_SPEC.includes(name))) {
      await app.showTab(name);
      const widths = await page.locator('html, #view').evaluateAll((all) => all.map(({ scrollWidth }) => scrollWidth));
      expect(widths, name).toEqual([360, 360]);
      expect(await viewShare(), name).toBeGreaterThan(0.55);
    }
  });
});
