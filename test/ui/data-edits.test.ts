import { expect, test } from 'vitest';
import { BUS_PRESETS } from '../../src/formats/town/bus-presets';
import { withPinnedCount, withSitePin } from '../../src/model/pins';
import { caseFaults } from '../../src/model/validate-case';
import { inputDifferences } from '../../src/ui/compare/input-differences';
import * as buses from '../../src/model/edits/buses';
import { setField } from '../../src/model/edits/set-field';
import { codecAt, readProfile } from '../../src/ui/data/codecs';
import * as lists from '../../src/ui/data/lists';
import { exampleCase, rulesCase } from '../support/cases';

const pinned = exampleCase('skovde-paper-investments');

test.each([
  [['trips', 0, 'start'], '25:10', 1510],
  [['trips', 0, 'start'], '6.05', 365],
  [['trips', 0, 'end'], '06:05:30', 365.5],
  [['trips', 0, 'km'], ' 9,5 ', 9.5],
  [['trips', 0, 'kwh'], '', undefined],
  [['trips', 0, 'from'], 'norrmalm DEPOT', 'depot'],
  [['trips', 0, 'busTypes'], 'Bus, bus,', ['bus']],
  [['chargerTypes', 0, 'onlyAt'], 'Depot', 'depot'],
  [['sites', 0, 'opening', 'price'], '', undefined],
  [['bus', 'price'], '500,000', 500_000],
  [['bus', 'price'], '1 250 000', 1_250_000],
  [['bus', 'socMin'], '15%', 0.15],
  [['grid', 'lines', 0, 'rOhm'], '0,092', 0.092],
  [['grid', 'nodes', 0, 'kw'], '−40', -40],
])('%j reads %j', (path, typed, value) => {
  const codec = codecAt(pinned, path);
  expect(codec.read(typed)).toEqual({ value });
  expect(codec.read(codec.show(value))).toEqual({ value });
});

test.each([
  [['trips', 0, 'start'], '6:75', /06:30/],
  [['trips', 0, 'km'], '', /at least 0/],
  [['trips', 0, 'km'], '1e999', /at least 0/],
  [['trips', 0, 'to'], 'Nowhere', /no stop "Nowhere"/],
  [['trips', 0, 'id'], '  ', /name/],
  [['trips', 0, 'busTypes'], 'bus, tram', /no bus type "tram"/],
  [['chargerTypes', 0, 'onlyAt'], 'home', /depot or terminal/],
  [['bus', 'socMax'], '101', /at most 100/],
  [['fixed', 'buses'], '2.5', /whole/],
])('%j refuses %j', (path, typed, problem) => {
  expect(codecAt(pinned, path).read(typed).problem).toMatch(problem);
});

test.each([' ', '\t', '\r\n', ';', '; '])('a profile parted by %j may have either decimal mark', (separator) => {
  for (const word of ['0.125', '0,125', '1,125'])
    expect(readProfile(Array(24).fill(word).join(separator), {}, 1).values).toEqual(
      Array(24).fill(+word.replace(',', '.')),
    );
});

test('a profile may be a list with commas, and says what is wrong with it', () => {
  for (const comma of [',', ', ']) expect(readProfile(Array(48).fill('7').join(comma), {}).values).toHaveLength(48);
  expect(readProfile('1 2 3', {}).problem).toMatch(/There are 3 values/);
  expect(readProfile('1 -2 3', { min: 0 }).problem).toMatch(/Value 2, "-2"/);
});

test.each([
  [['stops'], 'id'],
  [['grid', 'nodes'], 'id'],
  [['chargerTypes'], 'id'],
])('renaming every one of %j leaves a valid case', (path, key) => {
  let busCase = pinned;
  for (const index of lists.itemsIn(pinned, { path }).keys())
    ({ busCase } = setField(busCase, [...path, index, key], `new ${index}`));
  expect(caseFaults(busCase)).toEqual([]);
  expect(setField(busCase, [...path, 0, key], 'new 1').problem).toMatch(/already/);
  expect(pinned).toEqual(exampleCase('skovde-paper-investments'));
});

test.each(['TRIPS', 'STOPS', 'SITES', 'CHARGER_TYPES', 'NODES'])(
  'adding to %s is valid, and deleting undoes it',
  (name) => {
    const [list, before] = [lists[name], lists.STOPS.add(pinned)];
    const added = list.add(before);
    expect(caseFaults(added)).toEqual([]);
    expect(lists.removeItem(added, list, lists.itemsIn(before, list).length)).toEqual(before);
  },
);

test('deleting a pinned site or charger type leaves no pin behind', () => {
  expect(caseFaults(lists.removeItem(pinned, lists.SITES, 1))).toEqual([]);
  for (const index of pinned.chargerTypes.keys())
    expect(caseFaults(lists.removeItem(pinned, lists.CHARGER_TYPES, index))).toEqual([]);
});

test('a bus type takes its trips along when it is renamed, and frees them when it is deleted', () => {
  const origin = rulesCase(1);
  const { busCase } = setField(origin, ['moreBusTypes', 0, 'id'], 'long');
  expect(busCase.trips[1].busTypes).toEqual(['long']);
  expect(setField(busCase, ['bus', 'id'], 'long').problem).toMatch(/already/);
  const without = buses.withoutBusType(busCase, 0);
  expect([caseFaults(without), without.moreBusTypes, without.trips[1].busTypes]).toEqual([[], undefined, undefined]);
});

test("an added bus type has a free name, the case's currency and no cap", () => {
  const busCase = buses.withBusType({ ...rulesCase(2), currency: 'SEK', eurRate: 10 }, BUS_PRESETS[0].diesel, 'diesel');
  expect(caseFaults(busCase)).toEqual([]);
  expect(busCase.moreBusTypes[1]).toMatchObject({ price: 2_750_000, costPerKm: 10.2 });
  expect(busCase.moreBusTypes[1]).not.toHaveProperty('mostBuses');
});

test("a site's opening and a heating curve come and go whole, and Compare names them", () => {
  const [pricePath, curvePath] = [
    ['sites', 1, 'opening', 'price'],
    ['bus', 'auxiliary'],
  ];
  const edited = buses.withCurvePoint(setField(pinned, pricePath, 5000).busCase, curvePath);
  expect(caseFaults(edited)).toEqual([]);
  expect(inputDifferences([pinned, edited]).map(({ values }) => values[1])).toEqual([
    '0 kW at -10 °C',
    '5000 €',
    '25 years',
  ]);
  expect(buses.withoutCurvePoint(setField(edited, pricePath, undefined).busCase, curvePath, 0)).toStrictEqual(pinned);
});

test("clearing one field of a site's opening leaves the other", () => {
  const path = ['sites', 1, 'opening'];
  const opened = {
    ...pinned,
    sites: pinned.sites.with(1, { ...pinned.sites[1], opening: { price: 5000, lifeYears: 40 } }),
  };
  const cleared = (busCase, key) => setField(busCase, [...path, key], undefined).busCase;
  expect(cleared(opened, 'lifeYears').sites[1].opening).toEqual({ price: 5000, lifeYears: 25 });
  expect(cleared(opened, 'price').sites[1].opening).toEqual({ price: 0, lifeYears: 40 });
  expect(cleared(cleared(opened, 'price'), 'lifeYears')).toStrictEqual(pinned);
});

test("clearing one pinned count leaves the site's others, and clearing the last lets go", () => {
  const village = exampleCase('village');
  const one = withPinnedCount(
    withSitePin(village, 'north', { chargers: { '50 kW': 1, '300 kW': 2 } }),
    'north',
    '50 kW',
    undefined,
  );
  expect(one.fixed).toStrictEqual({ sites: [{ stop: 'north', chargers: { '300 kW': 2 } }] });
  expect(withPinnedCount(one, 'north', '300 kW', undefined)).toStrictEqual(village);
});
