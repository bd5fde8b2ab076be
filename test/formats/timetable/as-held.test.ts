import { describe, expect, it } from 'vitest';
import { readTimetable } from '../../../src/formats/import/timetable/import-timetable';
import { clockTime } from '../../../src/model/time';
import { damaged, expectCaseOrRefusal, refusal } from '../../support/input';
import { importTimetable } from '../../support/timetable';

const runsOf = (source, options) =>
  readTimetable(source, options).timetable.trips.map(
    ({ from, to, start, end, km }) => `${from} ${clockTime(start)} ${to} ${clockTime(end)} ${km}`,
  );
const answers = (source, options) => refusal(() => runsOf(source, options)).choices.map(({ value }) => value);

describe('a printed matrix', () => {
  const OUT = ['Market 06:00 Clinic 06:25 9', 'Mill 12:50 Clinic 13:05 5.5'];
  const BACK = ['Clinic 06:30 Market 06:55 9', 'Clinic 13:10 Mill 13:25 5.5'];
  const THERE = 'Stop,km,1,3\nMarket,0,06:00,-\nMill,3.5,06:10,12:50\nClinic,9,06:25,13:05';

  it.each([
    ['a short turn', THERE, OUT],
    [
      'distances from stop to stop, in metres',
      'Stop;Distance (m);A1;A2\nMarket;;6.00;\nMill;3500;6.10;12.50\nFord;3000;|;|\nClinic;2500;6.25;13.05',
      OUT,
    ],
    [
      'rows for arriving and leaving',
      'km,Stop,,101,103\n0,Market,dep,0600,\n3.5,Mill,arr,0608,\n3.5,,dep,0610,1250\n9,Clinic,arr,0625,1305',
      OUT,
    ],
    ['a distance for each trip', 'Trip,Market,Mill,Clinic,km\n1,6:00,6:10,6:25,9\n3,,12:50,13:05,5.5', OUT],
    [
      'the way back read upwards',
      'km,2,Stop,1\n0,06:55,Market,06:00\n3.5,06:45,Mill,06:10\n9,06:30,Clinic,06:25',
      [BACK[0], OUT[0]],
    ],
    ['distances to the next stop', 'Stop,km to next,1,3\nMarket,3.5,600,\nMill,5.5,610,1250\nClinic,,625,1305', OUT],
    [
      'codes and running times beside the stops',
      'Stop,Code,km from previous,Running time,1,3\nMarket,11,0,0:00,06:00,\nMill,12,3.5,0:10,pass,12:50\nClinic,13,5.5,0:25,06:25,13:05',
      OUT,
    ],
    ['single spaces', 'Stop km 1 3\nMarket 0 06:00 -\nMill 3.5 06:10 12:50\nClinic 9 06:25 13:05', OUT],
    ['no am or pm', THERE.replace('13:05', '1:05'), OUT],
    [
      'stops across the top',
      'Trip,Market,Mill,Clinic\nkm,0,3.5,9\n1,6:00 AM,6:10 AM,6:25 AM\n3,,12:50 PM,1:05 PM',
      OUT,
    ],
    [
      'the way back under its own header',
      `Route 5\n${THERE}\n\nStop,2,4\nClinic,06:30,13:10\nMill,06:45,13:25\nMarket,06:55,`,
      [...OUT, ...BACK],
    ],
    [
      'the way back under a title',
      `${THERE}\nTowards Market\nClinic,0,06:30,13:10\nMill,5.5,06:45,13:25\nMarket,9,06:55`,
      [...OUT, ...BACK],
    ],
    [
      'the way back straight after',
      `${THERE}\nClinic,9,06:30,13:10\nMill,3.5,06:45,13:25\nMarket,0,06:55`,
      [...OUT, ...BACK],
    ],
  ])('is read with %s', (_, text, runs) => expect(runsOf(text)).toEqual(runs));

  it('takes routes and blocks from its rows, and asks about days and footnotes', () => {
    const { trips } = readTimetable(`Line,,5,6\nBlock,,b,c\n${THERE}`).timetable;
    expect(trips).toMatchObject([
      { id: '1', route: '5', block: 'b' },
      { id: '3', route: '6', block: 'c' },
    ]);
    const week = `Mondays to Fridays\n${THERE}\nSaturdays\n${THERE.replace('06:00', '05:00')}`;
    expect(runsOf(week, { rows: answers(week)[0] })).toEqual(OUT);
    const noted = THERE.replace('12:50', '12:50 S');
    expect(answers(noted).map((rows) => runsOf(noted, { rows }).length)).toEqual([2, 1, 2]);
  });

  it('asks for a speed where it has no distances, and refuses "every 20 minutes"', () => {
    const bare = 'Market,06:00,07:00\nClinic,06:30,07:30';
    expect(refusal(() => runsOf(bare)).flag).toBe('--speed');
    expect(runsOf(bare, { speed: 20 })[1]).toBe('Market 07:00 Clinic 07:30 10');
    expect(refusal(() => runsOf('Stop,km,1,,3\nMarket,0,06:00,and so on,09:00\nMill,4,06:10,,09:10')).message).toMatch(
      /^line 2: "and so on"/,
    );
  });

  it('gives a valid case or a clear error, however it is damaged', () => {
    expectCaseOrRefusal(
      damaged(`Saturday\n${THERE}\nBack\nClinic,0,06:30,13:10\nMill,5.5,06:45,13:25`),
      (text) => importTimetable(text).case,
    );
  });
});

describe("a scheduler's blocks", () => {
  const TRIPS = ['A 06:00 B 06:30 9', 'B 06:40 A 07:10 9'];
  const blocks = (header, [out, trip, wait, home], line = ['', 7]) =>
    [
      `Block,Line,From,To,Start,End,km${header}`,
      `1,${line[0]},Lot 4,A,05:45,05:55,3,${out}`,
      `1,${line[1]},A,B,06:00,06:30,9,${trip}`,
      `1,${line[0]},B,B,06:30,06:40,,${wait}`,
      `1,${line[1]},B,A,06:40,07:10,9,${trip}`,
      `1,${line[0]},A,Lot 4,07:10,07:20,3,${home}`,
    ].join('\n');

  it.each([
    ['in German', blocks(',Fahrtart', ['Ausrückfahrt', 'Linienfahrt', 'Wende', 'Einrückfahrt']), undefined],
    ['under any header', blocks(',Was', ['PULL_OUT', 'Stadtbus', 'Layover', 'Pull In']), undefined],
    ['named by plain words', blocks(',Type', ['Depot', 'Passenger', 'Standby', 'Depot']), undefined],
    ['marked by 0 and 1', blocks(',in_service', [0, 1, 0, 0]), undefined],
    ['marked the other way round', blocks(',Deadhead', ['yes', '', 'yes', 'yes']), undefined],
    ['marked as a route', blocks('', ['', '', '', ''], ['Not in service', 7]), undefined],
    ['marked by having no route', blocks('', ['', '', '', '']), 'Line!='],
    ['marked by a dash for a route', blocks('', ['', '', '', ''], ['-', 7]), 'Line!=-'],
    ['known by the rows that stand', blocks(',Q', ['X', 'R', 'L', 'X']).replace('06:40,,', '06:40,0,'), 'Q=R'],
    [
      'told in remarks',
      blocks(',Remarks', ['Pull-out', '', 'Layover', 'Pull-in']),
      'Remarks!=Pull-out|Layover|Pull-in',
    ],
    ['with codes of their own', blocks(',Activity', ['X', 'R', 'L', 'X']), 'Activity=R'],
  ])('%s give the trips, and the garage as the depot', (_, text, rows) => {
    if (rows) expect(answers(text)).toContain(rows);
    expect(runsOf(text, { rows })).toEqual(TRIPS);
    const { stops, depots, deadhead } = importTimetable(text, { rows }).case;
    expect(stops.find(({ id }) => id === depots[0]).name).toContain('Lot 4');
    expect(deadhead.table.find(({ from, to }) => from === depots[0] && to === 'B').km).toBe(12);
  });
});

it('takes no trip for an empty run because of a word in a column about something else', () => {
  const text =
    'Route,From,To,Start,End,km,Bus,Plug\nPark,A,B,6:00,6:30,9,Standard,Depot\nBreak,B,A,7:00,7:30,9,Long,Charging';
  expect(runsOf(text)).toHaveLength(2);
});

it.each([
  ['a title', 'Distances in miles\nFrom,To,Start,Minutes,Distance\nA,B,6:00,25,10'],
  ['a column', 'From,To,Start,Minutes,Distance,Unit\nA,B,6:00,25,10,mi'],
  ['the cells, where they have hours', 'From,To,Start,Run time (mm:ss),Miles\nA,B,6:00,0:25:00,10'],
  ['a header', 'From,To,Start,Run time (mm:ss),Miles\nA,B,6:00,25:00,10'],
])('takes units from %s', (_, text) => expect(runsOf(text)).toEqual(['A 06:00 B 06:25 16.09344']));

it.each([
  { from: ['A'], to: ['B'], start: ['6:00'], end: ['6:25'], km: [9] },
  { from: { 0: 'A' }, to: { 0: 'B' }, start: { 0: '6:00' }, end: { 0: '6:25' }, km: { 0: 9 } },
  { 0: { from: 'A', to: 'B', start: '6:00', end: '6:25', km: 9 } },
])('reads a pandas frame of any length, in form %#', (frame) => {
  expect(runsOf(JSON.stringify(frame))).toEqual(['A 06:00 B 06:25 9']);
});

it.each(['1500', '0.0174', '25:00'])('takes a duration of %s for no number of minutes', (duration) => {
  expect(refusal(() => runsOf(`From,To,Start,Duration,km\nA,B,6:00,${duration},9`)).message).toContain('Put the unit');
});

describe('days', () => {
  const trip = (hour) => `A,B,${hour}:00,${hour}:30,9`;
  const table = (header, ...days) =>
    [`From,To,Start,End,km,${header}`, ...days.map((day, index) => `${trip(6 + index)},${day}`)].join('\n');

  it.each([
    ['ranges that overlap', table('Runs', 'Mo-Fr', 'Mon-Sat', 'Daily', 'Sun'), [3, 2, 2, 4]],
    ['a column named Service', table('Service', 'Weekday', 'Weekday', 'Saturday'), [2, 1, 3]],
    ['codes', table('service_id', 'WK1', 'WK1', 'HOL'), [2, 1, 3]],
    ['ones and zeros', table('Days', '1111100', '1111111', '0000011'), [2, 2, 3]],
    ['a letter for each day', table('Pattern', 'MTWTF--', 'MTWTFSS', '-----SS'), [2, 2, 3]],
    ['a mark for each day', table('Mon-Fri,Sat,Sun', 'x,x,', 'x,,', ',,x'), [2, 1, 1, 3]],
    ['titles', `Vardagar\nFrom,To,Start,End,km\n${trip(6)}\n${trip(7)}\nLördag\n${trip(8)}`, [2, 1, 3]],
  ])('told by %s are asked about, and each answer gives its own trips', (_, text, counts) => {
    expect(answers(text).map((rows) => runsOf(text, { rows }).length)).toEqual(counts);
  });

  it('are asked about where only a column that is not understood tells them', () => {
    const text = table('Jakso', 'arki', 'arki', 'pyhä', 'pyhä');
    expect(() => readTimetable(text)).toThrow(/sorts the rows into "arki", "pyhä".*--rows/);
  });
});
