import { sum } from 'd3-array';
import { groupBy } from '../../../model/group-by';
import type { Stop, Trip } from '../../../model/case';
import { quote, quoteSome } from '../../../model/input-error';
import { flagAside } from '../../../model/wording';
import { assumption } from '../../town/assumptions';
import { raiseDoubt, type DoubtOptions } from '../import-result';
import { FASTEST_KMH, IMPOSSIBLE_KMH, speedKmh } from '../speeds';
import { counted, figure, named } from '../../tabular/words';
import { tally } from './collections';
import { STOP_DETOUR } from './distances';
import type { Course, Feed, FeedTrip, TripFault } from './feed';

const FAULTS: Record<TripFault, string> = {
  'few-stops': 'with fewer than two stops',
  'no-times': 'without a readable time at the first or the last stop',
  backwards: 'with an end before the start',
  'no-position': 'with fewer than two stops that have a position',
  'no-boarding': 'on which nobody may board',
};
/** A trip that is faster than any bus and shorter than this has wrong times, which cost little. */
const SHORTEST_DOUBTED_KM = 100;
const MOST_UNRETURNED = { count: 10, share: 0.5 };

const idOf = ({ id }: { id: string }) => id;
const someIds = (trips: { id: string }[]) => quoteSome(trips.map(idOf), 2);

export function describeFaults(trips: FeedTrip[]): string[] {
  return [...groupBy(trips, ({ course }) => (typeof course === 'string' ? course : undefined))].flatMap(
    ([fault, broken]) => (fault ? `${counted(broken.length, 'trip')} ${FAULTS[fault]} (${someIds(broken)}).` : []),
  );
}

export function describeOtherModes(feed: Feed): string[] {
  const modes = [...tally(feed.routes.flatMap((route) => route.otherMode ?? []))];
  const routes = modes.map(([mode, count]) => counted(count, `${mode} route`));
  const kinds = [...new Set(feed.optionalTrips.map(({ optional }) => optional))];
  return [
    routes.length && `${named(routes, routes.length)}: only buses are planned.`,
    kinds.length && `Trips that are planned only if you ask for them${flagAside(`--include ${kinds.join()}`)}.`,
  ].flatMap((sentence) => sentence || []);
}

/** `courses` has one entry for each trip of the day. */
export function describeCourses(courses: Course[], { statedUnit }: Feed): string[] {
  const sentences = (field: 'kmSource' | 'repair', wordings: Record<string, string>) =>
    Object.entries(wordings).flatMap(([value, words]) => {
      const count = courses.filter((course) => course[field] === value).length;
      return count
        ? words.replace('@', count === courses.length && count > 1 ? 'all trips' : counted(count, 'trip'))
        : [];
    });
  const distances = sentences('kmSource', {
    shape: "along the feed's shapes for @",
    stated: `the feed's own, taken to be in ${statedUnit}, for @`,
    stops: `${STOP_DETOUR} × the straight lines from stop to stop for @, for lack of a usable shape`,
  });
  const repairs = sentences('repair', {
    'clock-wraps': 'the clock goes back in @, which is read as passing midnight.',
    'no-duration': 'start and end are the same in @, which is read as one minute.',
  });
  return [assumption('Distances', `${distances.join('; ')}.`), ...repairs.map((text) => assumption('Timetable', text))];
}

/** With only two stops, nothing tells which of them is misplaced. */
export function doubtSpeeds(
  { trips, stops }: { trips: Trip[]; stops: Stop[] },
  options: DoubtOptions,
  assumptions: string[],
): void {
  const trip = trips.find((each) => each.km > SHORTEST_DOUBTED_KM && speedKmh(each) > IMPOSSIBLE_KMH);
  if (!trip) return;
  const [from, to] = [trip.from, trip.to].map(
    (id) => `${quote(stops.find((stop) => stop.id === id)?.name ?? id)} (${quote(id)})`,
  );
  const finding = `Trip ${quote(trip.id)} runs ${figure(trip.km)} km at ${figure(Math.round(speedKmh(trip)))} km/h, from stop ${from} to ${to}. A stop's position or the times seem wrong.`;
  raiseDoubt('speed', finding, options, assumptions);
}

/** What is planned as the feed has it, though it is odd. */
export function describeOddTrips(trips: Trip[]): string[] {
  const groups = groupBy(trips, ({ route, from, to, start, end }) => JSON.stringify([route, from, to, start, end]));
  const twins = [...groups.values()].flatMap((group) => group.slice(1));
  const fast = trips.filter((trip) => trip.km > 5 && speedKmh(trip) > FASTEST_KMH);
  const [starts, ends] = [tally(trips.map(({ from }) => from)), tally(trips.map(({ to }) => to))];
  const unreturned = sum(ends, ([stop, count]) => Math.max(0, count - (starts.get(stop) ?? 0)));
  return [
    unreturned > Math.max(MOST_UNRETURNED.count, MOST_UNRETURNED.share * trips.length) &&
      `${counted(unreturned, 'trip')} of ${figure(trips.length)} end where no trip is left to start, so their buses drive on empty. The feed may lack the way back.`,
    twins.length &&
      `${counted(twins.length, 'trip has', 'trips have')} the same route, stops and times as another (${someIds(twins)}). Each is given a bus.`,
    fast.length &&
      `${counted(fast.length, 'trip is', 'trips are')} faster than ${FASTEST_KMH} km/h (${someIds(fast)}). Their distances and times are kept.`,
  ].flatMap((sentence) => (sentence ? assumption('Timetable', sentence) : []));
}
