import { describe, expect, it } from 'vitest';
import { importProfile } from '../../../src/formats/import/profiles/import-profile';
import { damaged, expectCaseOrRefusal, refusal } from '../../support/input';
import { workbook } from '../../support/workbook';
import { hourly, workedCase } from '../../support/worked-example';

const into = workedCase();
const two = (number) => String(number).padStart(2, '0');
const count = (length) => Array.from({ length }, (_, index) => index);
const table = (header, length, rowOf) => [header, ...count(length).map(rowOf)].flat().join('\n');
/** "2024-01-16 08:00", some hours after a midnight. */
const stamp = (date, hours) =>
  new Date(Date.parse(date) + hours * 3_600_000).toISOString().slice(0, 16).replace('T', ' ');
const read = (kind, source, options) =>
  importProfile(kind, source, { into, ...options }).case.scenarios[0][kind === 'prices' ? 'price' : kind];
const DAY = count(24).map((hour) => 60.5 + hour);

describe('one day of prices', () => {
  it.each([
    ['times', table('time,price', 24, (hour) => `${two(hour)}:00,${DAY[hour]}`)],
    [
      'dates in its title',
      table('From,2024-01-16\nTo,2024-01-17\nSaved,2024-02-01\ntime,price', 24, (hour) => `${hour}:00,${DAY[hour]}`),
    ],
    ['no header', table([], 24, (hour) => `${hour}:00\t${DAY[hour]}`)],
    ['values alone', DAY.join('\n')],
    ['values in a row', DAY.join(';')],
    ['hours from 0', table('Hour,Price,Volume', 24, (hour) => `${hour},${DAY[hour]},7`)],
    ['hours from 1', table('Stunde;Preis', 24, (hour) => `${hour + 1};${60 + hour},5`)],
    ['ranges of hours', table('Hours;SE3', 24, (hour) => `${two(hour)} - ${two((hour + 1) % 24)};${DAY[hour]}`)],
    [
      'ranges after a date',
      table('t,price', 24, (hour) => `${stamp('2024-01-16', hour)}-${two(hour + 1)}:00,${DAY[hour]}`),
    ],
    ['a closing 24:00', table('time,price', 25, (hour) => `${hour}:00,${DAY[hour % 24]}`)],
    ['interval ends', table('Interval end,price', 24, (hour) => `${stamp('2024-01-16', hour + 1)},${DAY[hour]}`)],
    [
      'a date on its first row',
      table('Date,Time,Price', 24, (hour) => `${hour ? '' : '1/16/2024'},${hour}:00,${DAY[hour]}`),
    ],
    ['hours across the page', `Date,${count(24).map((hour) => `H${hour + 1}`)}\n2024-01-16,${DAY}`],
    [
      'cents per kWh',
      table('Spot prices\n\ntime;price\n;ct/kWh', 24, (hour) => `${hour}:00;${DAY[hour] / 10}`) + '\nAverage;2.2',
    ],
    ['a note under the header', table('time,ct/kWh\nprovisional', 24, (hour) => `${hour}:00,${DAY[hour] / 10}`)],
    ['EUR per kWh', table('time,price_eur_per_kwh', 24, (hour) => `${hour}:00,${DAY[hour] / 1000}`)],
    [
      'a workbook',
      workbook({ Prices: [['When', 'Price'], ...DAY.map((price, hour) => [{ date: 45307 + hour / 24 }, price])] }),
    ],
  ])('reads the same with %s', (_, source) => expect(read('prices', source)).toEqual(DAY));

  it('holds a tariff until it changes', () => {
    expect(read('prices', 'from,price\n06:00,90\n22:00,40')).toEqual(
      count(24).map((hour) => (hour >= 6 && hour < 22 ? 90 : 40)),
    );
  });

  it('keeps quarter hours, and fits the step to them', () => {
    const result = importProfile(
      'prices',
      table('time,price', 96, (quarter) => `${stamp('2025-10-27', quarter / 4)},${quarter}`),
      { into },
    );
    expect(result.case).toMatchObject({ stepMinutes: 15, scenarios: [{ price: count(96), pv: into.scenarios[0].pv }] });
    expect(result.assumptions.join()).toContain('from 60 to 15 minutes');
  });

  it.each([
    [/^line 5, column "price": "cheap" is not a number/, (hour) => `${hour}:00,${hour === 3 ? 'cheap' : 9}`],
    [/^line 5: .*no time/, (hour) => `${hour === 3 ? '3:77' : `${hour}:00`},9`],
    [/^line 3: .*no time/, (hour) => `${hour === 1 ? 'one' : `${hour}:00`},9`],
    [/^line 2: .*decimal comma/, (hour) => `${hour}:00,9,5`],
    [/No day has all its values/, (hour) => `${hour}:00,${hour < 12 ? 90 : ''}`],
    [/--unit: "ct\/kWh", "kWh", "MWh"/, (hour) => `${hour}:00,0.12`],
  ])('is refused with %s', (pattern, rowOf) => {
    expect(refusal(() => read('prices', table('time,price', 24, rowOf))).message).toMatch(pattern);
  });
});

describe('clocks', () => {
  const inUtc = (date) => table('time (UTC),price', 72, (hour) => `${stamp(date, hour)},${hour}`);
  const timeZone = 'Europe/Stockholm';

  it('are moved by the offset of the season', () => {
    expect(read('prices', inUtc('2024-01-15'), { date: '2024-01-16', timeZone })[8]).toBe(24 + 7);
    expect(read('prices', inUtc('2024-07-15'), { date: '2024-07-16', timeZone })[8]).toBe(24 + 6);
    expect(read('prices', inUtc('2024-07-15'), { date: '2024-07-16', timeZone: 'Asia/Kolkata' }).slice(0, 4)).toEqual([
      18, 19, 19, 20,
    ]);
    expect(importProfile('prices', inUtc('2024-07-15'), { date: '2024-07-16' }).assumptions.join()).toContain(
      "UTC, is taken to be the buses' own",
    );
  });

  it('give a doubled hour its mean, and a missing one that of its neighbours', () => {
    expect(read('prices', inUtc('2023-10-28'), { date: '2023-10-29', timeZone }).slice(1, 4)).toEqual([23, 24.5, 26]);
    expect(read('prices', inUtc('2023-03-25'), { date: '2023-03-26', timeZone }).slice(1, 4)).toEqual([24, 24.5, 25]);
  });

  it('tell the two 02:00 of a local file apart, also when it runs backwards', () => {
    const rows = count(49).map((hour) => `${stamp('2023-10-29', hour > 2 ? hour - 1 : hour)},${hour}`);
    for (const ordered of [rows, rows.toReversed()])
      expect(
        read('prices', ['MTU (CET/CEST),EUR/MWh', ...ordered].join('\n'), {
          date: '2023-10-29',
          timeZone: 'UTC',
        }).slice(0, 3),
      ).toEqual([2, 3, 4]);
  });

  it('follow the offsets in the stamps', () => {
    const text = table(
      'start,EUR/MWh',
      48,
      (hour) => `${stamp('2024-01-16', hour).replace(' ', 'T')}:00-05:00,${hour}`,
    );
    expect(read('prices', text, { date: '2024-01-17' })[0]).toBe(24);
    expect(read('prices', text, { date: '2024-01-17', timeZone: 'UTC' })[0]).toBe(19);
  });
});

const AREAS = table('HourUTC;HourDK;PriceArea;SpotPriceDKK;SpotPriceEUR', 24, (hour) =>
  [1, 2].map(
    (area) =>
      `${stamp('2024-01-16', hour - 1)};${stamp('2024-01-16', hour)};DK${area};${area}00,5;${area}${two(hour)},25`,
  ),
);

describe('questions', () => {
  it("ask for the area, and take the case's currency", () => {
    expect(refusal(() => read('prices', AREAS)).message).toContain('--column: "DK1", "DK2"');
    expect(read('prices', AREAS, { column: 'dk2' })[7]).toBe(207.25);
    expect(read('prices', AREAS, { column: 'DK1,SpotPriceDKK' })[7]).toBeCloseTo(100.5 / 7.47);
    expect(refusal(() => read('prices', AREAS, { column: 'SE3' })).message).toContain('No column or area "SE3"');
  });

  it('ask for the column', () => {
    const text = table('time;North [€/MWh];South [€/MWh];Gone [€/MWh]', 24, (hour) => `${hour}:00;1;2;-`);
    expect(refusal(() => read('prices', text)).choices.map((choice) => choice.value)).toEqual(['North', 'South']);
    expect(read('prices', text, { column: 'south' })).toEqual(hourly(2));
  });

  it('ask for the date, and for day or month first unless the dates tell', () => {
    const of = (...dates) =>
      table('time,EUR/MWh', 48, (hour) => `${dates[Math.floor(hour / 24)]} ${hour % 24}:00,${hour}`);
    const date = '2024-02-01';
    expect(refusal(() => read('prices', of('01/02/2024', '02/01/2024'), { date })).flag).toBe('--date-order');
    expect(read('prices', of('01/02/2024', '02/01/2024'), { date, dateOrder: 'mdy' })[0]).toBe(24);
    expect(read('prices', of('02/01/2024', '02/02/2024'), { date })[0]).toBe(0);
    expect(refusal(() => read('prices', of('31/01/2024', '01/02/2024'))).flag).toBe('--date');
    expect(refusal(() => read('prices', of('31/01/2024', '01/02/2024'), { date: '2023-02-01' })).message).toContain(
      '2024-01-31 to 2024-02-01',
    );
  });
});

const atNoon = (value) => (hour) => (hour % 24 === 12 ? value : 0);
const SIZED_IN_REMARKS = `${table('Nominal power (kWp):\t4.0\n\ntime,P,G(i)', 48, (hour) => `2023062${1 + Math.floor(hour / 24)}:${two(hour % 24)}11,${atNoon(2000)(hour)},9`)}\n\nP: PV system power (W)`;

describe('sun', () => {
  const date = '2023-06-21';
  it.each([
    ['kW per kW, by day alone', table('time,pv', 13, (hour) => `${hour + 6}:00,${atNoon(0.5)(hour + 6)}`), {}],
    ['percent', table('time,pv', 24, (hour) => `${hour}:00,${atNoon(50)(hour)}%`), {}],
    ['W, with the size in a remark', SIZED_IN_REMARKS, { date }],
    [
      'kW, with the size in a JSON comment',
      table(
        '# {"params": {"lat": "5", "capacity": "80"}}\ntime,electricity',
        24,
        (hour) => `${hour}:00,${atNoon(40)(hour)}`,
      ),
      {},
    ],
    [
      'kWh, with the size given',
      table('time,Yield (kWh)', 24, (hour) => `${hour}:00,${atNoon(5)(hour)}`),
      { capacityKw: 10 },
    ],
  ])('is per kW installed, from %s', (_, source, options) =>
    expect(read('pv', source, options)).toEqual(hourly(0, { 12: 0.5 })),
  );

  it('turns the energy of a quarter hour into power, and asks for a size', () => {
    const text = table(
      'time,Yield (kWh)',
      96,
      (quarter) => `${stamp(date, quarter / 4)},${quarter > 30 && quarter < 66 ? 2 : 0}`,
    );
    expect(refusal(() => read('pv', text)).flag).toBe('--capacity-kw');
    expect(read('pv', text, { capacityKw: 10 })[50]).toBe(0.8);
  });

  it('matches month and day in a file with no year, and adds summer time to standard time', () => {
    const text = table(
      'DC System Size (kW),2\nMonth,Day,Hour,DC Array Output (W),AC System Output (W)',
      48,
      (hour) => `6,${20 + Math.floor(hour / 24)},${hour % 24},7,${atNoon(hour * 10)(hour)}`,
    );
    expect(read('pv', text, { date: '2031-06-21' })).toEqual(hourly(0, { 12: 0.18 }));
    expect(read('pv', text, { date, timeZone: 'America/Denver' })).toEqual(hourly(0, { 13: 0.18 }));
  });

  it('matches month and day in a typical year', () => {
    const text = table(
      'month,year\n1,2018\n2,2007\n3,2011\ntime(UTC),G(h)',
      59 * 24,
      (hour) =>
        `${stamp(hour < 31 * 24 ? '2018-01-01' : '2007-01-01', hour)},${atNoon(hour < 31 * 24 ? 100 : 200)(hour)}`,
    );
    expect(read('pv', text, { date: '2025-02-10' })[12]).toBe(0.17);
  });

  it('asks for the time zone where UTC would put the sun in the night', () => {
    expect(
      refusal(() =>
        read(
          'pv',
          table('time (UTC),pv', 24, (hour) => `${stamp(date, hour)},${atNoon(1)(hour + 10)}`),
        ),
      ).flag,
    ).toBe('--time-zone');
  });
});

it('keeps demand that is a factor, and divides power by its peak', () => {
  expect(
    read(
      'load',
      table('hour,load', 24, (hour) => `${hour},0.8`),
    ),
  ).toEqual(hourly(0.8));
  expect(
    read(
      'load',
      table('hour,Load (MW)', 24, (hour) => `${hour},${hour === 18 ? 2 : 1}`),
    ),
  ).toEqual(hourly(0.5, { 18: 1 }));
});

it('reduces many days to real ones with their shares', () => {
  const LEVELS = [20, 21, 22, 90, 91, 92, 19, 23, 300, 21];
  const tenDays = table('time,price', 240, (hour) => `${stamp('2023-05-01', hour)},${LEVELS[Math.floor(hour / 24)]}`);
  const oneSky = { ...into, scenarios: [{ ...into.scenarios[0], probability: 1 }] };
  const { scenarios } = importProfile('prices', tenDays, { into: oneSky, days: 3 }).case;
  const found = scenarios.map(({ probability, price }) => [Math.round(price[0]), Number(probability.toFixed(1))]);
  expect(found.sort(([a], [b]) => a - b)).toEqual([
    [21, 0.6],
    [91, 0.3],
    [300, 0.1],
  ]);
});

it.each([
  ['prices', AREAS, { column: 'DK1', timeZone: 'Europe/Helsinki' }],
  ['pv', SIZED_IN_REMARKS, { days: 2 }],
  ['load', table('hour,load', 24, (hour) => `${hour},0.8`), {}],
])('gives a valid case or a clear error from damaged %s', (kind, text, options) => {
  expectCaseOrRefusal(damaged(text), (source) => importProfile(kind, source, { into, ...options }).case);
});
