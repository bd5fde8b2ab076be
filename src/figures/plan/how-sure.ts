import { scaleLinear } from 'd3-scale';
import { SAME_COST_SHARE } from '../../analysis/footprint';
import { stopNamer } from '../../analysis/investments';
import type { Swing, UncertainInput } from '../../analysis/sensitivity';
import type { SizeRange } from '../../insight/size-ranges';
import type { Turn } from '../../insight/turning';
import type { Solved } from '../../model/plan';
import { formatKw, formatKwh, formatMoney, formatNumber, formatPercent } from '../format';
import { AXIS_HEIGHT, bottomAxis, numberTicks, RIGHT_MARGIN } from '../kit/axes';
import { COLOURS } from '../kit/colours';
import type { Figure, Scene } from '../kit/figure';
import { down, label, path, rectangle } from '../kit/marks';
import type { Sheet } from '../kit/sheet';
import { fitText } from '../kit/text';
import { sentences } from '../names';

const PER: Partial<Record<string, string>> = { L: 'litre' };

/** "€1.15 a litre". */
export function inputText({ unit }: UncertainInput, value: number, currency: string): string {
  if (unit === 'share') return formatPercent(value);
  const per = unit.split('/').at(1);
  return (
    formatMoney(value, currency, Math.abs(value) < 100 ? 2 : 0).replace(/(?<=\d\d)\.00/, '') +
    (per ? ` a\u00a0${PER[per] ?? per}` : '')
  );
}

function rangeText(input: UncertainInput, currency: string): string {
  if (!input.range) return '';
  const bare = { ...input, unit: input.unit.split('/')[0] };
  return `${inputText(bare, input.range.low, currency)} to ${inputText(input, input.range.high, currency)}`;
}

/** Grey, as a colour would be read as that of the plan or of diesel in the charts beside it. */
const ENDS = [
  { label: 'Low end', colour: COLOURS.axis },
  { label: 'High end', colour: COLOURS.ink },
];
const ROW_PX = 29;
const BAR_PX = 10;

type Bar = Swing & Required<Pick<Swing, 'ends'>>;

function drawSwings(bars: Bar[], saving: number, currency: string, width: number): Scene {
  const plot = { left: RIGHT_MARGIN, right: width - RIGHT_MARGIN, top: 0, bottom: bars.length * ROW_PX + 4 };
  const savings = [0, ...bars.flatMap(({ ends }) => ends)];
  const toX = scaleLinear([Math.min(...savings), Math.max(...savings)], [plot.left, plot.right]).nice();
  const rows = bars.flatMap(({ input, ends, isPlannedAgain }, row) => {
    const bottom = (row + 1) * ROW_PX - 2;
    const name = `${input.label}, ${rangeText(input, currency)}${isPlannedAgain ? ', planned again' : ''}`;
    return [
      label({ x: 0, y: row * ROW_PX + 9 }, fitText(name, width), { colour: COLOURS.ink, halo: true }),
      path(down({ ...plot, top: bottom - BAR_PX - 2, bottom: bottom + 2 }, toX(0)), {
        stroke: COLOURS.ink,
        width: 1.5,
      }),
      ...ends.map((end, side) => {
        const [left, right] = [toX(Math.min(saving, end)), toX(Math.max(saving, end))];
        return rectangle({ left, right, top: bottom - BAR_PX, bottom }, { fill: ENDS[side].colour });
      }),
    ];
  });
  const caption = `Saving a day against diesel (${currency})`;
  return {
    width,
    height: plot.bottom + AXIS_HEIGHT + 18,
    marks: [
      path(down(plot, toX(saving)), { stroke: COLOURS.gridLine }),
      ...rows,
      ...bottomAxis(plot, toX, numberTicks(toX, Math.max(2, width / 100)), width),
      label({ x: width / 2, y: plot.bottom + AXIS_HEIGHT + 8 }, fitText(caption, width), { anchor: 'middle' }),
    ],
    targets: bars.map((_, row) => ({ x: toX(saving), y: (row + 0.7) * ROW_PX })),
    read({ y }) {
      const bar = y >= 0 ? bars.at(Math.floor(y / ROW_PX)) : undefined;
      const rowsOf = ({ ends }: Bar) => ENDS.map((end, side) => ({ ...end, value: formatMoney(ends[side], currency) }));
      return bar && { heading: `${bar.input.label}: saving a day`, rows: rowsOf(bar) };
    },
  };
}

/** What each default does to the saving, the widest first. Undefined where the case rests on none. */
export function swingFigure(swings: Swing[], saving: number, currency: string): Figure | undefined {
  const bars = swings.filter((swing): swing is Bar => swing.ends !== undefined);
  if (!bars.length) return undefined;
  return {
    name: 'how-sure',
    title: `The assumption that matters most: ${bars[0].input.label}`,
    note: sentences(
      'Each bar moves one assumption across its range. Left of zero, diesel is cheaper.',
      bars.some(({ isPlannedAgain }) => isPlannedAgain)
        ? 'Both plans are only priced again, unless a bar says otherwise.'
        : 'Both plans are only priced again.',
    ),
    legend: ENDS.map((end) => ({ ...end, shape: 'box' })),
    table: () => ({
      header: ['Input', 'Unit', 'Value', 'Low', 'High', 'Saving a day at low', 'Saving a day at high', 'Source'],
      rows: bars.map(({ input: { label: name, unit, value, range }, ends }) => [
        ...[name, unit.replace('money', currency), value, range?.low ?? '', range?.high ?? ''],
        ...[...ends, range?.source ?? ''],
      ]),
    }),
    draw: ({ width }) => drawSwings(bars, saving, currency, width),
  };
}

export const turnMethod = ({ isPlannedAgain }: Turn) => (isPlannedAgain ? 'planned again' : 'priced again');

export function turnSheet(turns: Turn[], currency: string, isDone: boolean): Sheet {
  return {
    name: 'turning-values',
    title: turns.length || !isDone ? 'Where the verdict turns' : 'No one price was found that turns the verdict',
    note: 'At each value the plan and diesel cost about the same, if nothing else changes.',
    columns: [{ label: 'Input' }, { label: 'Now', under: true }, { label: 'Turns at' }, { label: 'How', under: true }],
    rows: turns.map((turn) => ({
      cells: [
        turn.input.label,
        `now ${inputText(turn.input, turn.input.value, currency)}`,
        inputText(turn.input, turn.value, currency),
        turnMethod(turn),
      ],
    })),
  };
}

const SUPPLY_LOOKS = { pvKw: { name: 'PV', format: formatKw }, storageKwh: { name: 'Storage', format: formatKwh } };

/** "540 to 1,200 kWh". */
export const sizeRangeText = ({ size, least, most }: SizeRange) =>
  `${formatNumber(least)} to ${SUPPLY_LOOKS[size].format(most)}`;

export const sizeAllowance = ({ busCase, plan }: Solved) =>
  `at most ${formatMoney(SAME_COST_SHARE * Math.abs(plan.cost.total), busCase.currency)} a day more`;

export function sizeSheet(solved: Solved, ranges: SizeRange[]): Sheet {
  const nameOf = stopNamer(solved.busCase);
  return {
    name: 'size-ranges',
    title: 'How much the sizes matter',
    note: `Any one size within its range costs ${sizeAllowance(solved)}. Duties and chargers stay, while the charging and the other sizes adapt.`,
    columns: [{ label: 'Site' }, { label: 'What', under: true }, { label: 'Planned' }, { label: 'About as cheap' }],
    rows: ranges.map((range) => {
      const { name, format } = SUPPLY_LOOKS[range.size];
      return { cells: [nameOf(range.stop), name, format(range.planned), sizeRangeText(range)] };
    }),
  };
}
