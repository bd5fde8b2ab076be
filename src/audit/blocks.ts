import type { Case, Trip } from '../model/case';
import { deadheadFinder } from '../model/deadheads';
import { groupBy } from '../model/group-by';
import { TOLERANCE } from './findings';

/** Rule 32: by trip, the one that its bus must run next. */
export function keptSuccessors(busCase: Case): Map<Trip, Trip> {
  const successors = new Map<Trip, Trip>();
  const { keepBlocks } = busCase.rules;
  if (!keepBlocks) return successors;
  const findDeadhead = deadheadFinder(busCase);
  const inBlocks = busCase.trips.filter(({ block }) => block !== undefined).sort((a, b) => a.start - b.start);
  for (const trips of groupBy(inBlocks, ({ block }) => block).values())
    trips.slice(1).forEach((next, at) => {
      const trip = trips[at];
      const gapMinutes = next.start - trip.end;
      const fits = (findDeadhead(trip.to, next.from)?.minutes ?? Infinity) <= gapMinutes + TOLERANCE.minutes;
      const staysAboard = trip.to === next.from && gapMinutes <= 1 + TOLERANCE.minutes;
      if (fits && (keepBlocks === true || staysAboard)) successors.set(trip, next);
    });
  return successors;
}

/** Rule 30, for one bus's trips in order. */
export function countRouteChanges({ routeGroups = [] }: Case, trips: Trip[]): number {
  const areOne = (...routes: string[]) =>
    routes[0] === routes[1] || routeGroups.some((group) => routes.every((route) => group.includes(route)));
  return trips.slice(1).filter((next, at) => !areOne(trips[at].route, next.route)).length;
}
