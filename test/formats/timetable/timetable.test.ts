import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { previewTimetable } from '../../../src/formats/import/timetable/import-timetable';
import { buildRoutes } from '../../../src/formats/import/timetable/route-builder';
import { smallCase } from '../../support/cases';
import { damaged, expectCaseOrRefusal, refusal } from '../../support/input';
import { openSource } from '../../../src/formats/tabular/read';
import { InputError } from '../../../src/model/input-error';
import { workbook, workbookParts, zipParts } from '../../support/workbook';
import { importTimetable } from '../../support/timetable';

const CLEAN =
  'trip,route,from,to,departure,arrival,km\nA1,7,Torg,Söder,06:05,06:45,12.5\nA2,7,Söder,Torg,23:40,24:20,13\n';
const TRIPS = [
  { id: 'A1', route: '7', from: 'Torg', to: 'Söder', start: 365, end: 405, km: 12.5 },
  { id: 'A2', route: '7', from: 'Söder', to: 'Torg', start: 1420, end: 1460, km: 13 },
];
const tripsOf = (source, options) => importTimetable(source, options).case.trips;
const withTimes = (...times) =>
  ['06:05', '06:45', '23:40', '24:20'].reduce((text, time, index) => text.replace(time, times[index]), CLEAN);
const withHeader = (header) => CLEAN.replace(/.*/, header);
const SHEET = [
  ['Winter timetable'],
  [],
  ['Trip', 'Line', 'From', 'To', 'Start', 'End', 'km'],
  ['A1', 7, 'Torg', 'Söder', { time: 365 / 1440 }, { time: 405 / 1440 }, 12.5],
  ['A2', 7, 'Söder', 'Torg', { time: 1420 / 1440 }, { time: 20 / 1440 }, 13],
];

describe('a timetable', () => {
  it.each([
    ['clean', CLEAN],
    [
      'with semicolons and decimal commas, in Latin-1',
      Buffer.from(CLEAN.replaceAll(',', ';').replace('.', ','), 'latin1'),
    ],
    ['with a title, empty rows and a total', `Line 7\nExported,2024-01-02\n\n${CLEAN}\n,,,\nTotal,,,,,,25.5\n`],
    [
      'with GTFS-like headers',
      withHeader('TRIP_ID,Route_ID,from_stop_id,to_stop_id,departure_time,arrival_time,distance_km'),
    ],
    ['with Swedish headers', withHeader('Tur,Linje,Från,Till,Avgång,Ankomst,Sträcka (km)')],
    ['with Start and End as stops', withHeader('Trip,Route,Start,End,Departure,Arrival,Length')],
    [
      'with a row of units, in metres',
      withHeader('trip,route,from,to,start,end,length\n,,,,hh:mm,hh:mm,m')
        .replace('12.5', '12500')
        .replace(',13\n', ',13000\n'),
    ],
    ['with durations', withTimes('06:05', '40', '23:40', '40').replace('arrival', 'Run time (min)')],
    ['with a stop in capitals', CLEAN.replace('7,Söder', '7, SO\u0308DER ')],
    ['with a clock that wraps', withTimes('6:05:00', '6:45:00', '23:40:00', '0:20:00')],
    ['with AM and PM', withTimes('6:05 AM', '6:45 AM', '11:40 PM', '12:20 AM')],
    ['with points in times', withTimes('6.05', '6.45', '23.40', '0.20')],
    ['with four digits', withTimes('0605', '0645', '2340', '0020')],
    ['with minutes', withTimes(365, 405, 1420, 1460)],
    ['with minutes in thousands', withTimes(365, 405, '"1,420"', '1 460')],
    ['with parts of a day', withTimes(0.253472, 0.28125, 0.986111, 1.013889)],
    ['with dates', withTimes('2024-01-02 06:05', '2024-01-02 06:45', '2024-01-02 23:40', '2024-01-03 00:20')],
    ['in a workbook', workbook({ Notes: [['Nothing here']], Trips: SHEET })],
  ])('%s gives the same trips', (_, source) => expect(tripsOf(source)).toEqual(TRIPS));

  it('asks for a column that it cannot match, and takes corrections', () => {
    const text = withHeader('trip,route,from,to,leaves,gets there,how far');
    const first = refusal(() => tripsOf(text));
    expect(first.message).toContain('--column: "end=gets there"');
    const second = refusal(() => tripsOf(text, { column: first.choices[0].value }));
    expect(tripsOf(text, { column: second.choices[0].value })).toEqual(TRIPS);
    expect(previewTimetable(CLEAN, { column: 'from=to,to=from,id=' }).columns).toEqual({
      route: 'route',
      from: 'to',
      to: 'from',
      start: 'departure',
      end: 'arrival',
      km: 'km',
    });
  });

  it.each([
    ['--time-format', withTimes(605, 645, 700, 740), { timeFormat: 'hhmm' }, { start: 365 }],
    [
      '--date',
      withTimes('2024-01-02 06:05', '06:45', '2024-01-03 09:00', '09:30'),
      { date: '2024-01-03' },
      { start: 540 },
    ],
    ['--sheet', workbook({ Winter: SHEET, Summer: SHEET.toSpliced(3, 1) }), { sheet: 'summer' }, { id: 'A2' }],
    [
      '--encoding',
      Buffer.from(CLEAN.replaceAll('Torg', '\xd2\xee\xf0\xe3'), 'latin1'),
      { encoding: 'windows-1251' },
      { from: 'Торг' },
    ],
  ])('asks for %s where it is ambiguous', (flag, source, answer, trip) => {
    expect(refusal(() => tripsOf(source)).flag).toBe(flag);
    expect(tripsOf(source, answer)[0]).toMatchObject(trip);
  });

  it('lists every bad row, and drops none', () => {
    const { faults } = refusal(() => tripsOf(`${CLEAN}A3,7,Torg,,07:00,soon,4\nA4,7,Torg,Söder,08:00,07:30,\n`));
    const places = ['4, column "arrival"', '4, column "to"', '5, column "km"', '5, column "arrival"'];
    expect(faults.map((fault) => fault.place)).toEqual(places.map((place) => `line ${place}`));
  });

  it('takes impossible km for metres where that makes sense, and else asks', () => {
    const of = (km, options) => importTimetable(`from,to,start,end,km\nA,B,06:00,06:30,${km}`, options);
    expect(of(12_500).case.trips[0].km).toBe(12.5);
    expect(refusal(() => of(80)).message).toContain('160 km/h');
    expect(refusal(() => of(450)).message).toMatch(/900 km\/h.*--accept: "speed"/);
    expect(of(450, { accept: 'speed' }).case.trips[0].km).toBe(450);
  });

  it('asks for routes past the limit', () => {
    const text = CLEAN + 'B,8,Torg,Söder,06:00,06:30,9\n'.repeat(10_000);
    expect(refusal(() => tripsOf(text)).message).toContain('--routes: "7", "8"');
    expect(tripsOf(text, { routes: ['7'] })).toEqual(TRIPS);
  });

  it('makes ids unique, and distances from positions', () => {
    const row = 'x,A,B,06:00,06:30,58,13,58.1,13\n';
    const trips = tripsOf(`id,from,to,start,end,from_lat,from_lon,to_lat,to_lon\n${row}${row}`);
    expect(trips).toMatchObject([{ id: 'x', km: 13.9 }, { id: 'x-2' }]);
  });

  it("keeps a case's stops, sites and prices", () => {
    const into = smallCase(4);
    const busCase = importTimetable('from,to,start,end,km\nNorth,centre,06:00,06:30,9', { into }).case;
    expect(busCase).toMatchObject({
      trips: [{ from: 'north', to: 'centre' }],
      scenarios: into.scenarios,
      grid: into.grid,
    });
    expect(busCase.depots).toEqual(into.depots);
  });

  it('gives a valid case or a clear error, however it is damaged', () => {
    expectCaseOrRefusal(
      fc.oneof(damaged(CLEAN), damaged(withTimes(365, 405, 1420, 1460)), fc.uint8Array()),
      (source) => importTimetable(source).case,
    );
  });

  it('gives the same trips or a clear error, whichever byte of a workbook is damaged', async () => {
    const book = zipParts(workbookParts({ Trips: SHEET }), { mtime: '2025-01-01' });
    const tripsOf = async (bytes) => importTimetable(await openSource(bytes)).case.trips;
    const trips = await tripsOf(book);
    const property = fc.asyncProperty(fc.nat(book.length - 1), fc.nat(255), async (at, byte) => {
      const result = await tripsOf(book.with(at, byte)).catch((error) => error);
      if (!(result instanceof InputError)) expect(result).toEqual(trips);
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('the route builder', () => {
  const sketch = {
    route: '5',
    from: 'A',
    to: 'B',
    km: 8,
    minutes: 20,
    firstDeparture: '23:00',
    lastDeparture: '00:00',
    headwayMinutes: 30,
  };

  it('runs out and back, past midnight', () => {
    const runs = buildRoutes([sketch]).case.trips.map(({ from, start, end }) => `${from} ${start}-${end}`);
    expect(runs).toEqual(['A 1380-1400', 'B 1405-1425', 'A 1410-1430', 'B 1435-1455', 'A 1440-1460', 'B 1465-1485']);
  });

  it("adds a circular route to a case's trips", () => {
    const into = smallCase(4);
    const { trips } = buildRoutes([{ ...sketch, from: 'North', to: 'north' }], { into, keepTrips: true }).case;
    expect(trips.slice(0, -3)).toEqual(into.trips);
    expect(trips.at(-1)).toMatchObject({ from: 'north', to: 'north', start: 1440 });
  });

  it('names each bad field', () => {
    const { faults } = refusal(() => buildRoutes([{ ...sketch, to: ' ', headwayMinutes: 0, lastDeparture: 'late' }]));
    expect(faults.map((fault) => fault.path[1])).toEqual(['to', 'headwayMinutes', 'lastDeparture']);
  });
});
