import { cheapestPartition, MAX_PARTITIONED_TRIPS } from '../duties/partition';
import { groupBy } from '../../model/group-by';
import type { Problem } from '../problem/problem';
import { connectionsOf, type Connection } from '../problem/connections';

/** Each set of trips, as bits, that one bus could serve with the fastest charger of every site to itself. */
function possibleDuties(problem: Problem): Set<number> {
  const { timetable, usableKwh, sites, chargerTypes } = problem;
  const fastestKw = sites.map(({ maxKw, pinnedChargers }) =>
    Math.max(0, ...chargerTypes.map(({ kw }, type) => (maxKw > 0 && pinnedChargers?.[type] !== 0 ? kw : 0))),
  );
  /** The most that a bus can hold on leaving the site; -Infinity if it cannot get there. */
  const charged = (heldKwh: number, { inKwh, window }: Connection) => {
    const offeredKwh = window ? (fastestKw[window.site] * (window.end - window.start)) / 60 : 0;
    return heldKwh < inKwh - 1e-9 ? -Infinity : Math.min(usableKwh, heldKwh - inKwh + offeredKwh);
  };
  const connections = connectionsOf(problem);
  const onward = groupBy(
    connections.filter(({ isNight }) => !isNight),
    ({ before }) => before,
  );
  const duties = new Set<number>();
  for (const nights of groupBy(
    connections.filter(({ isNight }) => isNight),
    ({ after, site }) => `${after} ${site}`,
  ).values()) {
    const extend = (trips: number, last: number, heldKwh: number) => {
      if (heldKwh < -1e-9) return;
      if (nights.some((night) => night.before === last && charged(heldKwh, night) >= usableKwh - 1e-9))
        duties.add(trips);
      for (const [next, ways] of groupBy(onward.get(last) ?? [], ({ after }) => after))
        extend(
          trips | (1 << next),
          next,
          Math.max(...ways.map((way) => charged(heldKwh, way) - way.outKwh)) - timetable.kwh[next],
        );
    };
    const [{ after: first, outKwh }] = nights;
    extend(1 << first, first, usableKwh - outKwh - timetable.kwh[first]);
  }
  return duties;
}

/** The fewest buses that time and batteries allow, by trying every partition. 0 where there are too many trips to try. */
export function fewestBusesForEnergy(problem: Problem): number {
  const { tripCount } = problem.timetable;
  if (tripCount > MAX_PARTITIONED_TRIPS) return 0;
  return cheapestPartition(new Map([...possibleDuties(problem)].map((trips) => [trips, 1])), tripCount).cost;
}
