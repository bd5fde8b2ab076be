import { describe, expect, test } from 'vitest';
import { applyLevels, NEUTRAL_LEVELS } from '../../src/model/levels';
import { setField } from '../../src/model/edits/set-field';
import { withSitePin } from '../../src/model/pins';
import { caseFaults, parseCase } from '../../src/model/validate-case';
import { inputDifferences } from '../../src/ui/compare/input-differences';
import { CONTROL_GROUPS } from '../../src/ui/what-if/controls';
import { appliesTo } from '../../src/model/what-if/slider';
import { SLIDERS } from '../../src/model/what-if/sliders';
import { SWITCHES } from '../../src/model/what-if/switches';
import { exampleCase, rulesCase } from '../support/cases';

const stateOf = (base, levels = NEUTRAL_LEVELS) => ({ base, levels, busCase: applyLevels(base, levels) });

function slide(slider, base, value, origin = base) {
  const rewrite = slider.write(base, value, origin);
  return rewrite.levels ? stateOf(base, { ...NEUTRAL_LEVELS, ...rewrite.levels }) : stateOf(rewrite.busCase);
}

test('the panel holds every control once', () => {
  const ids = CONTROL_GROUPS.flatMap((group) => group.controls.map(({ id }) => id));
  expect(ids.toSorted()).toEqual([...Object.values(SLIDERS), ...Object.values(SWITCHES)].map(({ id }) => id).sort());
  expect(new Set(ids).size).toBe(ids.length);
});

describe.each(['skovde-seasons', 'skovde-paper-investments'])('%s', (name) => {
  const origin = exampleCase(name);

  const sliders = Object.values(SLIDERS).filter((slider) => appliesTo(slider, origin));

  test.each(sliders)('both ends of $label give a valid case that Compare tells apart', (slider) => {
    const original = slider.read(stateOf(origin));
    const { min, max } = slider.span(original, origin);
    const hasNoLimit = slider.limit && slider.limit.read(origin) === undefined;
    if (!hasNoLimit) expect(original).toBeGreaterThanOrEqual(min);
    expect(original).toBeLessThanOrEqual(max);
    for (const value of [min, max]) {
      const state = slide(slider, origin, value);
      expect(slider.read(state)).toBe(value);
      expect(caseFaults(state.busCase)).toEqual([]);
      expect(inputDifferences([origin, state.busCase]).length > 0).toBe(value !== original);
      if (state.levels === NEUTRAL_LEVELS)
        expect(slide(slider, state.busCase, original, origin).busCase).toStrictEqual(origin);
    }
    expect(origin).toEqual(exampleCase(name));
  });

  test.each(Object.values(SWITCHES).filter((toggle) => appliesTo(toggle, origin)))(
    '$label flips, and flips back to the very same case',
    (toggle) => {
      const on = toggle.read(origin);
      const flipped = toggle.write(origin, !on, origin);
      expect(toggle.read(flipped)).toBe(!on);
      expect(caseFaults(flipped)).toEqual([]);
      expect(inputDifferences([origin, flipped])).not.toEqual([]);
      expect(toggle.write(flipped, on, origin)).toEqual(origin);
      expect(toggle.write(toggle.write(origin, !on), on)).toStrictEqual(origin);
    },
  );
});

test('a percentage is stored as a share, and Compare writes it as typed', () => {
  const origin = exampleCase('skovde');
  const { busCase } = slide(SLIDERS.interest, origin, 7);
  expect(busCase.interestRate).toBe(0.07);
  expect(inputDifferences([origin, busCase])).toEqual([{ label: 'Interest', values: ['5%', '7%'] }]);
});

test('without charging on the way, the depot alone may have chargers', () => {
  const origin = exampleCase('skovde');
  const { fixed } = SWITCHES.onTheWay.write(origin, false, origin);
  const outside = origin.sites.filter(({ stop }) => stop !== 'depot');
  expect(fixed.sites).toEqual(outside.map(({ stop }) => ({ stop, chargers: {} })));
});

test('a priced battery takes energy by its weight, and one that comes with the bus does not', () => {
  const busAfter = (name) => slide(SLIDERS.battery, exampleCase(name), 450).busCase.bus;
  expect(busAfter('skovde-seasons')).toMatchObject({ batteryKwh: 450, kwhPerKm: 0.823 });
  expect(busAfter('skovde')).toEqual({ ...exampleCase('skovde').bus, batteryKwh: 450 });
});

test('a cap on electric buses holds for all battery types together, and frees the diesels', () => {
  const origin = rulesCase(1);
  expect(appliesTo(SLIDERS.electricBuses, origin)).toBe(false);
  origin.moreBusTypes.push(rulesCase(2).moreBusTypes[0]);
  const { bus, moreBusTypes } = slide(SLIDERS.electricBuses, origin, 1).busCase;
  expect([bus, ...moreBusTypes].map((type) => type.mostBuses)).toEqual([1, 0, undefined]);
});

describe('what a switch overwrites', () => {
  const seasons = exampleCase('skovde-seasons');
  const pinned = withSitePin(
    { ...seasons, moreBusTypes: [{ ...seasons.moreBusTypes[0], mostBuses: 3 }] },
    'sjukhuset',
    { chargers: { '300 kW': 1 }, pvKw: 200, storageKwh: 400 },
  );
  const toggles = [SWITCHES.pv, SWITCHES.storage, SWITCHES.onTheWay, SWITCHES.diesel];
  const switched = (busCase, on) => toggles.reduce((edited, toggle) => toggle.write(edited, on), busCase);

  test('comes back, also from a saved file', () => {
    const off = parseCase(JSON.parse(JSON.stringify(switched(pinned, false))));
    expect(toggles.map((toggle) => toggle.read(off))).toEqual([false, false, false, false]);
    expect(switched(off, true)).toStrictEqual(pinned);
  });

  test('follows what is renamed while it is off', () => {
    const paths = [
      ['stops', pinned.stops.findIndex(({ id }) => id === 'sjukhuset')],
      ['chargerTypes', pinned.chargerTypes.findIndex(({ id }) => id === '300 kW')],
      ['moreBusTypes', 0],
    ];
    const renamed = (busCase) =>
      paths.reduce((edited, path) => setField(edited, [...path, 'id'], 'new').busCase, busCase);
    const { fixed, moreBusTypes } = switched(renamed(switched(pinned, false)), true);
    expect(fixed.sites).toEqual([{ stop: 'new', chargers: { new: 1 }, pvKw: 200, storageKwh: 400 }]);
    expect(moreBusTypes).toMatchObject([{ id: 'new', mostBuses: 3 }]);
  });
});

describe('the limit on electric buses', () => {
  const { limit, span } = SLIDERS.electricBuses;
  const seasons = exampleCase('skovde-seasons');
  const capsOf = ({ bus, moreBusTypes }) => [bus, ...moreBusTypes].map(({ mostBuses }) => mostBuses ?? Infinity);
  const withCaps = (first, second) => ({
    ...seasons,
    bus: { ...seasons.bus, mostBuses: first },
    moreBusTypes: [...seasons.moreBusTypes, { ...seasons.bus, id: 'long', mostBuses: second }],
  });

  test.each([[seasons], [withCaps(2, 3)], [withCaps(2, undefined)], [withCaps(undefined, 3)], [withCaps()]])(
    'lowers no cap as it rises, up to no limit (%#)',
    (origin) => {
      let busCase = limit.write(origin, 0, origin);
      for (const most of [1, 2, 3, 4, 5, 6, 12, undefined]) {
        const before = capsOf(busCase);
        busCase = limit.write(busCase, most, origin);
        expect(limit.read(busCase)).toBe(most);
        expect(capsOf(busCase).filter((cap, index) => cap < before[index])).toEqual([]);
      }
    },
  );

  test('lets diesels in when it is first set, and then leaves their switch alone', () => {
    const limited = limit.write(seasons, 10, seasons);
    expect([limit.read(seasons), capsOf(limited)]).toEqual([undefined, [10, Infinity]]);
    expect(capsOf(limit.write(SWITCHES.diesel.write(limited, false), 9, seasons))).toEqual([9, 0]);
  });

  test('spans the buses that a layover adds', () => {
    const backToBack = [0, 0, 0, 0, 30, 30, 30].map((start) => ({ ...seasons.trips[0], start, end: start + 30 }));
    expect(span(0, { ...seasons, trips: backToBack }).max).toBeGreaterThanOrEqual(7);
  });
});

test('the numbers of a stored lesson give the cases that they did', () => {
  const origin = exampleCase('skovde-seasons');
  const three = slide(SLIDERS.electricBuses, origin, 3).busCase;
  expect([three.bus.mostBuses, three.moreBusTypes[0].mostBuses]).toEqual([3, undefined]);
  expect(slide(SLIDERS.electricBuses, three, 12, origin).busCase).toStrictEqual(origin);
  expect(SLIDERS.electricBuses.span(12, origin).max).toBe(12);
  expect(slide(SLIDERS.busesPerCharger, origin, 0).busCase.rules).not.toHaveProperty('busesPerDepotCharger');
});
