import { median } from 'd3-array';
import { greatCircleKm, pathKm } from '../../../model/deadheads';
import { FASTEST_KMH } from '../speeds';
import type { FeedStop } from './feed';

/** A stray stop is at least this far from the middle of its trip, and this many times as far as most others. */
const [NEAREST_STRAY_KM, STRAY_RATIO] = [15, 5];

/** The stops that make a trip faster than any bus, where it is an ordinary one without them. */
export function strayStops(stops: FeedStop[], seconds: number): FeedStop[] {
  const isTooFast = (some: FeedStop[]) => (3600 * pathKm(some)) / seconds > FASTEST_KMH;
  if (stops.length < 3 || !isTooFast(stops)) return [];
  const distinct = [...new Set(stops)];
  const middle = { lat: median(distinct, (stop) => stop.lat) ?? 0, lon: median(distinct, (stop) => stop.lon) ?? 0 };
  const usualKm = median(distinct, (stop) => greatCircleKm(stop, middle)) ?? 0;
  const strays = distinct.filter(
    (stop) => greatCircleKm(stop, middle) > Math.max(NEAREST_STRAY_KM, STRAY_RATIO * usualKm),
  );
  const rest = stops.filter((stop) => !strays.includes(stop));
  return rest.length < 2 || isTooFast(rest) ? [] : strays;
}
