import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { completeCase } from '../../../src/formats/town/complete-case';
import { starterCase } from '../../../src/formats/town/starter-case';
import { buildFeeder } from '../../../src/grid/feeder';
import { nodeVoltages } from '../../../src/grid/power-flow';
import { auxiliaryKwAt } from '../../../src/model/bus-types';
import { caseSchema } from '../../../src/model/case';
import { deadheadFinder } from '../../../src/model/deadheads';
import { exampleCase } from '../../support/cases';

const KM_PER_DEGREE = 111.195;
const stopAt = (id, km) => ({ id, name: id, lat: km / KM_PER_DEGREE, lon: 10 });
const trip = (id, from, to, km, start = 480, minutes = km * 1.5) => ({
  id,
  route: '1',
  from,
  to,
  start,
  end: start + minutes,
  km,
});

function canServe(busCase, { from, to, km, start, end }) {
  const between = deadheadFinder(busCase);
  const { batteryKwh, socMin, socMax, kwhPerKm, auxiliary } = busCase.bus;
  const auxiliaryKw = auxiliaryKwAt(auxiliary, busCase.celsius);
  return busCase.depots.some((depot) => {
    const [out, home] = [between(depot, from), between(to, depot)];
    if (!out || !home) return false;
    const minutes = out.minutes + end - start + home.minutes;
    const kwh = (out.km + km + home.km) * kwhPerKm + (auxiliaryKw * minutes) / 60;
    return kwh <= batteryKwh * (socMax - socMin) && minutes + (60 * kwh) / 150 <= 1440;
  });
}

describe('completeCase', () => {
  it('puts one depot 2 km from the hub of a small town, and keeps the battery', () => {
    const stops = [stopAt('north', 8), stopAt('hub', 0), stopAt('south', -8)];
    const trips = [trip('1', 'north', 'hub', 9), trip('2', 'hub', 'south', 9), trip('3', 'hub', 'hub', 9)];
    const { busCase, warnings } = completeCase({ name: 'Town', stops, trips });
    expect(busCase.depots).toEqual(['depot']);
    expect(deadheadFinder(busCase)('depot', 'hub').km).toBeCloseTo(2, 2);
    // Along the one route that leaves the hub.
    expect(busCase.stops.at(-1).lat * KM_PER_DEGREE).toBeCloseTo(-2 / 1.3, 2);
    expect(busCase.sites.find(({ stop }) => stop === 'hub').opening).toEqual({ price: 100_000, lifeYears: 25 });
    expect(busCase.bus.batteryKwh).toBe(350);
    expect(warnings).toEqual([]);
  });

  it('adds a depot for a town that is out of reach, and says so', () => {
    const stops = [stopAt('a', 0), stopAt('b', 5), stopAt('far', 200)];
    const trips = [trip('1', 'a', 'b', 6), trip('2', 'b', 'a', 6), trip('3', 'far', 'far', 10)];
    const { busCase } = completeCase({ name: 'Two towns', stops, trips });
    expect(busCase.stops.slice(3).map(({ name }) => name)).toEqual(['Depot near a', 'Depot near far']);
    expect(busCase.assumptions.join('\n')).toMatch(/1 depot made up, near far/);
  });

  it('buys a larger battery before it makes up a second depot', () => {
    // There and back, 140 km take about 145 kWh. The usual battery has 106 to plan with.
    const stops = [stopAt('a', 0), stopAt('far', 48)];
    const { busCase } = completeCase({
      name: 'Town',
      stops,
      trips: [trip('1', 'a', 'a', 10), trip('2', 'far', 'far', 10)],
    });
    expect([busCase.depots.length, busCase.bus.batteryKwh]).toEqual([1, 500]);
  });

  it('raises the battery for a trip that no depot helps, and says so', () => {
    // 110 km at 0.8 kWh/km and about 165 minutes at 8.6 kW are 112 kWh: 95% of 32% of 368 kWh.
    const stops = [stopAt('a', 0), stopAt('b', 43)];
    const { busCase } = completeCase({ name: 'Long', stops, trips: [trip('1', 'a', 'b', 50)] });
    expect(busCase.bus).toMatchObject({ batteryKwh: 400, kwhPerKm: 0.8115 });
    expect(busCase.assumptions.join('\n')).toMatch(/raised from 350 to 400 kWh/);
  });

  it('warns of a trip that takes too much of the day', () => {
    const stops = [stopAt('a', 0), stopAt('b', 900)];
    const trips = [trip('coach', 'a', 'b', 1000, 300, 900), trip('town', 'a', 'a', 5)];
    expect(completeCase({ name: 'Coach', stops, trips }).warnings.join()).toMatch(/1 trip \(coach\)/);
  });

  it('lists deadheads along the trips where stops have no coordinates', () => {
    const stops = ['a', 'b', 'c', 'island'].map((id) => ({ id, name: id }));
    const trips = [trip('1', 'a', 'b', 4), trip('2', 'b', 'c', 6), trip('3', 'island', 'island', 3)];
    const { busCase } = completeCase({ name: 'Unplaced', stops, trips });
    expect(deadheadFinder(busCase)('c', 'a')).toMatchObject({ km: 10, minutes: 15 });
    expect(deadheadFinder(busCase)('island', 'depot-2')).toMatchObject({ km: 2, minutes: 3 });
  });

  it('keeps the deadhead table in step with the stops of a large timetable without coordinates', () => {
    const stops = Array.from({ length: 400 }, (_, index) => ({ id: `s${index}`, name: '' }));
    const trips = stops.slice(1).map(({ id }, index) => trip(id, `s${index % 20}`, id, 2 + (index % 9)));
    const { busCase } = completeCase({ name: 'Region', stops, trips });
    expect(busCase.deadhead.table.length).toBeLessThan(100 * stops.length);
    expect(busCase.depots.length).toBeLessThanOrEqual(6);
    expect(trips.slice(-20).filter((each) => !canServe(busCase, each))).toEqual([]);
  });

  it('keeps the depots, sites and feeder of a case in the same town', () => {
    const into = exampleCase('skovde');
    const stops = ['resecentrum', 'sjukhuset'].map((id) => ({ id, name: id }));
    const { busCase } = completeCase(
      { name: 'New', stops, trips: [trip('1', 'resecentrum', 'sjukhuset', 6)] },
      { into },
    );
    expect(busCase).toMatchObject({ name: 'Skövde', depots: into.depots, sites: into.sites, grid: into.grid });
    expect(busCase.stops[0].lat).toBe(58.391);
  });

  it('keeps only the buses, prices and feeder of a case in another town', () => {
    const into = exampleCase('skovde-paper-investments');
    const stops = [stopAt('a', 0), stopAt('b', 5)];
    const { busCase } = completeCase({ name: 'New', stops, trips: [trip('1', 'a', 'b', 6)] }, { into });
    expect(busCase).toMatchObject({ name: 'New', bus: into.bus, scenarios: into.scenarios, grid: into.grid });
    expect(busCase.stops.map(({ id }) => id)).toEqual(['a', 'b', 'depot']);
    expect(busCase.fixed).toBeUndefined();
  });

  it('serves every trip of any timetable, on a feeder that carries every site', () => {
    const place = fc.option(fc.integer({ min: 0, max: 250 }), { nil: undefined, freq: 6 });
    const run = fc.tuple(
      fc.nat(),
      fc.nat(),
      fc.integer({ min: 1, max: 200 }),
      fc.nat(1700),
      fc.integer({ min: 1, max: 40 }),
    );
    const property = fc.property(
      fc.array(place, { minLength: 1, maxLength: 15 }),
      fc.array(run, { minLength: 1 }),
      (places, runs) => {
        const stops = places.map((km, index) =>
          km === undefined ? { id: `s${index}`, name: '' } : stopAt(`s${index}`, km),
        );
        const trips = runs.flatMap(([from, to, km, start, copies], index) =>
          Array.from({ length: copies }, (_, copy) =>
            trip(`${index}-${copy}`, `s${from % stops.length}`, `s${to % stops.length}`, km, start),
          ),
        );
        const { busCase } = completeCase({ name: 'Any', stops, trips });
        v.parse(caseSchema, busCase);
        expect(busCase.trips.filter((each) => !canServe(busCase, each))).toEqual([]);
        const siteKw = busCase.grid.nodes.map(({ id }) =>
          busCase.sites.reduce((kw, site) => kw + (site.node === id ? site.maxKw : 0), 0),
        );
        expect(Math.min(...nodeVoltages(buildFeeder(busCase.grid), 1, siteKw, 'ac'))).toBeGreaterThanOrEqual(0.9);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

it('makes a valid starter case', () => {
  expect(v.parse(caseSchema, starterCase()).trips).toHaveLength(64);
});
