import { rollup, sum } from 'd3-array';
import type { Position } from '../../../model/deadheads';
import { InputError } from '../../../model/input-error';
import { runsOn } from './calendar';
import { isoDate } from '../../tabular/dates';
import type { Feed } from './feed';
import { describeFaults, describeOtherModes } from './notes';
import { countByDay, daysOfYear, serviceDays, usableTrips, usualDay } from './service-days';
import { runCount } from './trips';

/** What a user picks a date and routes from, as plain data. */
export interface FeedOverview {
  name: string;
  defaultDate: string;
  /** The dates with buses, in order, and their trips. */
  tripsByDate: Map<string, number>;
  routes: { id: string; label: string; longName: string; paths: Position[][] }[];
}

/** Throws an InputError if no bus runs on any date. */
export function overviewOf(feed: Feed): FeedOverview {
  const counts = countByDay(feed.trips);
  const day = counts.size ? usualDay(serviceDays(feed.trips, daysOfYear(feed, counts))) : undefined;
  if (day === undefined) {
    const reasons = [...describeOtherModes(feed), ...describeFaults(feed.trips), ...feed.skipped];
    const leftOut = reasons.length ? ` Left out: ${reasons.slice(0, 10).join(' ')}` : '';
    throw new InputError(`The feed has no bus trip on any date.${leftOut} Use a feed with buses and a calendar.`);
  }
  return {
    name: feed.name,
    defaultDate: isoDate(day),
    tripsByDate: new Map([...counts].map(([each, trips]) => [isoDate(each), trips])),
    routes: feed.routes
      .filter((route) => route.paths.length)
      .map(({ id, label, longName, paths }) => ({ id, label, longName, paths }))
      .sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true })),
  };
}

/** By route id. */
export function tripsByRoute(feed: Feed, day: number): Map<string, number> {
  const running = usableTrips(feed.trips).filter((trip) => runsOn(trip.service, day));
  return rollup(
    running,
    (trips) => sum(trips, runCount),
    (trip) => trip.route.id,
  );
}
