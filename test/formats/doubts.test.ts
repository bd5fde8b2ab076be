import { describe, expect, it } from 'vitest';
import { importGtfs, withOptional } from '../../src/formats/import/gtfs';
import { importTable } from '../../src/formats/import/import-table';
import { importTown, readTown, TOWN } from '../support/gtfs';
import { starterIn } from '../support/places';

const read = (kind, text, options = {}) => importTable(kind, [text], options).case;
const clock = (hour) => `${String(hour).padStart(2, '0')}:00`;
const hourly = (header, row, hours = 24) =>
  [header, ...Array.from({ length: hours }, (_, index) => row(index % 24, 10 + Math.floor(index / 24)))].join('\n');
const sunAt = (hour) => Math.max(0, 6 - Math.abs(hour - 12));
const [SKOVDE, BARRIE] = [starterIn(58.4, 13.85), starterIn(44.39, -79.69)];

describe('prices', () => {
  const prices = (header, dear = 1200) => hourly(header, (hour) => `${clock(hour)},${hour === 18 ? dear : dear / 2}`);

  it.each(['NOK/MWh', 'Cena (zł/MWh)', 'price_dkk_per_mwh', '£/MWh'])('in %s are converted', (unit) => {
    const { scenarios, assumptions } = read('prices', prices(`time,${unit}`), { into: SKOVDE });
    const rate = Number(/converted at ([\d.]+) EUR/.exec(assumptions.join())[1]);
    expect(rate).not.toBe(1);
    expect((scenarios[0].price[18] - scenarios[0].price[3]) / rate).toBeCloseTo(600, 0);
  });

  it('ask for a rate that is not known, and a new case takes one that is', () => {
    expect(() => read('prices', prices('time,KES/MWh'), { into: SKOVDE })).toThrow('--file-rate');
    const [{ price }] = read('prices', prices('time,KES/MWh'), { into: SKOVDE, fileRate: 0.01 }).scenarios;
    expect(price[18] - price[3]).toBeCloseTo(6);
    const alone = read('prices', prices('time,SEK/MWh'));
    expect([alone.currency, alone.scenarios[0].price[18]]).toEqual(['SEK', 1200]);
  });

  it('ask whether they are cents', () => {
    expect(() => read('prices', prices('time,price', 24))).toThrow('--unit');
    expect(read('prices', prices('time,price', 24), { unit: 'ct/kWh' }).scenarios[0].price[18]).toBe(240);
  });

  it.each([
    ['01', 17],
    ['07', 18],
  ])('in UTC move to the clock of the stops in month %s', (month, localHour) => {
    const row = (hour, day) => `2026-${month}-${day}T${clock(hour)}Z,${hour === 22 ? 300 : 60}`;
    const [{ price }] = read('prices', hourly('time,EUR/MWh', row, 72), {
      into: BARRIE,
      date: `2026-${month}-11`,
    }).scenarios;
    expect(price.indexOf(Math.max(...price))).toBe(localHour);
  });
});

it.each([
  ['2026-10-25', 'Europe/Berlin', [10, 20, 35, 50]],
  ['2026-10-25', 'Europe/Helsinki', [10, 20, 30, 45]],
  ['2026-11-01', undefined, [10, 25, 40, 50]],
])('25 numbered hours on %s in %s double the right one', (date, timeZone, first) => {
  const rows = Array.from({ length: 25 }, (_, index) => `${date},${index + 1},${10 * (index + 1)}`);
  const [{ price }] = read('prices', ['date,hour,EUR/MWh', ...rows].join('\n'), { timeZone }).scenarios;
  expect(price.slice(0, 4)).toEqual(first);
});

it.each([
  ['# STN,YYYYMMDD,   HH,    T,    Q', (hour, day, joules) => `260,202606${day},${hour + 1},150,${joules}`],
  [
    'STATIONS_ID;MESS_DATUM;QN;FG_LBERG;eor',
    (hour, day, joules) => `691;202606${day}${String(hour).padStart(2, '0')}:59;1;${joules};eor`,
  ],
])("a weather service's %s is in UTC", (header, row) => {
  const text = hourly(header, (hour, day) => row(hour, day, 40 * sunAt(hour + 1)), 72);
  const [{ pv }] = read('pv', text, { date: '2026-06-11', timeZone: 'Europe/Amsterdam' }).scenarios;
  expect(pv.indexOf(Math.max(...pv))).toBe(13);
});

describe('sun and demand', () => {
  const sun = (text, options = {}) =>
    read('pv', text, { capacityKw: 10, date: '2026-03-11', ...options }).scenarios[0].pv;
  const sumBefore = (hour) => Array.from({ length: hour }, (_, earlier) => sunAt(earlier)).reduce((a, b) => a + b, 0);

  it.each([
    ['for ever', (hour, day) => 50_000 + 36 * day + sumBefore(hour)],
    ['each day', (hour) => sumBefore(hour)],
  ])('take the rise of a count that grows %s', (_, count) => {
    const pv = sun(hourly('time,Yield (kWh)', (hour, day) => `2026-03-${day} ${clock(hour)},${count(hour, day)}`, 72));
    expect([pv[9], pv[12], pv[23]]).toEqual([0.3, 0.6, 0]);
  });

  it('ask whether demand that never falls is a count', () => {
    const text = hourly('time,kWh', (hour) => `${clock(hour)},${9000 + 10 * hour + (hour > 18 ? 30 : 0)}`);
    expect(() => read('load', text)).toThrow('--counter');
    const [{ load }] = read('load', text, { counter: 'yes' }).scenarios;
    expect([load[3], load[18]]).toEqual([0.25, 1]);
  });

  it.each(['', 'null', '-', undefined])('take a night of %j as no sun', (night) => {
    const row = (hour, day) =>
      sunAt(hour) || night !== undefined ? `2026-03-${day} ${clock(hour)},${sunAt(hour) || night}` : '';
    const pv = sun(hourly('time,Power (kW)', row, 72));
    expect([pv[2], pv[12]]).toEqual([0, 0.6]);
  });

  it.each([' CET+0100', ' GMT+01:00', ' CET +01', ' +0100 CET', ' GMT+0100 (Central European Standard Time)'])(
    'read times that end in "%s"',
    (ending) => {
      const row = (hour, day) => `2026-03-${day} ${clock(hour)}:00${ending},${sunAt(hour)}`;
      expect(sun(hourly('time,Power (kW)', row, 72), { timeZone: 'Europe/Helsinki' })[13]).toBe(0.6);
    },
  );

  it.each([
    ['Time,Grid power,Frequency\n,Analog,Analog\n,kW,Hz', 'Grid power'],
    ['Device,Inverter 1,Meter\nTime,Power,Power\n,kW,kW', 'Inverter 1'],
    ['Time,Grid power,Frequency\nType,Avg,Avg\nUnit,kW,Hz', 'Grid power'],
    ['TIMESTAMP,Grid power,Frequency\nTS,kW,Hz\n,Avg,Smp', 'Grid power'],
  ])('find a column under the headings %j', (header, column) => {
    const row = (hour, day) => `2026-03-${day} ${clock(hour)},${sunAt(hour)},50`;
    expect(sun(hourly(header, row, 72), { column })[12]).toBe(0.6);
  });

  it('keep in the case that the sun is from far away', () => {
    const text = hourly(
      'Latitude: -1.29\nLongitude: 36.82\ntime,kW/kW',
      (hour) => `${clock(hour)},${sunAt(hour) / 10}`,
    );
    expect(read('pv', text, { into: BARRIE }).assumptions.join()).toMatch(/Sun: .* 12,\d{3} km from the town/);
  });

  it('ask about sun at night, and keep the answer', () => {
    const text = hourly('time,kW/kW', (hour) => `${clock(hour)},${0.5 + (hour % 2) / 10}`);
    expect(() => read('pv', text)).toThrow('--accept');
    expect(read('pv', text, { accept: 'sun' }).assumptions.join()).toContain('Sun: The sun shines as much by night');
  });

  it('refuse a column of formulas that failed, and do not take the one beside it', () => {
    const text = hourly('time,Temperature,PV (kW/kW)', (hour) => `${clock(hour)},0.${sunAt(hour)},#REF!`);
    expect(() => read('pv', text)).toThrow('#REF!');
  });
});

describe('a timetable', () => {
  const starts = (text, options = {}) =>
    read('timetable', text, options)
      .trips.map(({ start }) => start)
      .sort((a, b) => a - b);

  it.each([
    ['headway (min),until', '20,07:00'],
    ['Every,Last departure', '0:20,07:00'],
    ['Takt,Letzte Abfahrt', '20 min,07:00'],
    ['buses per hour,last bus', '3,07:00'],
    ['frequency,number of trips', '20,4'],
  ])('repeats a row by %s', (headers, cells) => {
    const text = `from,to,departure,arrival,km,${headers}\nA,B,06:00,06:15,5,${cells}\nB,A,08:00,08:15,5,,`;
    expect(starts(text)).toEqual([360, 380, 400, 420, 480]);
  });

  it('asks about a headway with no end, and about rows of another mode', () => {
    expect(() => starts('from,to,departure,arrival,km,headway\nA,A,06:00,06:15,5,20')).toThrow('--column');
    const rows = ['06', '07', '08'].map((hour, index) => `A,A,${hour}:00,${hour}:15,5,${index ? 'bus' : 'tram'}`);
    expect(() => starts(['from,to,departure,arrival,km,mode', ...rows].join('\n'))).toThrow('--rows');
  });

  it.each([
    [
      ['00:30', '22:30', '23:30'],
      [1350, 1410, 1470],
    ],
    [
      ['05:00', '12:00', '23:00', '01:00'],
      [300, 720, 1380, 1500],
    ],
    [
      ['04:00', '12:00', '18:00'],
      [240, 720, 1080],
    ],
  ])('starts the day of %j after the night', (times, minutes) => {
    expect(starts(['from,to,departure,minutes,km', ...times.map((time) => `A,A,${time},20,5`)].join('\n'))).toEqual(
      minutes,
    );
  });
});

describe('a feeder', () => {
  const feeder = (last, more = '', options = {}) =>
    read('feeder', `from,to,r,x,kw,kvar${more}\n1,2,0.2,0.1,100,20\n${last}`, { baseKv: 11, ...options });

  it.each(['#DIV/0!', '#N/A', 'n/a', '', '-', '#WERT!'])('has no line of %j ohm', (cell) => {
    expect(() => feeder(`2,3,${cell},0.1,100,20`)).toThrow('line 3, column "r"');
  });

  it('asks before it drops a load, and keeps the answer', () => {
    expect(() => feeder('3,4,0.2,0.1,900,20', '', { root: '1' })).toThrow('--accept: "cut-off"');
    expect(feeder('3,4,0.2,0.1,900,20', '', { root: '1', accept: 'cut-off' }).assumptions.join()).toContain('900 kW');
  });

  it('takes the share of a rating that is allowed, and asks about a rating that it cannot read', () => {
    expect(feeder('2,3,0.2,0.1,100,20,4000,80', ',rating (kVA),max loading (%)').grid.lines[1].maxKva).toBe(3200);
    expect(() => feeder('2,3,0.2,0.1,100,20,4000', ',thermal limit')).toThrow('--accept: "left-out"');
  });
});

describe('a feed', () => {
  const routesOf = ({ case: { trips } }) => [...new Set(trips.map(({ route }) => route))].sort();

  it.each([
    [11, 'trolleybuses'],
    [800, 'trolleybuses'],
    [715, 'booked'],
  ])('leaves out route type %i unless %s are asked for, and its case says so', async (type, kind) => {
    const feed = await readTown({ 'routes.txt': TOWN['routes.txt'].replace('704', String(type)) });
    const without = importGtfs(feed);
    expect(routesOf(without)).toEqual(['1']);
    expect(without.case.assumptions.join()).toContain('trips on 1 route ("2") are left out');
    expect(routesOf(importGtfs(withOptional(feed, [kind])))).toEqual(['1', '2']);
  });

  it('leaves out a trip that must be booked at every stop', async () => {
    const times = TOWN['stop_times.txt'].replace('stop_sequence', '$&,pickup_type').replace(/^shuttle.*/gm, '$&,2');
    expect(routesOf(await importTown({ 'stop_times.txt': times }))).toEqual(['1']);
  });

  it.each([
    [4, 525],
    [5, 500.5],
  ])('ends the trip before a transfer of type %i at minute %d', async (type, end) => {
    const result = await importTown({ 'transfers.txt': `from_trip_id,to_trip_id,transfer_type\nout,back,${type}\n` });
    expect(result.case.trips.find(({ id }) => id === 'out').end).toBeCloseTo(end, 0);
  });
});
