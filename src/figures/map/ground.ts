import { highest, lowest, total } from '../../analysis/series';
import type { Case, Trip } from '../../model/case';
import { KM_PER_DEGREE, type Position } from '../../model/deadheads';
import { groupBy } from '../../model/group-by';
import { pathFinder } from '../../model/shapes';
import type { Box, Point } from '../kit/figure';
import { distance } from '../site-marks';

/** A town laid flat. Points are in km east and south. */
export interface Ground {
  /** False for a schematic, where the stops stand in a ring because some have no coordinates. */
  isToScale: boolean;
  /** What the whole map shows. */
  bounds: Box;
  stops: { id: string; name: string; at: Point }[];
  lines: { route: string; points: Point[] }[];
}

export interface TimetableGround extends Ground {
  /** Where a trip has come to after a share of its way. */
  along(trip: Trip, share: number): Point | undefined;
}

/** The points of a curve that stands in for streets which are not known. */
const CURVE_POINTS = 16;

export const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

function boundsOf(points: Point[]): Box {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return { left: lowest(xs).value, right: highest(xs).value, top: lowest(ys).value, bottom: highest(ys).value };
}

/** The ends of trips, in the order in which the timetable reaches them, with the other sites spread among them. */
function stopsInUse({ stops, trips, sites }: Case): Case['stops'] {
  const byId = new Map(stops.map((stop) => [stop.id, stop]));
  const ends = new Set(trips.flatMap((trip) => [trip.from, trip.to]));
  const ids = [...ends];
  const others = sites.filter(({ stop }) => !ends.has(stop));
  others.forEach(({ stop }, index) => ids.splice(Math.round((index * ends.size) / others.length) + index, 0, stop));
  return ids.flatMap((id) => byId.get(id) ?? []);
}

function projectionAround(stops: Case['stops']): (position: Partial<Position>) => Point {
  const narrowing = Math.cos(((total(stops, (stop) => stop.lat ?? 0) / stops.length) * Math.PI) / 180);
  return ({ lat = 0, lon = 0 }) => {
    // Longitudes count from the first stop's, so a network may straddle the date line.
    const east = ((lon - (stops[0].lon ?? 0) + 540) % 360) - 180;
    return { x: east * narrowing * KM_PER_DEGREE, y: ((stops[0].lat ?? 0) - lat) * KM_PER_DEGREE };
  };
}

/** A straight line, bowed where several routes share its ends. A trip that ends where it began is a loop. */
function standIn(a: Point, b: Point, index: number, count: number, { left, top, right, bottom }: Box): Point[] {
  const shares = Array.from({ length: CURVE_POINTS + 1 }, (_, step) => step / CURVE_POINTS);
  if (distance(a, b) > 0) {
    const bow = (index - (count - 1) / 2) * Math.min(0.3, 1 / count);
    if (!bow) return [a, b];
    return shares.map((share) => {
      const [{ x, y }, aside] = [between(a, b, share), bow * share * (1 - share)];
      return { x: x - (b.y - a.y) * aside, y: y + (b.x - a.x) * aside };
    });
  }
  const radius = Math.max(right - left, bottom - top, 1) / 14;
  const heading = Math.atan2((top + bottom) / 2 - a.y, (left + right) / 2 - a.x) + (2 * Math.PI * index) / count;
  return shares.map((share) => ({
    x: a.x + radius * (Math.cos(heading) - Math.cos(heading + 2 * Math.PI * share)),
    y: a.y + radius * (Math.sin(heading) - Math.sin(heading + 2 * Math.PI * share)),
  }));
}

/** Gives the point at a share of a line's length. */
function follower(points: Point[]): (share: number) => Point {
  let km = 0;
  const kmAt = points.map((point, index) => (km += distance(point, points[index - 1] ?? point)));
  return (share) => {
    const wanted = Math.min(1, share) * km;
    const next = kmAt.findIndex((each) => each >= wanted);
    if (next <= 0) return points[0];
    return between(points[next - 1], points[next], (wanted - kmAt[next - 1]) / (kmAt[next] - kmAt[next - 1]));
  };
}

export function groundOf(busCase: Case): TimetableGround {
  const inUse = stopsInUse(busCase);
  const isToScale = inUse.every(({ lat, lon }) => lat !== undefined && lon !== undefined);
  const project = projectionAround(inUse);
  const stops = inUse.map((stop, index) => {
    const angle = (2 * Math.PI * index) / inUse.length;
    const at = isToScale ? project(stop) : { x: Math.sin(angle), y: -Math.cos(angle) };
    return { id: stop.id, name: stop.name || stop.id, at };
  });
  const points = new Map(stops.map(({ id, at }) => [id, at]));
  const at = (stop: string) => points.get(stop) ?? { x: 0, y: 0 };

  const lines: Ground['lines'] = [];
  const followerOf = new Map<Trip, (share: number) => Point>();
  const findPath = pathFinder(isToScale ? busCase : {});
  const byPath = groupBy(busCase.trips, findPath);
  for (const [path, trips] of byPath) {
    if (!path) continue;
    const { route, from, to } = trips[0];
    const line = [at(from), ...path.map(project), at(to)];
    const follow = follower(line);
    lines.push({ route, points: line });
    for (const trip of trips) followerOf.set(trip, follow);
  }

  const stopBounds = boundsOf([...points.values()]);
  const endsOf = ({ from, to }: Trip) => (from < to ? [from, to] : [to, from]);
  for (const trips of groupBy(byPath.get(undefined) ?? [], (trip) => endsOf(trip).join('\n')).values()) {
    const [a, b] = endsOf(trips[0]).map(at);
    [...groupBy(trips, (trip) => trip.route)].forEach(([route, own], index, { length }) => {
      const line = standIn(a, b, index, length, stopBounds);
      const [out, back] = [follower(line), follower(line.toReversed())];
      lines.push({ route, points: line });
      for (const trip of own) followerOf.set(trip, trip.from <= trip.to ? out : back);
    });
  }

  const bounds = boundsOf([...points.values(), ...lines.flatMap((line) => line.points)]);
  return { isToScale, bounds, stops, lines, along: (trip, share) => followerOf.get(trip)?.(share) };
}
