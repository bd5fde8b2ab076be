import { describe, expect, test } from 'vitest';
import { ANNEAL } from '../../src/solver/duties/anneal';
import { BatteryLabels } from '../../src/solver/duties/battery-labels';
import { ChargingPrices } from '../../src/solver/duties/charging-prices';
import { GENERATE_COLUMNS } from '../../src/solver/duties/column-generation';
import { fewestChains } from '../../src/solver/duties/matching';
import { Chains } from '../../src/solver/duties/moves';
import { allChains, bitsOf, cheapestPartition } from '../../src/solver/duties/partition';
import { Roster, Splice } from '../../src/solver/duties/roster';
import { Vehicles } from '../../src/solver/duties/vehicles';
import { loadSolver } from '../../src/solver/lp/model';
import { noChargers, only } from '../../src/solver/problem/chargers';
import { buildProblem } from '../../src/solver/problem/problem';
import { STRAIGHT, Timetable } from '../../src/solver/problem/timetable';
import { Random } from '../../src/solver/runtime/random';
import { inlineRun } from '../../src/solver/runtime/run';
import { generousCandidate } from '../../src/solver/search/candidates';
import { gridPrices } from '../../src/solver/search/prices';
import { randomCase } from '../support/random-cases';
import { SHUTTLE_DIESEL, shuttleCase } from '../support/shuttle';

/** Every way of giving each trip to a bus. */
function everyWay(timetable, trip = 0, chains = []) {
  if (trip === timetable.tripCount) return chains.every((chain) => timetable.endsRun(chain.at(-1))) ? [chains] : [];
  const extended = chains.flatMap((chain, bus) =>
    timetable.canFollow(chain.at(-1), trip) ? [chains.with(bus, [...chain, trip])] : [],
  );
  return [...extended, [...chains, [trip]]].flatMap((next) => everyWay(timetable, trip + 1, next));
}

test('the matching finds the fewest buses that time allows', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const timetable = new Timetable(randomCase(seed, 9));
    const chains = fewestChains(timetable);
    expect(chains.length, `seed ${seed}`).toBe(Math.min(...everyWay(timetable).map(({ length }) => length)));
    expect(chains.flat().sort((a, b) => a - b)).toEqual([...timetable.trips.keys()]);
    for (const chain of chains)
      expect(chain.slice(1).every((trip, at) => timetable.canFollow(chain[at], trip))).toBe(true);
  }
});

test('pricing every chain finds the cheapest duties, and none for too small a fleet', () => {
  const price = (trips) => 10 + Math.abs(Math.sin(trips.reduce((hash, trip) => hash * 7 + trip, 1))) * 40;
  const total = (chains) => chains.reduce((sum, trips) => sum + price(trips), 0);
  for (let seed = 1; seed <= 20; seed++) {
    const timetable = new Timetable(randomCase(seed, 8));
    const ways = everyWay(timetable);
    const parts = allChains(timetable).map((chain) => ({ trips: bitsOf(chain), cost: price(chain), limits: [0] }));
    const fewest = Math.min(...ways.map(({ length }) => length));
    for (const busCount of [fewest - 1, fewest, fewest + 1, 8]) {
      const least = Math.min(...ways.filter(({ length }) => length <= busCount).map(total));
      expect(cheapestPartition(parts, 8, [busCount]).cost, `seed ${seed}`).toBeCloseTo(least, 9);
    }
  }
});

test('moves exchange tails or segments, and only as time allows', () => {
  // One bus has the trips at 6:00, 8:00 and 10:00, and the other those half an hour later. Each takes an hour.
  const timetable = new Timetable(shuttleCase([360, 390, 480, 510, 600, 630].map((start) => [start, start + 60, 10])));
  const chains = new Chains(
    timetable,
    [
      [0, 2, 4],
      [1, 3, 5],
    ],
    new Random(1),
  );
  const found = new Set();
  for (let draw = 0; draw < 2000; draw++) {
    const move = chains.propose(draw % 2);
    if (move)
      found.add(
        [chains.tripsAfter(move.one, move.other).join(''), chains.tripsAfter(move.other, move.one).join('')]
          .sort()
          .join(' '),
      );
  }
  expect([...found].sort()).toEqual(['025 134', '034 125', '035 124']);
});

describe('the pricer', () => {
  const TRIPS = [
    [600, 720, 60],
    [780, 900, 60],
  ];
  function fleetOf(layout, change, trips = TRIPS) {
    const problem = buildProblem(shuttleCase(trips, change));
    const terms = { layout, growable: [], pricePerKwh: gridPrices(problem) };
    const prices = [0, 1].map((site) => new ChargingPrices(problem, terms, site));
    return { problem, vehicles: new Vehicles(problem, prices, 0) };
  }
  function dutyOf(layout, penaltyPerKwh) {
    const { problem, vehicles } = fleetOf(layout);
    const roster = new Roster(problem, vehicles, [[0, 1]], new Random(1));
    roster.set(0, [0, 1], 0, penaltyPerKwh);
    return { ...roster.describe(0), price: vehicles.price([0, 1], penaltyPerKwh) };
  }
  const [NONE, SLOW] = [
    [0, 0],
    [1, 0],
  ];

  test('buys in town only what the day needs, and the rest at night', () => {
    const duty = dutyOf([SLOW, SLOW], 100);
    expect(duty).toMatchObject({ via: [1], boughtKwh: [40, 100], shortKwh: 0, cost: expect.closeTo(12 + 10, 9) });
  });

  test('pays a penalty on what it cannot buy', () => {
    const duty = dutyOf([SLOW, NONE], 2);
    expect(duty).toMatchObject({ via: [STRAIGHT], shortKwh: 40, shortAt: 1, price: expect.closeTo(80 + 10, 9) });
  });

  test('prices a move at its seams as a pass through the whole duty does', () => {
    const random = new Random(3);
    const trips = Array.from({ length: 24 }, (_, at) => [420 + 30 * at, 470 + 30 * at, 10 + random.below(40)]);
    const dearAndCheap = (c) =>
      (c.scenarios[0].price = c.scenarios[0].price.map((_, hour) => (hour < 6 ? 50 : 100 + random.below(300))));
    const { problem, vehicles } = fleetOf([SLOW, SLOW], dearAndCheap, trips);
    const chains = [0, 1, 2].map((bus) => [...trips.keys()].filter((trip) => trip % 3 === bus));
    const roster = new Roster(problem, vehicles, chains, random);
    chains.forEach((chain, bus) => roster.set(bus, chain, 0, 5));
    let made = 0;
    for (let draw = 0; draw < 600; draw++) {
      const move = roster.chains.propose(draw % 3);
      if (!move || !roster.canSplice(move)) continue;
      const sides = [
        [move.one, move.other],
        [move.other, move.one],
      ].map(([side, donor]) => ({ side, donor, splice: new Splice(), after: roster.chains.tripsAfter(side, donor) }));
      for (const { splice, side, donor } of sides) roster.estimate(splice, side, donor, 5);
      for (const { splice, side, after } of sides) {
        roster.apply(splice, side, after);
        expect(splice.cost).toBeCloseTo(roster.costs[side.chain], 6);
        expect(splice.shortKwh).toBeCloseTo(roster.shortKwh[side.chain], 6);
      }
      made++;
    }
    expect(made).toBeGreaterThan(100);
  });

  test('gives the one fuel bus to the duty that needs it most', () => {
    const withDiesel = (c) => (c.moreBusTypes = [{ ...SHUTTLE_DIESEL, costPerKm: 0, mostBuses: 1 }]);
    const { vehicles } = fleetOf([SLOW, NONE], withDiesel, [[500, 620, 10], ...TRIPS]);
    expect(vehicles.assign([[0], [1, 2]], () => 100)).toEqual([0, 1]);
    // The battery bus costs 50 more, and takes 30 cheap kWh.
    expect(vehicles.price([0], 100)).toBeCloseTo(50 + 3, 9);
  });
});

test('column generation saves the buses that the duties it starts from waste', async () => {
  await loadSolver();
  // With no charger in town a bus can drive 80 km of trips, so 50 + 30, 40 + 40 and 60 + 20 is the one way with three.
  const trips = [50, 40, 60, 30, 40, 20].map((km, at) => [400 + 100 * at, 460 + 100 * at, km]);
  const problem = buildProblem(shuttleCase(trips));
  const terms = { layout: [only(problem, 1, 1), noChargers(problem)], growable: [], pricePerKwh: gridPrices(problem) };
  const input = {
    chains: trips.map((_, trip) => [trip]),
    terms,
    params: inlineRun({ ...problem, dayTypes: [problem] }).params.columnGeneration,
  };
  expect(
    GENERATE_COLUMNS.run(problem, { ...input, seed: 1 })
      .sort()
      .join(' '),
  ).toBe('0,3 1,4 2,5');
});

test('annealing knows a sound start, even where running a little short would be cheaper than its detours', () => {
  // Two trips and the drives out and home take 101 kWh of 100, so each bus must go 40 km to charge in between.
  const busCase = { ...randomCase(1, 18, { paperOnly: true }), fixed: undefined };
  Object.assign(busCase.bus, { batteryKwh: 100, socMin: 0, socMax: 1, kwhPerKm: 1 });
  busCase.rules.middayDepot = true;
  busCase.sites = [{ ...busCase.sites[0], maxKw: 5000 }];
  const way = (from, to) => ({ from, to, km: 20, minutes: 10 });
  Object.assign(busCase.deadhead, { costPerKm: 1, table: [way('depot', 'north'), way('north', 'depot')] });
  busCase.trips.forEach((trip, at) => {
    const start = (at < 9 ? 400 : 700) + at;
    Object.assign(trip, { from: 'north', to: 'north', start, end: start + 60, km: 30.5 });
  });
  const problem = buildProblem(busCase);
  const terms = { ...generousCandidate(problem), pricePerKwh: gridPrices(problem) };
  const chains = Array.from({ length: 9 }, (_, bus) => [bus, bus + 9]);
  const params = inlineRun({ ...problem, dayTypes: [problem] }).params.annealing;
  const result = ANNEAL.run(problem, {
    chains,
    terms,
    params,
    seed: 1,
    runs: 1,
    startTemperature: 1,
    onlyRepairs: true,
  });
  expect(result.duties).toEqual(chains.map((trips) => ({ type: 0, depot: 0, trips, via: [0] })));
});

test('a way through a site counts where the table has no quicker one', () => {
  const busCase = randomCase(1, 2);
  busCase.rules.minLayoverMinutes = 0;
  Object.assign(busCase.trips[0], { to: 'south', start: 0, end: 10 });
  Object.assign(busCase.trips[1], { from: 'north', start: 20, end: 30 });
  const way = (from, to, minutes) => ({ from, to, km: 1, minutes });
  busCase.deadhead.table = [way('south', 'north', 60), way('south', 'centre', 5), way('centre', 'north', 5)];
  expect(fewestChains(new Timetable(busCase))).toEqual([[0, 1]]);
});

test('a label buys the cheapest energy that fits, and is short of the rest', () => {
  const boughtKwh = [0, 0, 0];
  const labels = new BatteryLabels(1, boughtKwh);
  const offer = (source, pricePerKwh, kwh) => labels.accept(0, pricePerKwh, kwh, 100, source);
  labels.start(0, 100);
  labels.burn(0, 30);
  offer(0, 1, 50); // Only 30 kWh fit.
  labels.burn(0, 80);
  offer(1, 5, 80);
  labels.burn(0, 40); // 20 cheap kWh are left, so 20 dear ones must be bought.
  offer(2, 2, 200);
  labels.burn(0, 110);
  expect(boughtKwh).toEqual([30, 20, 100]);
  expect(labels.paid(0)).toBe(30 + 100 + 200);
  expect(labels.shortKwh(0)).toBe(10);
});
