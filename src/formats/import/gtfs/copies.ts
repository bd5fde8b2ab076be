import { groupBy } from '../../../model/group-by';
import { quote } from '../../../model/input-error';
import { counted } from '../../tabular/words';
import type { FeedTrip } from './feed';

/** Of a service's trips, and of the other's on the same routes. A few twins are relief buses, which really run. */
const LEAST_COPIED_SHARE = 0.8;
const FEWEST_COPIES = 2;

function keyOf({ route, course, frequencies }: FeedTrip): string {
  if (typeof course === 'string') return '';
  return JSON.stringify([
    route.label,
    course.from.id,
    course.to.id,
    course.startSeconds,
    course.endSeconds,
    frequencies,
  ]);
}

/** A day's trips without those of services that copy another, as when an old and a new timetable overlap. */
export function withoutCopies(trips: FeedTrip[]): { trips: FeedTrip[]; skipped: string[] } {
  const services = [...groupBy(trips, (trip) => trip.service)].sort((a, b) => b[1].length - a[1].length);
  const copies = new Set<FeedTrip>();
  const skipped: string[] = [];
  const earlier: { id: string; keys: Set<string>; trips: FeedTrip[] }[] = [];
  for (const [{ id }, own] of services) {
    const [keys, routes] = [own.map(keyOf), new Set(own.map((trip) => trip.route.label))];
    const twinsIn = (other: Set<string>) => own.filter((_, index) => other.has(keys[index]));
    const original = earlier.find((other) => {
      const count = twinsIn(other.keys).length;
      const isMostOf = (some: FeedTrip[]) => count >= LEAST_COPIED_SHARE * some.length;
      return (
        count >= FEWEST_COPIES && isMostOf(own) && isMostOf(other.trips.filter((trip) => routes.has(trip.route.label)))
      );
    });
    if (!original) {
      earlier.push({ id, keys: new Set(keys), trips: own });
      continue;
    }
    const twins = twinsIn(original.keys);
    for (const twin of twins) copies.add(twin);
    skipped.push(
      `${counted(twins.length, 'trip')} of the service ${quote(id)}, which copies ${quote(original.id)}: the same routes, stops and times.`,
    );
  }
  return { trips: trips.filter((trip) => !copies.has(trip)), skipped };
}
