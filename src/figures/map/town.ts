import { isBuilt, type BuiltSite } from '../../analysis/investments';
import { formatNumber } from '../format';
import { COLOURS, routeColour } from '../kit/colours';
import type { Box, LegendItem, Point } from '../kit/figure';
import { across, byColour, circle, dotOutline, down, label, path, px, type Glyph, type Mark } from '../kit/marks';
import { siteLetter } from '../names';
import { around, contains, distance, siteBadge } from '../site-marks';
import type { Camera } from './camera';
import { between, type Ground } from './ground';
import { placeNames, type PlaceName, type ReadingSlot } from './labels';

export const BUILT_THINGS: (LegendItem & { shape: Glyph; isAt(built: BuiltSite): boolean })[] = [
  { label: 'Charger', colour: COLOURS.charging, shape: 'bolt', isAt: (built) => built.chargers.length > 0 },
  { label: 'PV', colour: COLOURS.pv, shape: 'sun', isAt: (built) => built.pvKw > 0 },
  { label: 'Storage', colour: COLOURS.storage, shape: 'battery', isAt: (built) => built.storageKwh > 0 },
];

export const DEPOT_KEY: LegendItem = { label: 'Depot', colour: COLOURS.ink, shape: 'square' };

/** Marks a stop as a site. */
export interface Badge {
  letter: string;
  isDepot: boolean;
  isBuilt: boolean;
  glyphs: PlaceName['glyphs'];
}

/** What stands still on a map. */
export interface Town {
  ground: Ground;
  /** Each route's place in the order of colours. */
  routes: ReadonlyMap<string, number>;
  /** By stop id. */
  badges: ReadonlyMap<string, Badge>;
  selectedStop?: string;
  /** Whether the sites' names leave room for their power and voltage. */
  hasReadings?: boolean;
}

/** A stop, in pixels. */
export interface Spot {
  id: string;
  name: string;
  at: Point;
  badge?: Badge;
}

export interface TownScene {
  camera: Camera;
  /** Every stop, in or out of the frame, the sites first. */
  spots: Spot[];
  slots: ReadonlyMap<string, ReadingSlot>;
  /** The more there is in the frame, the smaller buses and stops are drawn. */
  detail: keyof typeof STOP_RADIUS;
  /** The grid and the routes, which reach past the frame, so that a drag has something to show. */
  behind: Mark[];
  /** Stops and names, which lie over the buses. */
  front: Mark[];
  /** The scale, which stays put during a drag. */
  ruler: Mark[];
}

export const BADGE_RADIUS = 10;
/** How far the buses that wait at a site stand from it. */
export const PARKING_RADIUS = 23;
/** Sites closer than this are moved apart, so that each letter can be read. */
const SITE_SPACING = 28;
const STOP_RADIUS = { large: 5, small: 3.5, dots: 2 };
/** The room that each stop in the frame needs for things to be drawn at a size, in square pixels. */
const ROOM_FOR = { large: 12_000, small: 5500 };
const FEW_LINES = 30;
/** More stops than this cannot be named at once, so only the sites are. */
const MOST_NAMED = 80;
const CELL_PX = 12;
/** In a narrower frame, names come close to their sites, over the buses that wait there. */
const ROOMY_PX = 520;

export function badgesOf(sites: BuiltSite[]): Map<string, Badge> {
  return new Map(
    sites.map((built, index) => {
      const glyphs = BUILT_THINGS.filter((thing) => thing.isAt(built));
      return [built.site.stop, { letter: siteLetter(index), isDepot: built.isDepot, isBuilt: isBuilt(built), glyphs }];
    }),
  );
}

function spreadApart(points: Point[]): void {
  for (let pass = 0; pass < 12; pass++)
    points.forEach((a, first) =>
      points.slice(0, first).forEach((b, second) => {
        const apart = distance(a, b);
        if (apart >= SITE_SPACING) return;
        const angle = apart > 0.01 ? Math.atan2(a.y - b.y, a.x - b.x) : first + second;
        const [x, y] = [Math.cos(angle), Math.sin(angle)].map((share) => (share * (SITE_SPACING - apart)) / 2);
        [a.x, a.y, b.x, b.y] = [a.x + x, a.y + y, b.x - x, b.y - y];
      }),
    );
}

/** Counts the cells of a coarse grid in which a box covers a route. */
function coverage(lines: Point[][], { width, height, frame }: Camera): (box: Box) => number {
  const columns = Math.ceil(width / CELL_PX) + 1;
  const cells = new Uint8Array(columns * (Math.ceil(height / CELL_PX) + 1));
  const cell = (value: number) => Math.floor(value / CELL_PX);
  for (const points of lines)
    for (let index = 1; index < points.length; index++) {
      const steps = Math.ceil(distance(points[index - 1], points[index]) / CELL_PX) || 1;
      for (let step = 0; step < steps; step++) {
        const point = between(points[index - 1], points[index], step / steps);
        if (contains(frame, point)) cells[cell(point.y) * columns + cell(point.x)] = 1;
      }
    }
  return ({ left, top, right, bottom }) => {
    let count = 0;
    for (let row = cell(top); row <= cell(bottom); row++)
      for (let column = cell(left); column <= cell(right); column++) count += cells[row * columns + column];
    return count;
  };
}

/** Leaves out the points that lie within two pixels of the last one drawn. */
function outlineOf(points: Point[]): string {
  let last: Point | undefined;
  let outline = '';
  for (const point of points) {
    if (last && point !== points.at(-1) && distance(point, last) < 2) continue;
    outline += `${last ? 'L' : 'M'}${px(point.x)} ${px(point.y)}`;
    last = point;
  }
  return outline;
}

/** Squares of a round size, and the bar in the corner that says how large they are. */
function scaleMarks({ pxPerKm, frame, width, height, toScreen }: Camera): { grid: Mark; ruler: Mark[] } {
  const decade = 10 ** Math.floor(Math.log10(90 / pxPerKm));
  const km = decade * ([5, 2].find((multiple) => multiple * decade * pxPerKm <= 90) ?? 1);
  const [step, origin] = [km * pxPerKm, toScreen({ x: 0, y: 0 })];
  const reach = { left: -width, right: 2 * width, top: -height, bottom: 2 * height };
  let outline = '';
  for (let x = origin.x - Math.floor((origin.x + width) / step) * step; x < reach.right; x += step)
    outline += down(reach, x);
  for (let y = origin.y - Math.floor((origin.y + height) / step) * step; y < reach.bottom; y += step)
    outline += across(reach, y);
  const y = frame.bottom - 10;
  const text = km < 1 ? `${formatNumber(km * 1000)} m` : `${formatNumber(km)} km`;
  return {
    grid: path(outline, { stroke: COLOURS.axis, opacity: 0.13 }),
    ruler: [
      path(`M10 ${y - 4}v4h${px(step)}v-4`, { stroke: COLOURS.axis, width: 1.25 }),
      label({ x: 14, y: y - 10 }, text, { size: 11, halo: true }),
    ],
  };
}

/** Names keep out of the boxes in `covered`, such as that of the zoom buttons. */
export function drawTown(town: Town, camera: Camera, covered: Box[] = []): TownScene {
  const { ground, routes, badges, selectedStop, hasReadings } = town;
  const { frame, width, height, toScreen } = camera;
  const rank = ({ badge }: Spot) => (badge ? Number(badge.isBuilt) + 2 * Number(badge.isDepot) : -1);
  const all = ground.stops.map(({ id, name, at }) => ({ id, name, at: toScreen(at), badge: badges.get(id) }));
  const order = [...badges.keys()];
  const sites = all.filter((spot) => spot.badge).sort((a, b) => order.indexOf(a.id) - order.indexOf(b.id));
  const plain = all.filter((spot) => !spot.badge);
  spreadApart(sites.map(({ at }) => at).filter((at) => contains(frame, at, BADGE_RADIUS)));
  const inFrame = all.filter(({ at }) => contains(frame, at));
  const lines = ground.lines.map(({ route, points }) => ({ route, points: points.map(toScreen) }));
  const isFine = lines.length > FEW_LINES;
  const room = (width * height) / inFrame.length;
  // Many lines mean many buses between the stops.
  const detail = room < ROOM_FOR.small ? 'dots' : room < ROOM_FOR.large * (isFine ? 4 : 1) ? 'small' : 'large';

  const scale = ground.isToScale ? scaleMarks(camera) : undefined;
  const reach = ({ badge }: Spot, isRoomy: boolean) =>
    !badge
      ? 2 * STOP_RADIUS[detail] + 1
      : detail !== 'large' || !hasReadings || !isRoomy
        ? BADGE_RADIUS + 6
        : PARKING_RADIUS + 6;
  const named = inFrame
    .filter(({ badge, id }) => badge || id === selectedStop || inFrame.length <= MOST_NAMED)
    .sort((a, b) => Number(b.id === selectedStop) - Number(a.id === selectedStop) || rank(b) - rank(a))
    .map((spot) => ({
      ...spot,
      clearance: reach(spot, width >= ROOMY_PX) + 2,
      roomyClearance: reach(spot, true) + 2,
      glyphs: spot.badge?.glyphs ?? [],
      hasReadings: Boolean(hasReadings && spot.badge),
    }));
  const taken = [
    ...covered,
    ...(scale ? [{ left: 0, right: 104, top: height - 30, bottom: height }] : []),
    ...named.map(({ at, badge }) => around(at, badge ? BADGE_RADIUS + 5 : 5)),
  ];
  const routesUnder = coverage(
    lines.map(({ points }) => points),
    camera,
  );
  const names = placeNames(named, { left: 3, top: 3, right: width - 3, bottom: height - 3 }, taken, routesUnder);

  const strokes = lines.map(({ route, points }) => ({
    colour: routeColour(routes.get(route) ?? 0),
    outline: outlineOf(points),
  }));
  const lineWidth = isFine ? Math.min(2.5, 1 + camera.zoom.k / 4) : 3.5;
  return {
    camera,
    spots: [...sites, ...plain],
    slots: names.slots,
    detail,
    behind: [...(scale ? [scale.grid] : []), ...byColour(strokes, (stroke) => ({ stroke, width: lineWidth }))],
    front: [
      ...plain
        .filter(({ id }) => id === selectedStop)
        .map(({ at }) => circle(at, 11, { fill: COLOURS.accent, opacity: 0.4 })),
      path(plain.map(({ at }) => dotOutline(at, STOP_RADIUS[detail])).join(''), {
        fill: COLOURS.surface,
        stroke: COLOURS.ink,
        width: STOP_RADIUS[detail] * 0.35,
      }),
      ...[...badges].flatMap(([id, badge]) => {
        const at = sites.find((spot) => spot.id === id)?.at;
        return at
          ? siteBadge(at, badge.letter, { ...badge, radius: BADGE_RADIUS, isSelected: id === selectedStop })
          : [];
      }),
      ...names.marks,
    ],
    ruler: scale?.ruler ?? [],
  };
}
