import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { auditPlan } from '../../src/audit/audit';
import { BUS_PRESETS } from '../../src/formats/town/bus-presets';
import { parseCase } from '../../src/model/validate-case';
import { freshCommand } from '../../scripts/bundle.js';
import { TOWN, zipOf } from '../support/gtfs';
import { expect, test, tinyCase } from './support';

test('a dropped GTFS zip becomes a plan, whose blocks can be exported, and can be undone', async ({ app, page }) => {
  await app.start();
  const dialog = await app.drop({ 'town.zip': zipOf(TOWN) });
  await expect(dialog.getByRole('group', { name: 'Map of 2 routes, 2 chosen' })).toBeVisible();
  await expect(dialog).toContainText('1 tram route');
  expect(await app.seriousFindings('dialog')).toEqual([]);

  await dialog.getByRole('checkbox', { name: /Shuttle.*2 trips/ }).uncheck();
  await expect(dialog).toContainText('on route 1');
  await expect(dialog.getByLabel('Which country?')).toHaveValue('DK');
  await expect(dialog).toContainText('For Denmark, Busbar has the grid CO₂');
  await dialog.getByLabel('Where is the depot?').selectOption({ label: 'Hospital' });
  await dialog.getByLabel('DKK to one euro').fill('7');
  await dialog.getByLabel("Today's blocks").selectOption('Whole blocks');
  await dialog.getByLabel('Days to plan').selectOption('This day');
  await app.button('Plan this day').click();
  await expect(page).toHaveTitle(/Östby Buss/);
  await app.settled();
  const [busCase, plan] = [parseCase(await app.savedCase()), await app.savedPlan()];
  expect(auditPlan(busCase, plan).faults).toEqual([]);
  expect([busCase.bus.price, busCase.stops.at(-1).name]).toEqual([500_000 * 7, 'Depot at Hospital']);
  await expect(await app.showTab('Buses')).toContainText('This plan runs 1 bus, and the operator 1.');
  const explore = await app.showTab('Explore');
  await app.button('Solve with free blocks').click();
  await expect(explore).toContainText('Keeping today’s blocks costs the same as free blocks');

  await app.button('Export').click();
  const blocks = await app.download(page.getByRole('button', { name: /^GTFS blocks/ }));
  expect(
    blocks
      .trim()
      .split('\n')
      .map((row) => row.split(',')[0]),
  ).toEqual(['trip_id', 'out', 'back', 'late']);
  await app.button('Export').click();
  expect(await app.download(page.getByRole('button', { name: /^Exact model/ }))).toContain('link.out.back');

  await page.keyboard.press('Control+z');
  expect((await app.savedCase()).trips).toEqual(tinyCase().trips);
});

test('the dialog makes the same case of a feed as the command does', async ({ app, page }) => {
  await app.start();
  await app.drop({ 'town.zip': zipOf(TOWN) });
  await app.button('Plan this year').click();
  await expect(page).toHaveTitle(/Östby Buss/);
  const saved = await app.savedCase();

  const zip = test.info().outputPath('town.zip');
  writeFileSync(zip, zipOf(TOWN));
  const args = [await freshCommand(), 'import', 'gtfs', zip, '--country', 'DK'];
  const printed = execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' });
  expect(saved).toEqual(JSON.parse(printed));
});

test('a new town’s margins are trimmed in one step, and its feeder asks for the sites’ nodes', async ({
  app,
  page,
}) => {
  await app.start();
  // With 7% of an hour kept free after the first trip, the second takes a bus of its own.
  await app.drop({ 'trips.csv': 'from,to,start,end,km\nA,B,6:00,7:00,9\nB,A,7:03,8:00,9' });
  await app.button('Plan these trips').click();
  const toast = page.locator('.toast', { hasText: 'The margins are trimmed' });
  await expect(toast).toBeVisible();
  await app.settled();
  expect((await app.savedPlan()).buses).toHaveLength(1);
  await page.keyboard.press('Control+z');
  await app.settled();
  expect((await app.savedPlan()).buses).toHaveLength(2);

  const dialog = await app.drop({
    'lines.csv': 'from,to,r,x\n1,2,1,0\n2,3,1,0\n',
    'nodes.csv': 'node,kw,kvar,kV\n1,0,0,10\n2,100,0,10\n3,100,0,10\n',
  });
  await dialog.getByLabel('Node of Depot').selectOption('3');
  await expect(dialog).toContainText('Click the node of B');
  await app.button('Use this feeder').click();
  await app.settled();
  await expect(app.summary).toContainText('guessed voltage');
  const grid = await app.showTab('Grid');
  await grid.getByLabel('Node of A').selectOption('2');
  await grid.getByLabel('Node of B').selectOption('2');
  await expect(app.summary).toContainText('lowest voltage');
  await expect(grid).not.toContainText('a guess');
  expect(await app.savedCase()).toMatchObject({ rules: { recoveryShare: 0.07 }, sites: [{ node: '3' }, {}, {}] });
});

test('tables are told apart, asked about and previewed before they change the case', async ({ app, page }) => {
  await app.start();
  const hours = Array.from({ length: 24 }, (_, hour) => `${hour}:00;${hour + 50},5;${hour + 90},5`);
  let dialog = await app.drop({ 'a.csv': ['Time;North (EUR/MWh);South (EUR/MWh)', ...hours].join('\n') });
  await expect(app.button('Use these prices')).toBeDisabled();
  await dialog.getByRole('radio', { name: 'South' }).check();
  await expect(dialog.getByRole('heading', { name: /averages 102\sEUR\/MWh/ })).toBeVisible();
  expect(await app.seriousFindings('dialog')).toEqual([]);
  await app.button('Use these prices').click();
  expect((await app.savedCase()).scenarios[0].price[3]).toBe(93.5);
  await page.keyboard.press('Control+z');
  expect((await app.savedCase()).scenarios).toEqual(tinyCase().scenarios);

  dialog = await app.drop({
    'a.csv': hours.join('\n'),
    'lines.csv': 'from,to,r,x\n1,2,1,0\n',
    'nodes.csv': 'node,kw,kvar\n1,0,0\n2,1000,0\n',
  });
  await expect(dialog).toContainText('"a.csv" is not used');
  await dialog.getByRole('spinbutton', { name: /voltage/ }).fill('10');
  await expect(dialog.getByRole('heading', { name: /With no buses, node 2 is lowest: 0.99/ })).toBeVisible();
  await app.button('Cancel').click();
  expect((await app.savedCase()).grid).toEqual(tinyCase().grid);

  dialog = await app.drop({ 'broken.zip': zipOf(TOWN).subarray(0, 300) });
  await expect(dialog.getByRole('alert').first()).toContainText('damaged or cut short');
});

test('a typed table has its columns corrected, and a route is built with no file', async ({ app, page }) => {
  await app.start();
  await app.button('Import').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('textbox').fill('from,to,start,end,Far,Seats\nA,B,6:00,6:20,7.5,40\nB,A,6:30,6:50,7.5,40');
  expect(await app.seriousFindings('dialog')).toEqual([]);
  await app.button('Read the table').click();
  await expect(dialog).toContainText('Which column gives the distance?');
  await expect(app.button('It has no distances')).toBeVisible();
  await dialog.getByRole('combobox', { name: /^Far/ }).selectOption('km');
  await app.button('Plan these trips').click();
  expect((await app.savedCase()).trips.map((trip) => trip.km)).toEqual([7.5, 7.5]);

  await app.button('Import').click();
  await dialog.getByRole('button', { name: /Build a route/ }).click();
  await dialog.getByLabel('Last departure').fill('06:40');
  await dialog.getByLabel('Distance (km)').selectText();
  await page.keyboard.type('15,412');
  await page.keyboard.press('Escape');
  await app.button('Import').click();
  await dialog.getByRole('button', { name: /Build a route/ }).click();
  await expect(dialog.getByRole('definition').first()).toHaveText('6');
  expect(await app.seriousFindings('dialog')).toEqual([]);
  await app.button('Plan these routes').click();
  expect((await app.savedCase()).trips.map(({ km }) => km)).toEqual(Array(6).fill(15.412));
});

test('a month of prices gives representative days, and then any one day', async ({ app }) => {
  await app.start(tinyCase(3));
  const rows = Array.from({ length: 30 * 24 }, (_, hour) => {
    const time = new Date(Date.UTC(2025, 5, 1, hour)).toISOString().slice(0, 16);
    return `${time},${100 + Math.floor(hour / 24)}`;
  });
  const month = { 'june.csv': ['time,price (EUR/MWh)', ...rows].join('\n') };
  let dialog = await app.drop(month);
  await expect(dialog.getByRole('figure')).toBeVisible();
  await dialog.getByRole('spinbutton', { name: 'Number of days' }).fill('4');
  await app.button('Use these prices').click();
  expect((await app.savedCase()).scenarios).toHaveLength(4);

  dialog = await app.drop(month);
  await expect(dialog.getByRole('radio', { name: 'Representative days' })).toBeChecked();
  await dialog.getByRole('combobox', { name: 'The day' }).selectOption('2025-06-03');
  await app.button('Use these prices').click();
  expect((await app.savedCase()).scenarios.map(({ price }) => price[0])).toEqual([102, 102, 102, 102]);
});

test('questions about days, speed and encoding have answers in the dialog', async ({ app }) => {
  await app.start();
  const matrix = (title, hour) =>
    `${title}\nStop,1,3\nMarket,${hour}:00,${hour + 1}:00\nClinic,${hour}:30,${hour + 1}:30 S\n`;
  let dialog = await app.drop({
    'five.csv': matrix('Weekdays', 6).replace('7:00', '7:00 S') + matrix('Saturday', 9),
  });
  await dialog.getByRole('spinbutton', { name: /mean speed/ }).fill('20');
  await dialog.getByRole('radio', { name: 'Weekdays' }).check();
  await dialog.getByRole('radio', { name: 'Only the unmarked rows' }).check();
  await expect(dialog.getByRole('radio', { name: 'Weekdays' })).toBeChecked();
  await expect(dialog.getByRole('definition').first()).toHaveText('1');
  await app.button('Plan these trips').click();
  expect((await app.savedCase()).trips).toMatchObject([{ start: 360, km: 10 }]);

  const stops = Buffer.from(
    TOWN['stops.txt'].replace('Hospital', '\xd2\xee\xf0\xe3').replace('55.06', '65.06').replace('å', 'a'),
    'latin1',
  );
  const times = TOWN['stop_times.txt'].replace('out,,,03,2\n', '');
  dialog = await app.drop({ 'town.zip': zipOf({ ...TOWN, 'stops.txt': stops, 'stop_times.txt': times }) });
  await dialog.getByRole('combobox', { name: /encoding/ }).selectOption({ label: 'Торг (windows-1251)' });
  await expect(dialog).toContainText('to "Торг"');
  await dialog.getByRole('radio', { name: 'Take it as it is' }).check();
  await expect(app.button('Plan this year')).toBeEnabled();
});

test('each control of the dialog shows the value that the import takes', async ({ app, page }) => {
  await app.start();
  const dialog = await app.drop({ 'town.zip': zipOf(TOWN) });
  const [currency, buses] = [dialog.getByLabel('Currency'), dialog.getByLabel('Its buses')];
  const rate = dialog.getByLabel('KES to one euro');
  await currency.selectOption('KES');
  await expect(app.button('Plan this year')).toBeDisabled();
  await rate.pressSequentially('150,5');
  await expect(app.button('Plan this year')).toBeEnabled();
  await buses.selectOption('18m');
  await dialog.getByLabel('Keep the buses').check();
  await expect(buses).toBeHidden();
  await dialog.getByLabel('Keep the buses').uncheck();
  await expect(buses).toHaveValue('18m');
  await expect(currency).toHaveValue('KES');

  await rate.fill('many');
  await app.button('Plan this year').click();
  await expect(rate).toHaveAccessibleDescription(/Enter a number/);
  await page.keyboard.press('Escape');
  await expect(rate).toHaveValue('150.5');
  await app.button('Plan this year').click();
  const { batteryKwh } = BUS_PRESETS.find(({ id }) => id === '18m').bus;
  expect(await app.savedCase()).toMatchObject({ currency: 'KES', eurRate: 150.5, bus: { batteryKwh } });
});

test('a case that was saved with a fault opens again, and the toast undoes the opening alone', async ({
  app,
  page,
}) => {
  await app.start();
  const toastUndo = page.locator('.toast').getByRole('button', { name: 'Undo' });
  const village = tinyCase();
  const trips = village.trips.with(1, { ...village.trips[1], end: 1 });
  const file = { 'saved.json': JSON.stringify({ ...village, name: 'Saved earlier', trips }) };
  await app.drop(file);
  await expect(page).toHaveTitle(/Saved earlier/);
  await toastUndo.click();
  await expect(page).not.toHaveTitle(/Saved earlier/);

  await app.drop(file);
  await expect(toastUndo).toBeVisible();
  await app.field('Battery').fill('180');
  await page.keyboard.press('Enter');
  expect(await toastUndo.count()).toBe(0);
  await expect(await app.showTab('Data')).toContainText(/1 fault.*Trips, trip "[^"]+", Arrival/s);
  expect(await app.savedCase()).toMatchObject({ trips, bus: { batteryKwh: 180 } });
});
