import { InputError, quote } from '../../../model/input-error';
import { LIMITS } from '../../../model/limits';
import { parseCase } from '../../../model/validate-case';
import { assumption } from '../../town/assumptions';
import { completeCase, type CaseOptions } from '../../town/complete-case';
import { defaultEquipment } from '../../town/equipment';
import { garagesOf } from '../empty-runs';
import { ImportQuestion, isAccepted, type DoubtOptions, type ImportResult } from '../import-result';
import { withKeptBlocks } from '../keep-blocks';
import { mergeTimetable } from '../merge-trips';
import { counted, figure, named } from '../../tabular/words';
import { runsOn } from './calendar';
import { isoDate } from '../../tabular/dates';
import { dayOf } from './cells';
import { withoutCopies } from './copies';
import { dayTimetable } from './day-timetable';
import type { Feed, FeedTrip } from './feed';
import { describeFaults, describeOddTrips, describeOtherModes, doubtSpeeds } from './notes';
import { overviewOf, tripsByRoute, type FeedOverview } from './overview';
import { routeShapes } from './route-shapes';
import { runCount } from './trips';

export interface GtfsOptions extends CaseOptions, DoubtOptions {
  /** YYYY-MM-DD. An ordinary weekday if left out. */
  date?: string;
  /** All bus routes if left out. */
  routeIds?: string[];
  /** No trips are merged if left out. */
  mergeGapMinutes?: number;
}

/** Merging cannot be expected to shorten a day by more than this. */
const MOST_TRIPS_TO_MERGE = 5 * LIMITS.trips;

function askForRoutes(feed: Feed, day: number, excess: string): ImportQuestion {
  const counts = tripsByRoute(feed, day);
  const labels = new Set(feed.routes.filter((route) => counts.has(route.id)).map((route) => route.label));
  return new ImportQuestion({
    question: `${isoDate(day)} has ${excess}. Which routes are wanted?`,
    option: 'routes',
    choices: [...labels],
  });
}

function noTripsError(date: string, { tripsByDate, defaultDate }: FeedOverview): InputError {
  if (tripsByDate.has(date))
    return new InputError(`The chosen routes have no trip on ${date}. Choose other routes or another date.`);
  const dates = [...tripsByDate.keys()];
  return new InputError(
    `No bus runs on ${date}. The feed covers ${dates[0]} to ${dates.at(-1)}, and ${defaultDate} is an ordinary day.`,
  );
}

function describeChoice(day: number, isDefault: boolean, chosen: FeedTrip[], isEveryRoute: boolean): string {
  const weekday = new Date(isoDate(day)).toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' });
  const labels = [...new Set(chosen.map((trip) => trip.route.label))];
  const routes = isEveryRoute ? 'every bus route' : `${labels.length > 1 ? 'routes' : 'route'} ${named(labels, 12)}`;
  const why = isDefault ? ', an ordinary day of full service' : '';
  return assumption('Timetable', `every day is like ${weekday} ${isoDate(day)}${why}, on ${routes}.`);
}

/** By the empty runs of the chosen routes, or else by those of all, since they often have a route of their own. */
function garagesOn(running: FeedTrip[], chosen: FeedTrip[]) {
  const trips = [chosen, running].find((some) => some.some((trip) => trip.emptyRun)) ?? [];
  return garagesOf(
    trips.flatMap(({ course, emptyRun, block }) => {
      const run = typeof course === 'object' ? course : emptyRun;
      return run ? { ...run, start: run.startSeconds, block, isEmpty: run === emptyRun } : [];
    }),
  );
}

/** One day of a feed as a case that can be solved. Throws an InputError, or an ImportQuestion for a day too large. */
export function importGtfs(feed: Feed, options: GtfsOptions = {}, overview = overviewOf(feed)): ImportResult {
  const { routeIds, mergeGapMinutes, into } = options;
  const day = dayOf(options.date ?? overview.defaultDate);
  if (Number.isNaN(day)) throw new InputError(`${quote(options.date ?? '')} is not a date. Write it as YYYY-MM-DD.`);
  const date = isoDate(day);
  const wanted = routeIds && new Set(routeIds);
  const running = feed.trips.filter((trip) => runsOn(trip.service, day));
  const chosen = running.filter((trip) => wanted?.has(trip.route.id) ?? true);
  const sound = chosen.filter((trip) => typeof trip.course === 'object');
  const { trips: usable, skipped: copies } = isAccepted('copies', options)
    ? { trips: sound, skipped: [] }
    : withoutCopies(sound);
  if (!usable.length) throw noTripsError(date, overview);

  const tripCount = usable.reduce((sum, trip) => sum + runCount(trip), 0);
  const refuseAbove = (count: number, things: string, limit: number, most = limit) => {
    if (count > most) throw askForRoutes(feed, day, `${figure(count)} ${things}, and the limit is ${figure(limit)}`);
  };
  refuseAbove(tripCount, 'bus trips', LIMITS.trips, mergeGapMinutes === undefined ? LIMITS.trips : MOST_TRIPS_TO_MERGE);
  const whole = dayTimetable(feed, usable);
  const timetable = mergeTimetable(whole, mergeGapMinutes, into ?? defaultEquipment());
  refuseAbove(timetable.trips.length, 'bus trips after merging', LIMITS.trips);
  refuseAbove(timetable.stops.length, 'terminals', LIMITS.stops);

  const doubts = describeOddTrips(whole.trips);
  doubtSpeeds(whole, options, doubts);

  const choice = describeChoice(day, date === overview.defaultDate, usable, chosen.length === running.length);
  const { busCase, assumptions, warnings, asked } = completeCase(
    {
      ...timetable,
      name: feed.name,
      otherStops: feed.stops,
      garages: garagesOn(running, chosen),
      shapes: routeShapes(timetable.trips, usable),
      description: `The ${counted(tripCount, 'bus trip')} of ${date}, from the GTFS feed of ${feed.name}.`,
      assumptions: [choice, ...timetable.assumptions, ...doubts],
    },
    options,
  );
  const result = {
    case: parseCase(busCase),
    asked,
    assumptions,
    skipped: [...describeOtherModes(feed), ...describeFaults(chosen), ...copies, ...feed.skipped],
    warnings: [...feed.warnings, ...warnings],
  };
  return withKeptBlocks(result, options);
}
