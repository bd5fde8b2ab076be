import type { BuiltSite } from '../analysis/investments';
import { formatKw, formatKwh } from './format';
import { COLOURS } from './kit/colours';
import type { Box, Point, Reading } from './kit/figure';
import { label, rectangle, type Mark } from './kit/marks';

export const around = ({ x, y }: Point, halfWidth: number, halfHeight = halfWidth): Box => ({
  left: x - halfWidth,
  right: x + halfWidth,
  top: y - halfHeight,
  bottom: y + halfHeight,
});

export const overlaps = (a: Box, b: Box) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
export const contains = (box: Box, point: Point, margin = 0) => overlaps(box, around(point, margin));
export const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

interface BadgeStyle {
  radius: number;
  isDepot: boolean;
  isBuilt: boolean;
  isSelected: boolean;
}

/** A site's letter: square for a depot, and hollow where nothing is built. */
export function siteBadge(at: Point, letter: string, { radius, isDepot, isBuilt, isSelected }: BadgeStyle): Mark[] {
  const shape = (size: number, paint: Parameters<typeof rectangle>[1]) =>
    rectangle(around(at, size), paint, isDepot ? size * 0.4 : size);
  const [fill, colour] = isBuilt ? [COLOURS.ink, COLOURS.surface] : [COLOURS.surface, COLOURS.muted];
  const size = Math.round(radius * (letter.length > 1 ? 0.95 : 1.2));
  return [
    ...(isSelected ? [shape(radius + 4.5, { fill: COLOURS.accent, opacity: 0.4 })] : []),
    shape(radius, { fill, stroke: isBuilt ? COLOURS.surface : COLOURS.axis, width: 1.25 }),
    label(at, letter, { anchor: 'middle', size, bold: true, colour }),
  ];
}

/** "2 × 300 kW, 1 × 50 kW". */
export function describeChargers({ chargers }: BuiltSite): string {
  return chargers.map(({ type, count }) => `${count}\u00a0×\u00a0${formatKw(type.kw)}`).join(', ');
}

export function builtRows(built: BuiltSite): Reading['rows'] {
  return [
    { label: 'Chargers', value: describeChargers(built), colour: COLOURS.charging },
    { label: 'PV', value: built.pvKw ? formatKw(built.pvKw) : '', colour: COLOURS.pv },
    { label: 'Storage', value: built.storageKwh ? formatKwh(built.storageKwh) : '', colour: COLOURS.storage },
  ].filter((row) => row.value);
}
