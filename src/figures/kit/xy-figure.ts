import { scaleLinear } from 'd3-scale';
import { highest, lowest, total } from '../../analysis/series';
import { clockTime, DAY_MINUTES } from '../../model/time';
import { formatQuantity } from '../format';
import * as axes from './axes';
import { COLOURS } from './colours';
import type { Box, Figure, Reading, Scene, Selection, Table, Viewport } from './figure';
import { layerMarks, legendItem, placeLayers, valueAt, type Layer, type PlacedLayer } from './layers';
import { across, circle, clipped, DASHED, down, label, path, rectangle, type Mark } from './marks';
import { fitText, widestText } from './text';

export type XAxis =
  | { kind: 'clock' }
  | { kind: 'number'; label: string; unit?: string; domain?: [number, number]; whole?: boolean }
  /** Named things side by side. With `selections`, a click selects one; `selected` is the index to highlight. */
  | { kind: 'band'; label: string; names: string[]; selections?: Selection[]; selected?: number };

/** One plot. Panels lie one under another and share the horizontal axis. */
export interface Panel {
  unit: string;
  /** Stands above the axis. The unit, if left out. */
  caption?: string;
  layers: Layer[];
  /** Dashed level lines, named in the legend. */
  limits?: { label: string; value: number; colour?: string }[];
  height?: number;
  /** Values that the axis must reach. Zero, if left out. */
  include?: number[];
  /** Fixes the axis, and cuts off what lies outside it. */
  domain?: [number, number];
  /** Writes a value, with its unit, for the read-out. */
  format?: (value: number) => string;
}

export interface XySpec
  extends Pick<Figure, 'name' | 'title' | 'note' | 'context'>, Partial<Pick<Figure, 'table' | 'legend'>> {
  x: XAxis;
  panels: Panel[];
}

type PlacedPanel = Omit<Panel, 'layers'> & { layers: PlacedLayer[] };

const CAPTION_HEIGHT = 26;
const PANEL_GAP = 14;
const DEFAULT_HEIGHT = 170;

const spoken = (panels: PlacedPanel[]) => panels.flatMap((panel) => panel.layers.filter((layer) => !layer.quiet));

function extent(values: number[]): [number, number] {
  const [low, high] = [lowest(values).value, highest(values).value];
  if (!Number.isFinite(high - low)) return [0, 1];
  const pad = Math.abs(low) * 0.05;
  return high - low > 1e-9 ? [low, high] : [low - pad, high + (pad || 1)];
}

function verticalScale({ layers, limits = [], include = [0], domain }: PlacedPanel, tickCount: number): axes.Scale {
  if (domain) return scaleLinear().domain(domain);
  const series = layers.flatMap((layer) => (layer.base ? [layer.top, layer.base] : [layer.top]));
  const ends = series.flatMap((values) => [lowest(values).value, highest(values).value]);
  return scaleLinear()
    .domain(extent([...ends, ...include, ...limits.map((limit) => limit.value)]))
    .nice(Math.max(5, tickCount));
}

const allPositions = (layers: PlacedLayer[]) =>
  [...new Set(layers.flatMap((layer) => Array.from(layer.x)))].sort((a, b) => a - b);

function horizontalAxis(axis: XAxis, panels: PlacedPanel[], plot: Box, { span = axes.WHOLE_DAY }: Viewport) {
  const width = plot.right - plot.left;
  if (axis.kind === 'clock') return { scale: axes.clockScale(plot, span), ticks: axes.clockTicks(span, width) };
  const scale = scaleLinear().range([plot.left, plot.right]);
  if (axis.kind === 'band')
    return { scale: scale.domain([-0.5, axis.names.length - 0.5]), ticks: axes.bandTicks(axis.names, width) };
  const layers = panels.flatMap((panel) => panel.layers);
  const [low, high] = axis.domain ?? extent(allPositions(layers));
  const pad = axis.domain ? 0 : (high - low) * (layers.some((layer) => layer.kind === 'bars') ? 0.08 : 0.02);
  scale.domain([low - pad, high + pad]);
  return { scale, ticks: axes.numberTicks(scale, Math.max(2, width / 100), axis.whole) };
}

function heading(axis: XAxis, at: number): string {
  if (axis.kind === 'clock') return clockTime(at);
  if (axis.kind === 'number') return `${axis.label}: ${formatQuantity(at, axis.unit ?? '')}`;
  const name = axis.names[at];
  return name.toLowerCase().startsWith(axis.label.toLowerCase()) ? name : `${axis.label} ${name}`.trim();
}

function drawXy(axis: XAxis, panels: PlacedPanel[], viewport: Viewport): Scene {
  const { width, span = axes.WHOLE_DAY } = viewport;
  const axisTitle =
    axis.kind === 'clock' ? '' : axis.label + (axis.kind === 'number' && axis.unit ? ` (${axis.unit})` : '');
  const footHeight = axes.AXIS_HEIGHT + (axisTitle ? 18 : 0);
  const plotsHeight = total(panels, (panel) => panel.height ?? DEFAULT_HEIGHT);
  const ownHeight = plotsHeight + panels.length * (CAPTION_HEIGHT + PANEL_GAP) - PANEL_GAP + footHeight;
  const grownBy = Math.max(0, (viewport.height ?? 0) - ownHeight);
  let bottom = 0;
  const rows = panels.map((panel) => {
    const height = (panel.height ?? DEFAULT_HEIGHT) * (1 + grownBy / plotsHeight);
    const top = bottom + CAPTION_HEIGHT + (bottom && PANEL_GAP);
    bottom = top + height;
    const tickCount = Math.max(2, Math.round(height / 44));
    const toY = verticalScale(panel, tickCount).range([bottom, top]);
    return { panel, top, bottom, toY, ticks: axes.spacedTicks(toY, tickCount) };
  });
  const left = Math.max(24, widestText(rows.flatMap((row) => row.ticks.map((tick) => tick.text)))) + 9;
  const plot = { left, right: width - axes.RIGHT_MARGIN, top: CAPTION_HEIGHT, bottom };
  const { scale: toX, ticks } = horizontalAxis(axis, panels, plot, viewport);
  const band = (at: number, opacity: number) =>
    rectangle({ ...plot, left: toX(at - 0.5), right: toX(at + 0.5) }, { fill: COLOURS.accent, opacity });

  const marks: Mark[] = [];
  if (axis.kind === 'band' && axis.selected !== undefined && axis.selected >= 0) marks.push(band(axis.selected, 0.16));
  for (const { panel, toY, ticks, ...edges } of rows) {
    const box = { ...plot, ...edges };
    const limits = (panel.limits ?? []).map(({ value, colour = COLOURS.violation }) =>
      path(across(box, toY(value)), { stroke: colour, width: 1.25, dash: DASHED }),
    );
    const layers = panel.layers.flatMap((layer) => layerMarks(layer, toX, toY));
    marks.push(
      label({ x: 0, y: box.top - 17 }, fitText(panel.caption ?? panel.unit, width)),
      ...axes.leftAxis(box, toY, ticks),
      clipped({ ...box, top: box.top - 5, bottom: box.bottom + (panel.domain ? 0 : 5) }, [...layers, ...limits]),
    );
  }
  marks.push(...axes.bottomAxis(plot, toX, ticks, width));
  const titleAt = { x: (left + plot.right) / 2, y: bottom + axes.AXIS_HEIGHT + 8 };
  if (axisTitle) marks.push(label(titleAt, fitText(axisTitle, plot.right - left), { anchor: 'middle' }));

  const stops = axis.kind === 'clock' ? [] : allPositions(spoken(panels));

  function read({ x }: { x: number }): Reading | undefined {
    if (x < plot.left - 4 || x > plot.right + 4) return undefined;
    const exact = toX.invert(Math.min(plot.right, Math.max(plot.left, x)));
    const nearest = stops[lowest(stops.map((stop) => Math.abs(stop - exact))).index];
    const at = axis.kind === 'clock' ? Math.min(Math.round(exact), DAY_MINUTES - 1) : nearest;
    if (at === undefined) return undefined;
    const guide = axis.kind === 'band' ? band(at, 0.08) : path(down(plot, toX(at)), { stroke: COLOURS.axis });
    const reading = { heading: heading(axis, at), rows: [] as Reading['rows'], marks: [guide], x: at };
    for (const { panel, toY } of rows)
      for (const layer of spoken([panel])) {
        const value = valueAt(layer, at);
        if (!Number.isFinite(value)) continue;
        const { format = (amount: number) => formatQuantity(amount, panel.unit) } = panel;
        const start = layer.base ? `${format(valueAt(layer, at, layer.base))} to ` : '';
        reading.rows.push({ label: layer.label, value: start + format(value), colour: layer.colour });
        const point = { x: toX(at), y: toY(valueAt(layer, at, layer.top)) };
        if (layer.kind === 'line')
          reading.marks.push(circle(point, 3.5, { fill: layer.colour, stroke: COLOURS.surface }));
      }
    return { ...reading, selection: axis.kind === 'band' ? axis.selections?.[at] : undefined };
  }

  return {
    width,
    height: ownHeight + grownBy,
    grownBy,
    marks,
    read,
    clock: axis.kind === 'clock' ? { plot, span } : undefined,
    targets: stops.map((stop) => ({ x: toX(stop), y: (plot.top + plot.bottom) / 2 })),
  };
}

function tableOf(axis: XAxis, panels: PlacedPanel[]): Table {
  const columns = panels.flatMap((panel) =>
    spoken([panel]).flatMap((layer) => {
      const column = (suffix: string, values = layer.y) => ({
        name: layer.label + suffix + (panel.unit && ` (${panel.unit})`),
        at: (position: number) => valueAt(layer, position, values),
      });
      return layer.base ? [column(', from', layer.base), column(', to')] : [column('')];
    }),
  );
  const lead = (at: number) =>
    axis.kind === 'clock' ? [clockTime(at), at] : [axis.kind === 'band' ? axis.names[at] : at];
  return {
    header: [...(axis.kind === 'clock' ? ['Time', 'Minute'] : [axis.label]), ...columns.map((column) => column.name)],
    rows: allPositions(spoken(panels)).map((at) => [...lead(at), ...columns.map((column) => column.at(at))]),
  };
}

/** Lines, areas, bars and dots over clock time, numbers or names. */
export function xyFigure({ x: axis, panels: given, ...figure }: XySpec): Figure {
  const panels = given.map((panel) => ({ ...panel, layers: placeLayers(panel.layers, axis.kind === 'clock') }));
  const limits = panels
    .flatMap((panel) => panel.limits ?? [])
    .map(({ label, colour = COLOURS.violation }) => ({ label, colour, shape: 'dash' as const }));
  const byLabel = new Map([...spoken(panels).map(legendItem), ...limits].map((item) => [item.label, item]));
  return {
    legend: byLabel.size > 1 ? [...byLabel.values()] : [],
    table: () => tableOf(axis, panels),
    draw: (viewport) => drawXy(axis, panels, viewport),
    ...figure,
  };
}
