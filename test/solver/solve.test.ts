import { expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { RULES_OPTIMA, rulesCase, SMALL_OPTIMA, smallCase } from '../support/cases';
import { randomCase } from '../support/random-cases';
import { shuttleCase } from '../support/shuttle';
import { cleanSolve, validPlan } from '../support/solving';

test.each([
  ...Object.entries(SMALL_OPTIMA).map(([number, optimum]) => [`small-${number}`, smallCase(number), optimum]),
  ...Object.entries(RULES_OPTIMA).map(([number, optimum]) => [`rules-${number}`, rulesCase(number), optimum]),
])('%s comes close to its optimum, from above', async (_, busCase, optimum) => {
  const { cost, lowerBound } = await validPlan(busCase);
  expect(cost.total).toBeGreaterThan(optimum - 0.001);
  expect(cost.total).toBeLessThan(optimum * 1.005);
  expect(lowerBound).toBeLessThan(optimum + 0.001);
});

test('holds the upper voltage limit under AC, where exports pay', async () => {
  const busCase = smallCase(5);
  Object.assign(busCase, { feedInPerMwh: 400 });
  Object.assign(busCase.grid, { model: 'ac', vMin: 0.9, vMax: 1.001 });
  for (const scenario of busCase.scenarios) scenario.load = scenario.load.map(() => 0.1);
  const plan = await validPlan(busCase, { effort: 'quick' });
  expect(auditPlan(busCase, plan).voltages.highest.pu).toBeGreaterThan(1.0005);
});

test('reports ever better plans, each of them valid, and ends on the last', async () => {
  const busCase = smallCase(5);
  const plans = [];
  const { plan } = await cleanSolve(
    busCase,
    { params: { publishing: { minGain: 0.001 } } },
    (event) => event.kind === 'plan' && plans.push(event.plan),
  );
  const costs = plans.map(({ cost }) => cost.total);
  expect(costs.length).toBeGreaterThan(1);
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  expect(costs.at(-1)).toBe(plan.cost.total);
  for (const each of plans) expect(auditPlan(busCase, each).faults).toEqual([]);
});

test('a warm start copes with a plan that no longer fits its case', async () => {
  const startFrom = await validPlan(smallCase(2), { effort: 'quick' });
  const changed = smallCase(2);
  changed.rules.minLayoverMinutes = 40;
  changed.bus.batteryKwh = 190;
  changed.trips.pop();
  const [warm, cold] = [await validPlan(changed, { startFrom }), await validPlan(changed)];
  expect(warm.buses).toHaveLength(cold.buses.length);
  expect(warm.cost.total).toBeLessThan(cold.cost.total * 1.003);
});

test('kept duties are dispatched anew, or said not to fit', async () => {
  const trips = [
    [600, 720, 60],
    [780, 900, 60],
  ];
  const startFrom = await validPlan(shuttleCase(trips));
  const kept = (change) => cleanSolve(shuttleCase(trips, change), { startFrom, keepDuties: true });
  // 7 km more in town are 7 more dear kWh; 20 would take more than the slow charger's hour.
  expect((await kept((c) => (c.trips[1].km += 7))).plan.cost.total).toBeCloseTo(132 + 2.1, 2);
  expect((await kept((c) => (c.trips[1].km += 20))).status).toBe('not-found');
  expect((await kept((c) => (c.rules.minLayoverMinutes = 61))).status).toBe('not-found');
});

test('a plan has no crumbs, unless it needs them', async () => {
  const trips = [
    [600, 720, 60],
    [780, 900, 60],
  ];
  // Room for 0.1 kW of PV would save 0.01 a day.
  expect((await validPlan(shuttleCase(trips, (c) => (c.sites[1].pvMaxKw = 0.1)))).sites).toEqual([]);
  // The line gives 39 of the 40 kW, and only dear PV can give the last.
  const tight = (c) => [(c.sites[1].pvMaxKw = 9), (c.pv.pricePerKw = 365), (c.grid.lines[0].maxKva = 39)];
  expect((await validPlan(shuttleCase(trips, tight))).sites).toMatchObject([{ pvKw: expect.closeTo(1, 1) }]);
});

test('seeded random cases end in an audited plan or a named cause', async () => {
  const statuses = new Set();
  for (let seed = 1; seed <= 24; seed++) {
    const busCase = randomCase(seed, 6 + (seed % 12));
    const { status, causes } = await cleanSolve(busCase, { effort: 'quick' });
    statuses.add(status);
    if (causes) expect(['trip', 'fleet', 'voltage', 'line', 'site'], `seed ${seed}`).toContain(causes[0].kind);
  }
  expect([...statuses]).toEqual(expect.arrayContaining(['solved', 'impossible']));
});
