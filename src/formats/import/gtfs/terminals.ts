import type { Stop } from '../../../model/case';
import { greatCircleKm } from '../../../model/deadheads';
import { tally } from './collections';
import type { FeedStop } from './feed';

export const TERMINAL_RADIUS_KM = 0.25;

/**
 * Maps each stop at which a trip starts or ends to its terminal: the bays of a bus station, or both sides of a street,
 * become one stop. The busiest of them gives its id, name and position, and no group is wider than its radius.
 */
export function groupTerminals(tripEnds: FeedStop[]): Map<FeedStop, Stop> {
  const busiestFirst = [...tally(tripEnds)].sort((a, b) => b[1] - a[1] || (a[0].id < b[0].id ? -1 : 1));
  const centres: FeedStop[] = [];
  const terminals = new Map<FeedStop, Stop>();
  for (const [stop] of busiestFirst) {
    let [centre, nearestKm] = [stop, TERMINAL_RADIUS_KM];
    for (const other of centres) {
      const km = Math.abs(other.lat - stop.lat) < 0.01 ? greatCircleKm(other, stop) : Infinity;
      if (km < nearestKm) [centre, nearestKm] = [other, km];
    }
    if (centre === stop) centres.push(stop);
    const rounded = (degrees: number) => Number(degrees.toFixed(6));
    terminals.set(stop, terminals.get(centre) ?? { ...stop, lat: rounded(stop.lat), lon: rounded(stop.lon) });
  }
  return terminals;
}
