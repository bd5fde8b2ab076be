// Which of a feed's days stand for its year, and what runs on each.
import { greatest, max, range, sum } from 'd3-array';
import { YEAR_DAYS } from '../../../model/days';
import { groupBy } from '../../../model/group-by';
import { ordinaryDay, runsOn, tripsByDay } from './calendar';
import { withoutCopies } from './copies';
import type { Feed, FeedTrip } from './feed';
import { runCount } from './trips';

/** Days on which the same services run share one of these. */
export interface ServiceDay {
  trips: FeedTrip[];
  /** With the runs of frequencies. */
  tripCount: number;
  /** The copies that were left out. */
  skipped: string[];
}

export const WEEK_DAYS = 7;
/** A week with less than this share of the busiest is not yet, or no longer, the feed's real service. */
const LEAST_WEEK_SHARE = 0.25;

export const usableTrips = (trips: FeedTrip[]): FeedTrip[] => trips.filter((trip) => typeof trip.course === 'object');

/** The number of trips on each day that has any, in date order, copies and all. */
export function countByDay(trips: FeedTrip[]): Map<number, number> {
  const services = [...groupBy(usableTrips(trips), (trip) => trip.service)];
  return tripsByDay(new Map(services.map(([service, own]) => [service, sum(own, runCount)])));
}

/** At most a year of days in a row: within those that the feed vouches for, and without its thin ends. */
export function daysOfYear(feed: Feed, counts = countByDay(feed.trips)): number[] {
  const all = [...counts.keys()];
  const vouched = all.filter((day) => day >= feed.valid.firstDay && day <= feed.valid.lastDay);
  const days = vouched.length ? vouched : all;
  const within = new Set(days);
  const tripsIn = (first: number, length: number) =>
    sum(range(first, first + length), (day) => (within.has(day) ? counts.get(day) : 0));
  const weeks = days.map((day) => tripsIn(day, WEEK_DAYS));
  const least = LEAST_WEEK_SHARE * (max(weeks) ?? 0);
  const first = days[weeks.findIndex((trips) => trips >= least)];
  const last = days.findLast((day) => tripsIn(day - WEEK_DAYS + 1, WEEK_DAYS) >= least) ?? first;
  if (last - first < YEAR_DAYS) return range(first, last + 1);
  // Whole weeks are compared, and the first is taken of those that holidays alone set apart.
  const starts = range(first, last - YEAR_DAYS + 2, 4 * WEEK_DAYS).map((day) => ({
    day,
    trips: tripsIn(day, YEAR_DAYS),
  }));
  const fullest = greatest(starts, ({ trips }) => trips)?.trips ?? 0;
  const start = starts.find(({ trips }) => trips >= 0.97 * fullest)?.day ?? first;
  return range(start, start + YEAR_DAYS);
}

export function serviceDays(trips: FeedTrip[], days: number[], keepsCopies = false): Map<number, ServiceDay> {
  const usable = usableTrips(trips);
  const services = [...new Set(usable.map((trip) => trip.service))];
  const known = new Map<string, ServiceDay>();
  const on = (day: number) => {
    const key = services.map((service) => Number(runsOn(service, day))).join('');
    let found = known.get(key);
    if (!found) {
      const running = usable.filter((trip) => runsOn(trip.service, day));
      const kept = keepsCopies ? { trips: running, skipped: [] } : withoutCopies(running);
      known.set(key, (found = { ...kept, tripCount: sum(kept.trips, runCount) }));
    }
    return found;
  };
  return new Map(days.map((day) => [day, on(day)]));
}

/** Undefined if nothing runs. */
export const usualDay = (days: Map<number, ServiceDay>): number | undefined =>
  ordinaryDay(new Map([...days].flatMap(([day, { tripCount }]) => (tripCount ? [[day, tripCount] as const] : []))));
