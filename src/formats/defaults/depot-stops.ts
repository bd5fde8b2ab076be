import type { Case, Stop } from '../../model/case';
import { deadheadFinder, greatCircleKm, KM_PER_DEGREE, type Position } from '../../model/deadheads';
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

/**
 * Adds a depot as a stop of its own, so that slow chargers may stand there and fast ones at the terminal beside it.
 * Where coordinates give no way to a stop, or a longer one, the way leads past `beside`.
 */
export function addDepotStop<Some extends Places>(
  places: Some,
  place: Omit<Stop, 'id'>,
  beside?: { stop: string; km: number },
): { places: Some; stop: string } {
  let id = 'depot';
  for (let number = 2; places.stops.some((stop) => stop.id === id); number++) id = `depot-${number}`;
  const stops = [...places.stops, { ...place, id }];
  const between = deadheadFinder({ stops, deadhead: places.deadhead });
  const rows = places.stops.flatMap(({ id: other }) => {
    if (!beside) return [];
    const minutes = Math.ceil((60 * beside.km) / places.deadhead.speedKmh);
    return [
      { from: id, to: other, rest: between(beside.stop, other) },
      { from: other, to: id, rest: between(other, beside.stop) },
    ].flatMap(({ from, to, rest }) => {
      if (!rest || (between(from, to)?.km ?? Infinity) <= rest.km + beside.km + 0.01) return [];
      return { from, to, km: Number((rest.km + beside.km).toFixed(3)), minutes: rest.minutes + minutes };
    });
  });
  const table = [...(places.deadhead.table ?? []), ...rows];
  return {
    places: { ...places, stops, deadhead: table.length ? { ...places.deadhead, table } : places.deadhead },
    stop: id,
  };
}
