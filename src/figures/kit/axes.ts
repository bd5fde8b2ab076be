import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { clockTime, DAY_MINUTES } from '../../model/time';
import { formatNumber } from '../format';
import { COLOURS } from './colours';
import type { Box, Span } from './figure';
import { across, down, label, path, segment, type Mark } from './marks';
import { fitText, textWidth, widestText } from './text';

export type Scale = ScaleLinear<number, number>;

export interface Tick {
  value: number;
  text: string;
}

export const WHOLE_DAY: Span = [0, DAY_MINUTES];
/** The room under a plot for its ticks, and to its right for half of the last one. */
export const AXIS_HEIGHT = 24;
export const RIGHT_MARGIN = 18;

const CLOCK_INTERVALS = [5, 10, 15, 30, 60, 120, 180, 240, 360, 720];

export const clockScale = (plot: Box, span: Span = WHOLE_DAY): Scale => scaleLinear(span, [plot.left, plot.right]);

export function clockTicks([from, to]: Span, width: number): Tick[] {
  const interval = CLOCK_INTERVALS.find((minutes) => (minutes / (to - from)) * width >= 56) ?? DAY_MINUTES;
  const ticks: Tick[] = [];
  for (let value = Math.ceil(from / interval) * interval; value <= to; value += interval)
    ticks.push({ value, text: value === DAY_MINUTES ? '24:00' : clockTime(value) });
  return ticks;
}

/** Round values, each written with just the decimals that tell it from the next. */
export function numberTicks(scale: Scale, count: number, wholeOnly = false): Tick[] {
  const values = scale.ticks(count).filter((value) => !wholeOnly || Number.isInteger(value));
  const interval = Math.abs(values[1] - values[0]) || 1;
  const digits = Math.min(8, Math.max(0, -Math.floor(Math.log10(interval) + 1e-9)));
  return values.map((value) => ({ value, text: formatNumber(value, digits) }));
}

/** Every 1st, 2nd, 5th, 10th… of a row of things, so that those shown are `needed` pixels apart. */
export function stride(pixelsEach: number, needed: number): number {
  for (let decade = 1; decade < 1e6; decade *= 10)
    for (const multiple of [1, 2, 5]) if (decade * multiple * pixelsEach >= needed) return decade * multiple;
  return 1e6;
}

export function bandTicks(names: readonly string[], width: number): Tick[] {
  const each = width / names.length;
  const every = stride(each, Math.min(widestText(names), 56) + 6);
  // The first label has only half a band and the margin to its left.
  const room = Math.min(each * every - 6, each + 2 * RIGHT_MARGIN);
  return names.flatMap((name, value) => (value % every ? [] : [{ value, text: fitText(name, room) }]));
}

export function bottomAxis(plot: Box, scale: Scale, ticks: readonly Tick[], width: number): Mark[] {
  const stubs = ticks.map(({ value }) => down({ ...plot, top: plot.bottom, bottom: plot.bottom + 4 }, scale(value)));
  const labels = ticks.map(({ value, text }) => {
    const half = textWidth(text) / 2;
    const x = Math.min(Math.max(scale(value), half), width - half);
    return label({ x, y: plot.bottom + 14 }, text, { anchor: 'middle' });
  });
  return [path(across(plot, plot.bottom) + stubs.join(''), { stroke: COLOURS.axis }), ...labels];
}

export function verticalGrid(plot: Box, scale: Scale, ticks: readonly Tick[]): Mark {
  return path(ticks.map(({ value }) => down(plot, scale(value))).join(''), { stroke: COLOURS.gridLine });
}

export function leftAxis(plot: Box, scale: Scale, ticks: readonly Tick[]): Mark[] {
  const lines = ticks.map(({ value }) =>
    segment({ x: plot.left, y: scale(value) }, { x: plot.right, y: scale(value) }),
  );
  const labels = ticks.map(({ value, text }) => label({ x: plot.left - 7, y: scale(value) }, text, { anchor: 'end' }));
  return [path(lines.join(''), { stroke: COLOURS.gridLine }), ...labels];
}

/** For a vertical axis: at least two ticks, and none so close that their labels touch. */
export function spacedTicks(scale: Scale, count: number): Tick[] {
  let ticks = numberTicks(scale, count);
  for (let more = count + 1; ticks.length < 2 && more < 8; more++) ticks = numberTicks(scale, more);
  const isTight = ticks.length > 2 && Math.abs(scale(ticks[1].value) - scale(ticks[0].value)) < 18;
  const anchor = Math.max(
    0,
    ticks.findIndex((tick) => tick.value === 0),
  );
  return isTight ? ticks.filter((_, index) => (index - anchor) % 2 === 0) : ticks;
}
