import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { hostilePlan, MARKUP } from '../support/awkward-plans';
import { workedPlan } from '../support/worked-plan';
import { expect, test } from './support';

const VIEWS = ['Plan', 'Buses', 'Energy', 'Grid'];

/** The pins make sure of PV and storage, so that every chart is drawn. */
const withEverything = ({ busCase }) => ({ ...busCase, fixed: { sites: [{ stop: 'a', pvKw: 100, storageKwh: 40 }] } });
const figure = (page, name) => page.locator(`[data-figure="${name}"]`);
const sum = (values) => values.reduce((total, value) => total + value, 0);

async function saveAs(card, format) {
  await card.getByRole('button', { name: /^Download/ }).click();
  const choice = card.getByRole('button', { name: new RegExp(`^${format}`) });
  const [download] = await Promise.all([card.page().waitForEvent('download'), choice.click()]);
  return readFileSync(await download.path());
}

const csvOf = async (card) => Papa.parse(String(await saveAs(card, 'CSV')).trim(), { header: true }).data;

/** The labels of the charts on screen that overlap or stick out, as the browser has set them. */
function labelFaults() {
  return [...document.querySelectorAll('[aria-roledescription="chart"], [aria-roledescription="map"]')].flatMap(
    (chart) => {
      const frame = chart.getBoundingClientRect();
      const labels = [...chart.querySelectorAll('text')].map((text) => ({
        text: text.textContent,
        ...text.getBoundingClientRect().toJSON(),
      }));
      // A label's box has some air above and below its letters.
      const touch = (a, b) =>
        a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 5 && b.top < a.bottom - 5;
      return labels.flatMap((label, index) => [
        ...(label.left < frame.left - 1 || label.right > frame.right + 1 ? [`${label.text} sticks out`] : []),
        ...labels
          .slice(0, index)
          .flatMap((other) => (touch(label, other) ? [`${label.text} lies on ${other.text}`] : [])),
      ]);
    },
  );
}

test("each view's figures agree with the plan, and fit at every width", async ({ app, page }) => {
  await app.start(withEverything(workedPlan()));
  const plan = await app.savedPlan();
  const charges = plan.buses.flatMap((bus) => bus.activities.filter(({ kind }) => kind === 'charge'));
  const dispatched = (key) => sum(plan.dispatch[0].sites.flatMap((site) => site[key] ?? []));
  const column = async (name, header) => (await csvOf(figure(page, name))).map((row) => Number(row[header]));

  await app.showTab('Plan');
  await expect(figure(page, 'costs').getByRole('row', { name: /^Total/ })).toContainText(
    `€${Math.round(plan.cost.total)}`,
  );
  await expect(figure(page, 'what-to-build').getByRole('row', { name: /Market/ })).toContainText(
    /100.kW\s*625.m²\s*40.kWh/,
  );
  await app.showTab('Buses');
  const activities = await csvOf(figure(page, 'duties'));
  expect(activities.map((row) => row.Activity)).toEqual(
    plan.buses.flatMap((bus) => bus.activities.map(({ kind }) => kind)),
  );
  expect(sum(await column('chargers', 'Energy (kWh)'))).toBeCloseTo(sum(charges.map(({ kwh }) => kwh)), 3);
  await app.showTab('Energy');
  expect(sum(await column('storage', 'Out (kW)'))).toBeCloseTo(dispatched('dischargeKw'), 3);
  expect((await column('energy-by-site', 'Bill (EUR)')).at(-1)).toBeCloseTo(plan.cost.electricity, 3);
  await app.showTab('Grid');
  const netKw = (stop, step) => {
    const site = plan.dispatch[0].sites.find((flows) => flows.stop === stop);
    return (site?.importKw?.[step] ?? 0) - (site?.exportKw?.[step] ?? 0);
  };
  (await column('voltages', 'Node 2 (pu)')).forEach((pu, step) =>
    expect(pu).toBeCloseTo(1 - 0.0001 * netKw('depot', step) - 0.0006 * (50 + netKw('a', step)), 5),
  );

  for (const width of [360, 1920]) {
    await page.setViewportSize({ width, height: 900 });
    for (const name of VIEWS) {
      const panel = await app.showTab(name);
      await expect.poll(() => page.evaluate(labelFaults), `${name} at ${width} px`).toEqual([]);
      expect(await panel.evaluate((view) => view.scrollWidth - view.clientWidth)).toBe(0);
    }
  }
});

test('one cursor and one selection run through the views, and a pin holds in the next plan', async ({ app, page }) => {
  await app.start(workedPlan().busCase);
  const time = page.getByRole('slider', { name: 'Time of day' });
  await app.showTab('Buses');
  const gantt = figure(page, 'duties').getByRole('application');
  const noon = await gantt.locator('text', { hasText: '12:00' }).boundingBox();
  const row = await gantt.locator('text', { hasText: 'Bus 1' }).boundingBox();
  await page.mouse.click(noon.x + noon.width / 2, row.y + row.height / 2);
  expect(Math.abs(Number(await time.inputValue()) - 720)).toBeLessThan(3);
  await expect(figure(page, 'bus-charge').getByRole('heading')).toContainText('Bus 1');

  await time.fill('390');
  await figure(page, 'duties').getByRole('button', { name: 'Zoom in' }).click();
  await expect(gantt.locator('text', { hasText: '24:00' })).toHaveCount(0);
  await gantt.press('Shift+ArrowRight');
  await expect(time).toHaveValue('391');
  await expect(figure(page, 'duties')).toContainText('Bus 1 at 06:31');

  await app.showTab('Grid');
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter'])
    await figure(page, 'voltages').getByRole('application').press(key);
  await expect(figure(page, 'hosting-capacity').getByRole('heading')).toContainText('Node 2');
  await app.showTab('Energy');
  await expect(page.getByRole('combobox', { name: 'Energy at' })).toHaveValue('a');

  await app.showTab('Plan');
  await app.field('Fleet size').fill('3');
  await app.button('Pin Market').click();
  await expect(page.getByRole('region', { name: 'Market' })).toBeFocused();
  const [slow, fast] = await page.getByRole('spinbutton', { name: /chargers$/ }).all();
  await slow.fill('2');
  await fast.fill('0');
  await app.field('PV here').fill('75');
  await page.keyboard.press('Enter');
  await app.settled();
  const plan = await app.savedPlan();
  expect(plan.cost.buses).toBeCloseTo(300, 3);
  expect(plan.chargers.filter(({ site }) => site === 'a').map(({ type }) => type)).toEqual(['slow', 'slow']);
  expect(plan.sites.find(({ stop }) => stop === 'a').pvKw).toBe(75);

  await app.button('Pin the fleet').click();
  for (const name of ['Pin chargers', 'Pin PV']) await app.button(name).click();
  expect((await app.savedCase()).fixed).toBeUndefined();
});

test('names that hold markup or formulas stay text in the page, its files and its report', async ({ app, page }) => {
  await app.start(withEverything(hostilePlan()));
  for (const name of VIEWS.toReversed()) await expect((await app.showTab(name)).locator('img, b, i')).toHaveCount(0);
  await expect(figure(page, 'what-to-build')).toContainText(MARKUP);

  const svg = String(await saveAs(figure(page, 'schematic'), 'SVG'));
  const parsed = await page.evaluate((source) => {
    const drawing = new DOMParser().parseFromString(source, 'image/svg+xml');
    return { strays: drawing.querySelectorAll('parsererror, img').length, title: drawing.documentElement.ariaLabel };
  }, svg);
  expect(parsed).toEqual({ strays: 0, title: expect.stringContaining(MARKUP) });
  const bare = String(await saveAs(figure(page, 'schematic'), 'Bare SVG'));
  expect([svg, bare].map((text) => text.includes('font-size="17"'))).toEqual([true, false]);
  expect((await csvOf(figure(page, 'what-to-build')))[0].Site).toBe(`'=HYPERLINK("x")${MARKUP}`);
  await app.showTab('Grid');
  const png = await saveAs(figure(page, 'voltages'), 'PNG');
  expect([String(png.subarray(1, 4)), png.readUInt32BE(16)]).toEqual(['PNG', 1800]);

  await app.set('Battery', 120);
  await app.button('Export').click();
  await page.getByRole('button', { name: /^Report/ }).click();
  await page.getByLabel('Notes').fill(`Mine: ${MARKUP}`);
  const report = await app.download(page.getByRole('dialog').getByRole('button', { name: 'Save report' }));
  const paper = await page.context().newPage();
  await paper.setContent(report);
  await expect(paper.locator('img, script, i')).toHaveCount(0);
  await expect(paper.locator('.notes')).toHaveText(`Mine: ${MARKUP}`);
  await expect(paper.getByRole('link')).toHaveAttribute('href', /#.*set\.bus\.batteryKwh=120/);
  await expect(paper.getByRole('row', { name: /Battery/ })).toContainText(/100.kWh\s*120.kWh/);
});
