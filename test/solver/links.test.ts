import { describe, expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { fleetFloor } from '../../src/insight/fleet';
import { findRemedy } from '../../src/insight/remedy';
import { solveInline } from '../../src/solver/inline';
import { buildYear } from '../../src/solver/problem/year';
import { addLinkRules, randomCase } from '../support/random-cases';
import { SHUTTLE_DIESEL, shuttleCase } from '../support/shuttle';
import { cleanSolve, exactOptimum, validPlan } from '../support/solving';

const QUICK = { effort: 'quick' };

/** Each of `trips` is [start, end, km, its further fields]. */
const town = (trips, { rules = {}, ...fields } = {}) =>
  shuttleCase(trips, (busCase) => {
    Object.assign(busCase, { rules, ...fields });
    busCase.trips.forEach((trip, at) => Object.assign(trip, trips[at][3]));
  });
const chainsIn = ({ buses }) =>
  buses.map(({ activities }) => activities.flatMap(({ trip }) => trip ?? []).join(' ')).sort();
const brokenRules = (busCase, plan) => auditPlan(busCase, { ...plan, lowerBound: null }).faults.map(({ rule }) => rule);

describe('a change of route', () => {
  const trips = ['A', 'B', 'A'].map((route, at) => [480 + 60 * at, 540 + 60 * at, 10, { route }]);

  test('is paid for each time, but not overnight or within a group, and both bounds know it', async () => {
    // A bus, a slow charger, and 50 kWh at night.
    const [free, priced] = [town(trips), town(trips, { routeChangeCost: 7 })];
    const plan = await validPlan(priced, QUICK);
    expect(plan.cost).toMatchObject({ deadhead: 14, total: expect.closeTo(110 + 14, 3) });
    expect(auditPlan(free, plan).cost.deadhead).toBe(0);
    expect(brokenRules(free, plan)).toContain('cost');
    // One bus for two routes changes at least once.
    const simple = await validPlan(priced, { ...QUICK, params: { bound: { maxArcs: 0 } } });
    for (const { lowerBound } of [plan, simple]) expect(lowerBound).toBeGreaterThan(110);
    const grouped = town(trips, { routeChangeCost: 7, routeGroups: [['A', 'B']] });
    expect((await validPlan(grouped, QUICK)).cost.total).toBeCloseTo(110, 3);
  });

  test('is avoided where it costs more than a bus', async () => {
    expect(chainsIn(await validPlan(town(trips, { routeChangeCost: 70 }), QUICK))).toEqual(['t0 t2', 't1']);
  });
});

describe('recovery time', () => {
  test('takes a second bus where the layover is too short for it', async () => {
    const trips = [
      [480, 540, 10],
      [550, 600, 10],
    ];
    const [enough, short] = [1 / 6, 0.2].map((recoveryShare) => town(trips, { rules: { recoveryShare } }));
    const plan = await validPlan(enough, QUICK);
    expect(plan.buses).toHaveLength(1);
    expect(brokenRules(short, plan)).toEqual(['layover']);
    expect((await validPlan(short, { ...QUICK, startFrom: plan })).buses).toHaveLength(2);
  });

  test('comes before charging', async () => {
    // The bus needs 20 kWh in town: 30 minutes are enough for the slow charger, and 15 are not.
    const trips = [
      [480, 540, 50],
      [570, 630, 50],
    ];
    const late = town(trips, { rules: { recoveryShare: 0.25 } });
    const [prompt, plan] = [await validPlan(town(trips), QUICK), await validPlan(late, QUICK)];
    expect([prompt, plan].map(({ chargers }) => chargers.find(({ site }) => site === 'town').type)).toEqual([
      'slow',
      'fast',
    ]);
    expect(brokenRules(late, prompt)).toContain('charger');
  });

  test('does not count towards the 24 hours in which a bus must be home', async () => {
    const fields = { rules: { recoveryShare: 0.5 }, moreBusTypes: [SHUTTLE_DIESEL] };
    const plan = await validPlan(town([[100, 1490, 10]], fields), QUICK);
    expect([plan.cost.total, plan.lowerBound]).toEqual([80, expect.closeTo(80, 2)]);
  });
});

describe('kept blocks', () => {
  const inBlocks = (km, block = 'x') => [
    [480, 540, km, { block }],
    [541, 600, km, { block }],
    [605, 660, km, { block }],
  ];

  test.each([
    [false, ['t0', 't1', 't2']],
    ['through', ['t0 t1', 't2']],
    [true, ['t0 t1 t2']],
  ])('need no layover: %s', async (keepBlocks, chains) => {
    const busCase = town(inBlocks(10), { rules: { keepBlocks, minLayoverMinutes: 70 } });
    expect(chainsIn(await validPlan(busCase, QUICK))).toEqual(chains);
    expect(fleetFloor(busCase)).toMatchObject({ fewestBuses: chains.length, trips: { length: chains.length } });
  });

  test('hold a bus through their gaps, and an old plan that breaks them is mended', async () => {
    const trips = [
      [480, 540, 10, { block: 'x' }],
      [550, 600, 10],
      [610, 660, 10, { block: 'x' }],
    ];
    const [free, kept] = [await validPlan(town(trips), QUICK), town(trips, { rules: { keepBlocks: true } })];
    expect(brokenRules(kept, free)).toEqual(['block']);
    const plan = await validPlan(kept, { ...QUICK, startFrom: free });
    expect(chainsIn(plan)).toEqual(['t0 t2', 't1']);
    expect(plan.lowerBound).toBeGreaterThan(200);
  });

  test('that no battery can run are named, with a cure that works, or left to diesel', async () => {
    const rules = { keepBlocks: true, plugMinutes: 5 };
    const busCase = town(inBlocks(40), { rules });
    const { status, causes } = await solveInline(busCase, QUICK);
    expect(status).toBe('impossible');
    expect(causes.map(({ message }) => message)).toEqual([
      expect.stringMatching(
        /^Block "x", .* from 08:00 to 11:00, empties the battery .* ends at 11:00.* \(rules.keepBlocks\)/,
      ),
    ]);
    expect((await findRemedy(busCase, causes, solveInline)).label).toBe('Let the planner choose the blocks');
    const mixed = await validPlan(town(inBlocks(40), { rules, moreBusTypes: [SHUTTLE_DIESEL] }), QUICK);
    expect([mixed.cost.total, mixed.lowerBound]).toEqual([190, expect.closeTo(190, 1)]);
  });

  test('whose trips no one type may serve are impossible', async () => {
    const trips = inBlocks(10);
    [trips[0][3].busTypes, trips[2][3].busTypes] = [['bus'], ['diesel']];
    const { causes } = await solveInline(town(trips, { rules: { keepBlocks: true }, moreBusTypes: [SHUTTLE_DIESEL] }));
    expect(causes.map(({ fact }) => fact)).toEqual([expect.stringMatching(/^Block "x".* no one bus type may serve/)]);
  });

  test('on seeded random cases, the bounds and the search bracket the exact optimum', async () => {
    let solved = 0;
    for (let seed = 1; seed <= 6; seed++) {
      const busCase = { ...randomCase(seed, 5, { paperOnly: seed % 2 === 0 }), feedInPerMwh: 0, fixed: undefined };
      let drawn = seed;
      addLinkRules(busCase, (...options) => options[(drawn = (drawn * 75) % 65537) % options.length]);
      busCase.rules.keepBlocks ||= true;
      const { status, plan } = await cleanSolve(busCase, QUICK);
      const year = buildYear(busCase);
      const optimum = exactOptimum(year, plan);
      expect(optimum.cost < Infinity, `seed ${seed} is ${status}`).toBe(status === 'solved');
      if (!plan) continue;
      solved++;
      expect(plan.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum.cost);
      expect(plan.cost.total, `seed ${seed}`).toBeGreaterThanOrEqual(optimum.lowerBound - 1e-3);
    }
    expect(solved).toBeGreaterThan(2);
  });
});
