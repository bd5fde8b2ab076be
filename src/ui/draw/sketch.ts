import * as v from 'valibot';
import type { Point } from '../../figures/kit/figure';
import type { Town } from '../../figures/map/town';
import type { RouteOptions, RouteSketch } from '../../formats/import/timetable/route-builder';
import { KM_PER_DEGREE, pathKm, type Position } from '../../model/deadheads';
import { InputError, quote } from '../../model/input-error';

const point = v.object({ x: v.number(), y: v.number() });

const SKETCH = v.object({
  name: v.string(),
  /** Points are in km east and south of the town's middle. */
  stops: v.array(v.object({ name: v.string(), at: point })),
  /** Each lists its stops by their index. Clicks go on with the last. */
  routes: v.pipe(v.array(v.object({ stops: v.array(v.number()), headwayMinutes: v.number() })), v.minLength(1)),
  depot: v.optional(point),
  firstDeparture: v.string(),
  lastDeparture: v.string(),
  speedKmh: v.number(),
});

/** A town as it is drawn, before it has a timetable. */
export type Sketch = v.InferOutput<typeof SKETCH>;
export type DrawnRoute = Sketch['routes'][number];

const NEW_ROUTE: DrawnRoute = { stops: [], headwayMinutes: 30 };
export const BLANK: Sketch = {
  name: 'My town',
  stops: [],
  routes: [NEW_ROUTE],
  firstDeparture: '06:00',
  lastDeparture: '21:00',
  speedKmh: 20,
};

export const DEPOT_ID = 'depot';
const SHEET = { left: -6, right: 6, top: -4, bottom: 4 };
/** A drawn town has to lie somewhere, for its sun: here, in the middle of Europe. */
const MIDDLE = { lat: 50, lon: 10 };
/** A route to nowhere, made by two clicks on one spot, is not yet a route. */
const SHORTEST_KM = 0.1;

/** A stored sketch, or a blank one in place of what cannot be read. */
export function readSketch(data: unknown): Sketch {
  const read = v.safeParse(SKETCH, data);
  const isWhole = read.success && read.output.routes.every(({ stops }) => stops.every((at) => read.output.stops[at]));
  return isWhole ? read.output : BLANK;
}

function positionOf({ x, y }: Point): Position {
  const kmPerDegreeEast = KM_PER_DEGREE * Math.cos((MIDDLE.lat * Math.PI) / 180);
  const [lat, lon] = [MIDDLE.lat - y / KM_PER_DEGREE, MIDDLE.lon + x / kmPerDegreeEast];
  return { lat: Number(lat.toFixed(5)), lon: Number(lon.toFixed(5)) };
}

const pathOf = (sketch: Sketch, { stops }: DrawnRoute) => stops.map((index) => positionOf(sketch.stops[index].at));
export const routeKm = (sketch: Sketch, route: DrawnRoute) => pathKm(pathOf(sketch, route));
export const isDrawn = (sketch: Sketch, route: DrawnRoute) => routeKm(sketch, route) >= SHORTEST_KM;
export const endsOf = ({ stops }: DrawnRoute) => [stops[0], stops[stops.length - 1]];

/** Takes the last route on to a stop that is there already. */
export function throughStop(sketch: Sketch, index: number): Sketch {
  const route = sketch.routes[sketch.routes.length - 1];
  if (route.stops.at(-1) === index) return sketch;
  return { ...sketch, routes: sketch.routes.with(-1, { ...route, stops: [...route.stops, index] }) };
}

/** Takes the last route on to a new stop. */
export function throughPoint(sketch: Sketch, at: Point): Sketch {
  const { length } = sketch.stops;
  return throughStop({ ...sketch, stops: [...sketch.stops, { name: `Stop ${length + 1}`, at }] }, length);
}

export const withNewRoute = (sketch: Sketch): Sketch => ({ ...sketch, routes: [...sketch.routes, NEW_ROUTE] });

export function withoutRoute(sketch: Sketch, index: number): Sketch {
  const routes = sketch.routes.toSpliced(index, 1);
  return { ...sketch, routes: routes.length ? routes : [NEW_ROUTE] };
}

export function townOf(sketch: Sketch): Town {
  const inUse = [...new Set(sketch.routes.flatMap(({ stops }) => stops))];
  const stops = inUse.map((index) => ({ id: String(index), ...sketch.stops[index] }));
  if (sketch.depot) stops.push({ id: DEPOT_ID, name: 'Depot', at: sketch.depot });
  const lines = sketch.routes.map((route, index) => ({
    route: String(index),
    points: route.stops.map((stop) => sketch.stops[stop].at),
  }));
  return {
    ground: { isToScale: true, bounds: SHEET, stops, lines },
    routes: new Map(lines.map(({ route }, index) => [route, index])),
    badges: new Map([[DEPOT_ID, { letter: 'A', isDepot: true, isBuilt: true, glyphs: [] }]]),
    selectedStop: sketch.routes.at(-1)?.stops.at(-1)?.toString(),
  };
}

/** What the route builder takes. Throws an InputError where two ends share a name, which would make them one stop. */
export function routesOf(sketch: Sketch): [RouteSketch[], RouteOptions] {
  const { firstDeparture, lastDeparture, speedKmh } = sketch;
  const drawn = sketch.routes.filter((route) => isDrawn(sketch, route));
  const names = [...new Set(drawn.flatMap(endsOf))].map((index) => sketch.stops[index].name.trim());
  const twice = names.find(
    (name, at) => name && names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) < at,
  );
  if (twice) throw new InputError(`Two stops are named ${quote(twice)}. Rename one of them.`);

  const routes = drawn.map((route) => {
    const [from, to] = endsOf(route).map((index) => sketch.stops[index].name);
    const km = Number(routeKm(sketch, route).toFixed(1));
    return {
      route: String(sketch.routes.indexOf(route) + 1),
      from,
      to,
      km,
      minutes: Math.ceil((km / speedKmh) * 60),
      firstDeparture,
      lastDeparture,
      headwayMinutes: route.headwayMinutes,
      path: pathOf(sketch, route),
    };
  });
  const depot = sketch.depot && positionOf(sketch.depot);
  return [
    routes,
    { name: sketch.name.trim() || BLANK.name, country: 'EU', depot: depot && `${depot.lat},${depot.lon}` },
  ];
}
