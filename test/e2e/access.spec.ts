import { example, expect, PAGE_NAMES, test, tinyCase } from './support';

/** These pages run solves of their own, so method.spec.ts looks at them while it is there. */
const IN_METHOD_SPEC = ['Sweep', 'Trust', 'Cuts', 'Workers', 'Equations'];

test('axe finds nothing serious in any view or dialog, light or dark', async ({ app, page }) => {
  async function check(selector, name) {
    expect(await app.seriousFindings(selector), name).toEqual([]);
    // The dark theme differs in its colours alone.
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
    expect(await app.seriousFindings(selector, 'color-contrast'), `${name}, dark`).toEqual([]);
    await page.emulateMedia({ colorScheme: 'light' });
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
  }
  // A colour that fades from one theme to the other would be caught halfway.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await app.start(tinyCase(2));
  await app.set('Bus price', 400_000);
  await app.showTab('Plan');
  await app.button('North, site').click();
  await check('html', 'Plan');

  for (const name of PAGE_NAMES.slice(1).filter((name) => !IN_METHOD_SPEC.includes(name))) {
    await app.showTab(name);
    await check('[role=tabpanel], nav[aria-label=Views]', name);
  }
  await app.showTab('Data');
  for (const name of ['Sites and depots', 'Scenarios', 'Pins']) {
    await app.button(name).click();
    await check('[role=tabpanel]', name);
  }
  for (const name of ['Library', 'Help']) {
    await app.button(name).click();
    await page.getByRole('dialog').getByRole('listitem').first().waitFor();
    await check('dialog', name);
    await page.keyboard.press('Escape');
  }
});

test('the keyboard alone moves a slider, undoes, changes the view, plays and opens a dialog', async ({ app, page }) => {
  const { batteryKwh } = example('village').bus;
  await app.start();
  await expect(page.getByRole('tab')).toHaveCount(6);
  await expect(page.getByRole('slider')).toHaveCount(7);
  await expect(page.getByRole('heading', { name: /electric.*\?$/ })).toBeInViewport({ ratio: 1 });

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
    await app.start(tinyCase(2));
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
    await app.button('Menu').tap();
    await page.getByRole('tab', { name: 'Plan', exact: true }).tap();
    await expect(app.button('Library'), 'the menu folds away').toBeHidden();
    const [north, centre] = ['North, site', 'Centre, site'].map((name) => app.button(name));
    const middlePx = (mark) => mark.boundingBox().then(({ y, height }) => y + height / 2);
    const apartPx = async () => (await middlePx(north)) - (await middlePx(centre));
    // The map takes the room that the summary leaves, and the reason for the change may still gain or lose a line.
    await expect(app.summary.locator('[data-reason]')).not.toHaveAttribute('data-reason', 'testing');
    await north.tap({ trial: true });
    await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
    const wholePx = await apartPx();
    const devtools = await page.context().newCDPSession(page);
    const { x, y } = await north.boundingBox();
    const fingers = (gapPx) => [-1, 1].map((side, id) => ({ id, x: x + 14 + (side * gapPx) / 2, y: y + 14 }));
    await devtools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(40) });
    await devtools.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(80) });
    await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(apartPx, 'a pinch zooms the map').toBeCloseTo(2 * wholePx, -1);
    await north.tap();
    await expect(app.button('Add a 50 kW charger')).toBeInViewport();

    for (const name of PAGE_NAMES.filter((name) => !IN_METHOD_SPEC.includes(name))) {
      await app.showTab(name);
      const widths = await page.locator('html, #view').evaluateAll((all) => all.map(({ scrollWidth }) => scrollWidth));
      expect(widths, name).toEqual([360, 360]);
      expect(await viewShare(), name).toBeGreaterThan(0.55);
    }
  });
});
