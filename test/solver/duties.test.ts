import { expect, test } from 'vitest';
import { anneal } from '../../src/solver/duties/anneal';
import { fewestChains } from '../../src/solver/duties/matching';
import { cheapestChains } from '../../src/solver/duties/partition';
import { BatteryLabel } from '../../src/solver/duties/battery-label';
import { buildProblem } from '../../src/solver/problem/problem';
import { generousCandidate } from '../../src/solver/search/candidates';
import { gridPrices } from '../../src/solver/search/prices';
import { Timetable } from '../../src/solver/problem/timetable';
import { randomCase } from '../support/random-cases';

/** Every way of giving each trip to a bus. */
function everyWay(timetable, trip = 0, chains = []) {
  if (trip === timetable.tripCount) return [chains];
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
  const total = (chains) => chains.reduce((sum, trips) => sum + (trips.length ? price(trips) : 0), 0);
  for (let seed = 1; seed <= 20; seed++) {
    const timetable = new Timetable(randomCase(seed, 8));
    const ways = everyWay(timetable);
    const fewest = Math.min(...ways.map(({ length }) => length));
    for (const busCount of [fewest, fewest + 1, 8]) {
      const least = Math.min(...ways.filter(({ length }) => length <= busCount).map(total));
      expect(total(cheapestChains(timetable, busCount, price)), `seed ${seed}`).toBeCloseTo(least, 9);
    }
    expect(cheapestChains(timetable, fewest - 1, price)).toBeUndefined();
  }
});

test('annealing knows a sound start, even where running a little short would be cheaper than its detours', () => {
  // Two trips and the drives out and home take 101 kWh of 100, so each bus must go 40 km to charge in between.
  const busCase = { ...randomCase(1, 18), fixed: undefined };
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
  const result = anneal(problem, { chains, terms, seed: 1, work: 30_000, heat: 1, onlyRepairs: true });
  expect(result.duties).toEqual(chains.map((trips) => ({ depot: 0, trips, via: [0] })));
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
  const label = new BatteryLabel(100, boughtKwh);
  const offer = (source, pricePerKwh, kwh) => label.accept(Float64Array.of(pricePerKwh, kwh), 0, 1, source);
  label.fill();
  label.burn(30);
  offer(0, 1, 50); // Only 30 kWh fit.
  label.burn(80);
  offer(1, 5, 80);
  label.burn(40); // 20 cheap kWh are left, so 20 dear ones must be bought.
  offer(2, 2, 200);
  label.burn(110);
  expect(boughtKwh).toEqual([30, 20, 100]);
  expect(label.paid).toBe(30 + 100 + 200);
  expect(label.shortKwh).toBe(10);
});
