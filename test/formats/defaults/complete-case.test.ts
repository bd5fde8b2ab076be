import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { completeCase } from '../../../src/formats/defaults/complete-case';
import { starterCase } from '../../../src/formats/defaults/starter-case';
import { buildFeeder } from '../../../src/grid/feeder';
import { nodeVoltages } from '../../../src/grid/power-flow';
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
  const { batteryKwh, socMin, socMax, kwhPerKm } = busCase.bus;
  return busCase.depots.some((depot) => {
    const [out, home] = [between(depot, from), between(to, depot)];
    if (!out || !home) return false;
    const kwh = (out.km + km + home.km) * kwhPerKm;
    return kwh <= batteryKwh * (socMax - socMin) && out.minutes + end - start + home.minutes + kwh / 10 <= 1440;
  });
}

describe('completeCase', () => {
  it('puts one depot at the hub of a small town, and keeps the battery', () => {
    const stops = [stopAt('north', 8), stopAt('hub', 0), stopAt('south', -8)];
    const trips = [trip('1', 'north', 'hub', 9), trip('2', 'hub', 'south', 9), trip('3', 'hub', 'hub', 9)];
    const { busCase, warnings } = completeCase({ name: 'Town', stops, trips });
    expect(busCase.depots).toEqual(['hub']);
    expect(busCase.bus.batteryKwh).toBe(350);
    expect(warnings).toEqual([]);
  });

  it('adds a depot for a town that is out of reach, and says so', () => {
    const stops = [stopAt('a', 0), stopAt('b', 5), stopAt('far', 200)];
    const trips = [trip('1', 'a', 'b', 6), trip('2', 'b', 'a', 6), trip('3', 'far', 'far', 10)];
    const { busCase } = completeCase({ name: 'Two towns', stops, trips });
    expect(busCase.depots).toEqual(['a', 'far']);
    expect(busCase.assumptions.join('\n')).toMatch(/1 depot added, at far/);
  });

  it('raises the battery for a trip that no depot helps, and says so', () => {
    // 120 km out and 130 back at 1.3 kWh/km are 325 kWh: 95% of 70% of 489 kWh.
    const stops = [stopAt('a', 0), stopAt('b', 100)];
    const { busCase } = completeCase({ name: 'Long', stops, trips: [trip('1', 'a', 'b', 120)] });
    expect(busCase.bus.batteryKwh).toBe(500);
    expect(busCase.assumptions.join('\n')).toMatch(/raised from 350 to 500 kWh/);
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
    expect(busCase.depots).toContain('island');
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
    const { busCase } = completeCase({ name: 'New', stops, trips: [trip('1', 'resecentrum', 'sjukhuset', 6)] }, into);
    expect(busCase).toMatchObject({ name: 'Skövde', depots: into.depots, sites: into.sites, grid: into.grid });
    expect(busCase.stops[0].lat).toBe(58.391);
  });

  it('keeps only the buses, prices and feeder of a case in another town', () => {
    const into = exampleCase('skovde-paper-investments');
    const stops = [stopAt('a', 0), stopAt('b', 5)];
    const { busCase } = completeCase({ name: 'New', stops, trips: [trip('1', 'a', 'b', 6)] }, into);
    expect(busCase).toMatchObject({ name: 'New', stops, bus: into.bus, scenarios: into.scenarios, grid: into.grid });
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
