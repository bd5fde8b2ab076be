import fc from 'fast-check';
import { expect, it } from 'vitest';
import { defaultEquipment } from '../../src/formats/town/equipment';
import { mergeTrips, sourcesOf } from '../../src/formats/import/merge-trips';

const fleet = defaultEquipment();
const trip = (id, from, to, start, end, more = {}) => ({ id, route: '1', from, to, start, end, km: 10, ...more });
const partsOf = (trips) =>
  trips.map((merged) =>
    sourcesOf(merged)
      .map((source) => source.trip)
      .join('+'),
  );

it('merges trips that meet at a stop within the gap, and no others', () => {
  const trips = [
    trip('a', 'x', 'y', 0, 20),
    trip('b', 'y', 'x', 25, 45),
    trip('c', 'x', 'y', 51, 70),
    trip('d', 'z', 'x', 70, 90),
  ];
  const merged = mergeTrips(trips, 5, fleet);
  expect(partsOf(merged)).toEqual(['a+b', 'c', 'd']);
  expect(merged[0]).toMatchObject({ id: 'a', from: 'x', to: 'x', start: 0, end: 45, km: 20 });
});

it('keeps to the operator’s block where it can', () => {
  const [first, other, same] = [trip('a', 'x', 'y', 0, 20), trip('b', 'y', 'x', 21, 40), trip('c', 'y', 'x', 24, 44)];
  expect(partsOf(mergeTrips([{ ...first, block: '7' }, other, { ...same, block: '7' }], 5, fleet))).toEqual([
    'a+c',
    'b',
  ]);
});

it('stops at half a usable battery', () => {
  // Half of 245 kWh is nine trips of 13 kWh.
  const bus = { ...fleet.bus, socMin: 0.2, socMax: 0.9, kwhPerKm: 1.3, auxiliary: [] };
  const loops = Array.from({ length: 12 }, (_, index) => trip(`${index}`, 'x', 'x', index * 20, index * 20 + 20));
  expect(mergeTrips(loops, 0, { ...fleet, bus }).map((merged) => merged.km)).toEqual([90, 30]);
});

it('keeps every trip once, in chains that a bus can drive', () => {
  const stop = fc.constantFrom('x', 'y', 'z');
  const runs = fc.array(
    fc.tuple(stop, stop, fc.nat(120), fc.integer({ min: 1, max: 30 }), fc.constantFrom('', 'p', 'q')),
    { size: 'medium' },
  );
  const property = fc.property(runs, fc.nat(15), (all, gap) => {
    const trips = all.map(([from, to, start, minutes, block], index) =>
      trip(`${index}`, from, to, start, start + minutes, { block }),
    );
    const chains = mergeTrips(trips, gap, fleet).map((merged) => sourcesOf(merged).map((source) => trips[source.trip]));
    expect(
      chains
        .flat()
        .map(({ id }) => id)
        .sort(),
    ).toEqual(trips.map(({ id }) => id).sort());
    for (const chain of chains)
      chain.slice(1).forEach((next, index) => {
        expect(next.from).toBe(chain[index].to);
        expect(next.start - chain[index].end).toSatisfy((wait) => wait >= 0 && wait <= gap);
      });
  });
  fc.assert(property, { seed: 3 });
});
