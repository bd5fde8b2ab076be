import { least, median } from 'd3-array';
import { greatCircleKm, pathKm, type Position } from '../../../model/deadheads';
import { FASTEST_KMH } from '../speeds';
import { KM_PER_UNIT } from '../../tabular/lengths';
import type { KmSource } from './feed';
import type { Shape } from './shapes';
import type { TripEnds } from './stop-times';

/** Roads are this much longer than straight lines from stop to stop. */
export const STOP_DETOUR = 1.2;
/** Against the straight lines through a trip's stops, a length outside this range is a mistake. */
const [SHORTEST_SHARE, LONGEST_STATED_SHARE] = [0.75, 3];
const STRAY_POINT_KM = 30;
const NEAR_SHAPE_END_KM = 1;
const ON_SHAPE_KM = 0.2;

type Unit = keyof typeof KM_PER_UNIT;

/** The lengths that a feed offers for one trip. NaN where it offers none. */
export interface Lengths {
  stopsKm: number;
  shapeKm: number;
  /** In the feed's own unit. */
  stated: number;
}

/** The part of a shape between two stops, for a trip that turns short. The whole shape if they are at its ends. */
export function servedPart(points: Position[], from: Position, to: Position): Position[] {
  const nearestFrom = (stop: Position, ordered: Position[]) => {
    if (greatCircleKm(stop, ordered[0]) <= NEAR_SHAPE_END_KM) return 0;
    let index = ordered.findIndex((point) => greatCircleKm(stop, point) <= ON_SHAPE_KM);
    if (index < 0) return 0;
    while (ordered[index + 1] && greatCircleKm(stop, ordered[index + 1]) <= greatCircleKm(stop, ordered[index]))
      index++;
    return index;
  };
  const [before, after] = [nearestFrom(from, points), nearestFrom(to, points.toReversed())];
  return points.slice(before, points.length - after);
}

/** Measures the trips of one shape. */
export function shapeMeasurer(shape: Shape | undefined, points: Position[]) {
  const wholeKm = points.length > 1 ? pathKm(points) : NaN;
  const served = new Map<string, number>();
  return (ends: TripEnds, stops: Position[]): Lengths => {
    const lengths = { stopsKm: pathKm(stops), shapeKm: wholeKm, stated: ends.statedEnd - (ends.statedStart || 0) };
    if (!shape || !wholeKm) return lengths;
    const isPlausible = (km: number) => km >= SHORTEST_SHARE * lengths.stopsKm && km <= wholeKm * 1.01;
    // As a share of the shape, a stated distance needs no unit.
    const statedKm = (wholeKm * lengths.stated) / (shape.statedEnd - shape.statedStart);
    if (statedKm > 0 && isPlausible(statedKm)) return { ...lengths, shapeKm: statedKm };
    const [from, to] = [stops[0], stops[stops.length - 1]];
    const key = `${from.lat} ${from.lon} ${to.lat} ${to.lon}`;
    const km = served.get(key) ?? pathKm(servedPart(points, from, to));
    served.set(key, km);
    return isPlausible(km) ? { ...lengths, shapeKm: km } : lengths;
  };
}

/** The unit in which the stated distances come nearest to the lengths through the stops. */
export function statedUnitOf(trips: Lengths[]): Unit | undefined {
  const ratios = trips.map(({ stopsKm, stated }) => (STOP_DETOUR * stopsKm) / stated);
  const kmPerUnit = median(ratios.filter((ratio) => ratio > 0 && ratio < Infinity)) ?? NaN;
  const misfit = (unit: Unit) => Math.abs(Math.log(kmPerUnit / KM_PER_UNIT[unit]));
  const best = least(Object.keys(KM_PER_UNIT) as Unit[], misfit);
  return best && misfit(best) < Math.log(1.5) ? best : undefined;
}

export function bestKm(lengths: Lengths, unit: Unit | undefined, seconds: number): { km: number; kmSource: KmSource } {
  const { stopsKm, shapeKm, stated } = lengths;
  const hasStrayPoint =
    shapeKm > LONGEST_STATED_SHARE * stopsKm + STRAY_POINT_KM && (3600 * shapeKm) / seconds > FASTEST_KMH;
  if (shapeKm > 0 && shapeKm >= SHORTEST_SHARE * stopsKm && !hasStrayPoint) return { km: shapeKm, kmSource: 'shape' };
  const statedKm = unit ? stated * KM_PER_UNIT[unit] : NaN;
  if (statedKm >= SHORTEST_SHARE * stopsKm && statedKm <= LONGEST_STATED_SHARE * stopsKm)
    return { km: statedKm, kmSource: 'stated' };
  return { km: STOP_DETOUR * stopsKm, kmSource: 'stops' };
}
