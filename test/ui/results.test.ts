import { expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { dailyCosts } from '../../src/model/costs';
import { caseKey } from '../../src/model/same-case';
import { addressOf, Browser, edited, realSolve, settled, tinyCase, unluckySolve, withBus } from '../support/page';

const chargerPerDay = dailyCosts(tinyCase()).charger(tinyCase().chargerTypes[0]);
const withoutBound = (plan) => ({ ...plan, lowerBound: null });

test("a case's key is blind to the order of its fields and to its name, and to nothing else", () => {
  const reversed = (value) =>
    Array.isArray(value)
      ? value.map(reversed)
      : value instanceof Object
        ? Object.fromEntries(
            Object.entries(value)
              .reverse()
              .map(([key, part]) => [key, reversed(part)]),
          )
        : value;
  expect(caseKey({ ...reversed(tinyCase()), name: 'Other', celsius: undefined })).toBe(caseKey(tinyCase()));
  expect(caseKey(withBus({ price: 1 })(tinyCase()))).not.toBe(caseKey(tinyCase()));
  expect(caseKey({ ...tinyCase(), trips: tinyCase().trips.toReversed() })).not.toBe(caseKey(tinyCase()));
});

test('a what-if starts from the last plan and its cuts, and an opened case from nothing', async () => {
  const browser = new Browser();
  const page = await browser.visit();
  const first = page.workbench.shown;
  page.solving.effort = 'thorough';
  page.workbench.edit('Bus price', withBus({ price: 400_000 }));
  expect([page.workbench.shown, page.workbench.outOfDate]).toEqual([first, true]);
  await settled(page);
  expect(browser.searches.slice(0, 2)).toMatchObject([
    {},
    { startFrom: { chargers: first.plan.chargers }, cuts: { key: expect.any(String) }, effort: 'thorough' },
  ]);
  expect([browser.searches[0], page.start.busCase, page.workbench.outOfDate]).toEqual([{}, first.busCase, false]);
});

test('inputs that come back show the plan that they did, with no search, after a reload too', async () => {
  const browser = new Browser();
  let page = await browser.visit();
  const [{ plan }, { price }] = [page.workbench.shown, tinyCase().bus];
  await edited(page, withBus({ price: 1 }));
  page = await browser.reload(page);
  const searchCount = browser.searches.length;
  expect(await edited(page, withBus({ price }))).toEqual(plan);
  expect(await edited(page, (busCase) => ({ ...busCase, name: 'Mine' }))).toEqual({ ...plan, caseName: 'Mine' });
  await edited(page, (busCase) => ({ ...busCase, depots: [] }));
  expect([page.solving.status, page.solving.faults[0].path, browser.searches.length]).toEqual([
    'invalid',
    ['depots'],
    searchCount,
  ]);
});

test('a plan at hand that is really cheaper takes the place of one that was shown, and the page says by how much', async () => {
  const capped = (mostBuses) => withBus({ mostBuses });
  const solve = unluckySolve(({ bus }) => bus.mostBuses !== 9);
  const page = await new Browser({ solve }).visit();
  const first = await edited(page, capped(10));
  const tighter = await edited(page, capped(9));
  expect(first.cost.total - tighter.cost.total).toBeCloseTo(chargerPerDay, 1);
  expect((await edited(page, capped(10))).cost.total).toBeCloseTo(tighter.cost.total, 1);
  expect(page.solving.gainPerDay).toBeCloseTo(chargerPerDay, 1);

  // The starting plan has learnt too, and keeps its own bound.
  const { busCase, plan, shownCost } = page.start;
  expect([auditPlan(busCase, plan).faults, plan.lowerBound]).toEqual([[], (await realSolve(busCase)).plan.lowerBound]);
  expect(shownCost - plan.cost.total).toBeCloseTo(chargerPerDay, 1);
});

test('a saving of cents leaves the plan on screen as it is', async () => {
  const page = await new Browser().visit();
  const { busCase, plan } = page.workbench.shown;
  const cheaperBy = (sum) => ({
    busCase,
    plan: { ...plan, cost: { ...plan.cost, total: plan.cost.total - sum } },
    finished: true,
  });
  const held = page.results.get(caseKey(busCase));
  expect(page.results.offer(cheaperBy(0.03))).toBe(held);
  expect([page.solving.status, page.workbench.shown.plan]).toEqual(['solved', plan]);
});

test('a starting plan that a what-if cut short is finished afterwards', async () => {
  const solve = async (busCase, options, control) => {
    const result = await realSolve(busCase, options, control);
    return control.inBackground || options.startFrom ? result : { ...result, status: 'stopped' };
  };
  const page = await new Browser({ solve }).visit();
  expect([page.solving.status, page.start.finished]).toEqual(['stopped', false]);
  await edited(page, withBus({ price: 400_000 }));
  expect([page.start.finished, page.start.busCase]).toEqual([true, tinyCase()]);
});

test("a link shows its sender's plan even to one who knows a better, and that one gets their own back", async () => {
  const sender = await new Browser({ solve: unluckySolve(() => true) }).visit();
  const sent = await edited(sender, withBus({ price: 1000 }));
  const browser = new Browser();
  const own = await edited(await browser.visit(), withBus({ price: 1000 }));
  expect(own.cost.total).toBeLessThan(sent.cost.total - 1);

  const receiver = await browser.reload(await browser.visit(await addressOf(sender)));
  expect(withoutBound(receiver.workbench.shown.plan)).toEqual(withoutBound(sent));
  await edited(receiver, withBus({ price: 2000 }));
  expect(await edited(receiver, withBus({ price: 1000 }))).toEqual(own);
});

test('a stored plan is priced anew, or planned again if it breaks a rule, and an old bound is proven again', async () => {
  const browser = new Browser();
  let page = await browser.visit();
  const { plan } = page.workbench.shown;
  const spoil = async (change) => {
    const stored = await page.store.connection.use((database) => database.get('results', caseKey(tinyCase())));
    await page.store.connection.use((database) => database.put('results', change(stored), caseKey(tinyCase())));
    const before = browser.searches.length;
    page = await browser.reload(page);
    expect(page.workbench.shown.plan).toMatchObject({ ...plan, lowerBound: expect.closeTo(plan.lowerBound, 0) });
    return browser.searches.length - before;
  };
  expect(await spoil((stored) => ({ ...stored, plan: { ...plan, cost: { ...plan.cost, total: 1e4 } } }))).toBe(0);
  expect(await spoil((stored) => ({ ...stored, plan: { ...plan, buses: [] } }))).toBe(1);
  expect(await spoil((stored) => ({ ...stored, provenBy: 0, plan: { ...plan, lowerBound: 1e4 } }))).toBe(1);
});

test('a change of currency starts the comparison afresh', async () => {
  const page = await new Browser().visit();
  await edited(page, (busCase) => ({ ...withBus({ price: 5e6 })(busCase), currency: 'SEK' }));
  expect(page.start.busCase.currency).toBe('SEK');
});
