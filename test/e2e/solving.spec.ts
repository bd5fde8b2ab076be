import { drawScenarios } from '../../src/analysis/scenario-draws';
import { auditPlan } from '../../src/audit/audit';
import { parseCase } from '../../src/model/validate-case';
import { solveInline } from '../../src/solver/inline';
import { example, expect, test, tinyCase } from './support';

test('the page opens on Skövde and finds in its workers the plan that Node does, through a crash of each kind', async ({
  app,
  page,
  site,
  mishaps,
}) => {
  await page.goto(site.url);
  await expect(app.summary).toHaveAttribute('aria-busy', 'true');
  await expect(app.summary).toContainText('buses');

  for (const kind of ['pool', 'master']) {
    const workersOfKind = () => page.workers().filter((worker) => worker.url().includes(kind));
    await expect.poll(() => workersOfKind().length).toBeGreaterThan(0);
    const [victim, lastBefore] = [workersOfKind()[0], workersOfKind().at(-1)];
    await victim.evaluate(() => reportError(new Error('A staged crash'))).catch(() => undefined);
    // Under the debugger an ended worker's closing can go unreported, and then its replacement is the only sign.
    await expect.poll(() => workersOfKind().at(-1) !== lastBefore || !page.workers().includes(victim)).toBe(true);
  }
  await app.settled();

  await expect(app.summary).toContainText(/10\s+buses.*Solved in .*, within [\d.]+% of the best possible/s);
  const plan = await app.savedPlan();
  const busCase = parseCase(example('skovde-seasons'));
  expect(auditPlan(busCase, plan).faults).toEqual([]);
  // Node's engine is years older than the browser's, and the two differ in the last digits of `Math`.
  expect(plan.buses).toEqual((await solveInline(busCase)).plan?.buses);
  await expect(app.summary).toContainText(`€${Math.round(plan.cost.total).toLocaleString('en')}`);
  mishaps.splice(0, Infinity, ...mishaps.filter((mishap) => !mishap.includes('A staged crash')));
});

test('Stop keeps the best plan so far', async ({ app, page, site }) => {
  await page.goto(site.url);
  await app.summary.getByText('buses').waitFor();
  await app.button('Stop').dispatchEvent('click');
  await app.settled();
  await expect(app.summary).toContainText('Stopped: the best plan so far');
  expect(auditPlan(parseCase(example('skovde-seasons')), await app.savedPlan()).faults).toEqual([]);
});

test('twenty slider moves in a row end with the plan of the last', async ({ app, page }) => {
  await app.start();
  const before = await app.savedPlan();
  await app.showAllControls();
  // Some moves come before the last one's solve has started, and some during it.
  await page.getByRole('slider', { name: 'Bus price' }).evaluate(async (slider: HTMLInputElement) => {
    for (let move = 1; move <= 20; move++) {
      slider.value = String(200_000 + move * 10_000);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve, (move % 4) * 30));
    }
  });
  await app.settled();

  const [busCase, plan] = [parseCase(await app.savedCase()), await app.savedPlan()];
  expect(busCase.bus.price).toBe(400_000);
  expect(auditPlan(busCase, plan).faults).toEqual([]);
  const saving = Math.round(before.cost.total) - Math.round(plan.cost.total);
  await expect(app.summary).toContainText(`−€${saving} from the starting plan`);

  await app.button('Reset').click();
  expect(await app.savedPlan()).toEqual(before);
  await app.button('Undo').click();
  await expect(app.field('Bus price')).toHaveValue('400000');
  expect(await app.savedPlan()).toEqual(plan);
});

test('a what-if reuses stored cuts and needs fewer iterations, unless it changes what they depend on', async ({
  app,
  page,
}) => {
  async function workAfterReload(name: string, value: number) {
    await page.reload();
    await app.settled();
    await app.set(name, value);
    const words = await app.summary.getByText(/^Solved in/).getAttribute('title');
    const [iterations, storedCuts] = words.replaceAll(',', '').match(/\d+/g).map(Number);
    await app.button('Reset').click();
    await app.settled();
    return { iterations, storedCuts };
  }
  // With few scenarios, the master needs no second iteration even without cuts.
  const { trips, scenarios, ...rest } = tinyCase();
  await app.start({ ...rest, trips: trips.slice(0, 2), scenarios: drawScenarios(scenarios[0], { count: 8, seed: 1 }) });
  await expect.poll(() => app.inStore('cuts', 'count')).toBe(1);

  const withCuts = await workAfterReload('Bus price', 450_000);
  expect(withCuts.storedCuts).toBeGreaterThan(0);
  expect((await workAfterReload('Power price', 150)).storedCuts).toBe(0);
  await expect.poll(() => app.inStore('cuts', 'count')).toBe(2);

  await app.inStore('cuts', 'clear');
  const without = await workAfterReload('Bus price', 450_000);
  expect(without.storedCuts).toBe(0);
  expect(withCuts.iterations).toBeLessThan(without.iterations);
});

test('"Prove it" closes the gap', async ({ app }) => {
  await app.start();
  await app.showAllControls();
  await app.button('Prove it').click();
  await app.settled();
  await expect(app.summary).toContainText(/, (within 0\.01% of )?the best possible/);
});

test('an impossible what-if names its cause, and the old plan stays, marked', async ({ app, page }) => {
  await app.start();
  await app.set('Battery', 5);
  await expect(page.getByRole('alert')).toContainText(/No plan can exist.*[Tt]rip/s);
  await expect(app.summary).toContainText(/buses.*Out of date/s);
  await app.button('Take back the last change').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(app.summary).not.toContainText('Out of date');

  await app.field('Battery').fill('-3');
  await expect(page.getByRole('alert')).toHaveText('Enter a number that is above 0.');
  expect((await app.savedCase()).bus.batteryKwh).toBe(example('village').bus.batteryKwh);
});

test('a case that may not fit in memory waits for the word of the user', async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'deviceMemory', { value: 0.25 }));
  await app.start();
  await expect(page.getByRole('alert')).toContainText('may be too large for this device');
  await app.button('Solve anyway').click();
  await expect(app.summary).toContainText('Solved in');
});
