// What a new town takes from the operator's blocks.
import { greatest } from 'd3-array';
import { blockLinks } from '../../model/blocks';
import { serviceKwh } from '../../model/bus-types';
import type { Trip } from '../../model/case';
import { groupBy } from '../../model/group-by';
import { mainBus, type Network } from './reach';

/** The trips of each service, or all of them where they name none. */
export function tripsByService(trips: Trip[]): Trip[][] {
  const services = [...new Set(trips.flatMap((trip) => trip.services ?? []))];
  if (!services.length) return [trips];
  return services.map((service) => trips.filter((trip) => trip.services?.includes(service) ?? true));
}

export const busiestService = (trips: Trip[]): Trip[] => greatest(tripsByService(trips), ({ length }) => length) ?? [];

/** The routes that blocks join, directly or by way of others. */
export function routeGroupsOf(trips: Trip[]): string[][] {
  const groupOf = new Map<string, Set<string>>();
  for (const day of tripsByService(trips))
    for (const [block, own] of groupBy(day, (trip) => trip.block)) {
      if (block === undefined) continue;
      const routes = [...new Set(own.map(({ route }) => route))];
      const group = new Set(routes.flatMap((route) => [...(groupOf.get(route) ?? [route])]));
      for (const route of group) groupOf.set(route, group);
    }
  return [...new Set(groupOf.values())].filter(({ size }) => size > 1).map((group) => [...group].sort());
}

/** Each chain of trips on which riders stay aboard, as the one trip that it is to a battery. */
export function throughRuns(network: Network): Trip[] {
  const bus = mainBus(network);
  return tripsByService(network.trips).flatMap((trips) => {
    const endingWith = new Map<Trip, Trip>();
    for (const { before, after, runsThrough } of blockLinks({ ...network, trips })) {
      if (!runsThrough) continue;
      const run = endingWith.get(before) ?? before;
      endingWith.delete(before);
      const kwh = (run.kwh ?? after.kwh) && serviceKwh(bus, run) + serviceKwh(bus, after);
      endingWith.set(after, { ...run, to: after.to, end: after.end, km: run.km + after.km, kwh });
    }
    return [...endingWith.values()];
  });
}
