import { describe, expect, it } from 'vitest';
import { overviewOf } from '../../../src/formats/import/gtfs/overview';
import { findRoutes } from '../../../src/formats/import/gtfs/routes';
import { importTown, readTown, TOWN } from '../../support/gtfs';

const tripOf = (result, id) => result.case.trips.find((trip) => trip.id === id);
const replacing = (table, from, to) => ({ [table]: TOWN[table].replace(from, to) });
const adding = (table, rows) => ({ [table]: TOWN[table] + rows });

describe('trips', () => {
  it('reads times past 24:00, blank times, frequencies and blocks, and leaves out the tram', async () => {
    const result = await importTown();
    expect(result.case.name).toBe('Östby Buss');
    expect(result.case.trips.map(({ id, from, to, start, end, block }) => [id, from, to, start, end, block])).toEqual([
      ['out', '01', '04', 480, 500.5, 'b1'],
      ['back', '04', '01', 504, 525, 'b1'],
      ['shuttle@13:00:00', '01', '03', 780, 790, undefined],
      ['shuttle@13:30:00', '01', '03', 810, 820, undefined],
      ['late', '01', '04', 1430, 1450, 'b2'],
    ]);
    expect(result.skipped).toEqual(['1 tram route: only buses are planned.']);
    expect(result.case.assumptions.join('\n')).toMatch(/4 stops, grouped into 3 terminals/);
  });

  it('reads a clock that wraps at midnight', async () => {
    const result = await importTown(replacing('stop_times.txt', '24:10:00,24:10:00', '00:10:00,00:10:00'));
    expect(tripOf(result, 'late').end).toBe(1450);
  });

  it.each([
    ['late,24:10:00,24:10:00,04,2\n', '', /1 trip with fewer than two stops \("late"\)/],
    ['24:10:00,24:10:00', ',', /1 trip without a readable time/],
    ['24:10:00,24:10:00', '23:40:00,23:40:00', /1 trip with an end before the start/],
    ['24:10:00,04', '24:10:00,nowhere', /1 trip with fewer than two stops that have a position/],
  ])('skips a broken trip and says why: %s', async (from, to, reason) => {
    const result = await importTown(replacing('stop_times.txt', from, to));
    expect(tripOf(result, 'late')).toBeUndefined();
    expect(result.skipped.join('\n')).toMatch(reason);
  });

  it('takes a stop’s position from its station, and bears a station that does not exist', async () => {
    const stops = `stop_id,stop_lat,stop_lon,parent_station\n01,55,10,gone\n02,55,10\n03,55.03,10\n04,,,st\nst,55.06,10\n`;
    expect((await importTown({ 'stops.txt': stops })).case.stops).toContainEqual({
      id: '04',
      name: '04',
      lat: 55.06,
      lon: 10,
    });
  });

  it('asks for routes on a day past the trip limit, and takes them by name or id', async () => {
    const changes = replacing('frequencies.txt', '14:00:00,1800', '23:00:00,1');
    await expect(importTown(changes)).rejects.toMatchObject({
      option: 'routes',
      message: expect.stringMatching(/36,003 bus trips.*--routes/),
    });
    const { routes } = await readTown(changes);
    expect(findRoutes(routes, ['1', 'R2'])).toEqual(['r1', 'r2']);
    expect(() => findRoutes(routes, ['T'])).toThrow(/no bus route "T". It has "1", "2"/);
    expect((await importTown(changes, { routeIds: ['r1'] })).case.trips).toHaveLength(3);
  });

  it('names what a feed lacks', async () => {
    await expect(importTown({ 'stops.txt': undefined })).rejects.toThrow(/lacks stops.txt/);
    await expect(importTown(replacing('trips.txt', 'service_id', 'x'))).rejects.toThrow(/trips.txt.*service_id/);
    await expect(importTown({ 'routes.txt': 'route_id,route_type\nr1,2\n' })).rejects.toThrow(
      /no bus trip.*1 rail route/,
    );
  });
});

describe('calendars', () => {
  const special = {
    ...adding('trips.txt', 'party,r1,party,,\n'),
    ...adding('stop_times.txt', 'party,22:00:00,22:00:00,01,1\nparty,22:20:00,22:20:00,04,2\n'),
    'calendar_dates.txt': 'service_id,date,exception_type\nparty,20250304,1\nwork,20250305,2\n',
  };

  it('applies exceptions, and by default takes neither the busiest day nor a holiday', async () => {
    const { tripsByDate, defaultDate } = overviewOf(await readTown(special));
    expect([...tripsByDate].slice(0, 3)).toEqual([
      ['2025-03-03', 5],
      ['2025-03-04', 6],
      ['2025-03-06', 5],
    ]);
    expect(defaultDate).toBe('2025-03-06');
  });

  it('prefers term time to a longer holiday', async () => {
    const calendar = `${TOWN['calendar.txt'].replace('20250303', '20240601')}party,1,1,1,1,1,0,0,20250210,20250330\n`;
    const feed = await readTown({ ...special, 'calendar.txt': calendar, 'calendar_dates.txt': undefined });
    expect(overviewOf(feed).defaultDate).toBe('2025-02-11');
  });

  it('reads a calendar that has no real start or end', async () => {
    const always = replacing('calendar.txt', '20250303,20250330', '00010101,99991231');
    expect((await importTown(always, { date: '2031-05-06' })).case.trips).toHaveLength(5);
  });

  it('needs no calendar.txt', async () => {
    expect((await importTown({ ...special, 'calendar.txt': undefined })).case.trips).toHaveLength(1);
  });

  it('gives the feed’s span for a date with no service', async () => {
    await expect(importTown({}, { date: '2026-01-01' })).rejects.toThrow(/covers 2025-03-03 to 2025-03-28/);
  });

  it('refuses a date that can be read in two ways, naming its line', async () => {
    await expect(importTown(replacing('calendar.txt', '20250303', '02/03/2025'))).rejects.toThrow(
      /calendar.txt, line 2/,
    );
  });
});

describe('distances', () => {
  const STRAIGHT_KM = 6.672;
  const shaped = (points) => ({
    ...replacing('trips.txt', 'out,r1,work,b1,', 'out,r1,work,b1,s'),
    'shapes.txt': `shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled\n${points}`,
  });
  const stating = (first, last) => ({
    'stop_times.txt': TOWN['stop_times.txt']
      .replace('sequence', 'sequence,shape_dist_traveled')
      .replace('08:00:00,01,1', `08:00:00,01,1,${first}`)
      .replace('04,10', `04,10,${last}`),
  });
  const kmOut = async (changes) => tripOf(await importTown(changes), 'out').km;

  it('adds a detour where there is no shape, or one that cannot be the trip’s', async () => {
    expect(await kmOut({})).toBeCloseTo(1.2 * STRAIGHT_KM, 2);
    expect(await kmOut(shaped('s,55,10,1\ns,55.001,10,2\n'))).toBeCloseTo(1.2 * STRAIGHT_KM, 2);
  });

  it('follows a shape whose points are out of order', async () => {
    // North past the hospital to 55.08, and back: 0.1° in all.
    expect(await kmOut(shaped('s,55.06,10,30\ns,55,10,4\ns,55.08,10,20\n'))).toBeCloseTo(11.12, 2);
  });

  it('takes only its part of the shape for a trip that turns short', async () => {
    expect(await kmOut(shaped('s,55,10,1\ns,55.06,10,2\ns,55.12,10,3\n'))).toBeCloseTo(STRAIGHT_KM, 2);
    expect(await kmOut({ ...shaped('s,54.94,10,1,0\ns,55.06,10,2,800\n'), ...stating(400, 800) })).toBeCloseTo(
      STRAIGHT_KM,
      2,
    );
  });

  it.each([
    ['kilometres', 7.5],
    ['metres', 7500],
    ['miles', 4.6603],
    ['feet', 24606],
  ])('finds that distances are in %s', async (unit, stated) => {
    const result = await importTown(stating(0, stated));
    expect(tripOf(result, 'out').km).toBeCloseTo(7.5, 2);
    expect(result.assumptions.join('\n')).toContain(`taken to be in ${unit}`);
  });
});
