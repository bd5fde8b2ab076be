import { describe, expect, test } from 'vitest';
import { completeCase } from '../../src/formats/town/complete-case';
import { countryOf, withCountry } from '../../src/formats/town/countries';
import { setCurrency } from '../../src/model/edits/currency';
import { withDepotAt, withNewDepot } from '../../src/model/edits/depots';
import { setField } from '../../src/model/edits/set-field';
import { applyLevels, NEUTRAL_LEVELS } from '../../src/model/levels';
import { withSitePin } from '../../src/model/pins';
import { caseFaults } from '../../src/model/validate-case';
import { exampleCase } from '../support/cases';

const village = exampleCase('village');
const timetable = { name: 'Town', trips: village.trips, stops: village.stops.filter(({ id }) => id !== 'depot') };
const imported = (options = {}, from = timetable) => completeCase(from, options).busCase;
const byStop = (one, other) => one.stop.localeCompare(other.stop);
/** Without what an import says of it, and the order of its sites. */
const plain = (busCase) => ({
  ...busCase,
  assumptions: undefined,
  description: undefined,
  stamps: undefined,
  sites: busCase.sites.toSorted(byStop),
});

describe('a depot at a terminal', () => {
  // Without coordinates, deadheads follow the trips. Halved, they leave the usual battery enough from any depot.
  const unplaced = {
    ...timetable,
    trips: timetable.trips.map((trip) => ({ ...trip, km: trip.km / 2 })),
    stops: timetable.stops.map(({ id, name }) => ({ id, name })),
  };

  test.each([timetable, unplaced])('is the same from the map, from Data and from the import (%#)', (from) => {
    const town = imported({}, from);
    const wanted = plain(imported({ depot: 'north' }, from));
    expect(plain(withDepotAt(town, 'north'))).toEqual(wanted);
    expect(plain(setField(town, ['sites', 0, 'stop'], 'north').busCase)).toEqual(wanted);
  });

  test.each([true, false])('takes its pins along, and the terminal keeps its own (made-up feeder: %s)', (madeUp) => {
    const town = imported();
    const pinned = withSitePin(
      withSitePin({ ...town, grid: { ...town.grid, madeUp } }, 'depot', { chargers: { '50 kW': 2 } }),
      'north',
      { chargers: { '300 kW': 1 } },
    );
    const moved = withDepotAt(pinned, 'north');
    const siteAt = ({ sites }, stop) => sites.find((site) => site.stop === stop);
    expect([caseFaults(moved), moved.fixed]).toEqual([[], pinned.fixed]);
    expect(siteAt(moved, 'north').opening.price).toBe(100_000);
    expect(siteAt(moved, 'depot')).toEqual({
      ...siteAt(town, 'depot'),
      node: siteAt(town, madeUp ? 'depot' : 'north').node,
    });
    expect(plain(imported({ into: pinned, depot: 'north' }))).toEqual(plain(moved));
  });

  test('may be a second one, which pays the same groundwork', () => {
    const town = imported();
    const two = withNewDepot(town, 'north');
    expect([caseFaults(two), two.depots, two.sites.slice(0, -1)]).toEqual([[], ['depot', 'depot-2'], town.sites]);
    expect(two.sites.at(-1)).toEqual({ ...town.sites[0], stop: 'depot-2', node: expect.any(String) });
    expect(two.sites.at(-1).opening.price).toBe(255_000);
  });
});

describe('another currency', () => {
  const stateOf = (base, levels = NEUTRAL_LEVELS) => ({ base, levels, busCase: applyLevels(base, levels) });

  test.each([{ currency: 'SEK' }, { currency: 'aud' }, { currency: 'KES', eurRate: 150 }])(
    '$currency gives the case that an import in it does, and back',
    (money) => {
      const foreign = imported({ currency: money.currency, rate: money.eurRate });
      expect(plain(setCurrency(stateOf(imported()), money).busCase)).toEqual(plain(foreign));
      expect(plain(setCurrency(stateOf(foreign), { currency: 'EUR' }).busCase)).toEqual(plain(imported()));
    },
  );

  test('converts the grid fee, and leaves the levels that are factors', () => {
    const levels = { ...NEUTRAL_LEVELS, gridFeePerMwh: 20, powerPrice: 2 };
    const converted = setCurrency(stateOf(village, levels), { currency: 'SEK', eurRate: 10 });
    expect(converted.levels).toEqual({ ...levels, gridFeePerMwh: 200 });
    expect(converted.busCase.scenarios[0].price[0]).toBeCloseTo(10 * (2 * village.scenarios[0].price[0] + 20));
  });

  test('asks for a rate that is not known', () => {
    expect(setCurrency(stateOf(village), { currency: 'KES' }).problem).toMatch(/How many KES is one euro/);
    const unknown = stateOf({ ...village, currency: 'kr' });
    expect(setCurrency(unknown, { currency: 'EUR' }).problem).toMatch(/How many kr is one euro/);
  });

  test("leaves made-up prices open to a country's fees", () => {
    const { busCase } = setCurrency(stateOf(imported({ currency: 'AUD' })), { currency: 'CHF' });
    expect(withCountry(busCase, countryOf('DE')).scenarios[0].price[0]).toBeCloseTo((51 + 81) * 0.93);
  });
});
