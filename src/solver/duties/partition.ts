import { groupBy } from '../../model/group-by';
import { range } from '../numbers';
import type { Timetable } from '../problem/timetable';

/** A set of trips is the bits of one number, and every set may be looked at, so they must be few. */
export const MAX_PARTITIONED_TRIPS = 16;
const MAX_CHAINS = 2000;

interface Partition {
  cost: number;
  /** Each a set of trips, as bits. */
  parts: number[];
}

/** The cheapest way to share all trips out among at most `maxParts` of the sets that `costs` lists. */
export function cheapestPartition(
  costs: ReadonlyMap<number, number>,
  tripCount: number,
  maxParts = tripCount,
): Partition {
  const byFirstTrip = groupBy(costs, ([trips]) => trips & -trips);
  const known = new Map<number, Partition>();
  const cheapest = (trips: number, partsLeft: number): Partition => {
    if (trips === 0 || partsLeft === 0) return { cost: trips ? Infinity : 0, parts: [] };
    const key = (partsLeft << tripCount) | trips;
    let best = known.get(key);
    if (best) return best;
    best = { cost: Infinity, parts: [] };
    for (const [part, cost] of byFirstTrip.get(trips & -trips) ?? []) {
      if ((part & trips) !== part) continue;
      // Without a limit that can bind, one answer serves however many parts have been used.
      const rest = cheapest(trips ^ part, maxParts < tripCount ? partsLeft - 1 : partsLeft);
      if (cost + rest.cost < best.cost) best = { cost: cost + rest.cost, parts: [part, ...rest.parts] };
    }
    known.set(key, best);
    return best;
  };
  return cheapest(2 ** tripCount - 1, Math.min(maxParts, tripCount));
}

/**
 * The cheapest chains of all for `busCount` buses, by pricing every chain that time allows. Undefined where those are
 * too many, or where `price` is Infinity for some chain of every partition.
 */
export function cheapestChains(
  timetable: Timetable,
  busCount: number,
  price: (trips: number[]) => number,
): number[][] | undefined {
  if (timetable.tripCount > MAX_PARTITIONED_TRIPS) return undefined;
  const all = range(timetable.tripCount);
  const chains = all.map((trip) => [trip]);
  for (const chain of chains) {
    for (const next of all) if (timetable.canFollow(chain[chain.length - 1], next)) chains.push([...chain, next]);
    if (chains.length > MAX_CHAINS) return undefined;
  }
  const costs = new Map<number, number>();
  for (const chain of chains) {
    const cost = price(chain);
    if (cost < Infinity)
      costs.set(
        chain.reduce((bits, trip) => bits | (1 << trip), 0),
        cost,
      );
  }
  const { cost, parts } = cheapestPartition(costs, timetable.tripCount, busCount);
  if (cost === Infinity) return undefined;
  return range(busCount).map((bus) => all.filter((trip) => (parts[bus] ?? 0) & (1 << trip)));
}
