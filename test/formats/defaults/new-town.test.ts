import { expect, test } from 'vitest';
import { routeGroupsOf } from '../../../src/formats/town/blocks';
import { BUS_PRESETS, withBusPreset } from '../../../src/formats/town/bus-presets';
import { completeCase } from '../../../src/formats/town/complete-case';
import { uncertainInputs } from '../../../src/formats/town/uncertain-inputs';
import { marginsOf, NO_MARGINS, withMargins } from '../../../src/model/margins';
import { exampleCase } from '../../support/cases';

const stops = [
  { id: 'a', name: 'Market', lat: 48, lon: 2 },
  { id: 'b', name: 'Mill', lat: 48.05, lon: 2 },
];
/** One block that goes to and fro with no pause, on a new route each time. */
const shuttle = (count) =>
  Array.from({ length: count }, (_, at) => ({
    ...{ id: `${at}`, route: `${at}`, block: 'one', from: 'ab'[at % 2], to: 'ba'[at % 2] },
    ...{ start: 300 + 20 * at, end: 320 + 20 * at, km: 10 },
  }));
const townOf = (trips, options) => completeCase({ name: 'Town', stops, trips }, options).busCase;
const town = townOf(shuttle(2));

test('a new town is under AC, has margins and spares, and pays for its connections and its depot', () => {
  expect(town).toMatchObject({
    grid: { model: 'ac' },
    bus: { socMin: 0.4, socMax: 0.72 },
    rules: { recoveryShare: 0.07, keepBlocks: 'through' },
    spareShare: 0.1,
    gridConnection: { pricePerKw: 160, lifeYears: 40 },
    routeGroups: [['0', '1']],
  });
  expect(town.sites.map(({ pvMaxKw, opening }) => [pvMaxKw, opening.price])).toEqual([
    [10, 255_000],
    [0, 100_000],
    [0, 100_000],
  ]);
});

test('trips that run through get a battery that lasts, then some of the reserve, and are split where neither will do', () => {
  // A trip takes about 11.5 kWh, so twelve and the deadheads take over 95% of 32% of 450. The largest battery has 198 kWh to plan with, and 290 with the least reserve.
  const towns = [12, 22, 30].map((count) => townOf(shuttle(count)));
  expect(towns.map((each) => [each.rules.keepBlocks, each.bus.batteryKwh, marginsOf(each).reservePercent])).toEqual([
    ['through', 500, 25],
    ['through', 650, 14],
    [undefined, 350, 25],
  ]);
  expect(towns[1].rules.recoveryShare).toBe(0.14);
  expect(towns[1].assumptions.join()).toContain('14% more of the battery is in reserve, and 14% of');
  expect(towns[2].assumptions.join()).toContain('may be split');
});

test('routes are one group if blocks join them by way of others, but not if two days share a block’s name', () => {
  const trips = ['A x week', 'B x week', 'B y week', 'C y week', 'D x sunday', 'E z sunday'].map((row) => {
    const [route, block, service] = row.split(' ');
    return { route, block, services: [service] };
  });
  expect(routeGroupsOf(trips)).toEqual([['A', 'B', 'C']]);
});

test('margins come off whole, outlast a preset, and are the user’s once one of them is edited', () => {
  const bare = withMargins(town, NO_MARGINS);
  expect([bare.bus.socMin, bare.rules.recoveryShare, bare.margins]).toEqual([0.15, undefined, undefined]);
  expect(marginsOf(withBusPreset(town, BUS_PRESETS[2]))).toEqual(marginsOf(town));
  const edited = { ...town, bus: { ...town.bus, socMin: 0.25 } };
  expect(withMargins(edited, NO_MARGINS)).toMatchObject({ bus: { socMin: 0.25 }, rules: { recoveryShare: 0.07 } });
});

test('a timetable that goes into an older case leaves its figures alone', () => {
  const into = exampleCase('village');
  const { bus, rules, spareShare, gridConnection, grid } = townOf(shuttle(2), { into });
  expect([bus, rules, spareShare, gridConnection, grid]).toEqual([
    into.bus,
    into.rules,
    undefined,
    undefined,
    into.grid,
  ]);
});

test.each([{}, { country: 'CA' }, { country: 'US', bus: '18m' }, { country: 'SE' }, { country: 'DE' }])(
  'each default lies in a range, which a figure of the user’s own does not get: %j',
  (options) => {
    for (const { id, value, range, withValue } of uncertainInputs(townOf(shuttle(2), options))) {
      expect([id, range.low <= value && value <= range.high]).toEqual([id, true]);
      const own = uncertainInputs(withValue(0.777 * value)).find((input) => input.id === id);
      expect([own.value, own.range]).toEqual([expect.closeTo(0.777 * value), undefined]);
    }
  },
);
