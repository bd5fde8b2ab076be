import { fewestBusesOnOwnRoutes } from '../duties/matching';
import { termsOf, type LpBuilder } from '../lp/builder';
import type { Problem } from '../problem/problem';

/**
 * Rule 30, relaxed. The changes on kept links are certain. Cut at all its other changes, a plan keeps each bus to its
 * route, so each bus fewer than that needs takes one more change.
 */
export function addRouteChanges(lp: LpBuilder, { timetable, busTypes }: Problem, buses: readonly number[]): void {
  const cost = busTypes[0].routeChangeCost;
  if (!cost) return;
  const kept = timetable.keptNext.filter(
    (next, trip) => !timetable.endsRun(trip) && timetable.changesRoute(trip, next),
  );
  const changes = lp.column(() => 'routeChanges', { cost, lower: kept.length });
  lp.atLeast(() => 'routeChanges', termsOf([changes, ...buses]), kept.length + fewestBusesOnOwnRoutes(timetable));
}
