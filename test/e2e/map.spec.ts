import { auditPlan } from '../../src/audit/audit';
import { parseCase } from '../../src/model/validate-case';
import { expect, test } from './support';

const centreOf = async (locator) =>
  locator.boundingBox().then((box) => [box.x + box.width / 2, box.y + box.height / 2]);

async function press(page, keys) {
  for (const key of keys.split(' ')) await page.keyboard.press(key);
}

test('the map zooms and pans, and sites are pinned, added and made the depot, by mouse and by keyboard', async ({
  app,
  page,
}) => {
  await app.start();
  const map = page.getByRole('application', { name: /^Map/ });
  const [north, south] = [app.button('North, site'), app.button('South, stop')];
  const apartPx = async () => (await centreOf(south))[0] - (await centreOf(north))[0];
  const wholePx = await apartPx();

  await test.step('by mouse', async () => {
    await map.click({ position: { x: 20, y: 20 } });
    await page.mouse.wheel(0, -50);
    await expect.poll(apartPx).toBeCloseTo(wholePx * Math.SQRT2, 0);
    const [x, y] = await centreOf(south);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 60, y - 30, { steps: 3 });
    await page.mouse.up();
    await expect.poll(() => centreOf(south)).toEqual([expect.closeTo(x + 60, -0.5), expect.closeTo(y - 30, -0.5)]);
    await expect(page.getByRole('region', { name: 'South' }), 'a drag is no click').toHaveCount(0);
    await app.button('Show the whole map').click();

    await north.click();
    const chosenAt = await centreOf(north);
    await app.button('Zoom in').click();
    await expect.poll(apartPx).toBeCloseTo(2 * wholePx, 0);
    expect(await centreOf(north), 'the chosen stop stays').toEqual(chosenAt.map((px) => expect.closeTo(px, -0.5)));
    await app.button('Show the whole map').click();
    await app.field('50 kW chargers').fill('1');
    await app.field('50 kW chargers').press('Enter');
    await app.button('Add a 50 kW charger').click();
    await expect(app.button('Pin chargers')).toHaveAttribute('aria-pressed', 'true');
    await app.settled();
    expect((await app.savedPlan()).chargers.filter(({ site }) => site === 'north')).toHaveLength(2);
    await app.button('Pin chargers').click();
    await south.click();
    await app.button('Make it a site').click();
    await expect(app.button('South, site')).toBeVisible();
    await app.button('Close South').click();
  });

  await test.step('by keyboard', async () => {
    await map.focus();
    const [x] = await centreOf(north);
    await press(page, 'ArrowLeft');
    await expect.poll(async () => (await centreOf(north))[0]).toBeCloseTo(x + 80, 0);
    await press(page, '+ + + Tab ArrowRight ArrowRight');
    await expect(app.button('Centre, site')).toBeFocused();
    await expect(app.button('Centre, site')).toBeInViewport();
    await press(page, 'Enter');
    await app.tabTo(app.field('50 kW chargers'));
    await press(page, 'Control+a 2 Enter Tab Enter');
    await app.tabTo(app.button('Make it the depot'));
    await press(page, 'Enter');
    await app.tabTo(app.button('Show the depot'));
    await press(page, 'Enter');
    await expect(app.button('Depot at Centre, depot')).toHaveAttribute('aria-pressed', 'true');
    await app.settled();
    const [busCase, plan] = [parseCase(await app.savedCase()), await app.savedPlan()];
    expect(busCase.fixed).toEqual({ sites: [{ stop: 'centre', chargers: { '50 kW': 3 } }] });
    expect([auditPlan(busCase, plan).faults, plan.buses[0].depot]).toEqual([[], 'depot']);
  });
});

test('a town of two routes is drawn, one by mouse and one by keyboard, kept through a reload, and planned', async ({
  app,
  page,
}) => {
  await app.start();
  await app.button('A village').click();
  await page.getByRole('button', { name: /^New, drawn/ }).click();
  const map = page.getByRole('application', { name: /crosshair/ });
  await expect(app.button('Plan this town')).toBeDisabled();
  for (const x of [100, 200, 500]) await map.click({ position: { x, y: 60 } });
  await page.keyboard.press('Control+z');
  await expect(app.button('Stop 3, stop')).toHaveCount(0);
  await app.button('New route').click();

  await press(page, 'Shift+Tab Shift+Tab Shift+Tab Shift+Tab Shift+Tab');
  await expect(map).toBeFocused();
  await press(page, 'Enter ArrowRight ArrowRight ArrowRight Enter ArrowDown ArrowDown Enter');
  await expect(page.getByRole('group', { name: 'Route 2' })).toContainText(/2\.5.km/);
  await app.tabTo(app.button('Place the depot'));
  await press(page, 'Enter');
  await map.focus();
  await press(page, 'ArrowLeft ArrowLeft ArrowLeft Enter');
  await page.getByLabel('Last bus').fill('06:30');
  await page.getByLabel('Last bus').blur();
  expect(await app.seriousFindings('#view')).toEqual([]);

  await page.reload();
  await app.button('Plan this town').press('Enter');
  await expect(page).toHaveTitle(/^My town/);
  await app.settled();
  const [busCase, plan] = [parseCase(await app.savedCase()), await app.savedPlan()];
  expect(busCase.trips.map(({ route }) => route).join('')).toBe('11112222');
  expect(auditPlan(busCase, plan).faults).toEqual([]);
  await expect(page.getByRole('region', { name: 'Against diesel' })).toHaveAttribute('aria-busy', 'false');
});
