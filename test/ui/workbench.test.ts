import { expect, test, vi } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { solveInline } from '../../src/solver/inline';
import { SolveLog } from '../../src/ui/state/solve-log.svelte';
import { Solving } from '../../src/ui/state/solving.svelte';
import { Workbench } from '../../src/ui/state/workbench.svelte';
import { smallCase } from '../support/cases';

const withBusPrice = (price) => (busCase) => ({ ...busCase, bus: { ...busCase.bus, price } });

/** The page's state on the real solver, with a record of what each solve was given. */
async function opened() {
  const [workbench, asked] = [new Workbench(), []];
  let storedCuts;
  const solving = new Solving(workbench, new SolveLog(), {
    solve(busCase, options, { onEvent }) {
      if (!options.keepDuties) asked.push(options);
      return solveInline(busCase, { ...options, effort: 'quick' }, onEvent);
    },
    memoryWarning: () => null,
    loadCuts: async () => storedCuts,
    saveCuts: (cuts) => (storedCuts = cuts),
    savePlans: async () => {},
  });
  const settled = () => vi.waitUntil(() => solving.isSettled, { timeout: 100_000 });
  workbench.open({ ...smallCase(2), trips: smallCase(2).trips.slice(0, 2) }, { example: 'village' });
  await settled();
  return { workbench, solving, asked, settled };
}

test('a drag is one step to undo, and a new edit ends what could be redone', () => {
  const workbench = new Workbench();
  workbench.open(smallCase(2));
  for (const price of [1, 2, 3]) workbench.edit('Bus price', withBusPrice(price), { mergeKey: 'price' });
  workbench.undo();
  expect(workbench.busCase).toEqual(smallCase(2));
  workbench.redo();
  expect(workbench.busCase.bus.price).toBe(3);
  workbench.undo();
  workbench.edit('Bus price', withBusPrice(4), { mergeKey: 'price' });
  expect([workbench.undoLabel, workbench.redoLabel]).toEqual(['Bus price', undefined]);
});

test('a what-if starts from the last plan and its cuts, and a link starts from nothing', async () => {
  const { workbench, solving, asked, settled } = await opened();
  const first = workbench.shown;
  solving.effort = 'thorough';
  workbench.edit('Bus price', withBusPrice(400_000));
  expect([workbench.shown, workbench.outOfDate]).toEqual([first, true]);
  await settled();
  expect(asked[1]).toMatchObject({ startFrom: first.plan, cuts: { key: expect.any(String) }, effort: 'thorough' });
  expect([workbench.start.busCase, workbench.outOfDate]).toEqual([first.busCase, false]);
  expect(workbench.start.plan.cost.total + solving.start.gainPerDay).toBeCloseTo(first.plan.cost.total, 9);

  const { id } = workbench.draft;
  workbench.open(workbench.busCase, { linked: true });
  await settled();
  expect(asked[2]).toEqual({ effort: 'normal', exact: false });
  expect(workbench.draft.id).not.toBe(id);
});

test('a starting plan that a what-if cut short is finished afterwards', async () => {
  const { workbench } = await opened();
  const { busCase, plan } = workbench.start;
  workbench.start = { busCase, plan: { ...plan, buses: [] }, finished: false };
  workbench.edit('Bus price', withBusPrice(400_000));
  await vi.waitUntil(() => workbench.start.finished, { timeout: 100_000 });
  expect([workbench.start.plan.buses.length, workbench.shown.busCase.bus.price]).toEqual([plan.buses.length, 400_000]);
  expect(workbench.start.plan.cost.total).toBeLessThanOrEqual(plan.cost.total);
});

test('a slider back at its place, a new name and a faulty case start no solve', async () => {
  const { workbench, solving, asked, settled } = await opened();
  const { plan, busCase } = workbench.shown;
  workbench.edit('Bus price', withBusPrice(1));
  workbench.edit('Bus price', withBusPrice(busCase.bus.price));
  workbench.edit('Rename', (current) => ({ ...current, name: 'Mine' }));
  expect([solving.status, workbench.shown.plan, workbench.shown.busCase.name]).toEqual(['solved', plan, 'Mine']);

  workbench.edit('Depots', (current) => ({ ...current, depots: [] }));
  await settled();
  expect([solving.status, solving.faults[0].path, asked.length]).toEqual(['invalid', ['depots'], 1]);
});

test('a what-if that finds a better plan improves the starting plan, which keeps its own bound', async () => {
  const { workbench, solving, settled } = await opened();
  const { busCase, plan } = workbench.start;
  const spare = { id: 'spare', site: plan.chargers[0].site, type: plan.chargers[0].type };
  const wasteful = { ...plan, chargers: [...plan.chargers, spare], lowerBound: 1 };
  wasteful.cost = auditPlan(busCase, wasteful).cost;
  workbench.start = { busCase, plan: wasteful, finished: true };
  workbench.edit('Bus price', withBusPrice(400_000));
  await settled();
  expect(auditPlan(busCase, workbench.start.plan).faults).toEqual([]);
  expect(workbench.start.plan).toMatchObject({ chargers: plan.chargers, lowerBound: 1 });
  expect(solving.start.gainPerDay).toBeCloseTo(wasteful.cost.chargers - plan.cost.chargers, 0);
});
