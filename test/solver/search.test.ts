import { expect, test } from 'vitest';
import { defaultParams } from '../../src/solver/params';
import { buildYear } from '../../src/solver/problem/year';
import { nearbyLayouts } from '../../src/solver/search/candidates';
import { faultCase, RULES_OPTIMA, rulesCase, SMALL_OPTIMA, smallCase } from '../support/cases';
import { shuttleCase } from '../support/shuttle';
import { validPlan, WITHOUT_BOUND } from '../support/solving';
import { smallVariant } from '../support/variants';

const searched = (busCase, options = {}) =>
  validPlan(busCase, { ...options, params: { ...options.params, ...WITHOUT_BOUND } });

/** The optima are those of the exact mode, on cases that `npm run bench -- optima` has drawn. */
test.each([
  ['moves a bus to a depot with a charger to spare', 'spare-depot', 818.34],
  ['chooses the chargers again for a fleet that has grown', 'grown-fleet', 933.85],
  ['leaves a layout that suits another mix of buses', 'other-mix', 787.94],
  ["saves a bus by a burst above a site's connection", 'burst', 331.04],
  ['uses the idle bus of a pinned fleet', 'idle-bus', 635.1],
])('the search %s', async (_, name, optimum) => {
  const { cost } = await searched(faultCase(name));
  expect(cost.total).toBeGreaterThan(optimum * 0.999);
  expect(cost.total).toBeLessThan(optimum * 1.003);
});

test.each([
  ...[1, 2, 4, 6].map((number) => [`small-${number}`, smallCase(number), SMALL_OPTIMA[number]]),
  ...[1, 2, 3, 4].map((number) => [`rules-${number}`, rulesCase(number), RULES_OPTIMA[number]]),
])("a town's parameters come close to the optimum of %s, with no duties enumerated", async (_, busCase, optimum) => {
  const params = defaultParams({ effort: 'normal', tripCount: 50, stopCount: busCase.stops.length, start: 'cold' });
  params.annealing.maxEnumeratedChains = 0;
  params.columnGeneration.maxTrips = 0;
  expect((await searched(busCase, { params })).cost.total).toBeLessThan(optimum * 1.005);
});

test.each([2, 4, 10])('the search is within half a percent of the exact optimum of variant %i', async (seed) => {
  const { busCase } = smallVariant(seed);
  const [found, best] = [await searched(busCase), await validPlan(busCase, { exact: true })];
  expect(found.cost.total).toBeLessThan(best.lowerBound * 1.005);
});

test('a paid driver takes a shortcut through a site with no charger, and waits at the depot', async () => {
  // The exact mode's optimum.
  expect((await searched(smallVariant(941).busCase)).cost.total).toBeCloseTo(627.3, 1);
});

test('a bus more may be of another type, with chargers of its own', async () => {
  const { cost, buses } = await searched(faultCase('mixed-fleet'));
  expect(cost.total).toBeCloseTo(1352.005, 1);
  expect(buses.map(({ type }) => type).sort()).toEqual(['diesel', 'diesel', 'electric']);
});

test.each([
  ['overvoltage-storage', false],
  ['overvoltage-extra-bus', false],
  ['overvoltage-storage', true],
])('storage takes the surplus of %s (exact: %s)', async (name, exact) => {
  // The feeder can take 30 kW less than is generated for two hours, and 95% of that reaches the store.
  const { cost, buses, sites } = await searched(faultCase(name), { exact });
  expect(buses).toHaveLength(1);
  expect(sites).toMatchObject([{ storageKwh: expect.closeTo(57, 0) }]);
  expect(cost.total).toBeCloseTo(126.285, 1);
});

test('on a flat tariff each bus charges in one session', async () => {
  const { buses } = await searched(faultCase('scattered'));
  expect(buses.map(({ activities }) => activities.filter(({ kind }) => kind === 'charge').length)).toEqual([1, 1]);
});

test("even a quick search sees through an hour's mean that is far off", async () => {
  const trips = [
    [600, 720, 60],
    [735, 855, 60],
  ];
  const busCase = shuttleCase(trips, (c) => [(c.stepMinutes = 5), (c.sites[1].pvMaxKw = 100)]);
  // By the hour, 40 kW of PV would give the 40 kWh for 8. The bus is there for a quarter of it, so they are bought for 12.
  const plan = await searched(busCase, { effort: 'quick', params: { finish: { costRounds: 0 } } });
  expect(plan.cost.total).toBeCloseTo(100 + 5 + 12 + 10 + 12, 2);
});

test("a depot may take over a terminal's work by exchanging one of its night chargers for a fast one", () => {
  const trips = [0, 1, 2].map(() => [600, 720, 60]);
  const year = buildYear(shuttleCase(trips, (c) => (c.rules.busesPerDepotCharger = 1)));
  const duties = trips.map((_, trip) => ({ type: 0, depot: 0, trips: [trip], via: [] }));
  const [threeSlow, oneFast] = [
    [3, 0],
    [0, 1],
  ];
  const trial = { layout: [threeSlow, oneFast], duties: [duties], charging: [{ kwh: [[[240]], [[40]]] }] };
  expect(nearbyLayouts(year, trial, { swapsSites: false }).map((layout) => layout.join(' '))).toContain('2,1 0,0');
});

test('a terminal opens for the sake of its PV', async () => {
  const trips = [
    [600, 690, 35],
    [810, 900, 35],
  ];
  const busCase = shuttleCase(trips, (c) => {
    c.stops.push({ id: 'field', name: 'field' });
    c.deadhead.table.push(
      ...['town', 'depot'].flatMap((stop, at) => [
        { from: stop, to: 'field', km: 1 + 10 * at, minutes: 5 + 20 * at },
        { from: 'field', to: stop, km: 1 + 10 * at, minutes: 5 + 20 * at },
      ]),
    );
    Object.assign(c.sites[1], { stop: 'field', pvMaxKw: 100 });
    c.pv.pricePerKw = 365 * 0.05;
    c.scenarios[0].price.fill(300);
  });
  // A detour of 2 km and a charger at 5 let the sun give the 46 kWh used by noon, at 0.05 each. The night gives 46 more.
  expect((await searched(busCase)).cost.total).toBeCloseTo(100 + 5 + 5 + 46 * 0.05 + 46 * 0.3, 1);
});

test('a long list of charger types that holds the best ones gives a plan that is no dearer', async () => {
  const busCase = smallCase(4);
  for (let kw = 11; kw < 610; kw += 3)
    busCase.chargerTypes.push({ id: `${kw}`, kw, price: 18_800 + 184 * kw, lifeYears: 15 });
  expect((await searched(busCase, { effort: 'quick' })).cost.total).toBeLessThan(SMALL_OPTIMA[4]);
});
