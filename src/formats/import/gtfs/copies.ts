import { groupBy } from '../../../model/group-by';
import { quote } from '../../../model/input-error';
import { isSameData } from '../../../model/same-case';
import { counted } from '../../tabular/words';
import type { Course, FeedTrip, Service } from './feed';

type Run = [FeedTrip, Course];

/** Of a service's trips, and of the other's on the same routes. A few twins are relief buses, which really run. */
const LEAST_COPIED_SHARE = 0.8;
const FEWEST_COPIES = 2;

const courseKey = ({ route }: FeedTrip, { from, to }: Course) => `${route.label}\n${from.id}\n${to.id}`;

/** The same run at the same times, or at times that would put the bus of one block in two places. */
function areTwins([one, own]: Run, [other, its]: Run): boolean {
  if (!isSameData(one.frequencies, other.frequencies)) return false;
  if (own.startSeconds === its.startSeconds && own.endSeconds === its.endSeconds) return true;
  return (
    one.block !== '' &&
    one.block === other.block &&
    own.startSeconds < its.endSeconds &&
    its.startSeconds < own.endSeconds
  );
}

const startOf = ({ periods }: Service) => Math.max(0, ...periods.map(({ firstDay }) => firstDay));

/** A day's trips without those of services that copy another, as when an old and a new timetable overlap. */
export function withoutCopies(trips: FeedTrip[]): { trips: FeedTrip[]; skipped: string[] } {
  const runs = trips.flatMap((trip): Run[] => (typeof trip.course === 'string' ? [] : [[trip, trip.course]]));
  const services = [...groupBy(runs, ([trip]) => trip.service)].sort(
    (a, b) => b[1].length - a[1].length || startOf(b[0]) - startOf(a[0]),
  );
  const copies = new Set<FeedTrip>();
  const skipped: string[] = [];
  const earlier: { id: string; byCourse: Map<string, Run[]>; runs: Run[] }[] = [];
  for (const [{ id }, own] of services) {
    const [keys, routes] = [own.map((run) => courseKey(...run)), new Set(own.map(([trip]) => trip.route.label))];
    const twinsIn = (others: Map<string, Run[]>) =>
      own.filter((run, index) => others.get(keys[index])?.some((other) => areTwins(run, other)));
    const original = earlier.find((other) => {
      const count = twinsIn(other.byCourse).length;
      const isMostOf = (some: Run[]) => count >= LEAST_COPIED_SHARE * some.length;
      return (
        count >= FEWEST_COPIES && isMostOf(own) && isMostOf(other.runs.filter(([trip]) => routes.has(trip.route.label)))
      );
    });
    if (!original) {
      earlier.push({ id, byCourse: groupBy(own, (run) => courseKey(...run)), runs: own });
      continue;
    }
    const twins = twinsIn(original.byCourse);
    for (const [twin] of twins) copies.add(twin);
    skipped.push(
      `${counted(twins.length, 'trip')} of the service ${quote(id)}, which copies ${quote(original.id)}: the same routes and stops, at the same times or in the same blocks at once.`,
    );
  }
  return { trips: trips.filter((trip) => !copies.has(trip)), skipped };
}
