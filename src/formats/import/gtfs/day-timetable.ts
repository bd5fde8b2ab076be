import type { Stop, Trip } from '../../../model/case';
import { assumption } from '../../town/assumptions';
import { counted, serviceTime } from '../../tabular/words';
import type { Links } from '../merge-trips';
import type { Course, Feed, FeedTrip } from './feed';
import { describeLeftOut } from './optional-trips';
import { describeCourses } from './notes';
import { groupTerminals, TERMINAL_RADIUS_KM } from './terminals';
import { sayer } from '../import-result';

const toThousandths = (value: number) => Math.round(value * 1000) / 1000;

function departuresOf({ frequencies = [] }: FeedTrip): number[] {
  return frequencies.flatMap(({ startSeconds, headwaySeconds, runs }) =>
    Array.from({ length: runs }, (_, run) => startSeconds + run * headwaySeconds),
  );
}

/** The case's trips and stops for some of a feed's trips, with frequencies expanded and terminals grouped. */
export function dayTimetable(
  feed: Feed,
  feedTrips: FeedTrip[],
): { stops: Stop[]; trips: Trip[]; assumptions: string[]; links: Links } {
  const runs = feedTrips.flatMap((trip) => {
    const { course } = trip;
    if (typeof course === 'string') return [];
    const departures = trip.frequencies ? departuresOf(trip) : [course.startSeconds];
    return departures.map((startSeconds): [FeedTrip, Course, number] => [trip, course, startSeconds]);
  });
  const courses = runs.map(([, course]) => course);
  const terminals = groupTerminals(courses.flatMap((course) => [course.from, course.to]));
  const takenIds = new Set(feedTrips.map((trip) => trip.id));

  const trips = runs.map(([{ id, route, block, frequencies }, course, startSeconds]): Trip => {
    const trip = {
      id,
      route: route.label,
      from: terminals.get(course.from)?.id ?? '',
      to: terminals.get(course.to)?.id ?? '',
      start: toThousandths(startSeconds / 60),
      end: toThousandths((startSeconds + course.endSeconds - course.startSeconds) / 60),
      km: toThousandths(course.km),
    };
    // The runs of a frequency overlap, so their one block_id is no vehicle's.
    if (!frequencies) return block ? { ...trip, block } : trip;
    const startTime = serviceTime(startSeconds);
    let runId = `${id}@${startTime}`;
    while (takenIds.has(runId)) runId += '+';
    takenIds.add(runId);
    return { ...trip, id: runId, sources: [{ trip: id, startTime }] };
  });
  trips.sort((a, b) => a.start - b.start || (a.id < b.id ? -1 : 1));

  const stops = [...new Set(terminals.values())];
  const assumptions = describeCourses(courses, feed);
  const repeated = trips.filter((trip) => trip.sources).length;
  const say = sayer('Timetable', assumptions);
  if (repeated) say(`headways are kept exactly, which gives ${counted(repeated, 'trip')}.`);
  const grouped = `grouped into ${counted(stops.length, 'terminal')} where they are within ${TERMINAL_RADIUS_KM * 1000} m`;
  if (stops.length < terminals.size)
    assumptions.push(assumption('Stops', `trips start and end at ${counted(terminals.size, 'stop')}, ${grouped}.`));
  assumptions.push(...describeLeftOut(feed));
  return { stops, trips, assumptions, links: new Map(feedTrips.map(({ id, continuesAs }) => [id, continuesAs])) };
}
