import { starterCase } from '../../src/formats/town/starter-case';

/** A case in euros whose stops lie at a place. */
export function starterIn(lat, lon) {
  const starter = starterCase();
  return { ...starter, stops: starter.stops.map((stop, index) => ({ ...stop, lat: lat + index / 100, lon })) };
}
