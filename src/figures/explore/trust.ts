import { scaleLinear } from 'd3-scale';
import { footprintOf } from '../../analysis/footprint';
import { highest, total } from '../../analysis/series';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import type { Layer } from '../kit/layers';
import { HATCH } from '../kit/marks';
import { xyFigure } from '../kit/xy-figure';
import { dayNote, feederNote, sentences } from '../names';
import type { Case, Scenario } from '../../model/case';
import type { Plan } from '../../model/plan';
import type { DayOutcome } from '../../insight/replay';
import { clockTime, formatCount, formatMoney, formatPu } from '../format';
import { unitText } from '../units';

/** Fresh days, and the outcomes of as many as have been run. */
export interface Trial {
  busCase: Case;
  plan: Plan;
  days: Scenario[];
  outcomes: DayOutcome[];
}

const BINS = 24;
const HOLDS = { label: 'Every limit holds', colour: COLOURS.gridPower };
const BREAKS = { label: 'A limit of the grid breaks', colour: COLOURS.violation };

const mean = (values: readonly number[]) => total(values, (value) => value) / values.length;
const quantile = (sorted: readonly number[], share: number) => sorted[Math.round(share * (sorted.length - 1))];

function daysTable({ busCase, days, outcomes }: Trial) {
  return {
    header: [
      'Day',
      'Sun (kWh per kW)',
      'Mean price (per MWh)',
      'Peak demand (factor)',
      'Bill',
      'Limit broken',
      'Node',
      'Time',
      'Voltage (pu)',
      'Broken without buses',
    ],
    rows: outcomes.map(({ bill, failure, failsAlone }, at) => [
      at + 1,
      24 * mean(days[at].pv),
      mean(days[at].price),
      highest(days[at].load).value,
      bill,
      ...(failure
        ? [
            failure.kind === 'line' ? 'line' : failure.side,
            busCase.grid.nodes[failure.node].id,
            clockTime(failure.minute),
            failure.kind === 'line' ? '' : failure.value,
          ]
        : ['', '', '', '']),
      failsAlone ? 'yes' : '',
    ]),
  };
}

/** A day's bill holds the carbon price on its power, which the plan books under carbon. */
function expectedBill({ busCase, plan }: Trial): number {
  const { electricity, carbon } = plan.cost;
  if (!carbon) return electricity;
  const [allKg, busesKg] = [busCase, { ...busCase, gridCo2KgPerMwh: 0 }].map((each) => footprintOf(each, plan).co2Kg);
  return electricity + carbon * (1 - busesKg / allKg);
}

export function billSpreadFigure(trial: Trial): Figure {
  const { busCase, outcomes } = trial;
  const money = (sum: number) => formatMoney(sum, busCase.currency);
  const bills = outcomes.map(({ bill }) => bill).sort((a, b) => a - b);
  const promised = expectedBill(trial);
  const [low, high] = [Math.min(bills[0], promised), Math.max(bills[bills.length - 1], promised)];
  const [firstTick, secondTick] = scaleLinear()
    .domain([low, Math.max(high, low + 1)])
    .ticks(BINS);
  const width = secondTick - firstTick;
  const binOf = (bill: number) => Math.floor(bill / width) - Math.floor(low / width);
  const x = Array.from(
    { length: Math.max(4, binOf(high) + 1) },
    (_, bin) => (Math.floor(low / width) + bin + 0.5) * width,
  );
  const counts = (breaks: boolean) =>
    x.map(
      (_, bin) => outcomes.filter(({ bill, failure }) => binOf(bill) === bin && Boolean(failure) === breaks).length,
    );
  const [holding, breaking] = [counts(false), counts(true)];
  const tallest = Math.max(4, ...holding.map((count, bin) => count + breaking[bin]));
  return xyFigure({
    name: 'bill-spread',
    title: `The bill averages ${money(mean(bills))} a day, where the plan expected ${money(promised)}`,
    context: dayNote(trial.busCase),
    note: `On nine days in ten it lies between ${money(quantile(bills, 0.05))} and ${money(quantile(bills, 0.95))}. The dearest of ${formatCount(bills.length, 'day')} costs ${money(bills[bills.length - 1])}.`,
    legend: [
      { ...HOLDS, shape: 'box' },
      { ...BREAKS, shape: 'hatch' },
      { label: "The plan's expected bill", colour: COLOURS.ink, shape: 'dash' },
    ],
    table: () => daysTable(trial),
    x: { kind: 'number', label: 'Bill', unit: `${unitText('money', busCase.currency)} a day` },
    panels: [
      {
        unit: 'days',
        height: 200,
        layers: [
          { ...HOLDS, kind: 'bars', x, y: holding, stacked: true },
          { ...BREAKS, colour: HATCH, kind: 'bars', x, y: breaking, stacked: true },
          {
            kind: 'line',
            label: '',
            quiet: true,
            colour: COLOURS.ink,
            dashed: true,
            x: [promised, promised],
            y: [0, 1.15 * tallest],
          },
        ],
      },
    ],
  });
}

function worstBreach({ busCase: { grid }, outcomes }: Trial): string {
  // A voltage out of bounds counts as worse than any overloaded line.
  const excess = outcomes.map(({ failure }) => {
    if (failure?.kind === 'line') return -1 / failure.value;
    return failure ? Math.max(grid.vMin - failure.value, failure.value - grid.vMax) : NaN;
  });
  const { index } = highest(excess);
  const { failure } = outcomes[index];
  if (!failure) return '';
  if (failure.kind === 'line')
    return `On day ${index + 1} the line to node ${grid.nodes[failure.node].id} carries ${Math.round(failure.value)} kVA at ${clockTime(failure.minute)}, above its rating.`;
  if (failure.value === 0) return `On day ${index + 1} the feeder collapses at ${clockTime(failure.minute)}.`;
  const limit = failure.side === 'low' ? grid.vMin : grid.vMax;
  return `The worst is day ${index + 1}: node ${grid.nodes[failure.node].id} reaches ${formatPu(failure.value, limit)} at ${clockTime(failure.minute)}, against a limit of ${limit}.`;
}

export function breachFigure(trial: Trial): Figure {
  const { busCase, days, outcomes } = trial;
  const nominalKw = total(busCase.grid.nodes, (node) => node.kw);
  const failing = outcomes.filter(({ failure }) => failure);
  const anyway = failing.filter(({ failsAlone }) => failsAlone).length;
  const rescued = outcomes.filter(({ failure, failsAlone }) => failsAlone && !failure).length;
  const placed = outcomes
    .map(({ failure }, at) => ({
      breaks: Boolean(failure),
      x: nominalKw * highest(days[at].load).value,
      y: 24 * mean(days[at].pv),
    }))
    .sort((a, b) => a.x - b.x);
  const layer = (breaks: boolean): Pick<Layer, 'x' | 'y'> => {
    const some = placed.filter((day) => day.breaks === breaks);
    return { x: some.map(({ x }) => x), y: some.map(({ y }) => y) };
  };
  return xyFigure({
    name: 'days-that-break',
    title: failing.length
      ? `A limit of the grid breaks on ${failing.length} of ${formatCount(outcomes.length, 'day')}`
      : `Every limit holds on all ${formatCount(outcomes.length, 'day')}`,
    context: dayNote(trial.busCase),
    note: sentences(
      feederNote(busCase),
      worstBreach(trial),
      anyway > 0 &&
        `On ${anyway === failing.length ? 'all' : anyway} of those days the feeder would break a limit with no buses too.`,
      rescued > 0 && `On ${formatCount(rescued, 'other day')} it would too, but the plan holds it up.`,
      !failing.length && 'Each dot is a day.',
    ),
    table: () => daysTable(trial),
    x: { kind: 'number', label: 'Peak of other demand', unit: 'kW' },
    panels: [
      {
        unit: 'kWh per kW',
        caption: 'Sun (kWh per kW of PV)',
        height: 200,
        layers: [
          { ...HOLDS, ...layer(false), kind: 'dots', opacity: 0.6 },
          { ...BREAKS, ...layer(true), kind: 'crosses' },
        ],
      },
    ],
  });
}
