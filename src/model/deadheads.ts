import type { Case } from './case';

const EARTH_RADIUS_KM = 6371;
const RADIANS_PER_DEGREE = Math.PI / 180;
/** Of latitude. */
export const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;

export interface Deadhead {
  km: number;
  minutes: number;
}

export interface Position {
  lat: number;
  lon: number;
}

export function greatCircleKm(a: Position, b: Position): number {
  const haversine = (degrees: number) => Math.sin((degrees * RADIANS_PER_DEGREE) / 2) ** 2;
  const narrowing = Math.cos(a.lat * RADIANS_PER_DEGREE) * Math.cos(b.lat * RADIANS_PER_DEGREE);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(haversine(a.lat - b.lat) + narrowing * haversine(a.lon - b.lon)));
}

export function pathKm(points: Position[]): number {
  let km = 0;
  for (let index = 1; index < points.length; index++) km += greatCircleKm(points[index - 1], points[index]);
  return km;
}

/** Finds the deadhead between two stop ids, or undefined where the case gives no way. */
export function deadheadFinder(
  busCase: Pick<Case, 'stops' | 'deadhead'>,
): (from: string, to: string) => Deadhead | undefined {
  const { detourFactor, speedKmh, table = [] } = busCase.deadhead;
  const positions = new Map<string, Position>();
  for (const { id, lat, lon } of busCase.stops)
    if (lat !== undefined && lon !== undefined) positions.set(id, { lat, lon });
  const listed = new Map<string, Map<string, Deadhead>>();
  for (const row of table) listed.set(row.from, (listed.get(row.from) ?? new Map<string, Deadhead>()).set(row.to, row));

  return (from, to) => {
    if (from === to) return { km: 0, minutes: 0 };
    const row = listed.get(from)?.get(to);
    if (row) return row;
    const [origin, destination] = [positions.get(from), positions.get(to)];
    if (!origin || !destination) return undefined;
    const km = detourFactor * greatCircleKm(origin, destination);
    // The margin keeps a whole number of minutes from being rounded up by floating-point noise.
    const minutes = Math.max(0, Math.ceil((km / speedKmh) * 60 - 1e-9));
    // Browsers differ in the last digits of a sine, and must all plan alike.
    return { km: Math.round(km * 1e7) / 1e7, minutes };
  };
}
