import { beforeAll, describe, expect, test } from 'vitest';
import { solveSubproblem } from '../../src/solver/benders/subproblem';
import { disposing, loadSolver } from '../../src/solver/lp/model';
import { ExtensiveForm } from '../../src/solver/models/extensive-form';
import { Master } from '../../src/solver/models/master';
import { sum } from '../../src/solver/numbers';
import { layersOf, siteCost } from '../../src/solver/problem/chargers';
import { connect } from '../../src/solver/problem/connections';
import { cutValue, storedCutPools } from '../../src/solver/problem/cuts';
import { pointOf } from '../../src/solver/problem/point';
import { buildProblem } from '../../src/solver/problem/problem';
import { buildYear } from '../../src/solver/problem/year';
import { periodPartition, stepPartition } from '../../src/solver/problem/time-partition';
import { exactAnswer } from '../support/exact';
import { SHUTTLE_DIESEL, shuttleCase } from '../support/shuttle';
import { validPlan } from '../support/solving';

beforeAll(() => loadSolver());

// 140 km with the drives out and home. The bus has 30 kWh left at noon, and needs 70 after its hour in town.
const TWO_TRIPS = [
  [600, 720, 60],
  [780, 900, 60],
];
const [NONE, SLOW, FAST] = [
  [0, 0],
  [1, 0],
  [0, 1],
];

describe('the families of the master and the subproblems, for given duties and chargers', () => {
  /** The cost of sizes, power and penalties. */
  function energyCost(change, { town = SLOW, trips = TWO_TRIPS, duties = [{ type: 0, trips: [0, 1] }] } = {}) {
    const problem = buildProblem(shuttleCase(trips, change));
    const day = { duties: duties.map((duty) => ({ ...duty, depot: 0, via: [1] })), partition: stepPartition(problem) };
    return disposing(new ExtensiveForm({ ...problem, dayTypes: [problem] }, [day], [FAST, town]), (model) => {
      model.solve();
      return model.cost - model.fixedCost;
    });
  }
  const PENALTY = 100;
  const withPv = (busCase) => (busCase.sites[1].pvMaxKw = 1000);

  test.each([
    ['batteries and the bill: 40 dear kWh and 100 cheap', () => {}, 12 + 10],
    ['chargers: 30 minutes at 50 kW leave 15 kWh short', (c) => (c.rules.plugMinutes = 30), 7.5 + 10 + 15 * PENALTY],
    ['site loads: a fifth is lost', (c) => (c.chargingEfficiency = 0.8), 22 / 0.8],
    ['site loads: a 30 kW connection', (c) => (c.sites[1].maxKw = 30), 9 + 10 + 10 * PENALTY],
    ['sizes and site power: 40 kW of PV beat the dear kWh', withPv, 8 + 10],
    [
      'storage: 40 kWh bought at night, of which half is lost',
      (c) => {
        c.sites[1].storageMaxKwh = 1000;
        Object.assign(c.storage, { chargeFromGrid: true, chargeEfficiency: 0.5 });
      },
      40 * 0.05 + 80 * 0.1 + 10,
    ],
    ['carbon: 0.05 on each kWh', (c) => Object.assign(c, { gridCo2KgPerMwh: 500, carbonPerTonne: 100 }), 22 + 7],
    // At 0.6 a kW, the depot's 100 kWh go into the six cheap hours; spreading them further would cost 0.2 a kWh.
    ['peaks', (c) => (c.peakPerKwMonth = (0.6 * 365) / 12), 22 + 0.6 * (40 + 100 / 6)],
    [
      'voltage: 30 kW at most, so PV gives 10, though it is dear',
      (c) => {
        withPv(c);
        c.pv.pricePerKw = 365;
        c.grid.vMin = 0.997;
      },
      9 + 10 + 10,
    ],
    [
      "a line's rating: 50 kVA less 40 kvar leave 30 kW",
      (c) => {
        withPv(c);
        c.pv.pricePerKw = 365;
        c.grid.lines[0].maxKva = 50;
        c.grid.nodes[1].kvar = 40;
      },
      9 + 10 + 10,
    ],
  ])('%s', (_, change, cost) => expect(energyCost(change)).toBeCloseTo(cost, 4));

  test('a slow bus has the whole charger while it charges', () => {
    // It needs 48 of the 60 minutes at 50 kW, which leaves the other bus 40 kWh at 200 kW: just enough.
    const withSlowBus = (maxChargeKw) => (c) => (c.moreBusTypes = [{ ...c.bus, id: 'slow', maxChargeKw }]);
    const duties = [
      { type: 0, trips: [0, 2] },
      { type: 1, trips: [1, 3] },
    ];
    const options = { town: FAST, trips: [...TWO_TRIPS, ...TWO_TRIPS], duties };
    expect(energyCost(withSlowBus(50), options)).toBeCloseTo(44, 4);
    // At 40 kW it has 48 minutes all the same, and is 8 kWh short.
    expect(energyCost(withSlowBus(40), options)).toBeCloseTo(44 - 8 * 0.3 + 8 * PENALTY, 4);
  });

  test("the master's floors: a peak, and a step that a period's mean would hide", () => {
    const propose = (change) => {
      const year = buildYear(shuttleCase(TWO_TRIPS, change));
      const decisions = { duties: [[{ type: 0, depot: 0, trips: [0, 1], via: [1] }]], layout: [FAST, FAST] };
      return disposing(new Master(year, storedCutPools(year), decisions), (master) => master.propose());
    };
    // With four sets of prices the master holds no day of its own, and only the floor tells it of the peak.
    const fourDays = (c) => {
      const day = (at) => ({
        name: `${at}`,
        probability: 0.25,
        price: c.scenarios[0].price.map((price) => price + at),
      });
      c.scenarios = [0, 1, 2, 3].map((at) => ({ ...c.scenarios[0], ...day(at) }));
      c.peakPerKwMonth = 10;
    };
    expect(propose(fourDays).sizes.peakKw[1]).toBeCloseTo(40, 3);
    // 60 kW for the half hour that is left give 30 of the 40 kWh, though the hour's mean would allow all.
    const halfHour = (c) => Object.assign(c, { stepMinutes: 30, rules: { plugMinutes: 30 } }, (c.grid.vMin = 0.994));
    expect(sum(propose(halfHour).days[0].shortKwhByStay)).toBeCloseTo(10, 3);
  });

  test("a cut's slopes are the prices that it saves or pays, and it touches the bill", () => {
    const problem = buildProblem(shuttleCase(TWO_TRIPS, withPv));
    const partition = periodPartition(problem);
    const site = (noonKw, pvKw) => ({
      loadKw: Array(24).fill(1).with(12, noonKw),
      pvKw,
      storageKwh: 0,
      peakKw: 0,
      connectionKw: 0,
    });
    const point = Float64Array.from(pointOf([site(1, 0), site(40, 10)]));
    const { cuts } = solveSubproblem(problem, { scenario: 0, partition, point });
    const cut = cuts.find((each) => each.site === 1);
    expect([cut.slopes[3], cut.slopes[12], cut.slopes[24]].map((slope) => +slope.toFixed(9))).toEqual([0.1, 0.3, -0.3]);
    expect(cutValue(cut, point)).toBeCloseTo(6 * 0.1 + 17 * 0.3 + 30 * 0.3, 9);
  });
});

describe('the families of the full MILP and the bounds', () => {
  const diesel = (changes) => (c) => (c.moreBusTypes = [{ ...SHUTTLE_DIESEL, ...changes }]);
  const both = (one, other) => (c) => [one(c), other(c)];
  const paid = (c) => (c.driverPerHour = 6);

  test.each([
    ['scheduling and open charging: one bus, and a slow charger at each site', () => {}, 100 + 10 + 22],
    ['charger types by site', (c) => (c.chargerTypes[0].onlyAt = 'depot'), 100 + 17 + 22],
    ['an opening', (c) => (c.sites[1].opening = { price: 365 * 30, lifeYears: 1 }), 132 + 30],
    [
      'a dear opening: two buses that charge at night',
      (c) => (c.sites[1].opening = { price: 365 * 99, lifeYears: 1 }),
      221,
    ],
    ['two depot chargers for each bus', (c) => (c.rules.busesPerDepotCharger = 0.5), 132 + 5],
    ['heating: 6 kW for 280 minutes', (c) => (c.bus.auxiliary = [{ celsius: 0, kw: 6 }]), 100 + 17 + 68 * 0.3 + 10],
    ['a cheaper fuel bus', diesel({ costPerKm: 0.5 }), 50 + 70],
    ['which carbon makes dearer', both(diesel({ costPerKm: 0.5 }), (c) => (c.carbonPerTonne = 100)), 132],
    ['or which may not run', diesel({ costPerKm: 0.5, mostBuses: 0 }), 132],
    ['a trip that is kept for it', both(diesel(), (c) => (c.trips[0].busTypes = ['diesel'])), 50 + 140],
    ['a pinned bus that stands idle costs as the cheapest', both(diesel(), (c) => (c.fixed = { buses: 2 })), 132 + 50],
    ['spares', (c) => (c.spareShare = 0.2), 132 + 20],
    // The terminal gives 40 kWh in an hour. The depot's 100 kWh are 10 cheap if they come within six hours.
    ['a connection', (c) => (c.gridConnection = { pricePerKw: 36.5, lifeYears: 1 }), 132 + 4 + 100 / 6 / 10],
    ['a bus that runs on one day in five', (c) => (c.days = [{ id: 'Market', daysAYear: 73 }]), 110 + 22 / 5],
    [
      'a rare day with more trips, which sets what is built',
      (c) => {
        c.trips[1].services = ['market'];
        c.days = [
          { id: 'Quiet', daysAYear: 292, service: 'quiet' },
          { id: 'Market', daysAYear: 73, service: 'market' },
        ];
      },
      110 + 0.8 * 8 + 0.2 * 22,
    ],
    ['drivers: 340 minutes', paid, 132 + 34],
    [
      'who are not paid to wait at a depot: 120 of the 180 minutes between the trips',
      both(paid, (c) => Object.assign(c.trips[1], { start: 900, end: 1020, from: 'depot', km: 70 })),
      // It drives home at once, and takes 60 dear kWh there.
      100 + 5 + 18 + 10 + 30,
    ],
  ])('%s', async (_, change, cost) => {
    const busCase = shuttleCase(TWO_TRIPS, change);
    expect(exactAnswer(busCase).cost).toBeCloseTo(cost, 3);
    const plan = await validPlan(busCase);
    expect(plan.cost.total).toBeCloseTo(cost, 2);
    expect(plan.lowerBound).toBeLessThanOrEqual(cost);
    expect(plan.lowerBound).toBeGreaterThan(0.5 * cost);
  });

  test('storage that is paid to take power may not waste it by going both ways at once', () => {
    const paidToTake = (c) => {
      c.scenarios[0].price = c.scenarios[0].price.map((_, hour) => (hour === 12 ? -1000 : 0));
      c.sites[0].storageMaxKwh = 100;
      Object.assign(c.storage, { chargeFromGrid: true, chargeEfficiency: 0.5, cRate: 10, pricePerKwh: 0 });
    };
    const { cost } = exactAnswer(shuttleCase([[660, 840, 60]], paidToTake));
    // 200 kWh fill it.
    expect(cost).toBeCloseTo(100 + 5 - 200, 3);
  });
});

test('a connection knows its energy, its window and its pay', () => {
  const problem = buildProblem(
    shuttleCase(TWO_TRIPS, (c) => {
      Object.assign(c, { driverPerHour: 6, rules: { plugMinutes: 2, middayDepot: true } });
      Object.assign(c.bus, { costPerKm: 0.5, auxiliary: [{ celsius: 0, kw: 6 }] });
    }),
  );
  expect(connect(problem, 0, 0, 1, 1)).toMatchObject({ start: 722, end: 780, inKwh: 0, paidMinutes: 60, cost: 6 });
  expect(connect(problem, 0, 0, 1, 0)).toMatchObject({ start: 742, end: 760, inKwh: 12, paidMinutes: 40, cost: 14 });
  expect(connect(problem, 0, 1, 0, 0, true)).toMatchObject({ start: 922, end: 1440 + 580, outKwh: 12, cost: 14 });
  expect(layersOf([2, 1], (type) => [50, 200][type])).toEqual([
    { kw: 50, count: 3 },
    { kw: 150, count: 1 },
  ]);
  expect(siteCost(problem, 1, NONE)).toBe(0);
});
