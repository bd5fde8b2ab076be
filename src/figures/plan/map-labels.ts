import type { BuiltSite } from '../../analysis/investments';
import { lowest } from '../../analysis/series';
import { formatNumber } from '../format';
import { COLOURS } from '../kit/colours';
import type { Box, LegendItem, Point } from '../kit/figure';
import { glyph, label, path, px, type Glyph, type Mark } from '../kit/marks';
import { fitText, textWidth } from '../kit/text';
import { around, overlaps } from '../site-marks';

export const BUILT_THINGS: (LegendItem & { shape: Glyph; isAt(built: BuiltSite): boolean })[] = [
  { label: 'Chargers', colour: COLOURS.charging, shape: 'bolt', isAt: (built) => built.chargers.length > 0 },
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
 * another, or something in `taken`, is shortened or left to the read-out.
 */
export function placeNames(names: PlaceName[], frame: Box, taken: Box[], routePoints: Point[]): Mark[] {
  const isFree = (box: Box) =>
    box.left >= frame.left &&
    box.right <= frame.right &&
    box.top >= frame.top &&
    box.bottom <= frame.bottom &&
    !taken.some((other) => overlaps(box, other));
  const covered = (box: Box) =>
    routePoints.filter(({ x, y }) => x > box.left && x < box.right && y > box.top && y < box.bottom).length;

  return names.flatMap(({ at, name, clearance, built }) => {
    const things = built ? BUILT_THINGS.filter((thing) => thing.isAt(built)) : [];
    const size = built ? 12 : 11;
    for (const room of built ? [150, 100, 64] : [120]) {
      const text = fitText(name, room, size);
      const half = {
        x: Math.max(textWidth(text, size) * 1.04, things.length * GLYPH_WIDTH) / 2,
        y: things.length ? 15 : 8,
      };
      const options = SIDES.map(([right, down]) => {
        const reach = right && down ? clearance * 0.75 : clearance;
        return {
          right,
          box: around({ x: at.x + right * (reach + half.x), y: at.y + down * (reach + half.y) }, half.x, half.y),
        };
      }).filter(({ box }) => isFree(box));
      if (!options.length) continue;
      const { right, box } = options[lowest(options.map((option) => covered(option.box))).index];
      taken.push(box);
      const [x, anchor] =
        right > 0 ? [box.left, 'start' as const] : right < 0 ? [box.right, 'end' as const] : [at.x, 'middle' as const];
      const firstGlyph = x + GLYPH_WIDTH / 2 - (things.length * GLYPH_WIDTH * (1 - right)) / 2;
      const strong = things.length > 0;
      return [
        label({ x, y: box.top + 8 }, text, {
          anchor,
          size,
          halo: true,
          bold: strong,
          colour: strong ? COLOURS.ink : COLOURS.muted,
        }),
        ...things.map(({ shape, colour }, index) =>
          glyph({ x: firstGlyph + index * GLYPH_WIDTH, y: box.top + 23 }, shape, colour),
        ),
      ];
    }
    return [];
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
      label({ x: left + 4, y: y - 10 }, text, { size: 11 }),
    ],
    box: { left: frame.left, right: left + 92, top: y - 18, bottom: frame.bottom },
  };
}
