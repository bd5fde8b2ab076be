import { max, mean, min, range, sum } from 'd3-array';
import { expect, it } from 'vitest';
import { detectKind } from '../../../src/formats/import/detect';
import { importProfile, importWeather } from '../../../src/formats/import/profiles/import-profile';
import { fileOfBytes } from '../../../src/formats/tabular/input-file';
import { dayTypesOf } from '../../../src/model/days';
import { absorbEdit, applyLevels, NEUTRAL_LEVELS, withTypedFee } from '../../../src/model/levels';
import { importTown } from '../../support/gtfs';

const town = (await importTown()).case;
const stamp = (hour) => new Date(Date.UTC(2023, 0, 1, hour)).toISOString().slice(0, 16);
const winter = (hour) => Math.cos((2 * Math.PI * hour) / 8760);
const noise = (hour, seed) => Math.abs(Math.sin(seed * Math.floor(hour / 24) ** 2));
const daylight = (hour) => Math.max(0, Math.cos((Math.PI * ((hour % 24) - 12)) / 12));
const hours = (valueAt) => range(8760).map((hour) => Number(valueAt(hour).toFixed(3)));
const table = (header, values) =>
  [`time (UTC+1),${header}`, ...values.map((value, hour) => `${stamp(hour)},${value}`)].join('\n');

const FILES = {
  prices: ['spot EUR/MWh', hours((hour) => 60 + 30 * winter(hour) + 200 * noise(hour, 3) ** 8 + 20 * daylight(hour))],
  pv: ['pv kW/kW', hours((hour) => daylight(hour) * (0.5 - 0.3 * winter(hour)) * (0.1 + noise(hour, 7)))],
  load: ['load factor', hours((hour) => (hour === 1000 ? 1.4 : 0.6 + 0.2 * winter(hour) + 0.1 * noise(hour, 5)))],
};
const withFiles = (kinds, into) =>
  kinds.reduce(
    (base, kind) => importProfile(kind, table(...FILES[kind]), { into: base, timeZone: 'UTC+1' }).case,
    into,
  );

function expected(busCase, field) {
  const days = dayTypesOf(busCase);
  const own = ({ scenarios }) => sum(scenarios, (scenario) => scenario.probability * mean(scenario[field]));
  return sum(days, (day) => day.daysAYear * own(day.busCase)) / sum(days, (day) => day.daysAYear);
}

it('keeps the means, the fees and the days that bind, in whatever order the files come', () => {
  const year = withFiles(['prices', 'pv', 'load'], town);
  expect(withFiles(['load', 'pv', 'prices'], town).scenarios).toEqual(year.scenarios);
  expect(year.scenarios).toHaveLength(10);
  expect(expected(year, 'price') - town.feesPerMwh).toBeCloseTo(mean(FILES.prices[1]), 1);
  expect(expected(year, 'pv')).toBeCloseTo(mean(FILES.pv[1]), 3);
  expect(expected(year, 'load')).toBeCloseTo(mean(FILES.load[1]), 3);
  expect(max(year.scenarios.flatMap(({ load }) => load))).toBe(1.4);
  const darkest = min(range(365), (day) => sum(FILES.pv[1].slice(24 * day, 24 * day + 24)));
  expect(min(year.scenarios, ({ pv }) => sum(pv))).toBeCloseTo(darkest, 6);
});

it('keeps a rare day of peak demand that was typed, and takes the count of days', () => {
  const [usual] = town.scenarios;
  const scenarios = [
    { ...usual, probability: 0.999 },
    { ...usual, name: 'Peak', probability: 0.001, load: usual.load.with(18, 1.3) },
  ];
  const into = { ...town, days: undefined, feesPerMwh: undefined, scenarios };
  const year = importProfile('prices', table(...FILES.prices), { into, days: 4 }).case;
  expect([year.scenarios.length, max(year.scenarios.flatMap(({ load }) => load))]).toEqual([4, 1.3]);
  expect(expected(year, 'price') / mean(FILES.prices[1])).toBeCloseTo(1, 2);
});

it('adds fees, a typed one too, to a market price, and asks about a tariff', () => {
  const market = ['time,spot EUR/MWh', ...range(24).map((hour) => `${hour}:00,${50 + hour}`)].join('\n');
  const tariff = 'Hours,EUR/kWh\n00:00-07:00,0.2\n07:00-24:00,0.3';
  const first = (source, options) => importProfile('prices', source, options).case.scenarios[0].price[0];
  const levels = { ...NEUTRAL_LEVELS, gridFeePerMwh: 7 };
  const typed = applyLevels(town, levels);
  expect([first(market, {}), first(market, { into: town }), first(market, { into: typed })]).toEqual([50, 143, 150]);
  expect(absorbEdit({ base: town, levels, busCase: typed }, { ...typed, name: 'B' }).base.feesPerMwh).toBe(93);
  const base = { ...town, feesPerMwh: undefined };
  expect(first(market, { into: withTypedFee({ base, levels, busCase: applyLevels(base, levels) }) })).toBe(57);
  expect(() => first(tariff, { into: town })).toThrow('--fees');
  expect(['included', 'add'].map((fees) => first(tariff, { into: town, fees }))).toEqual([200, 293]);
});

it('tilts the light on level ground, in a town whose place is known', () => {
  const day = (header) =>
    [`time,${header}`, ...range(24).map((hour) => `2023-03-21 ${hour}:00,${600 * daylight(hour)}`)].join('\n');
  const noon = (header, into) => importProfile('pv', day(header), { into }).case.scenarios[0].pv[12];
  expect([noon('GHI (W/m2)'), noon('POA (W/m2)', town)]).toEqual([0.51, 0.51]);
  // At 55° N on the equinox, a panel at 40° gets cos 15° / cos 55° = 1.68 times the beam, which is about 83% of the light.
  expect(noon('GHI (W/m2)', town) / 0.51).toBeCloseTo(0.83 * 1.68 + 0.17 * 0.88 + 0.02, 1);
});

it("takes the sun and the temperatures of the town's own EPW file", () => {
  const rows = range(8760).map((hour) => {
    const [year, month, day] = stamp(hour).split(/[-T]/).map(Number);
    const [celsius, light] = [hour < 24 ? -9 : 4, Math.round(300 * daylight(hour))];
    return `${year},${month},${day},${(hour % 24) + 1},60,?,${celsius},-12,80,99000,0,0,250,${light}`;
  });
  const head = ['LOCATION,Town,-,DNK,-,061100,55.0,10.0,1.0,20.0', 'DESIGN CONDITIONS,0', 'DATA PERIODS,1,1,Data'];
  const { case: year, assumptions } = importProfile('pv', [...head, ...rows].join('\n'), { into: town });
  expect(year.days.map(({ celsius }) => celsius)).toEqual([4, 4, -9]);
  expect(assumptions.join()).not.toMatch(/km from the town/);
});

it('takes temperatures from a weather file, by itself or with its sun', async () => {
  const celsius = range(365).map((day) => (day === 40 ? -31 : day < 120 || day >= 304 ? -5 : 20));
  const temperatures = (days) => days.map((day) => day.celsius);
  const daily = ['date,Temperature (°F)', ...celsius.map((each, day) => `${stamp(24 * day)},${32 + 1.8 * each}`)];
  expect(await detectKind([fileOfBytes('a.csv', new TextEncoder().encode(daily.join('\n')))])).toBe('weather');
  const { days } = importWeather(daily.join('\n'), { into: town }).case;
  expect([temperatures(days), days.at(-1).months]).toEqual([[-5, 20, -31], [2]]);

  const rows = FILES.pv[1].map((pv, hour) => `${pv},${celsius[Math.floor(hour / 24)]}`);
  const sunny = importProfile('pv', table('pv kW/kW,temp_air', rows), { into: town }).case;
  expect(temperatures(sunny.days)).toEqual([-5, 20, -31]);
  expect(sunny.days.at(-1).scenarios).toEqual(['02-10 (coldest)']);
});
