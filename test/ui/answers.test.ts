import { expect, test, vi } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { dailyCosts } from '../../src/model/costs';
import { differOnlyInPrices } from '../../src/model/money';
import { caseKey } from '../../src/model/same-case';
import { exampleCase } from '../support/cases';
import { addressOf, Browser, edited, realSolve, settled, tinyCase, unluckySolve, withBus } from '../support/page';

const until = (holds) => vi.waitUntil(holds, { timeout: 20_000, interval: 2 });

/** A page whose searches behind an answer wait until they are let go. */
async function heldPage({ first = realSolve, loadExample = undefined } = {}) {
  let release;
  const promise = new Promise((resolve) => (release = resolve));
  const solve = async (busCase, options, control) => {
    if (options.costToBeat && !options.keepDuties) await promise;
    return (options.startFrom ? realSolve : first)(busCase, options, control);
  };
  return { page: await new Browser({ solve, loadExample }).visit(), release };
}

test('a what-if is answered before any search, by a valid plan that a link gives too, and that plan stays', async () => {
  const { page, release } = await heldPage();
  page.workbench.edit('Bus price', withBus({ price: 400_000 }));
  await until(() => page.solving.isAnswered);
  const { busCase, plan } = page.workbench.shown;
  expect([busCase.bus.price, auditPlan(busCase, plan).faults, page.solving.busy]).toEqual([400_000, [], true]);
  expect(plan.madeBy).toMatchObject({ caseKey: caseKey(busCase), way: 'kept' });
  const receiver = await new Browser().visit(await addressOf(page));
  expect({ ...receiver.workbench.shown.plan, lowerBound: null }).toEqual({ ...plan, lowerBound: null });

  release();
  await settled(page);
  expect([page.solving.status, page.solving.isAnswered, page.solving.gainPerDay]).toEqual(['solved', false, 0]);
  expect(page.workbench.shown.plan.dispatch).toBe(plan.dispatch);
});

test('the search behind replaces an answer that wastes a charger, and the page says by how much', async () => {
  const { page, release } = await heldPage({ first: unluckySolve(() => true) });
  const { busCase, plan } = page.workbench.shown;
  page.workbench.edit('Bus price', withBus({ price: 400_000 }));
  await until(() => page.solving.isAnswered);
  const answer = page.workbench.shown.plan;
  release();
  await settled(page);
  const { shown } = page.workbench;
  expect([shown.plan.chargers.length, Boolean(shown.recipe)]).toEqual([plan.chargers.length - 1, true]);
  expect(answer.cost.total - shown.plan.cost.total).toBeCloseTo(page.solving.gainPerDay, 6);
  expect(page.solving.gainPerDay).toBeCloseTo(dailyCosts(busCase).charger(busCase.chargerTypes[0]), 1);
});

test('duties that a change breaks are mended for the answer', async () => {
  const { trips } = exampleCase('village');
  const { page, release } = await heldPage({ loadExample: async () => ({ ...tinyCase(), trips: trips.slice(0, 4) }) });
  const before = page.workbench.shown.plan;
  const late = { ...trips[0], id: 'late', start: 1200, end: 1210, km: 1 };
  page.workbench.edit('Add a trip', (busCase) => ({ ...busCase, trips: [...busCase.trips, late] }));
  await until(() => page.solving.isAnswered);
  const { busCase, plan } = page.workbench.shown;
  expect([auditPlan(busCase, before).valid, auditPlan(busCase, plan).faults]).toEqual([false, []]);
  release();
  await settled(page);
});

test('a drag shows the last plan at each price, never one that is invalid, and solves only where it rests', async () => {
  const solved = [];
  const solve = (busCase, ...rest) => (solved.push(busCase.bus.price), realSolve(busCase, ...rest));
  const page = await new Browser({ solve }).visit();
  const { plan } = page.workbench.shown;
  // The clock stands still, as a busy machine would otherwise end the drag.
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] });
  for (const price of [100_000, 200_000, 300_000]) {
    page.workbench.edit('Bus price', withBus({ price }), { mergeKey: 'bus-price' });
    await vi.dynamicImportSettled();
    const { busCase, plan: priced } = page.solving.preview;
    expect([busCase.bus.price, priced.dispatch, auditPlan(busCase, priced).faults]).toEqual([price, plan.dispatch, []]);
  }
  page.workbench.edit('Battery', withBus({ batteryKwh: 5 }));
  await vi.dynamicImportSettled();
  expect(page.solving.preview.busCase.bus.batteryKwh).toBe(tinyCase().bus.batteryKwh);
  page.workbench.edit('Bus', withBus({ batteryKwh: tinyCase().bus.batteryKwh, price: 400_000 }));
  await vi.advanceTimersByTimeAsync(200);
  vi.useRealTimers();
  await settled(page);
  expect([solved.includes(200_000), solved.includes(300_000), solved.includes(400_000)]).toEqual([false, false, true]);
});

test('only money counts as a price', () => {
  const differs = (fields) => differOnlyInPrices(tinyCase(), withBus(fields)(tinyCase()));
  expect([differs({ price: 1 }), differs({ price: 1, batteryKwh: 1 }), differs({ socMin: 0.5 })]).toEqual([
    true,
    false,
    false,
  ]);
});

test('while the user reads, the values beside the last slider are answered, but not in a hidden tab', async () => {
  const plansAtHand = (page) => page.results.likelyFor(tinyCase()).map(({ busCase }) => busCase.bus.batteryKwh);
  const [hidden, page] = [await new Browser().visit(), await new Browser({ isSeen: true }).visit()];
  const { batteryKwh } = tinyCase().bus;
  await until(() => plansAtHand(page).length === 3);
  const [above, below] = plansAtHand(page);
  expect([below < batteryKwh, above > batteryKwh, plansAtHand(hidden)]).toEqual([true, true, [batteryKwh]]);

  const ready = page.results.get(caseKey(withBus({ batteryKwh: above })(tinyCase()))).plan;
  expect((await edited(page, withBus({ batteryKwh: above }))).dispatch).toBe(ready.dispatch);
});
