import { boardCase, SHUTTLE_DIESEL, shuttleCase, TIGHT_TRIPS } from '../support/shuttle';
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

  // The last notch is no limit, and bans nothing.
  await page.getByRole('slider', { name: /^Electric buses allowed/ }).press('End');
  await expect(app.field('Electric buses allowed')).toHaveValue('');
  await app.settled();
  const { bus, moreBusTypes } = await app.savedCase();
  expect([bus.mostBuses, moreBusTypes?.[0].mostBuses]).toEqual([undefined, undefined]);

  // The electric bus uses 80 of its 100 kWh.
  const badDay = await app.showTab('A bad day');
  await page.getByLabel('More consumption').fill('200');
  await expect(badDay).toContainText('one runs empty on all 200 days');
  expect(await app.seriousFindings('[role=tabpanel]')).toEqual([]);

  await app.showTab('Data');
  const currency = page.getByLabel('Currency', { exact: true });
  await currency.fill('KES');
  await currency.press('Enter');
  await expect(page.getByText('How many KES is one euro?')).toBeVisible();
  await currency.fill('KES 100');
  await currency.press('Enter');
  await expect(app.summary).toContainText('20,300');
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

test('a plan that runs empty says so first, and is made to hold in one step', async ({ app, page }) => {
  await app.start({ ...shuttleCase(TIGHT_TRIPS), moreBusTypes: [{ ...SHUTTLE_DIESEL, mostBuses: 0 }] });
  const card = page.getByRole('region', { name: 'Against diesel' });
  await expect(card.getByRole('heading')).toHaveText(/^A bus runs empty on \d+ of 200 ordinary days$/);
  await expect(card).toContainText('On paper');
  await expect(card).not.toContainText('save');

  await app.button('Make it hold').click();
  await expect(card).toContainText(/It holds with \d+% more of the battery in reserve\. That costs/);
  await app.settled();
  await expect(card.getByRole('heading')).toHaveText(/^It saves/);
  expect(await app.seriousFindings('[aria-label="Against diesel"]')).toEqual([]);
  await app.showAllControls();
  await expect(app.field('Lowest charge')).not.toHaveValue('0');

  await page.keyboard.press('Control+z');
  await expect(app.field('Lowest charge')).toHaveValue('0');
  await expect(app.button('Make it hold')).toBeEnabled();

  const badDay = await app.showTab('A bad day');
  await expect(badDay).toContainText('One more there costs €5.00 a day');
  await app.button('Pin one more at depot').click();
  await expect(badDay).toContainText('Losing one charger strands no more buses');
});

test('the verdict leads to its cash, and to the price at which it turns', async ({ app, page }) => {
  await app.start(boardCase());
  await app.button('It pays back in year 5').click();
  await page.getByLabel('Grant, %').fill('25');
  await expect(page.getByRole('heading', { name: 'With a grant of 25% it pays back in year 3' })).toBeVisible();
  await page.getByRole('button', { name: /^Go there\s*: Electric bus/ }).click();
  await expect(page.getByRole('region', { name: 'Against diesel' })).toContainText(/€147\s*€147/);
  expect((await app.savedCase()).bus.price).toBe(193_000);
});

test('a link that names no case opens the example that it always has', async ({ page, site }) => {
  site.replaced.set('examples/skovde-showcase.json', JSON.stringify(busCase));
  await page.goto(`${site.url}#view=grid&v=1`);
  await expect(page).toHaveURL(/example=skovde-showcase.*view=grid/);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 780 } });

  test('a finger that scrolls from a slider leaves it, and a drag or a tap moves it', async ({ app, page }) => {
    await app.start(busCase);
    await app.button('What-if controls').click();
    const slider = page.getByRole('slider', { name: /^Battery,/ });
    const device = await page.context().newCDPSession(page);
    async function swipe(share: number, right: number, down: number) {
      await slider.scrollIntoViewIfNeeded();
      const { x, y, width, height } = (await slider.boundingBox())!;
      const at = (step: number) => [{ x: x + share * width + step * right, y: y + height / 2 + step * down }];
      await device.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
      for (let step = 1; step <= 6 && (right || down); step++)
        await device.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(step) });
      await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    }
    const batteryKwh = async () => Number(await app.field('Battery').inputValue());

    await swipe(0.5, 0, 0);
    await expect.poll(batteryKwh).toBe(380);
    await swipe(0.5, 12, 0);
    await expect.poll(batteryKwh).toBeGreaterThan(480);
    const [before, top] = [await batteryKwh(), (await slider.boundingBox())!.y];
    await swipe(0.2, 1, -10);
    await expect.poll(async () => (await slider.boundingBox())!.y).toBeLessThan(top);
    expect([await batteryKwh(), Number(await slider.inputValue())]).toEqual([before, before]);
  });
});
