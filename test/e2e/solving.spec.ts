import { readdirSync, readFileSync } from 'node:fs';
import { drawScenarios } from '../../src/analysis/scenario-draws';
import { auditPlan } from '../../src/audit/audit';
import { toPrepared } from '../../src/insight/prepared';
import { caseKey } from '../../src/model/same-case';
import { parseCase } from '../../src/model/validate-case';
import { solveInline } from '../../src/solver/inline';
import { defaultWorkerCount } from '../../workers/planner';
import { example, expect, FIRST_EXAMPLE, test, tinyCase } from './support';
import { SITE_FOLDER } from './support/site';

const asset = (name: string) => `assets/${readdirSync(`${SITE_FOLDER}/assets`).find((file) => file.startsWith(name))}`;
const built = (path: string) => readFileSync(`${SITE_FOLDER}/${path}`, 'utf8');
const openingCase = () => parseCase(JSON.parse(built(FIRST_EXAMPLE)));

test('the page opens on the plan that the build has made', async ({ app, page, site }) => {
  await page.goto(site.url);
  await app.settled();
  await expect(app.summary).toContainText(/buses.*Solved in advance, (within|at most) [\d.]+% .* the best possible/s);
  const plan = await app.savedPlan();
  expect(auditPlan(openingCase(), plan).faults).toEqual([]);
  expect(plan.madeBy).toMatchObject({ caseKey: caseKey(openingCase()), seed: 1, effort: 'normal', way: 'cold' });
  await expect(app.summary).toContainText(`€${Math.round(plan.cost.total).toLocaleString('en')}`);
});

test('a prepared plan that fails the audit is found again, as Node found it, through a crash of each kind', async ({
  app,
  page,
  site,
  mishaps,
}) => {
  // One hour of the opening example, with no diesel to compare.
  const whole = openingCase();
  const trips = whole.trips.filter(({ start }) => start >= 600 && start < 660);
  const busCase = parseCase(JSON.parse(JSON.stringify({ ...whole, stepMinutes: 30, moreBusTypes: undefined, trips })));
  const opening = toPrepared(busCase, await solveInline(busCase));
  const spoilt = { ...opening, plan: { ...opening.plan, buses: opening.plan.buses.slice(1) } };
  site.replaced.set(asset('prepared'), JSON.stringify([spoilt]));

  // Each crash comes at a fixed point of the solve. One that is staged from outside may come after its end.
  const crashAt = (count: number) => `let count = 0;
    const tick = () => ++count === ${count} && reportError(new Error('A staged crash'));`;
  const [master, pool] = [asset('master'), asset('pool')];
  site.replacedOnce.set(pool, `{ ${crashAt(3)} addEventListener('message', tick); } ${built(pool)}`);
  const countTasks = `const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (...parts) { tick(); post.apply(this, parts); };`;
  site.replacedOnce.set(master, `{ ${crashAt(30)} ${countTasks} } ${built(master)}`);
  await app.start(busCase);

  const poolSize = defaultWorkerCount(await page.evaluate(() => navigator.hardwareConcurrency));
  const startsOf = (path: string) => site.requested.filter((each) => each === path).length;
  expect(startsOf(master)).toBe(2);
  expect(startsOf(pool)).toBeGreaterThan(2 * poolSize);
  expect(site.requested.filter((path) => path.endsWith('.wasm'))).toHaveLength(1);
  await expect(app.summary).toContainText(/Solved in [\d.]+\ss/);
  // Node's engine is years older than the browser's, and the two differ in the last digits of `Math`.
  expect((await app.savedPlan()).buses).toEqual(opening.plan.buses);
  mishaps.splice(0, Infinity, ...mishaps.filter((mishap) => !mishap.includes('A staged crash')));
});

test('Stop keeps the best plan so far', async ({ app, page, site }) => {
  await page.goto(`${site.url}#example=skovde-showcase&set.interestRate=0.04&v=1`);
  await app.summary.getByText('buses').waitFor();
  await app.button('Stop').dispatchEvent('click');
  await app.settled();
  await expect(app.summary).toContainText('Stopped: the best plan so far');
  expect(auditPlan(parseCase(await app.savedCase()), await app.savedPlan()).faults).toEqual([]);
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
  await expect(app.summary).toContainText(/Prices are the cause.*mostly for buses/);
  const words = await app.summary.innerText();

  await app.button('Reset').click();
  const start = await app.savedPlan();
  await expect(app.summary).toContainText('Saved plan');
  expect(start.cost.total).toBeLessThanOrEqual(before.cost.total);
  expect(words).toContain(`−€${Math.round(start.cost.total) - Math.round(plan.cost.total)}`);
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
  const without = await workAfterReload('Bus price', 451_000);
  expect(without.storedCuts).toBe(0);
  expect(withCuts.iterations).toBeLessThan(without.iterations);
});

test('the proof that is offered beside the gap closes it', async ({ app }) => {
  await app.start(example('village'));
  await app.showAllControls();
  await expect(app.button('Prove it')).toBeEnabled();
  await app.button('Prove the best plan').click();
  await app.settled();
  await expect(app.button('Prove the best plan')).toBeHidden();
  await expect(app.summary).toContainText(/, (within 0\.01% of )?the best possible/);
});

test('a case that may not fit in memory waits for the word of the user', async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'deviceMemory', { value: 0.25 }));
  await app.start();
  await expect(page.getByRole('alert')).toContainText('may be too large for this device');
  await app.button('Solve anyway').click();
  await expect(app.summary).toContainText('Solved in');
});
