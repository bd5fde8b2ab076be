import { groupBy } from '../../model/group-by';
import { COLOURS } from './colours';
import { FONT_PX } from './text';

export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface LegendItem {
  label: string;
  colour: string;
  shape: 'box' | 'thin' | 'line' | 'dash' | 'dot' | 'ring' | 'hatch' | 'cross' | 'square' | Glyph;
  opacity?: number;
}

/** One SVG element. Text is never markup: whoever draws a mark escapes it. */
export interface Mark {
  tag: 'path' | 'circle' | 'rect' | 'text' | 'svg' | 'g' | 'pattern';
  attributes: Record<string, string | number | undefined>;
  text?: string;
  children?: Mark[];
}

export interface Paint {
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: string;
  opacity?: number;
}

/** The fill of whatever breaks a limit: stripes, so that it shows without colour. */
export const HATCH = 'hatch';
export const DASHED = '5 4';

export const px = (value: number) => Math.round(value * 10) / 10;

function painted({ fill = 'none', stroke, width = 1, dash, opacity }: Paint): Mark['attributes'] {
  const outline = stroke && { stroke, 'stroke-width': width, 'stroke-dasharray': dash, 'stroke-linejoin': 'round' };
  return { fill, opacity, ...outline };
}

export function path(outline: string, paint: Paint): Mark {
  return { tag: 'path', attributes: { d: outline, ...painted(paint) } };
}

export function circle({ x, y }: Point, radius: number, paint: Paint): Mark {
  return { tag: 'circle', attributes: { cx: px(x), cy: px(y), r: px(radius), ...painted(paint) } };
}

const frame = ({ left, top, right, bottom }: Box) => ({
  x: px(left),
  y: px(top),
  width: px(Math.max(0, right - left)),
  height: px(Math.max(0, bottom - top)),
});

export function rectangle(box: Box, paint: Paint, cornerRadius = 0): Mark {
  return { tag: 'rect', attributes: { ...frame(box), rx: cornerRadius || undefined, ...painted(paint) } };
}

/** Outlines join into one path, which keeps a chart of thousands of bars to a few elements. */
export function boxOutline({ left, top, right, bottom }: Box): string {
  return `M${px(left)} ${px(top)}H${px(right)}V${px(bottom)}H${px(left)}Z`;
}

export const segment = (a: Point, b: Point) => `M${px(a.x)} ${px(a.y)}L${px(b.x)} ${px(b.y)}`;
export const across = (box: Box, y: number) => segment({ x: box.left, y }, { x: box.right, y });
export const down = (box: Box, x: number) => segment({ x, y: box.top }, { x, y: box.bottom });

export function dotOutline({ x, y }: Point, radius: number): string {
  const half = (sign: number) => `a${radius} ${radius} 0 1 0 ${sign * 2 * radius} 0`;
  return `M${px(x - radius)} ${px(y)}${half(1)}${half(-1)}`;
}

/** One path for each colour, in the order in which the colours first appear. */
export function byColour(
  shapes: readonly { colour: string; outline: string }[],
  paint: (colour: string) => Paint,
): Mark[] {
  return [...groupBy(shapes, (shape) => shape.colour)].map(([colour, group]) =>
    path(group.map((shape) => shape.outline).join(''), paint(colour)),
  );
}

export function crossOutline({ x, y }: Point, radius: number): string {
  const stroke = (sign: number) =>
    segment({ x: x - radius, y: y - sign * radius }, { x: x + radius, y: y + sign * radius });
  return stroke(1) + stroke(-1);
}

export interface TextStyle {
  anchor?: 'start' | 'middle' | 'end';
  size?: number;
  bold?: boolean;
  colour?: string;
  /** An outline in the background's colour, for text that lies over lines. */
  halo?: boolean;
}

/** Text whose middle is level with the point. */
export function label({ x, y }: Point, text: string, style: TextStyle = {}): Mark {
  const { anchor = 'start', size = FONT_PX, bold, colour = COLOURS.muted, halo } = style;
  const attributes = {
    x: px(x),
    y: px(y + size * 0.35),
    'text-anchor': anchor,
    'font-size': size,
    'font-weight': bold ? 600 : undefined,
    ...painted({ fill: colour, stroke: halo ? COLOURS.surface : undefined, width: 3.5 }),
    'paint-order': halo ? 'stroke' : undefined,
  };
  return { tag: 'text', attributes, text };
}

/** Cuts marks off at the edge of a box. */
export function clipped(box: Box, children: Mark[]): Mark {
  const place = frame(box);
  return { tag: 'svg', attributes: { ...place, viewBox: Object.values(place).join(' ') }, children };
}

export function moved({ x, y }: Point, children: Mark[]): Mark {
  return { tag: 'g', attributes: { transform: `translate(${px(x)} ${px(y)})` }, children };
}

export function hatchPattern(id: string): Mark {
  const attributes = { id, width: 6, height: 6, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' };
  const children = [path('M0 0H6V6H0Z', { fill: COLOURS.violation }), path('M2 0H3.5V6H2Z', { fill: COLOURS.surface })];
  return { tag: 'pattern', attributes, children };
}

/** A mark's attributes, with `HATCH` pointing at the drawing's own pattern. */
export function attributesOf({ attributes }: Mark, hatchId: string): Mark['attributes'] {
  return attributes.fill === HATCH ? { ...attributes, fill: `url(#${hatchId})` } : attributes;
}

/** Each fills a square of 12 pixels. */
const GLYPHS = {
  bolt: 'M7.5 0L1.5 7H5.2L4.5 12L10.5 5H6.8Z',
  sun: 'M6 0L7.3 2.8L10.2 1.8L9.2 4.7L12 6L9.2 7.3L10.2 10.2L7.3 9.2L6 12L4.7 9.2L1.8 10.2L2.8 7.3L0 6L2.8 4.7L1.8 1.8L4.7 2.8Z',
  battery: 'M4.5 0H7.5V1.5H9.5V12H2.5V1.5H4.5Z',
};
export type Glyph = keyof typeof GLYPHS;

export function glyph({ x, y }: Point, name: Glyph, colour: string): Mark {
  return moved({ x: x - 6, y: y - 6 }, [path(GLYPHS[name], { fill: colour })]);
}

export const SWATCH = { width: 16, height: 12 };

export function swatch({ shape, colour, opacity }: LegendItem): Mark {
  const box = { left: 1, top: 1, right: 15, bottom: 11 };
  const centre = { x: 8, y: 6 };
  if (shape === 'box' || shape === 'hatch')
    return rectangle(box, { fill: shape === 'box' ? colour : HATCH, opacity }, 2);
  if (shape === 'thin') return rectangle({ ...box, top: 4, bottom: 8 }, { fill: colour, opacity });
  if (shape === 'dot') return circle(centre, 4.5, { fill: colour, opacity });
  if (shape === 'ring') return circle(centre, 4, { stroke: colour, width: 2, opacity });
  if (shape === 'cross') return path(crossOutline(centre, 4), { stroke: colour, width: 2 });
  if (shape === 'square') return rectangle({ ...box, left: 3, right: 13 }, { fill: colour }, 2.5);
  if (shape !== 'line' && shape !== 'dash') return glyph(centre, shape, colour);
  return path('M0 6H16', { stroke: colour, width: 2, dash: shape === 'dash' ? '4 2' : undefined, opacity });
}
