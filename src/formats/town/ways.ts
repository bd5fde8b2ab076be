import { groupBy } from '../../model/group-by';
import type { Case, Stop, Trip } from '../../model/case';
import { deadheadFinder, type Deadhead, type Position } from '../../model/deadheads';

type Deadheads = Case['deadhead'];
type Table = NonNullable<Deadheads['table']>;

const DETOUR_FACTOR = 1.3;
const SLOWEST_KMH = 30;
const FASTEST_KMH = 70;
/** A large timetable lists only the ways to the nearest and the busiest stops, or its table would grow with the square. */
const [ROWS_FOR_ALL_PAIRS, NEAREST_LISTED, BUSIEST_LISTED] = [10_000, 25, 15];

export const isLocated = (stop: Stop): stop is Stop & Position => stop.lat !== undefined && stop.lon !== undefined;

/** An empty bus is no slower than one in service. */
export function defaultDeadheads(trips: Trip[]): Deadheads {
  const km = trips.reduce((sum, trip) => sum + trip.km, 0);
  const hours = trips.reduce((sum, trip) => sum + trip.end - trip.start, 0) / 60;
  const speedKmh = Math.min(FASTEST_KMH, Math.max(SLOWEST_KMH, 5 * Math.ceil(km / hours / 5) || 0));
  return { detourFactor: DETOUR_FACTOR, speedKmh, costPerKm: 0 };
}

/** The shortest known drive from each stop to its neighbours. A trip's road is taken to run both ways. */
function roads(stops: Stop[], trips: Trip[], deadhead: Deadheads): Map<string, Map<string, Deadhead>> {
  const roadsFrom = new Map(stops.map((stop) => [stop.id, new Map<string, Deadhead>()]));
  const offer = (from: string, to: string, road: Deadhead) => {
    const known = roadsFrom.get(from)?.get(to);
    const isBetter = !known || road.km < known.km || (road.km === known.km && road.minutes < known.minutes);
    if (isBetter) roadsFrom.get(from)?.set(to, road);
  };
  for (const { from, to, km, start, end } of trips) {
    offer(from, to, { km, minutes: end - start });
    offer(to, from, { km, minutes: end - start });
  }
  for (const row of deadhead.table ?? []) offer(row.from, row.to, row);
  const estimate = deadheadFinder({ stops, deadhead });
  const located = stops.filter(isLocated);
  for (const from of located)
    for (const to of located) {
      const road = estimate(from.id, to.id);
      if (road) offer(from.id, to.id, road);
    }
  return roadsFrom;
}

/** Dijkstra's algorithm, as far as the nearest `most` stops. */
function drivesFrom(
  origin: string,
  roadsFrom: Map<string, Map<string, Deadhead>>,
  most: number,
): Map<string, Deadhead> {
  const settled = new Map<string, Deadhead>();
  const frontier = new Map([[origin, { km: 0, minutes: 0 }]]);
  while (frontier.size && settled.size < most) {
    let [stop, drive] = [origin, { km: Infinity, minutes: 0 }];
    frontier.forEach((other, id) => {
      if (other.km > drive.km) return;
      stop = id;
      drive = other;
    });
    frontier.delete(stop);
    settled.set(stop, drive);
    for (const [next, road] of roadsFrom.get(stop) ?? [])
      if (!settled.has(next) && drive.km + road.km < (frontier.get(next)?.km ?? Infinity))
        frontier.set(next, { km: drive.km + road.km, minutes: drive.minutes + road.minutes });
  }
  return settled;
}

/** Deadheads along the trips' own roads, for the pairs of stops that `deadhead` gives no way between. */
export function missingDeadheads(stops: Stop[], trips: Trip[], deadhead: Deadheads): Table {
  if (stops.every(isLocated)) return [];
  const known = deadheadFinder({ stops, deadhead });
  const roadsFrom = roads(stops, trips, deadhead);
  const rows = new Map<string, Table[number]>();
  const list = (from: string, to: string, { km, minutes }: Deadhead) => {
    const key = JSON.stringify([from, to]);
    if (!rows.has(key) && !known(from, to))
      rows.set(key, { from, to, km: Number(km.toFixed(3)), minutes: Math.ceil(minutes - 1e-9) });
  };

  const arrivals = groupBy(trips, (trip) => trip.to);
  const busiestFirst = stops.toSorted((a, b) => (arrivals.get(b.id)?.length ?? 0) - (arrivals.get(a.id)?.length ?? 0));
  const nearest = Math.max(NEAREST_LISTED, ROWS_FOR_ALL_PAIRS / stops.length);
  busiestFirst.forEach(({ id: from }, rank) => {
    // The roads between located stops are many, and such a stop's own deadheads are listed from their other ends.
    if (rank >= BUSIEST_LISTED && nearest < stops.length && isLocated(busiestFirst[rank])) return;
    for (const [to, drive] of drivesFrom(from, roadsFrom, rank < BUSIEST_LISTED ? Infinity : nearest)) {
      list(from, to, drive);
      list(to, from, drive);
    }
  });
  for (const { from, to, km, start, end } of trips) list(to, from, { km, minutes: end - start });
  return [...rows.values()];
}
