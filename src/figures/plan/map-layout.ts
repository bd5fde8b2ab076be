import { groupBy } from '../../model/group-by';
import { highest, lowest, total } from '../../analysis/series';
import type { Case, Trip } from '../../model/case';
import type { Box, Point } from '../kit/figure';
import { px } from '../kit/marks';
import { contains, distance } from '../site-marks';

const KM_PER_DEGREE = 111.195;
/** Sites closer than this are moved apart, so that each letter can be read. */
const SITE_SPACING = 26;

/** A cubic Bézier curve. */
export type Curve = readonly [Point, Point, Point, Point];

export function pointOn(curve: Curve, share: number): Point {
  const rest = 1 - share;
  const weights = [rest ** 3, 3 * rest * rest * share, 3 * rest * share * share, share ** 3];
  const mix = (axis: keyof Point) => curve.reduce((sum, point, index) => sum + point[axis] * weights[index], 0);
  return { x: mix('x'), y: mix('y') };
}

export function curveOutline(curve: Curve): string {
  const [start, ...rest] = curve.map(({ x, y }) => `${px(x)} ${px(y)}`);
  return `M${start}C${rest.join(' ')}`;
}

/** The ends of trips, in the order in which the timetable reaches them, with the other sites spread among them. */
function stopsInUse(busCase: Case): Case['stops'] {
  const byId = new Map(busCase.stops.map((stop) => [stop.id, stop]));
  const ends = new Set(busCase.trips.flatMap((trip) => [trip.from, trip.to]));
  const ids = [...ends];
  const others = busCase.sites.filter(({ stop }) => !ends.has(stop));
  others.forEach(({ stop }, index) => ids.splice(Math.round((index * ends.size) / others.length) + index, 0, stop));
  return ids.flatMap((id) => byId.get(id) ?? []);
}

/** A network with more stops than this is drawn finer, and can be zoomed. */
const FEW_STOPS = 20;

export const isCrowded = (busCase: Case) => stopsInUse(busCase).length > FEW_STOPS;

export const hasCoordinates = (busCase: Case) =>
  stopsInUse(busCase).every(({ lat, lon }) => lat !== undefined && lon !== undefined);

/** In km east and south. Without coordinates the stops stand in a ring. */
function groundPositions(stops: Case['stops'], isMap: boolean): Point[] {
  const narrowing = Math.cos(((total(stops, (stop) => stop.lat ?? 0) / stops.length) * Math.PI) / 180);
  return stops.map(({ lat = 0, lon = 0 }, index) => {
    const angle = (2 * Math.PI * index) / stops.length;
    // Longitudes count from the first stop's, so a network may straddle the date line.
    const east = ((lon - (stops[0].lon ?? 0) + 540) % 360) - 180;
    return isMap
      ? { x: east * narrowing * KM_PER_DEGREE, y: -lat * KM_PER_DEGREE }
      : { x: Math.sin(angle), y: -Math.cos(angle) };
  });
}

function spreadApart(points: Point[], box: Box): void {
  for (let pass = 0; pass < 12; pass++)
    points.forEach((a, first) =>
      points.slice(0, first).forEach((b, second) => {
        const apart = distance(a, b);
        if (apart >= SITE_SPACING) return;
        const angle = apart > 0.01 ? Math.atan2(a.y - b.y, a.x - b.x) : first + second;
        for (const [point, sign] of [
          [a, 1],
          [b, -1],
        ] as const) {
          const push = (sign * (SITE_SPACING - apart)) / 2;
          point.x = Math.max(box.left - 20, Math.min(box.right + 20, point.x + Math.cos(angle) * push));
          point.y = Math.max(box.top - 20, Math.min(box.bottom + 20, point.y + Math.sin(angle) * push));
        }
      }),
    );
}

export interface MapLayout {
  points: Map<string, Point>;
  /** Undefined for a schematic. */
  pxPerKm?: number;
  /** One for each route between two stops, whichever way it is driven. */
  links: { route: string; curve: Curve }[];
  along(trip: Trip, share: number): Point;
}

/** `zoom` times closer than shows every stop, around the middle of the stops in `focus`. */
export function mapLayout(busCase: Case, box: Box, zoom = 1, focus: string[] = []): MapLayout {
  const stops = stopsInUse(busCase);
  const isMap = hasCoordinates(busCase);
  const ground = groundPositions(stops, isMap);
  const [across, down] = (['x', 'y'] as const).map((axis) => {
    const values = ground.map((point) => point[axis]);
    const [low, high] = [lowest(values).value, highest(values).value];
    const focused = values.filter((_, index) => zoom > 1 && focus.includes(stops[index].id));
    return {
      middle: focused.length ? total(focused, Number) / focused.length : (low + high) / 2,
      size: Math.max(high - low, 0.1),
    };
  });
  const pxPerKm = zoom * Math.min((box.right - box.left) / across.size, (box.bottom - box.top) / down.size);
  const centre = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
  const points = new Map(
    ground.map(({ x, y }, index) => [
      stops[index].id,
      { x: centre.x + (x - across.middle) * pxPerKm, y: centre.y + (y - down.middle) * pxPerKm },
    ]),
  );
  const at = (stop: string) => points.get(stop) ?? centre;
  spreadApart(
    busCase.sites.map((site) => at(site.stop)).filter((point) => contains(box, point, 20)),
    box,
  );

  function curveBetween(a: Point, b: Point, index: number, count: number): Curve {
    const length = distance(a, b);
    if (length < 1) {
      // A trip that ends where it began is a loop, towards the middle of the map.
      const heading = Math.atan2(centre.y - a.y, centre.x - a.x) + (2 * Math.PI * index) / count;
      const handle = (turn: number) => ({
        x: a.x + 60 * Math.cos(heading + turn),
        y: a.y + 60 * Math.sin(heading + turn),
      });
      return [a, handle(-0.6), handle(0.6), b];
    }
    const bend = 0.09 + ((index - (count - 1) / 2) * Math.min(9, 40 / count)) / length;
    const handle = (share: number) => ({
      x: a.x + (b.x - a.x) * share - (b.y - a.y) * bend,
      y: a.y + (b.y - a.y) * share + (b.x - a.x) * bend,
    });
    return [a, handle(0.3), handle(0.7), b];
  }

  const links: MapLayout['links'] = [];
  const curveOfTrip = new Map<Trip, Curve>();
  const endsOf = ({ from, to }: Trip) => (from < to ? [from, to] : [to, from]);
  for (const trips of groupBy(busCase.trips, (trip) => endsOf(trip).join('\n')).values()) {
    const [a, b] = endsOf(trips[0]).map(at);
    [...groupBy(trips, (trip) => trip.route)].forEach(([route, own], index, { length }) => {
      const curve = curveBetween(a, b, index, length);
      links.push({ route, curve });
      for (const trip of own) curveOfTrip.set(trip, curve);
    });
  }

  function along(trip: Trip, share: number): Point {
    const curve = curveOfTrip.get(trip);
    return curve ? pointOn(curve, trip.from <= trip.to ? share : 1 - share) : at(trip.from);
  }
  return { points, pxPerKm: isMap ? pxPerKm : undefined, links, along };
}
