import { highest, lowest } from '../../analysis/series';
import type { Case } from '../../model/case';
import { KM_PER_DEGREE, type Position } from '../../model/deadheads';
import { formatCount } from '../format';
import { COLOURS, routeColour } from '../kit/colours';
import type { Point } from '../kit/figure';
import { path, px } from '../kit/marks';
import type { MapDay } from '../map/day';
import { between } from '../map/ground';
import type { Town, TownScene } from '../map/town';
import { siteLetter } from '../names';
import { distance } from '../site-marks';

/** A route that runs on the chosen date. */
export interface DayRoute {
  id: string;
  label: string;
  longName: string;
  paths: Position[][];
  trips: number;
  colourIndex: number;
}

const REACH_PX = 8;

function distanceToLine(point: Point, line: Point[]): number {
  return line.reduce((least, b, index) => {
    const a = line[index - 1] ?? b;
    const share = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / distance(a, b) ** 2 || 0;
    return Math.min(least, distance(point, between(a, b, Math.max(0, Math.min(1, share)))));
  }, Infinity);
}

/** A feed's routes for the town's map. It frames them all, so that it stays still while they are chosen. */
export function routeMap(routes: DayRoute[]) {
  const origin = routes.flatMap(({ paths }) => paths).flat()[0] ?? { lat: 0, lon: 0 };
  // Measured from one of the points, so that a town on the date line stays whole.
  const project = ({ lat, lon }: Position): Point => ({
    x: (((lon - origin.lon + 540) % 360) - 180) * Math.cos((origin.lat * Math.PI) / 180) * KM_PER_DEGREE,
    y: (origin.lat - lat) * KM_PER_DEGREE,
  });
  const lines = routes.flatMap((route) => route.paths.map((positions) => ({ route, points: positions.map(project) })));
  const all = [project(origin), ...lines.flatMap(({ points }) => points)];
  const [xs, ys] = [all.map(({ x }) => x), all.map(({ y }) => y)];
  const bounds = { left: lowest(xs).value, right: highest(xs).value, top: lowest(ys).value, bottom: highest(ys).value };

  const outlineOf = (isWanted: (route: DayRoute) => boolean, { camera }: TownScene) =>
    lines
      .filter(({ route }) => isWanted(route))
      .map(({ points }) => points.map(camera.toScreen).map(({ x, y }) => `${px(x)} ${px(y)}`))
      .map((corners) => `M${corners.join('L')}`)
      .join('');

  return {
    /** The chosen routes, with the sites of the case that they give. */
    town(isChosen: (route: DayRoute) => boolean, busCase?: Case): Town {
      const { stops = [], sites = [], depots = [] }: Partial<Case> = busCase ?? {};
      const badges = new Map(
        depots.map((stop, index) => [stop, { letter: siteLetter(index), isDepot: true, isBuilt: true, glyphs: [] }]),
      );
      const ground = {
        isToScale: true,
        bounds,
        stops: stops.flatMap(({ id, name, lat, lon }) =>
          sites.some(({ stop }) => stop === id) && lat !== undefined && lon !== undefined
            ? { id, name, at: project({ lat, lon }) }
            : [],
        ),
        lines: lines.flatMap(({ route, points }) => (isChosen(route) ? { route: route.id, points } : [])),
      };
      return { ground, badges, routes: new Map(routes.map(({ id, colourIndex }) => [id, colourIndex])) };
    },

    /** The routes that are left out, and the one pointed at. The pointer finds a route as it would a bus. */
    overlay: (isChosen: (route: DayRoute) => boolean, pointed?: DayRoute): MapDay => ({
      marks(scene) {
        const leftOut = outlineOf((route) => !isChosen(route), scene);
        const marked = outlineOf((route) => route === pointed, scene);
        return [
          path(leftOut, { stroke: COLOURS.axis, dash: '2 3', opacity: 0.6 }),
          path(marked, { stroke: COLOURS.ink, width: 8 }),
          path(marked, { stroke: routeColour(pointed?.colourIndex ?? 0), width: 5 }),
        ];
      },
      readStop: (_, { name, badge }) => ({
        heading: `${name}: ${badge ? 'depot' : 'charging site'}`,
        rows: [],
      }),
      readBus({ camera }, pointer) {
        const nearest = lowest(lines.map(({ points }) => distanceToLine(camera.toGround(pointer), points)));
        if (!(nearest.value * camera.pxPerKm <= REACH_PX)) return undefined;
        const { id, label, longName, trips, colourIndex } = lines[nearest.index].route;
        const row = { label: longName, value: formatCount(trips, 'trip'), colour: routeColour(colourIndex) };
        return { heading: `Route ${label}`, rows: [row], selection: { kind: 'bus', id } };
      },
    }),
  };
}
