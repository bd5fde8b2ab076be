import { isOutside, type VoltageDay } from '../../analysis/voltages';
import type { Grid } from '../../model/case';
import { formatNumber, formatPu } from '../format';
import { COLOURS } from '../kit/colours';
import type { Box, LegendItem } from '../kit/figure';
import { label, rectangle, type Mark } from '../kit/marks';

export const MODEL_NAMES = { linear: 'linear power flow', ac: 'AC power flow' } as const;

/** From safe to at the limit. They are no tokens, since danger must look the same in both themes. */
export const SHADES = [
  '#4f97bd',
  '#66acbe',
  '#85bfb4',
  '#a9d0a2',
  '#d0db8c',
  '#f1d46f',
  '#f6ad4d',
  '#ef7b36',
  '#dd4327',
];
export const DANGER_COLOUR = SHADES[SHADES.length - 1];

/** The shade that follows those of the scale. */
export const OUTSIDE = SHADES.length;
export const VOLTAGE_COLOURS = [...SHADES, COLOURS.violation];

/** An index into `VOLTAGE_COLOURS`, by how far a voltage has gone from the substation's towards either limit. */
export function voltageShade(pu: number, grid: Grid): number {
  if (isOutside(pu, grid)) return OUTSIDE;
  const { rootVoltage, vMin, vMax } = grid;
  const share = (pu - rootVoltage) / ((pu > rootVoltage ? vMax : vMin) - rootVoltage) || 0;
  return Math.max(0, Math.min(OUTSIDE - 1, Math.floor(share * OUTSIDE)));
}

export const voltageColour = (pu: number, grid: Grid) => VOLTAGE_COLOURS[voltageShade(pu, grid)];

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

/** The key to the shades, centred in a strip. It goes on to the upper limit if the day rises towards that. */
export function colourBar(grid: Grid, day: VoltageDay, strip: Pick<Box, 'left' | 'right' | 'top'>): Mark[] {
  const rises = day.highest.pu > grid.rootVoltage && voltageShade(day.highest.pu, grid) > 0;
  const fills = [...SHADES.toReversed(), ...(rises ? SHADES.slice(1) : [])];
  const each = Math.min(18, (strip.right - strip.left - 132) / fills.length);
  const left = (strip.left + strip.right - each * fills.length) / 2 + 8;
  const y = strip.top + 14;
  const cells = fills.map((fill, index) =>
    rectangle({ left: left + index * each, right: left + (index + 1) * each - 1, top: y - 4, bottom: y + 4 }, { fill }),
  );
  return [
    label({ x: left - 6, y }, `Limit ${limitText(grid.vMin)}`, { anchor: 'end' }),
    ...cells,
    label({ x: left + each * fills.length + 5, y }, `${limitText(rises ? grid.vMax : grid.rootVoltage)} pu`),
  ];
}
