import { groupBy } from '../../model/group-by';
import { range } from '../numbers';
import type { Timetable } from '../problem/timetable';

/** A set of trips is the bits of one number, and every set may be looked at, so they must be few. */
export const MAX_PARTITIONED_TRIPS = 16;

/** A set of trips that one bus can serve. */
export interface Part {
  /** As bits. */
  trips: number;
  cost: number;
  /** The limits that its bus counts towards. */
  limits: readonly number[];
}

/** The cheapest way to share all trips out among some of `parts`, with no limit's capacity passed. */
export function cheapestPartition<Option extends Part>(
  parts: readonly Option[],
  tripCount: number,
  capacities: readonly number[],
): { cost: number; parts: Option[] } {
  const byFirstTrip = groupBy(parts, ({ trips }) => trips & -trips);
  const starting = (trips: number) => byFirstTrip.get(trips & -trips) ?? [];

  /** The least that the parts of a set of trips can add up to, whatever the limits. It rules most parts out. */
  const floorOf = (amount: (part: Option) => number) => {
    const floors = new Float64Array(2 ** tripCount).fill(NaN, 1);
    const floor = (trips: number): number => {
      if (!Number.isNaN(floors[trips])) return floors[trips];
      let least = Infinity;
      for (const part of starting(trips))
        if ((part.trips & trips) === part.trips) least = Math.min(least, amount(part) + floor(trips ^ part.trips));
      return (floors[trips] = least);
    };
    return floor;
  };
  const [leastCost, fewestParts] = [floorOf(({ cost }) => cost), floorOf(() => 1)];
  const sharedLimits = range(capacities.length).filter((limit) => parts.every(({ limits }) => limits.includes(limit)));

  const known = new Map<string, { cost: number; parts: Option[] }>();
  const cheapest = (trips: number, room: readonly number[]): { cost: number; parts: Option[] } => {
    if (trips === 0) return { cost: 0, parts: [] };
    const key = `${trips} ${room}`;
    let best = known.get(key);
    if (best) return best;
    best = { cost: Infinity, parts: [] };
    const mostParts = Math.min(...sharedLimits.map((limit) => room[limit]));
    for (const part of starting(trips)) {
      if ((part.trips & trips) !== part.trips) continue;
      const others = trips ^ part.trips;
      if (fewestParts(others) >= mostParts || part.cost + leastCost(others) >= best.cost) continue;
      if (part.limits.some((limit) => room[limit] < 1)) continue;
      const left = room.map((count, limit) => count - Number(part.limits.includes(limit)));
      const rest = cheapest(others, left);
      if (part.cost + rest.cost < best.cost) best = { cost: part.cost + rest.cost, parts: [part, ...rest.parts] };
    }
    known.set(key, best);
    return best;
  };
  // Without a limit that can bind, one answer serves however many buses have been used.
  const room = capacities.map((capacity) => (capacity < tripCount ? capacity : Infinity));
  return cheapest(2 ** tripCount - 1, room);
}

/** Every chain of trips that time allows. Undefined where they are too many to try. */
export function allChains(timetable: Timetable, maxChains = Infinity): number[][] | undefined {
  if (timetable.tripCount > MAX_PARTITIONED_TRIPS) return undefined;
  const chains = timetable.runs.map((run) => [...run]);
  for (const chain of chains) {
    for (const run of timetable.runs)
      if (timetable.canFollow(chain[chain.length - 1], run[0])) chains.push([...chain, ...run]);
    if (chains.length > maxChains) return undefined;
  }
  return chains;
}

export const bitsOf = (trips: readonly number[]): number => trips.reduce((bits, trip) => bits | (1 << trip), 0);
