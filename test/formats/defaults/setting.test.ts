import { describe, expect, it } from 'vitest';
import { BUS_PRESETS, withBusPreset } from '../../../src/formats/town/bus-presets';
import { countryOf, withCountry } from '../../../src/formats/town/countries';
import { layoverOf } from '../../../src/formats/town/layover';
import { writeLink } from '../../../src/formats/files/link/write-link';
import { busTypesOf, driveKwh } from '../../../src/model/bus-types';
import { deadheadFinder, pathKm } from '../../../src/model/deadheads';
import { NEUTRAL_LEVELS } from '../../../src/model/levels';
import { pathFinder, withoutShapes } from '../../../src/model/shapes';
import { parseCase } from '../../../src/model/validate-case';
import { exampleCase } from '../../support/cases';
import { importTown, TOWN } from '../../support/gtfs';

const withStops = (...rows) => ({ 'stops.txt': TOWN['stops.txt'] + rows.join('\n') });
const depotOf = ({ case: { stops, depots } }) => stops.find(({ id }) => id === depots[0]);

describe('an imported feed', () => {
  it('has slow depot chargers, one for three buses, a peak charge and a diesel yardstick, with nothing typed', async () => {
    const { case: town } = await importTown();
    const atDepots = town.chargerTypes.filter(({ onlyAt }) => onlyAt !== 'terminal');
    expect(atDepots.map(({ kw }) => kw)).toEqual([50, 150]);
    expect(town).toMatchObject({ currency: 'EUR', peakPerKwMonth: 5, rules: { busesPerDepotCharger: 3 } });
    expect(town.moreBusTypes).toMatchObject([{ fuel: true, mostBuses: 0, costPerKm: 1.02, co2KgPerKm: 1.2 }]);
    expect(town.trips.flatMap(({ from, to }) => [from, to])).not.toContain(town.depots[0]);
    expect(town.grid.madeUp).toBe(true);
  });

  it('takes a bus depot unasked, and only offers other stops that are named like one', async () => {
    const shop = '05,Home Depot,55.02,10.01';
    const offered = await importTown(withStops(shop, '07,Faraway Bus Garage,57,10'));
    expect(offered.asked).toMatchObject({ depot: 'assumed', depotOffers: [{ value: '05', label: 'Home Depot' }] });
    const taken = await importTown(withStops(shop, '06,Sunbus Depot,55.04,10.02'));
    expect(depotOf(taken)).toEqual({ id: 'depot', name: 'Sunbus Depot', lat: 55.04, lon: 10.02 });
  });

  it('puts the depot where it is told, and keeps a terminal there open to fast chargers', async () => {
    expect(depotOf(await importTown({}, { depot: '55.02, 10.05' }))).toMatchObject({ lat: 55.02, lon: 10.05 });
    const { case: town } = await importTown({}, { depot: 'hospital' });
    expect(deadheadFinder(town)('depot', '04').km).toBe(0);
    expect(town.sites.map(({ stop }) => stop)).toEqual(expect.arrayContaining(['depot', '04']));
    const moved = await importTown({}, { into: town, depot: '03' });
    expect([moved.case.depots.length, depotOf(moved).lat]).toEqual([1, 55.03]);
  });

  it('converts every price and nothing else', async () => {
    const [{ case: euros }, { case: crowns }] = [
      await importTown(),
      await importTown({}, { currency: 'nok', rate: 10 }),
    ];
    const changed = new Set();
    const compare = (one, other, key) => {
      if (typeof one === 'object')
        for (const each in one) compare(one[each], other[each], Array.isArray(one) ? key : each);
      else if (typeof one === 'number' && one !== other) {
        changed.add(key);
        expect(other).toBeCloseTo(10 * one);
      } else if (typeof one === 'number' && one) expect(key).not.toMatch(/price|cost|peak/i);
    };
    compare(euros, crowns);
    expect([...changed].sort().join()).toBe(
      'batteryPricePerKwh,costPerKm,feesPerMwh,peakPerKwMonth,price,pricePerKw,pricePerKwh,routeChangeCost,upkeepPerKm',
    );
  });

  it('gives a country its own figures or the EU’s, and says which', async () => {
    const german = await importTown({}, { country: 'germany' });
    expect(german.case).toMatchObject({ currency: 'EUR', gridCo2KgPerMwh: 342, peakPerKwMonth: 4.6 });
    expect(german.case.scenarios[0].price[0]).toBe(51 + 81);
    const australian = await importTown({}, { country: 'AU' });
    expect(australian.case).toMatchObject({ currency: 'AUD', eurRate: 1.76, gridCo2KgPerMwh: 554 });
    expect(australian.assumptions.join()).toMatch(
      /For Australia, Busbar has the grid CO₂\. The tariff is the EU's\..*Ember.*CC BY-SA 4\.0/,
    );
    const { assumptions, case: antarctic } = await importTown({}, { country: 'AQ' });
    expect([antarctic.gridCo2KgPerMwh, countryOf('NO').gridCo2KgPerMwh]).toEqual([213, 31]);
    expect(assumptions.join()).toMatch(/no figures for Antarctica, so the tariff and the grid CO₂ are the EU's/);
  });

  it.each([
    [{ depot: 'Nowhere' }, /no stop "Nowhere".*"Square A"/],
    [{ depot: '10.05,55.02' }, /km from the nearest terminal. Give the latitude first/],
    [{ country: 'Atlantis' }, /not a country/],
    [{ currency: 'KES' }, /How many KES is one euro\? Say with --rate/],
    [{ currency: 'crowns' }, /not a currency/],
    [{ rate: 3 }, /nothing to convert/],
  ])('refuses %j', async (options, message) => {
    await expect(importTown({}, options)).rejects.toThrow(message);
  });
});

describe('route shapes', () => {
  // A detour of 0.02° to the east, with a thousand points on its three straight sides.
  const corners = [
    [55, 10],
    [55, 10.02],
    [55.06, 10.02],
    [55.06, 10],
  ];
  const points = Array.from({ length: 1000 }, (_, index) => {
    const side = Math.min(2, Math.floor(index / 333));
    const [from, to, share] = [corners[side], corners[side + 1], index / 333 - side];
    return `s,${from[0] + share * (to[0] - from[0])},${from[1] + share * (to[1] - from[1])},${index}`;
  });
  const shaped = {
    'trips.txt': TOWN['trips.txt'].replace('out,r1,work,b1,', 'out,r1,work,b1,s'),
    'shapes.txt': ['shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence', ...points].join('\n'),
  };

  it('keeps the corners alone, and tells two ways between the same stops apart', async () => {
    const { case: town } = await importTown(shaped);
    const pathOf = (id) =>
      pathFinder(town)(town.trips.find((trip) => trip.id === id)).map(({ lat, lon }) => [lat, lon]);
    expect(pathOf('out')).toEqual(corners);
    expect(pathOf('late')).toEqual([corners[0], corners[3]]);
  });

  it('follows a merged trip through its parts, and stays out of links', async () => {
    const { case: town } = await importTown(shaped, { mergeGapMinutes: 5 });
    const merged = town.trips.find(({ id }) => id === 'out');
    expect(pathKm(pathFinder(town)(merged))).toBeCloseTo(2 * 1.275 + 6.672 + 6.56, 1);
    const linkOf = (busCase) => writeLink({ case: { origin: { busCase }, base: busCase, levels: NEUTRAL_LEVELS } });
    expect(await linkOf(town)).toEqual(await linkOf(withoutShapes(town)));
  });
});

it('allows no more layover than the timetable does', () => {
  const shuttle = (turnMinutes, block) =>
    Array.from({ length: 10 }, (_, index) => {
      const start = 360 + index * (20 + turnMinutes);
      return { id: `${index}`, from: 'ab'[index % 2], to: 'ba'[index % 2], start, end: start + 20, km: 5, block };
    });
  for (const block of [undefined, 'one'])
    expect([0, 1.5, 2, 9].map((turnMinutes) => layoverOf(shuttle(turnMinutes, block)))).toEqual([0, 1, 2, 2]);
});

describe('presets', () => {
  it('give the consumption that was measured in the cold', () => {
    const kwhPerKmAt = (celsius) => {
      const [bus] = busTypesOf({ bus: { ...BUS_PRESETS[0].bus, kwhPerKm: 0.75 }, celsius, interestRate: 0 });
      return (driveKwh(bus, { km: 18.5, minutes: 60 }) / 18.5).toFixed(2);
    };
    expect([18, 0, -20].map(kwhPerKmAt)).toEqual(['1.10', '1.59', '2.13']);
  });

  it('change a case in its own currency, and leave its real prices and its caps alone', async () => {
    const { case: town } = await importTown({}, { date: '2025-03-04', country: 'SE', rate: 10 });
    town.moreBusTypes[0].mostBuses = 4;
    town.scenarios[1].price[0] = 1;
    const changed = parseCase(withCountry(withBusPreset(town, BUS_PRESETS[2]), countryOf('DE')));
    expect(changed).toMatchObject({ peakPerKwMonth: 46, bus: { price: 6_900_000 } });
    expect(changed.moreBusTypes).toMatchObject([{ price: 5_100_000, mostBuses: 4 }]);
    expect(changed.scenarios.map(({ price }) => price[0])).toEqual([1320, 1, 1320]);
    expect(parseCase(withBusPreset(exampleCase('village'), BUS_PRESETS[0])).moreBusTypes).toMatchObject([
      { mostBuses: 0 },
    ]);
  });
});
