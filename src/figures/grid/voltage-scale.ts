import { highest, lowest } from '../../analysis/series';
import { isOutside, type VoltageDay } from '../../analysis/voltages';
import type { Grid } from '../../model/case';
import { formatNumber, formatPu } from '../format';
import { COLOURS, SCALE_COLOURS } from '../kit/colours';
import type { Box, LegendItem } from '../kit/figure';
import { label, rectangle, type Mark } from '../kit/marks';

export const MODEL_NAMES = { linear: 'linear power flow', ac: 'AC power flow' } as const;

/** The shade that follows those of the scale. */
export const OUTSIDE = SCALE_COLOURS.length;
export const VOLTAGE_COLOURS = [...SCALE_COLOURS, COLOURS.violation];

export interface VoltageScale {
  lowPu: number;
  highPu: number;
  /** An index into `VOLTAGE_COLOURS`. It rises as the voltage sags. */
  shade(pu: number): number;
}

/** One scale for days that are seen side by side. It spans their voltages, as far as those are allowed. */
export function voltageScale(grid: Grid, days: readonly VoltageDay[]): VoltageScale {
  const least = lowest([grid.rootVoltage, ...days.map((day) => day.lowest.pu)]).value;
  const most = highest([grid.rootVoltage, ...days.map((day) => day.highest.pu)]).value;
  const highPu = Math.min(grid.vMax, Math.ceil(most * 100 - 1e-3) / 100);
  const lowPu = Math.min(highPu - 0.01, Math.max(grid.vMin, Math.floor(least * 100 + 1e-3) / 100));
  const shade = (pu: number) =>
    isOutside(pu, grid)
      ? OUTSIDE
      : Math.max(0, Math.min(OUTSIDE - 1, Math.floor(((highPu - pu) / (highPu - lowPu)) * OUTSIDE)));
  return { lowPu, highPu, shade };
}

const limitText = (pu: number) => formatNumber(pu, Math.abs(Number(pu.toFixed(2)) - pu) < 1e-9 ? 2 : 3);

export function outsideLegend(grid: Grid, day: VoltageDay, shape: LegendItem['shape']): LegendItem[] {
  const text = `Outside ${limitText(grid.vMin)}–${limitText(grid.vMax)} pu${day.collapsedMinutes ? ', or collapsed' : ''}`;
  return day.minutesOutside ? [{ label: text, colour: COLOURS.violation, shape }] : [];
}

/** A voltage for people, which never rounds a violation away. */
export function describeVoltage(pu: number, grid: Grid): string {
  if (Number.isNaN(pu)) return 'collapse';
  return formatPu(pu, isOutside(pu, grid) ? (pu < grid.vMin ? grid.vMin : grid.vMax) : undefined);
}

export function voltageRow(label: string, pu: number, grid: Grid) {
  const verdict = !isOutside(pu, grid) || Number.isNaN(pu) ? '' : pu < grid.vMin ? ', too low' : ', too high';
  return { label, value: describeVoltage(pu, grid) + verdict };
}

export const COLOUR_BAR_HEIGHT = 24;

/** The key to the shades, centred in a strip. */
export function colourBar({ lowPu, highPu }: VoltageScale, strip: Pick<Box, 'left' | 'right' | 'top'>): Mark[] {
  const each = Math.min(18, (strip.right - strip.left - 116) / OUTSIDE);
  const left = (strip.left + strip.right - each * OUTSIDE) / 2;
  const y = strip.top + 14;
  const cells = SCALE_COLOURS.toReversed().map((fill, index) =>
    rectangle({ left: left + index * each, right: left + (index + 1) * each - 1, top: y - 4, bottom: y + 4 }, { fill }),
  );
  return [
    label({ x: left - 6, y }, `${limitText(lowPu)} pu`, { anchor: 'end' }),
    ...cells,
    label({ x: left + each * OUTSIDE + 5, y }, `${limitText(highPu)} pu`),
  ];
}
