import type { BuiltSite } from '../../analysis/investments';
import { lowest } from '../../analysis/series';
import { formatNumber } from '../format';
import { COLOURS } from '../kit/colours';
import type { Box, LegendItem, Point } from '../kit/figure';
import { glyph, label, path, px, type Glyph, type Mark } from '../kit/marks';
import { fitText, widestText, wrapText } from '../kit/text';
import { around, contains, overlaps } from '../site-marks';

export const BUILT_THINGS: (LegendItem & { shape: Glyph; isAt(built: BuiltSite): boolean })[] = [
  { label: 'Charger', colour: COLOURS.charging, shape: 'bolt', isAt: (built) => built.chargers.length > 0 },
  { label: 'PV', colour: COLOURS.pv, shape: 'sun', isAt: (built) => built.pvKw > 0 },
  { label: 'Storage', colour: COLOURS.storage, shape: 'battery', isAt: (built) => built.storageKwh > 0 },
];

export interface PlaceName {
  at: Point;
  name: string;
  /** How far from the point the name must keep. */
  clearance: number;
  built?: BuiltSite;
}

const GLYPH_WIDTH = 14;
const LINE_HEIGHT = 15;
/** A name is tried at each of these widths, on up to two lines. */
const WIDTHS = [150, 100, 68];
/** A name should be this much nearer to its own place than to any other. */
const CLEAR_LEAD_PX = 10;
const ANCHORS = ['end', 'middle', 'start'] as const;
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

/**
 * Puts each name, in the order given, on the side where it covers the least of the routes. A name that would touch
 * something in `taken`, or stand nearer to another place than to its own, is shortened or left to the read-out.
 */
export function placeNames(names: PlaceName[], frame: Box, taken: Box[], routePoints: Point[]): Mark[] {
  const isFree = (box: Box) =>
    box.left >= frame.left &&
    box.right <= frame.right &&
    box.top >= frame.top &&
    box.bottom <= frame.bottom &&
    !taken.some((other) => overlaps(box, other));
  const covered = (box: Box) => routePoints.filter((point) => contains(box, point)).length;

  const gap = (box: Box, { x, y }: Point) =>
    Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom));

  return names.flatMap(({ at, name, clearance, built }) => {
    const things = built ? BUILT_THINGS.filter((thing) => thing.isAt(built)) : [];
    const size = built ? 12 : 11;
    const options = WIDTHS.flatMap((room, squeeze) => {
      const [first, ...rest] = wrapText(name, room, size);
      const lines = rest.length ? [first, fitText(rest.join(' '), room, size)] : [first];
      const penalty = squeeze * 0.5 + (lines.join(' ') === name ? 0 : 6);
      const halfWidth = Math.max(widestText(lines, size) * 1.04, things.length * GLYPH_WIDTH) / 2;
      const halfHeight = ((lines.length + Math.sign(things.length)) * LINE_HEIGHT) / 2;
      return SIDES.map(([right, down]) => {
        const reach = right && down ? clearance * 0.75 : clearance;
        const centre = { x: at.x + right * (reach + halfWidth), y: at.y + down * (reach + halfHeight) };
        return { lines, penalty, right, box: around(centre, halfWidth, halfHeight) };
      });
    }).filter(({ box }) => isFree(box) && names.every((other) => gap(box, other.at) >= gap(box, at) - 3));
    if (!options.length) return [];

    const isDoubtful = (box: Box) =>
      names.some((other) => other.at !== at && gap(box, other.at) < gap(box, at) + CLEAR_LEAD_PX);
    const scores = options.map(({ box, penalty }) => covered(box) + penalty + (isDoubtful(box) ? 4 : 0));
    const { lines, right, box } = options[lowest(scores).index];
    taken.push(box);
    const x = right > 0 ? box.left : right < 0 ? box.right : at.x;
    const y = (line: number) => box.top + (line + 0.5) * LINE_HEIGHT;
    const firstGlyph = x + GLYPH_WIDTH / 2 - (things.length * GLYPH_WIDTH * (1 - right)) / 2;
    const bold = things.length > 0;
    const style = { anchor: ANCHORS[right + 1], size, halo: true, bold, colour: bold ? COLOURS.ink : COLOURS.muted };
    return [
      ...lines.map((text, line) => label({ x, y: y(line) }, text, style)),
      ...things.map(({ shape, colour }, index) =>
        glyph({ x: firstGlyph + index * GLYPH_WIDTH, y: y(lines.length) }, shape, colour),
      ),
    ];
  });
}

/** A round distance, in the bottom left corner. */
export function scaleBar(pxPerKm: number, frame: Box): { marks: Mark[]; box: Box } {
  const decade = 10 ** Math.floor(Math.log10(90 / pxPerKm));
  const km = decade * ([5, 2].find((multiple) => multiple * decade * pxPerKm <= 90) ?? 1);
  const [left, y] = [frame.left + 10, frame.bottom - 10];
  const text = km < 1 ? `${formatNumber(km * 1000)} m` : `${formatNumber(km)} km`;
  return {
    marks: [
      path(`M${left} ${y - 4}v4h${px(km * pxPerKm)}v-4`, { stroke: COLOURS.axis, width: 1.25 }),
      label({ x: left + 4, y: y - 10 }, text, { size: 11, halo: true }),
    ],
    box: { left: frame.left, right: left + 92, top: y - 18, bottom: frame.bottom },
  };
}
