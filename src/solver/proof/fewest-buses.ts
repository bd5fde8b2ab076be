import { groupBy } from '../../model/group-by';
import { fewestChains } from '../duties/matching';
import { cheapestPartition, MAX_PARTITIONED_TRIPS } from '../duties/partition';
import { allConnections, filledKwh, type Connection } from '../problem/connections';
import type { Problem } from '../problem/problem';
import { Reach } from '../problem/reach';

/** How many buses any plan needs. */
export interface FleetFloor {
  /** Duties for the fewest that time allows, whatever the batteries. */
  chains: number[][];
  /** With the batteries too, where the trips are few enough to try every way. */
  buses: number;
  /** False where that found no way at all. The search still goes on, to find out where it breaks down. */
  isPossible: boolean;
}

/** Each set of trips, as bits, that one bus of a type could serve with the fastest charger of every site to itself. */
function possibleDuties(problem: Problem, type: number, connections: readonly Connection[]): Set<number> {
  const { usableKwh, tripKwh } = problem.busTypes[type];
  const reach = new Reach(problem, type);
  const filled = (heldKwh: number, way: Connection) => filledKwh(usableKwh, heldKwh - way.inKwh, reach.offeredKwh(way));
  const [nights, days] = [true, false].map((isNight) =>
    connections.filter((way) => way.type === type && way.isNight === isNight),
  );
  const onward = groupBy(days, ({ before }) => before);

  const duties = new Set<number>();
  for (const homeward of groupBy(nights, ({ after, site }) => `${after} ${site}`).values()) {
    const extend = (trips: number, last: number, leavingKwh: number) => {
      const heldKwh = leavingKwh - tripKwh[last];
      if (heldKwh < -1e-9) return;
      if (homeward.some((night) => night.before === last && filled(heldKwh, night) >= usableKwh - 1e-9))
        duties.add(trips);
      for (const [next, ways] of groupBy(onward.get(last) ?? [], ({ after }) => after))
        extend(trips | (1 << next), next, Math.max(...ways.map((way) => filled(heldKwh, way) - way.outKwh)));
    };
    const [{ after: first, outKwh }] = homeward;
    extend(1 << first, first, usableKwh - outKwh);
  }
  return duties;
}

export function fleetFloorOf(problem: Problem): FleetFloor {
  const { timetable, busTypes } = problem;
  const chains = fewestChains(timetable);
  if (timetable.tripCount > MAX_PARTITIONED_TRIPS) return { chains, buses: chains.length, isPossible: true };
  const connections = allConnections(problem);
  const parts = busTypes.flatMap((_, type) =>
    [...possibleDuties(problem, type, connections)].map((trips) => ({ trips, cost: 1, limits: [type] })),
  );
  const limits = busTypes.map(({ mostBuses }) => mostBuses);
  const { cost } = cheapestPartition(parts, timetable.tripCount, limits);
  return { chains, buses: cost < Infinity ? cost : chains.length, isPossible: cost < Infinity };
}
