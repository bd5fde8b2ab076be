import { yearCase } from '../support/cases';
import { expect, test, tinyCase } from './support';

async function type(page, name, text) {
  await page.getByRole('tabpanel').getByLabel(name, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

test('a fault shows at its field, and mending it starts a solve', async ({ app, page }) => {
  await app.start();
  await app.showTab('Data');
  await app.button('Trips').click();
  const arrival = page.getByLabel('Arrival, row 2', { exact: true });
  const before = await arrival.inputValue();

  await type(page, 'Arrival, row 2', 'soon');
  await expect(arrival).toHaveAccessibleDescription(/Enter a time such as 06:30/);
  await type(page, 'Arrival, row 2', '00:01');
  await expect(arrival).toHaveAccessibleDescription(/Must be later than Departure, which is \d\d:\d\d/);
  await app.button('Stops').click();
  await page.getByRole('button', { name: /^Trips, trip ".+", Arrival/ }).click();
  await expect(arrival).toBeFocused();

  await type(page, 'Arrival, row 2', before);
  await type(page, 'Distance, row 2', '3,5');
  await expect(app.summary).toContainText('Solved in');
  expect((await app.savedCase()).trips[1]).toEqual({ ...tinyCase().trips[1], km: 3.5 });
});

test('a field shows what the case holds, through commas, refusals and Undo', async ({ app, page }) => {
  await app.start();
  await app.showTab('Data');
  await app.button('Trips').click();
  const [distance, battery] = [page.getByLabel('Distance, row 2', { exact: true }), app.field('Battery')];
  const { trips, bus } = tinyCase();
  async function expectBoth(km, batteryKwh) {
    await expect(distance).toHaveValue(String(km));
    await expect(battery).toHaveValue(String(batteryKwh));
    const saved = await app.savedCase();
    expect([saved.trips[1].km, saved.bus.batteryKwh]).toEqual([km, batteryKwh]);
  }

  await type(page, 'Distance, row 2', '15,412');
  await expect(distance).toHaveValue('15.412');
  await page.keyboard.press('Control+z');
  await expectBoth(trips[1].km, bus.batteryKwh);
  await distance.press('Control+Shift+z');
  await battery.selectText();
  await page.keyboard.type('202,5\n');
  await expectBoth(15.412, 202.5);

  for (const field of [distance, battery])
    for (const undo of [() => page.keyboard.press('Control+z'), () => app.button('Undo').click()]) {
      await field.fill('far');
      await field.press('Enter');
      await expect(field).toHaveAccessibleDescription(/Enter a number/);
      await undo();
      await expectBoth(15.412, 202.5);
    }
  await app.button('Undo').click();
  await expect(battery).not.toHaveValue('202.5');

  await type(page, 'Energy, row 2', '1,250');
  await expect(page.getByRole('alert')).toHaveText(/Is that 1250 or 1.25\?/);
  expect((await app.savedCase()).trips[1].kwh).toBeUndefined();
});

test('a profile is dragged or typed, and days are drawn around it', async ({ app, page }) => {
  await app.start();
  await app.showTab('Data');
  await app.button('Scenarios').click();
  const plot = page.getByRole('slider', { name: /^Power price through the day/ });
  await plot.scrollIntoViewIfNeeded();
  const { x, y, width } = await plot.boundingBox();
  await page.mouse.move(x + 5, y + 40);
  await page.mouse.down();
  await page.mouse.move(x + width, y + 40);
  await page.mouse.up();
  expect(new Set((await app.savedCase()).scenarios[0].price).size).toBe(1);

  await page.getByText('Type or paste the values').nth(1).click();
  await page.getByLabel('Power price values').fill(Array(24).fill('12,5').join('\n'));
  await page.getByLabel('Spread of price').fill('0');
  await app.button('Draw the days').click();
  await app.settled();
  expect((await app.savedCase()).scenarios.map(({ price }) => price)).toEqual(Array(5).fill(Array(24).fill(12.5)));
  expect((await app.savedPlan()).dispatch).toHaveLength(5);
});

test('10,000 trips scroll, are searched and are edited with only a screenful in the page', async ({ app, page }) => {
  const village = tinyCase();
  const trips = Array.from({ length: 10_000 }, (_, index) => ({ ...village.trips[index % 4], id: `t${index}x` }));
  await page.addInitScript(() => Object.defineProperty(navigator, 'deviceMemory', { value: 0.25 }));
  await app.start({ ...village, trips });
  await app.showTab('Data');
  await app.button('Trips').click();
  const table = page.getByRole('table', { name: 'Trips' });
  await table.evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  await expect(page.getByLabel('Id, row 10000')).toHaveValue('t9999x');
  expect(await table.getByRole('row').count()).toBeLessThan(40);

  await page.getByRole('searchbox').fill('t7777x');
  await type(page, 'Route, row 7778', 'Express');
  expect((await app.savedCase()).trips[7777].route).toBe('Express');
});

test('Compare sets saved runs side by side, with figures that agree with their plans', async ({ app, page }) => {
  await app.start();
  await app.showTab('Compare');
  const plans = [];
  for (const price of [300_000, 600_000]) {
    await app.set('Bus price', price);
    await app.button('Save this run').click();
    await expect(page.getByRole('checkbox', { name: `Bus price ${price.toLocaleString('en')}` })).toBeChecked();
    plans.push(await app.savedPlan());
  }
  await page.reload();
  await app.showTab('Compare');
  for (const name of ['Starting plan', 'Current plan']) await page.getByRole('checkbox', { name }).uncheck();
  for (const name of ['300,000', '600,000']) await page.getByRole('checkbox', { name }).check();

  await expect(page.getByRole('figure', { name: '1 input differs' })).toContainText(
    /Bus price\s*300,000 €\s*600,000 €/,
  );
  // The runs help each other, so either may be shown a little cheaper than it was saved.
  const compare = await app.showTab('Compare');
  const shown = (await compare.getByRole('row', { name: /^Cost a day/ }).innerText()).match(/\d+/g).map(Number);
  const saved = plans.map(({ cost }) => Math.round(cost.total));
  for (const run of [0, 1]) expect([saved[run], saved[run] - 1]).toContain(shown[run]);
  const waterfall = page.getByRole('figure', { name: `costs €${shown[1] - shown[0]} a day more` });
  await expect(waterfall).toContainText(`From €${shown[0]} at the dashed line to €${shown[1]}.`);
  await waterfall.getByRole('button', { name: 'Download' }).click();
  const csv = await app.download(page.getByRole('button', { name: /^CSV/ }));
  const differences = csv
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => Number(line.split(',').at(-1)));
  expect(differences[0]).toBeCloseTo(plans[1].cost.buses - plans[0].cost.buses, 2);
  expect(differences.pop()).toBeCloseTo(
    differences.reduce((sum, value) => sum + value),
    2,
  );
});

test('names that hold markup stay text in the header, the library, Data and Compare', async ({ app, page }) => {
  const markup = '=<img src=x onerror=alert(1) class=injected>';
  const village = tinyCase(2);
  const named = (item, index) => ({ ...item, name: markup + index });
  await app.start({
    ...village,
    name: markup,
    description: markup,
    currency: markup,
    stops: village.stops.map(named),
    scenarios: village.scenarios.map(named),
  });
  await expect(app.button(markup)).toBeVisible();
  await app.showTab('Compare');
  await app.button('Save this run').click();
  await app.set('Battery', 180);
  await page.getByRole('checkbox', { name: 'Starting plan' }).uncheck();

  const waterfall = page.locator('[data-figure=cost-difference]');
  await waterfall.getByRole('button', { name: 'Download' }).click();
  expect(await app.download(page.getByRole('button', { name: /^CSV/ }))).toContain(`'${markup}`);
  await waterfall.getByRole('button', { name: 'Download' }).click();
  const svg = await app.download(page.getByRole('button', { name: /^SVG/ }));
  expect([svg.includes('&lt;img'), svg.includes('<img')]).toEqual([true, false]);
  await expect(page.locator('.injected')).toHaveCount(0);

  await app.showTab('Data');
  await app.button('Pins').click();
  await expect(page.getByRole('rowheader', { name: `${markup}0` })).toBeVisible();
  await app.button('Library').click();
  await expect(app.button(`Open ${markup}`)).toBeVisible();
  await expect(page.locator('.injected')).toHaveCount(0);
});

test('a year is edited in place, with its faults at their fields', async ({ app, page }) => {
  await app.start(yearCase(3));
  await app.showTab('Data');
  await page.getByRole('tabpanel').getByLabel("Keep today's blocks").selectOption('through');
  await app.button('Day types').click();
  await type(page, 'Days a year, row 2', '200');
  await expect(page.getByRole('region', { name: 'Day types' })).toContainText('at most 365');
  await type(page, 'Days a year, row 2', '110');
  await app.button('Trips').click();
  await type(page, 'Services, row 1', 'wekend');
  await expect(page.getByLabel('Services, row 1', { exact: true })).toHaveAccessibleDescription(/mean "weekend"/);
  await type(page, 'Services, row 1', 'weekend');
  await type(page, 'Route group, row 1', 'b; a');
  await app.settled();
  const { version, rules, days, trips, routeGroups } = await app.savedCase();
  expect([version, rules.keepBlocks, days[1].daysAYear]).toEqual([2, 'through', 110]);
  expect([trips[0].services, routeGroups]).toEqual([['weekend'], [['B', 'A']]]);
});
