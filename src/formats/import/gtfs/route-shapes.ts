import type { Shape, Trip } from '../../../model/case';
import type { Position } from '../../../model/deadheads';
import { groupBy } from '../../../model/group-by';
import { courseKey } from '../../../model/shapes';
import { sourcesOf } from '../merge-trips';
import type { FeedTrip } from './feed';
import { FINEST_TOLERANCE_KM, thinned } from './shapes';

/** About 200 kB of a case file. A larger town's shapes are thinned further. */
const MOST_POINTS = 12_000;
const COARSEST_TOLERANCE_KM = 1;
const MOST_VARIANTS = 3;
/** Trips of one route and ends take the same streets unless their lengths differ by about this share. */
const VARIANT_SHARE = 0.03;

const toTenMetres = (degrees: number) => Number(degrees.toFixed(4));

/** One trip for each of the commonest ways that a route takes between two stops. */
function variantsOf(trips: Trip[]): Trip[] {
  const kept: Trip[] = [];
  const commonestFirst = [...groupBy(trips, (trip) => trip.km).values()].sort((a, b) => b.length - a.length);
  for (const [trip] of commonestFirst)
    if (kept.every(({ km }) => Math.abs(km - trip.km) > VARIANT_SHARE * km)) kept.push(trip);
  return kept.slice(0, MOST_VARIANTS);
}

/** The shapes that a case's trips follow. A merged trip's runs through all its parts. */
export function routeShapes(trips: Trip[], feedTrips: FeedTrip[]): Shape[] {
  const pathById = new Map(feedTrips.map(({ id, course }) => [id, typeof course === 'object' ? course.path : []]));
  const variants = [...groupBy(trips, courseKey).values()].flatMap(variantsOf);
  let paths: Position[][] = variants.map((trip) => sourcesOf(trip).flatMap((part) => pathById.get(part.trip) ?? []));
  for (let km = 2 * FINEST_TOLERANCE_KM; paths.flat().length > MOST_POINTS && km < COARSEST_TOLERANCE_KM; km *= 1.5)
    paths = paths.map((path) => thinned(path, km));
  return variants.map(({ route, from, to, km }, index) => ({
    route,
    from,
    to,
    km,
    lat: paths[index].map(({ lat }) => toTenMetres(lat)),
    lon: paths[index].map(({ lon }) => toTenMetres(lon)),
  }));
}
