import type { Case, Stop, Trip } from '../../model/case';
import { deadheadFinder, type Deadhead } from '../../model/deadheads';

type Deadheads = Case['deadhead'];
type Table = NonNullable<Deadheads['table']>;

const DETOUR_FACTOR = 1.3;
const SLOWEST_KMH = 30;
const FASTEST_KMH = 70;
/** Keeps the table of a large timetable from growing with the square of its stops. */
const NEAREST_LISTED = 60;

const isLocated = (stop: Stop) => stop.lat !== undefined && stop.lon !== undefined;

/** An empty bus is no slower than one in service. */
export function defaultDeadheads(trips: Trip[]): Deadheads {
  const km = trips.reduce((sum, trip) => sum + trip.km, 0);
  const hours = trips.reduce((sum, trip) => sum + trip.end - trip.start, 0) / 60;
  const speedKmh = Math.min(FASTEST_KMH, Math.max(SLOWEST_KMH, 5 * Math.ceil(km / hours / 5) || 0));
  return { detourFactor: DETOUR_FACTOR, speedKmh, costPerKm: 0.5 };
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

/** Dijkstra's algorithm. The stops come nearest first. */
function drivesFrom(origin: string, roadsFrom: Map<string, Map<string, Deadhead>>): Map<string, Deadhead> {
  const settled = new Map<string, Deadhead>();
  const frontier = new Map([[origin, { km: 0, minutes: 0 }]]);
  while (frontier.size) {
    const [stop, drive] = [...frontier].reduce((nearest, next) => (next[1].km < nearest[1].km ? next : nearest));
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
  return stops.flatMap(({ id: from }) =>
    [...drivesFrom(from, roadsFrom)]
      .filter(([to]) => !known(from, to))
      .map(([to, { km, minutes }]) => ({ from, to, km: Number(km.toFixed(3)), minutes: Math.ceil(minutes - 1e-9) })),
  );
}

/** Keeps each stop's nearest deadheads, and all that touch a site. Rows must come nearest first. */
export function usefulDeadheads(table: Table, siteStops: Set<string>): Table {
  const listedFrom = new Map<string, number>();
  return table.filter(({ from, to }) => {
    const rank = listedFrom.get(from) ?? 0;
    listedFrom.set(from, rank + 1);
    return rank < NEAREST_LISTED || siteStops.has(from) || siteStops.has(to);
  });
}
