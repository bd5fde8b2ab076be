import { sum } from 'd3-array';
import { expect, it } from 'vitest';
import { dayTypesOf } from '../../../src/model/days';
import { importTown } from '../../support/gtfs';

const clock = (minute) => `${Math.floor(minute / 60)}:${String(minute % 60).padStart(2, '0')}:00`;
const LOOPS = { work: 12, school: 4, sat: 6, sun: 3 };
const trips = Object.entries(LOOPS).flatMap(([service, count]) =>
  Array.from({ length: count }, (_, at) => ({ service, id: service + at, start: 360 + 30 * at })),
);
/** 2025 has 261 weekdays, 52 Saturdays and 52 Sundays. School is out on the 44 weekdays of July and August. */
const FEED = {
  'calendar.txt': `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
work,1,1,1,1,1,0,0,20250101,20251231
school,1,1,1,1,1,0,0,20250101,20250630
school,1,1,1,1,1,0,0,20250901,20251231
sat,0,0,0,0,0,1,0,20250101,20251231
sun,0,0,0,0,0,0,1,20250101,20251231`,
  'trips.txt': [
    'trip_id,route_id,service_id',
    ...trips.map(({ id, service }) => `${id},${service === 'school' ? 'r2' : 'r1'},${service}`),
  ].join('\n'),
  'stop_times.txt': [
    'trip_id,arrival_time,departure_time,stop_id,stop_sequence',
    ...trips.flatMap(({ id, start }) =>
      ['01', '04', '01'].map((stop, at) => `${id},${clock(start + 14 * at)},${clock(start + 14 * at)},${stop},${at}`),
    ),
  ].join('\n'),
  'frequencies.txt': undefined,
};
const placedAt = (lat, lon) => ({
  ...FEED,
  'stops.txt': `stop_id,stop_name,stop_lat,stop_lon\n01,A,${lat},${lon}\n04,B,${lat + 0.05},${lon}`,
});
const yearOf = async (feed, options) => (await importTown(feed, options)).case;
const tripsAYear = (busCase) => sum(dayTypesOf(busCase), (day) => day.daysAYear * day.busCase.trips.length);

it("gives a feed's kinds of day, which add up to its trips", async () => {
  const year = await yearOf(FEED);
  const days = dayTypesOf(year);
  expect(tripsAYear(year)).toBe(261 * 12 + 217 * 4 + 52 * 6 + 52 * 3);
  expect(days.map((day) => day.busCase.trips.length)).toEqual([16, 16, 6, 3, 12, 16]);
  expect(year.days.find(({ service }) => service === 'Weekday 2')).toMatchObject({ daysAYear: 44, months: [7, 8] });
  expect(year.trips).toHaveLength(25);
  expect(sum(days, (day) => day.busCase.scenarios.length)).toBeLessThanOrEqual(10);
});

it('counts each day of the week alike, where a short feed has more of some', async () => {
  // Monday to the Friday after next: ten weekdays and one weekend, which would make a year of 304 weekdays.
  const calendar = FEED['calendar.txt'].replace(/\nschool.*/g, '').replaceAll('20250101,20251231', '20250106,20250117');
  const year = await yearOf({ ...FEED, 'calendar.txt': calendar });
  expect(tripsAYear(year) / ((365 / 7) * (5 * 12 + 6 + 3))).toBeCloseTo(1, 2);
});

it('says how many days have no service', async () => {
  const year = await yearOf({
    ...FEED,
    'calendar.txt': FEED['calendar.txt'].replace('sun,0,0,0,0,0,0,1', 'sun,0,0,0,0,0,1,0'),
  });
  expect(year.assumptions[0]).toContain('and 52 days taken to have no service');
});

it('lets the week of a date stand for the year, or else takes the date alone, in its season', async () => {
  const july = await yearOf(FEED, { date: '2025-07-15', year: true });
  expect(tripsAYear(july) / ((365 / 7) * (5 * 12 + 6 + 3))).toBeCloseTo(1, 2);
  const [winter, summer] = await Promise.all(['2025-01-15', '2025-07-15'].map((date) => yearOf(FEED, { date })));
  expect([winter.days, winter.trips.length, summer.trips.length]).toEqual([undefined, 16, 12]);
  expect(summer.celsius - winter.celsius).toBeGreaterThan(12);
});

it('merges trips within each kind of day', async () => {
  const days = dayTypesOf(await yearOf(FEED, { mergeGapMinutes: 5 }));
  const parts = ({ busCase }) => sum(busCase.trips, (trip) => trip.sources?.length ?? 1);
  expect(days.map(parts)).toEqual([16, 16, 6, 3, 12, 16]);
});

// The coldest month's mean, rounded from each town's climate normals.
it.each([
  ['Ottawa', 45.4, -75.7, '2025-01-15', -10],
  ['London', 51.5, -0.1, '2025-01-15', 5],
  ['Helsinki', 60.2, 24.9, '2025-01-15', -4],
  ['Sydney', -33.9, 151.2, '2025-07-15', 13],
])('gives %s its winter, and a coldest day below it', async (_, lat, lon, date, celsius) => {
  expect(Math.abs((await yearOf(placedAt(lat, lon), { date })).celsius - celsius)).toBeLessThanOrEqual(5);
  expect((await yearOf(placedAt(lat, lon))).days.at(-1).celsius).toBeLessThan(celsius - 3);
});

it('keeps the scenarios and day types of a year that gets the same feed again', async () => {
  const into = await yearOf(FEED);
  const again = await yearOf(FEED, { into });
  expect([again.days, again.scenarios]).toEqual([into.days, into.scenarios]);
});
