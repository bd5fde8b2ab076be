import { beforeAll, describe, expect, test } from 'vitest';
import { benders } from '../../src/solver/benders/benders';
import { planDecisions } from '../../src/solver/finish/read-plan';
import { solveInline } from '../../src/solver/inline';
import { LpBuilder } from '../../src/solver/lp/builder';
import { disposing, LiveModel, loadSolver } from '../../src/solver/lp/model';
import { addFullMilp } from '../../src/solver/models/full-milp';
import { Master } from '../../src/solver/models/master';
import { cutKey } from '../../src/solver/problem/cut-key';
import { storedCutPools } from '../../src/solver/problem/cuts';
import { connectionsIn } from '../../src/solver/problem/duty';
import { buildYear } from '../../src/solver/problem/year';
import { inlineRun } from '../../src/solver/runtime/run';
import { smallCase } from '../support/cases';
import { SHORT_SEARCH, WITHOUT_BOUND } from '../support/solving';

beforeAll(() => loadSolver());

const QUICK = { effort: 'quick', params: { ...WITHOUT_BOUND, ...SHORT_SEARCH } };

/** Days that differ in sun and demand, and, if asked, in price. */
function unlikeDays(number, count, pricesDiffer) {
  const busCase = smallCase(number);
  busCase.stepMinutes = 60;
  const [day] = busCase.scenarios;
  busCase.scenarios = Array.from({ length: count }, (_, index) => ({
    name: `Day ${index}`,
    probability: (2 * (index + 1)) / (count * (count + 1)),
    pv: day.pv.map((share, hour) => share * (0.5 + ((index * 3 + hour) % 5) / 5)),
    load: day.load.map((factor) => factor * (1 - index / 100)),
    price: day.price.map((price, hour) => price + (pricesDiffer ? index * (hour % 7) * 5 : 0)),
  }));
  return busCase;
}

test.each([
  ['PV and storage pay', unlikeDays(5, 3, false)],
  ['the voltage limit binds', unlikeDays(1, 3, false)],
  ['each of many days has its own prices', unlikeDays(5, 8, true)],
  ['peaks are charged for', { ...unlikeDays(5, 4, true), peakPerKwMonth: 10, chargingEfficiency: 0.9 }],
  [
    'two day types share their sizes, peaks and connections',
    {
      ...unlikeDays(5, 5, true),
      peakPerKwMonth: 5,
      gridConnection: { pricePerKw: 200, lifeYears: 25 },
      days: [
        { id: 'Often', daysAYear: 300 },
        { id: 'Seldom', daysAYear: 20, scenarios: ['Day 0'] },
      ],
    },
  ],
])('Benders reaches the cost of the same problem solved whole, where %s', async (_, busCase) => {
  const year = buildYear(busCase);
  const { plan } = await solveInline(busCase, QUICK);
  const decisions = year.dayTypes.map((problem) => planDecisions(problem, plan));
  const [{ layout }, duties] = [decisions[0], decisions.map((day) => day.duties)];

  const lp = new LpBuilder();
  const connections = year.dayTypes.map((problem, day) => duties[day].flatMap((duty) => connectionsIn(problem, duty)));
  const { chargers } = addFullMilp(
    lp,
    year,
    duties.map(({ length }) => length),
    { connections },
  );
  chargers.forEach(({ types }, site) => {
    for (const { type, column } of types) lp.lower[column] = lp.upper[column] = layout[site][type];
  });
  const wholeCost = disposing(new LiveModel(lp, {}), (model) => model.solveFeasible() && model.cost);

  const iterations = [];
  const run = inlineRun(year, {
    onEvent: (event) => event.kind === 'iteration' && iterations.push(event),
  });
  const master = new Master(year, storedCutPools(year), { duties, layout });
  const { cost } = await benders(run, master, { tolerance: 1e-5, maxIterations: 200, bases: [] });
  master.dispose();

  expect(iterations.length).toBeGreaterThan(1);
  expect(cost / wholeCost).toBeCloseTo(1, 3.7);
  for (const { masterCost, trueCost } of iterations) {
    expect(masterCost).toBeLessThan(wholeCost + 1e-3);
    expect(trueCost).toBeGreaterThan(wholeCost - 1e-2);
  }
});

describe('stored cuts', () => {
  const changed = (change) => {
    const busCase = unlikeDays(5, 4, true);
    change(busCase);
    return busCase;
  };
  const base = changed(() => {});

  test.each([
    ['the battery', (busCase) => (busCase.bus.batteryKwh = 300)],
    ['the timetable', (busCase) => busCase.trips.pop()],
    ["storage's price", (busCase) => (busCase.storage.pricePerKwh = 100)],
    ['a pin', (busCase) => (busCase.fixed = { sites: [{ stop: 'depot', pvKw: 10 }] })],
  ])('outlive a change to %s', (_, change) => expect(cutKey(changed(change))).toBe(cutKey(base)));

  test.each([
    ['a price', (busCase) => busCase.scenarios[1].price[3]++],
    ['the peak charge', (busCase) => (busCase.peakPerKwMonth = 1)],
    ["the grid's carbon", (busCase) => Object.assign(busCase, { gridCo2KgPerMwh: 1, carbonPerTonne: 1 })],
    ["a line's rating", (busCase) => (busCase.grid.lines[0].maxKva = 9000)],
    ['the feed-in', (busCase) => busCase.feedInPerMwh++],
    ['a line', (busCase) => busCase.grid.lines[0].rOhm++],
    ['the power flow', (busCase) => (busCase.grid.model = 'ac')],
    ["a site's connection", (busCase) => busCase.sites[0].maxKw++],
    ["storage's efficiency", (busCase) => (busCase.storage.chargeEfficiency = 0.9)],
  ])('do not outlive a change to %s', (_, change) => expect(cutKey(changed(change))).not.toBe(cutKey(base)));

  test('save iterations in a what-if, and are ignored where they no longer hold', async () => {
    const { cuts } = await solveInline(base, QUICK);
    const whatIf = changed((busCase) => (busCase.bus.batteryKwh = 300));
    const [cold, warm] = [await solveInline(whatIf, QUICK), await solveInline(whatIf, { ...QUICK, cuts })];
    expect(warm.stats.storedCutsUsed).toBeGreaterThan(0);
    expect(warm.stats.bendersIterations).toBeLessThan(cold.stats.bendersIterations);
    expect(warm.plan.cost.total / cold.plan.cost.total).toBeCloseTo(1, 2);

    const dearer = await solveInline(
      changed((busCase) => (busCase.feedInPerMwh = 0)),
      { ...QUICK, cuts },
    );
    expect(dearer.stats.storedCutsUsed).toBe(0);
  });
});
