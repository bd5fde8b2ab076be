import type { Case, Stop } from '../../model/case';
import { greatCircleKm, KM_PER_DEGREE, type Position } from '../../model/deadheads';
import { groupBy } from '../../model/group-by';
import { pathFinder } from '../../model/shapes';
import { isLocated } from './ways';

/** By road, from an assumed depot to the terminal that it serves. */
export const ASSUMED_DEPOT_KM = 2;

type Places = Pick<Case, 'stops' | 'trips' | 'deadhead' | 'shapes'>;

/** The first point of a path that is so far from its origin, or its end. */
function pointAlong(origin: Position, path: Position[], km: number): Position {
  let inside = origin;
  for (const outside of path) {
    if (greatCircleKm(origin, outside) < km) {
      inside = outside;
      continue;
    }
    const at = (share: number) => ({
      lat: inside.lat + share * (outside.lat - inside.lat),
      lon: inside.lon + share * (outside.lon - inside.lon),
    });
    let share = 0;
    for (let step = 0.5; step > 1e-6; step /= 2) if (greatCircleKm(origin, at(share + step)) < km) share += step;
    return at(share);
  }
  return inside;
}

/** Beside the busiest route that leads far enough from the terminal, and so not in the harbour. Else towards the equator. */
export function assumedPosition(places: Places, terminal: Stop): Position | undefined {
  if (!isLocated(terminal)) return undefined;
  const km = ASSUMED_DEPOT_KM / places.deadhead.detourFactor;
  const pathOf = pathFinder(places);
  const leaving = groupBy(
    places.trips.filter((trip) => trip.from === terminal.id),
    (trip) => trip.to,
  );
  const paths = [...leaving.values()]
    .sort((a, b) => b.length - a.length)
    .map(([trip]) => pathOf(trip) ?? places.stops.filter(({ id }) => id === trip.to).filter(isLocated));
  const fallback = [{ lat: terminal.lat - ((terminal.lat < 0 ? -2 : 2) * km) / KM_PER_DEGREE, lon: terminal.lon }];
  const path = paths.find((points) => points.some((point) => greatCircleKm(terminal, point) >= km)) ?? fallback;
  const { lat, lon } = pointAlong(terminal, path, km);
  return { lat: Number(lat.toFixed(5)), lon: Number(lon.toFixed(5)) };
}
