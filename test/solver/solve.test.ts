import { describe, expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { solveInline } from '../../src/solver/inline';
import { exampleCase, SMALL_OPTIMA, smallCase } from '../support/cases';
import { randomCase } from '../support/random-cases';

async function validPlan(busCase, options) {
  const { status, plan } = await solveInline(busCase, options);
  expect(status).toBe('solved');
  expect(auditPlan(busCase, plan).faults).toEqual([]);
  return plan;
}

/** Runs of charging on one charger with no other bus between, for each stay with any charging. */
function plugInsPerStay(plan) {
  const sessions = [];
  let stays = 0;
  for (const { activities } of plan.buses)
    activities.forEach((activity, at) => {
      if (activity.kind !== 'charge') return;
      if (activities[at - 1].kind !== 'charge') stays++;
      sessions.push({ ...activity, stay: stays });
    });
  const plugIns = plan.chargers.map(({ id }) => {
    const inTurn = sessions.filter(({ charger }) => charger === id).sort((a, b) => (a.start % 1440) - (b.start % 1440));
    return inTurn.filter(({ stay }, at) => stay !== inTurn.at(at - 1).stay).length;
  });
  return plugIns.reduce((a, b) => a + b) / stays;
}

test.each(Object.entries(SMALL_OPTIMA))(
  'small case %s comes close to its optimum, from above',
  async (number, optimum) => {
    const { cost, lowerBound } = await validPlan(smallCase(number));
    expect(cost.total).toBeGreaterThan(optimum - 0.001);
    expect(cost.total).toBeLessThan(optimum * 1.005);
    expect(lowerBound).toBeLessThan(optimum + 0.001);
  },
);

describe('Skövde', () => {
  test("needs the paper's 10 buses, builds no PV or storage at its prices, and charges tidily", async () => {
    const plan = await validPlan(exampleCase('skovde'));
    expect(plan.buses).toHaveLength(10);
    expect(plan.sites).toEqual([]);
    expect(plan.lowerBound).toBeGreaterThan(plan.cost.total * (1 - 0.013));
    expect(plugInsPerStay(plan)).toBeLessThanOrEqual(1.3);
  });

  test('builds less PV when it is dearer, even in a quick search from a polished plan', async () => {
    const busCase = exampleCase('skovde-showcase');
    const startFrom = await validPlan(busCase);
    busCase.pv.pricePerKw *= 1.5;
    const plan = await validPlan(busCase, { startFrom, effort: 'quick' });
    const pvKw = ({ sites }) => sites.reduce((total, site) => total + site.pvKw, 0);
    expect(pvKw(plan)).toBeLessThan(pvKw(startFrom) - 1);
  });

  test('holds its voltages under full power flow on a strained feeder', async () => {
    const busCase = exampleCase('skovde-strained');
    Object.assign(busCase.grid, { model: 'ac', vMin: 0.89 });
    const plan = await validPlan(busCase, { effort: 'quick' });
    expect(auditPlan(busCase, plan).voltages.lowest.pu).toBeLessThan(0.8901);
  });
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
  const { plan } = await solveInline(busCase, {}, (event) => event.kind === 'plan' && plans.push(event.plan));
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

test('seeded random cases end in an audited plan or a named cause', async () => {
  const statuses = new Set();
  for (let seed = 1; seed <= 24; seed++) {
    const busCase = randomCase(seed, 6 + (seed % 12));
    const { status, plan, causes } = await solveInline(busCase, { effort: 'quick' });
    statuses.add(status);
    if (plan) expect(auditPlan(busCase, plan).faults, `seed ${seed}`).toEqual([]);
    else expect(['trip', 'fleet', 'voltage', 'site'], `seed ${seed}`).toContain(causes[0].kind);
  }
  expect([...statuses]).toEqual(expect.arrayContaining(['solved', 'impossible']));
});
