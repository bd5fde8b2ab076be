import { lowest } from '../../analysis/series';
import { COLOURS } from '../kit/colours';
import type { Box, Point } from '../kit/figure';
import { glyph, label, type Glyph, type Mark } from '../kit/marks';
import { BOLD_WIDENING, fitText, textWidth, widestText, wrapText } from '../kit/text';
import { around, overlaps } from '../site-marks';

export interface PlaceName {
  id: string;
  at: Point;
  name: string;
  /** How far from the point the name must keep. */
  clearance: number;
  /** How far it keeps where there is room, so as not to cover the buses that park there. */
  roomyClearance: number;
  glyphs: { shape: Glyph; colour: string }[];
  /** Whether its voltage, and its power if it has glyphs, will stand under the name as the day plays. */
  hasReadings: boolean;
}

/** Where a place's changing texts go. */
export interface ReadingSlot {
  power: Point;
  voltage: Point;
  anchor: 'start' | 'end';
}

export const READING_PX = 11;
const READING_WIDTH = textWidth('8,888 kW', READING_PX) + 2;
const GLYPH_WIDTH = 13;
const LINE_HEIGHT = 14;
/** A name is tried at each of these widths, on up to two lines. */
const WIDTHS = [170, 110, 85, 65];
/** A name should be this much nearer to its own place than to any other. */
const CLEAR_LEAD_PX = 10;
const TIGHT_PENALTY = 10;
const IN_THE_WAY_PENALTY = 55;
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

const gap = (box: Box, { x, y }: Point) =>
  Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom));

/** Every way to set one name. The penalty grows as it is squeezed, shortened or goes without its readings. */
function settings({ at, name, glyphs, hasReadings }: PlaceName, size: number, clearance: number) {
  const glyphsWidth = glyphs.length * GLYPH_WIDTH;
  return WIDTHS.flatMap((room, squeeze) => {
    const [first, ...rest] = wrapText(name, room, size);
    const lines = rest.length ? [first, fitText(rest.join(' '), room, size)] : [first];
    const nameWidth = widestText(lines, size) * (glyphs.length ? BOLD_WIDENING : 1);
    return (hasReadings ? [true, false] : [false]).flatMap((reading) => {
      const penalty = squeeze * 0.5 + (lines.join(' ') === name ? 0 : 12) + (reading ? 0 : 40);
      const halfWidth = Math.max(nameWidth, glyphsWidth + (reading ? READING_WIDTH : 0)) / 2;
      const halfHeight = ((lines.length + Math.sign(glyphs.length) + Number(reading)) * LINE_HEIGHT) / 2;
      return SIDES.map(([right, down]) => {
        const reach = right && down ? clearance * 0.75 : clearance;
        const centre = { x: at.x + right * (reach + halfWidth), y: at.y + down * (reach + halfHeight) };
        return { lines, reading, penalty, right, box: around(centre, halfWidth, halfHeight) };
      });
    });
  });
}

/**
 * Puts each name, in the order given, on the side where it covers the least of the routes. A name that would touch
 * something in `taken`, or stand nearer to another place than to its own, is shortened or left to the read-out.
 */
export function placeNames(names: PlaceName[], frame: Box, taken: Box[], routesUnder: (box: Box) => number) {
  const marks: Mark[] = [];
  const slots = new Map<string, ReadingSlot>();
  const isInside = (box: Box) =>
    box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;

  for (const place of names) {
    const { at, glyphs, clearance, roomyClearance } = place;
    const bold = glyphs.length > 0;
    const size = bold ? 12 : 11;
    const hasRival = (box: Box, leadPx: number) => {
      const reach = gap(box, at) + leadPx;
      return names.some((other) => other !== place && gap(box, other.at) < reach);
    };
    // A site with something built is worth naming even in a crowd.
    const options = [...new Set([roomyClearance, clearance])]
      .flatMap((reach) =>
        settings(place, size, reach).map((each) => ({
          ...each,
          penalty: each.penalty + (reach < roomyClearance ? TIGHT_PENALTY : 0),
        })),
      )
      .filter(
        ({ box }) => isInside(box) && !taken.some((other) => overlaps(box, other)) && (bold || !hasRival(box, -3)),
      );
    if (!options.length) continue;

    const doubt = (box: Box) => (hasRival(box, -3) ? 12 : hasRival(box, CLEAR_LEAD_PX) ? 4 : 0);
    // On a small map the buses are large, so a name sooner goes without its readings than stands in their way.
    const inTheWay = (covered: number) => covered + (covered && clearance < roomyClearance ? IN_THE_WAY_PENALTY : 0);
    const scores = options.map(({ box, penalty }) => inTheWay(routesUnder(box)) + penalty + doubt(box));
    const { lines, reading, right, box } = options[lowest(scores).index];
    taken.push(box);

    // Text widths are estimates, so all is set from the edge that faces the place.
    const [edge, inward, anchor] = right < 0 ? [box.right, -1, 'end' as const] : [box.left, 1, 'start' as const];
    const y = (line: number) => box.top + (line + 0.5) * LINE_HEIGHT;
    const style = { anchor, size, halo: true, bold, colour: bold ? COLOURS.ink : COLOURS.muted };
    const pastGlyphs = edge + inward * glyphs.length * GLYPH_WIDTH;
    marks.push(
      ...lines.map((text, line) => label({ x: edge, y: y(line) }, text, style)),
      ...glyphs.map(({ shape, colour }, index) =>
        glyph({ x: Math.min(edge, pastGlyphs) + (index + 0.5) * GLYPH_WIDTH, y: y(lines.length) }, shape, colour),
      ),
    );
    const [power, voltage] = [
      { x: pastGlyphs + inward * 2, y: y(lines.length) },
      { x: edge, y: y(lines.length + Math.sign(glyphs.length)) },
    ];
    if (reading) slots.set(place.id, { power, voltage, anchor });
  }
  return { marks, slots };
}
