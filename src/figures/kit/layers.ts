import type { ScaleLinear } from 'd3-scale';
import { area, line } from 'd3-shape';
import type { Series } from '../../analysis/series';
import { DAY_MINUTES } from '../../model/time';
import type { LegendItem } from './figure';
import { boxOutline, crossOutline, DASHED, dotOutline, path, type Mark } from './marks';

export interface Layer {
  kind: 'line' | 'area' | 'bars' | 'dots' | 'crosses';
  label: string;
  colour: string;
  /** NaN leaves a gap. */
  y: Series;
  /** Rising. If left out, values split a clock axis evenly, each holding for its step, or else stand at 0, 1, 2… */
  x?: Series;
  /** Where an area or a bar starts, if not at zero. */
  base?: Series;
  /** Stands on the stacked layers before it. */
  stacked?: boolean;
  /** Drawn below zero, and read out as it is. */
  downward?: boolean;
  dashed?: boolean;
  width?: number;
  opacity?: number;
  /** Left out of the legend, the read-out and the table. */
  quiet?: boolean;
}

/** A layer with its positions worked out. */
export interface PlacedLayer extends Layer {
  x: Series;
  /** The length of a step, or 0 if the values are points. */
  step: number;
  bottom: Series;
  top: Series;
}

type Scale = ScaleLinear<number, number>;

export function placeLayers(layers: readonly Layer[], onClock: boolean): PlacedLayer[] {
  let stack: Series | undefined;
  return layers.map((layer) => {
    const { y, stacked, base, downward } = layer;
    const step = onClock && !layer.x ? DAY_MINUTES / y.length : 0;
    const blank = new Float64Array(y.length);
    const bottom = base ?? (stacked ? stack : undefined) ?? blank;
    const top = blank.map((_, index) => (downward ? -y[index] : y[index]) + (stacked ? bottom[index] : 0));
    if (stacked) stack = top;
    return { ...layer, x: layer.x ?? blank.map((_, index) => index * (step || 1)), step, bottom, top };
  });
}

/** A layer's value at any x: a step holds, a line is followed, and separate points count only when hit. */
export function valueAt(layer: PlacedLayer, at: number, values: Series = layer.y): number {
  const { x, step, kind } = layer;
  if (step) return values[Math.max(0, Math.min(x.length - 1, Math.floor(at / step + 1e-9)))];
  let [before, after] = [-1, x.length];
  while (after - before > 1) {
    const middle = (before + after) >> 1;
    if (x[middle] <= at) before = middle;
    else after = middle;
  }
  if (x[before] === at) return values[before];
  if ((kind !== 'line' && kind !== 'area') || before < 0 || after === x.length) return NaN;
  return values[before] + ((at - x[before]) / (x[after] - x[before])) * (values[after] - values[before]);
}

/** [x, bottom, top]. A run of equal steps is one flat stretch. */
function corners({ x, step, bottom, top }: PlacedLayer): [number, number, number][] {
  const all: [number, number, number][] = [];
  for (let index = 0; index < x.length; index++) {
    if (step && top[index] === top[index - 1] && bottom[index] === bottom[index - 1]) all.pop();
    else all.push([x[index], bottom[index], top[index]]);
    if (step) all.push([x[index] + step, bottom[index], top[index]]);
  }
  return all;
}

function barWidth({ x, step }: PlacedLayer, toX: Scale): number {
  let narrowest = step || (x.length > 1 ? Infinity : 1);
  for (let index = 1; index < x.length; index++) narrowest = Math.min(narrowest, x[index] - x[index - 1]);
  const room = toX(narrowest) - toX(0);
  return Math.min(56, room > 4 ? room * 0.72 : room);
}

export function layerMarks(layer: PlacedLayer, toX: Scale, toY: Scale): Mark[] {
  const { kind, colour, x, step, bottom, top, width = 1.75, opacity, dashed } = layer;
  if (kind === 'line' || kind === 'area') {
    type Corner = [number, number, number];
    const shape =
      kind === 'line'
        ? line<Corner>().y(([, , y]) => toY(y))
        : area<Corner>()
            .y0(([, y]) => toY(y))
            .y1(([, , y]) => toY(y));
    shape.x(([at]) => toX(at));
    shape.defined(([, , y]) => Number.isFinite(y));
    shape.digits(1);
    const outline = shape(corners(layer)) ?? '';
    if (kind === 'area') return [path(outline, { fill: colour, opacity })];
    return [path(outline, { stroke: colour, width, opacity, dash: dashed ? DASHED : undefined })];
  }
  const points = Array.from(x, (at, index) => ({
    x: toX(at + step / 2),
    y: toY(top[index]),
    foot: toY(bottom[index]),
  }));
  const drawn = points.filter((point) => Number.isFinite(point.y));
  if (kind === 'dots')
    return [path(drawn.map((point) => dotOutline(point, layer.width ?? 3)).join(''), { fill: colour, opacity })];
  if (kind === 'crosses')
    return [path(drawn.map((point) => crossOutline(point, 3.5)).join(''), { stroke: colour, width: 2 })];
  const half = barWidth(layer, toX) / 2;
  const bars = drawn.map((bar) =>
    boxOutline({ left: bar.x - half, right: bar.x + half, top: bar.y, bottom: bar.foot }),
  );
  return [path(bars.join(''), { fill: colour, opacity })];
}

export function legendItem({ kind, label, colour, dashed, opacity }: Layer): LegendItem {
  const shapes = { line: dashed ? 'dash' : 'line', area: 'box', bars: 'box', dots: 'dot', crosses: 'cross' } as const;
  return { label, colour, opacity, shape: shapes[kind] };
}
