import type { DayRoute } from '../../../figures/import/route-map';

/** The busiest routes that together stay within `mostTrips`, or else the smallest one. */
export function routesWithin(routes: DayRoute[], mostTrips: number): DayRoute[] {
  const busiestFirst = routes.toSorted((a, b) => b.trips - a.trips);
  let room = mostTrips;
  const taken = busiestFirst.filter(({ trips }) => trips <= room && (room -= trips) >= 0);
  return taken.length ? taken : busiestFirst.slice(-1);
}
