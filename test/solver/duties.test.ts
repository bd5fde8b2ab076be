import { expect, test } from 'vitest';
import { fewestChains } from '../../src/solver/duties/matching';
import { Tank } from '../../src/solver/duties/tank';
import { Timetable } from '../../src/solver/timetable';
import { randomCase } from '../support/random-cases';

/** Tries every way of giving each trip to a bus. */
function fewestByTrial(timetable, trip = 0, lastTrips = []) {
  if (trip === timetable.tripCount) return lastTrips.length;
  const extended = lastTrips.flatMap((last, bus) =>
    timetable.canFollow(last, trip) ? [lastTrips.with(bus, trip)] : [],
  );
  return Math.min(...[...extended, [...lastTrips, trip]].map((next) => fewestByTrial(timetable, trip + 1, next)));
}

test('the matching finds the fewest buses that time allows', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const timetable = new Timetable(randomCase(seed, 9));
    const chains = fewestChains(timetable);
    expect(chains.length, `seed ${seed}`).toBe(fewestByTrial(timetable));
    expect(chains.flat().sort((a, b) => a - b)).toEqual([...timetable.trips.keys()]);
    for (const chain of chains)
      expect(chain.slice(1).every((trip, at) => timetable.canFollow(chain[at], trip))).toBe(true);
  }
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

test('a tank buys the cheapest energy that fits, and is short of the rest', () => {
  const boughtKwh = [0, 0, 0];
  const tank = new Tank(100, boughtKwh);
  const offer = (source, pricePerKwh, kwh) => tank.accept(Float64Array.of(pricePerKwh, kwh), 0, 1, source);
  tank.fill();
  tank.burn(30);
  offer(0, 1, 50); // Only 30 kWh fit.
  tank.burn(80);
  offer(1, 5, 80);
  tank.burn(40); // 20 cheap kWh are left, so 20 dear ones must be bought.
  offer(2, 2, 200);
  tank.burn(110);
  expect(boughtKwh).toEqual([30, 20, 100]);
  expect(tank.paid).toBe(30 + 100 + 200);
  expect(tank.shortKwh).toBe(10);
});
