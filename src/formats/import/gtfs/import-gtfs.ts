import { sum } from 'd3-array';
import { LIMITS } from '../../../model/limits';
import { flagAside } from '../../../model/wording';
import { assumption } from '../../town/assumptions';
import { type CaseOptions } from '../../town/complete-case';
import { defaultEquipment } from '../../town/equipment';
import { dateInYear } from '../../town/seasons';
import { garagesOf } from '../empty-runs';
import { ask, isAccepted, type DoubtOptions, type ImportResult } from '../import-result';
import { withKeptBlocks } from '../keep-blocks';
import { counted, figure, named } from '../../tabular/words';
import { runsOn } from './calendar';
import { isoDate } from '../../tabular/dates';
import { describeIdleRoutes, doubtCalendars } from './calendar-checks';
import { chooseDays, type DayOptions } from './chosen-days';
import { dayTimetable } from './day-timetable';
import type { Feed, FeedTrip } from './feed';
import { describeFaults, describeOddTrips, describeOtherModes, doubtSpeeds } from './notes';
import { overviewOf, tripsByRoute } from './overview';
import { routeShapes } from './route-shapes';
import { runCount } from './trips';
import { tripsOfKind, yearTimetable } from './year-timetable';
import { caseOfTimetable } from '../timetable/import-timetable';

export interface GtfsOptions extends CaseOptions, DoubtOptions, DayOptions {
  /** All bus routes if left out. */
  routeIds?: string[];
  /** No trips are merged if left out. */
  mergeGapMinutes?: number;
}

/** Merging cannot be expected to shorten a day by more than this. */
const MOST_TRIPS_TO_MERGE = 5 * LIMITS.trips;

function askForRoutes(feed: Feed, day: number, excess: string): never {
  const counts = tripsByRoute(feed, day);
  const labels = new Set(feed.routes.filter((route) => counts.has(route.id)).map((route) => route.label));
  return ask('routes', `${excess}. Which routes are wanted?`, [...labels]);
}

function describeChoice(days: string, chosen: FeedTrip[], isEveryRoute: boolean): string {
  const labels = [...new Set(chosen.map((trip) => trip.route.label))];
  const routes = isEveryRoute ? 'every bus route' : `${labels.length > 1 ? 'routes' : 'route'} ${named(labels, 12)}`;
  return assumption('Timetable', `${days}, on ${routes}.`);
}

/** By the empty runs of the chosen routes, or else by those of all, since they often have a route of their own. */
function garagesOn(running: FeedTrip[], isWanted: (trip: FeedTrip) => boolean) {
  const trips = [running.filter(isWanted), running].find((some) => some.some((trip) => trip.emptyRun)) ?? [];
  return garagesOf(
    trips.flatMap(({ course, emptyRun, block }) => {
      const run = typeof course === 'object' ? course : emptyRun;
      return run ? { ...run, start: run.startSeconds, block, isEmpty: run === emptyRun } : [];
    }),
  );
}

/** A feed as a case that can be solved. Throws an InputError, or an ImportQuestion, as for too many trips. */
export function importGtfs(feed: Feed, options: GtfsOptions = {}, overview = overviewOf(feed)): ImportResult {
  const { routeIds, mergeGapMinutes, into } = options;
  const wanted = routeIds && new Set(routeIds);
  const isWanted = (trip: FeedTrip) => wanted?.has(trip.route.id) ?? true;
  const onRoutes = feed.trips.filter(isWanted);
  const { kinds, isYear, span, sentence } = chooseDays(
    feed,
    onRoutes,
    options,
    isAccepted('copies', options),
    overview,
  );
  const [{ day }] = kinds;
  const running = feed.trips.filter((trip) => kinds.some((kind) => runsOn(trip.service, kind.day)));
  const chosen = running.filter(isWanted);
  const usable = [...new Set(kinds.flatMap((kind) => kind.trips))];

  const tripCount = sum(usable, runCount);
  const refuseAbove = (count: number, things: string, limit: number, most = limit) => {
    const days =
      kinds.length > 1 ? `The year, whose days can also be taken singly${flagAside('--date')},` : isoDate(day);
    if (count > most)
      askForRoutes(feed, day, `${days} has ${figure(count)} ${things}, and the limit is ${figure(limit)}`);
  };
  refuseAbove(tripCount, 'bus trips', LIMITS.trips, mergeGapMinutes === undefined ? LIMITS.trips : MOST_TRIPS_TO_MERGE);
  const whole = dayTimetable(feed, usable);
  const timetable = yearTimetable(whole, kinds, mergeGapMinutes, into ?? defaultEquipment());
  refuseAbove(timetable.trips.length, 'bus trips after merging', LIMITS.trips);
  refuseAbove(timetable.stops.length, 'terminals', LIMITS.stops);

  const doubts = describeOddTrips(tripsOfKind(whole, kinds[0]));
  doubtSpeeds(whole, options, doubts);
  doubtCalendars(onRoutes, options, doubts);

  const idle = describeIdleRoutes(onRoutes, usable);
  const choice = describeChoice(sentence, usable, chosen.length === running.length && !idle.length);
  const copies = new Set(kinds.flatMap((kind) => kind.skipped));
  const skipped = [...describeOtherModes(feed), ...describeFaults(chosen), ...copies, ...idle, ...feed.skipped];
  const result = caseOfTimetable(
    {
      ...timetable,
      name: feed.name,
      otherStops: feed.stops,
      garages: garagesOn(
        running.filter((trip) => runsOn(trip.service, day)),
        isWanted,
      ),
      ...(isYear ? { kinds } : { date: dateInYear(day) }),
      shapes: routeShapes(timetable.trips, usable),
      description: `The ${counted(tripCount, 'bus trip')} of ${span}, from the GTFS feed of ${feed.name}.`,
      assumptions: [choice, ...timetable.assumptions, ...doubts],
    },
    { skipped, warnings: feed.warnings },
    options,
  );
  return withKeptBlocks(result, options);
}
