// What a sweep's charts show of each point, and how they put it in words.
import { isRealDifference, searchSpread } from '../../analysis/real-difference';
import { highest, lowest } from '../../analysis/series';
import type { Sweep, SweepPoint } from '../../insight/sweep';
import { figuresOf, type PointFigures } from '../../insight/sweep-table';
import { SLIDERS } from '../../model/what-if/sliders';
import { formatCo2, formatKw, formatKwh, formatMoney, formatNumber, formatPercent } from '../format';
import { sentences } from '../names';
import { COLOURS } from '../kit/colours';
import type { Reading } from '../kit/figure';
import { unitText } from '../units';

export const MEASURES = {
  costPerDay: { label: 'Cost', colour: COLOURS.ink },
  buses: { label: 'Buses', colour: COLOURS.bus },
  chargers: { label: 'Chargers', colour: COLOURS.charging },
  pvKw: { label: 'PV', colour: COLOURS.pv },
  storageKwh: { label: 'Storage', colour: COLOURS.storage },
  co2Kg: { label: 'CO₂', colour: COLOURS.fuel },
} as const;
export type Measure = keyof typeof MEASURES;

const NO_PLAN = {
  impossible: 'No plan exists',
  'not-found': 'No plan was found, though one may exist',
  invalid: 'Not a valid case',
  refused: 'Too large',
  stopped: 'Stopped before a plan was found',
  solved: '',
};

export const plain = (value: number) => value.toLocaleString('en', { maximumSignificantDigits: 6 });
export const unitOf = ({ axes, currency }: Sweep, axis: number) => unitText(axes[axis].slider.unit, currency);
export const valueText = (sweep: Sweep, axis: number, value: number) =>
  `${plain(value)}\u00a0${unitOf(sweep, axis)}`.replace('\u00a0%', '%');
export const measured = ({ points }: Sweep, measure: keyof PointFigures) =>
  points.map((point) => figuresOf(point)?.[measure] ?? NaN);
export const gapText = (gap: number | null) =>
  gap === null ? 'unknown' : formatPercent(Math.ceil(gap * 1000) / 1000, 1);

export const pointName = (sweep: Sweep, { values }: SweepPoint) =>
  sweep.axes.map(({ slider }, axis) => `${slider.label} ${valueText(sweep, axis, values[axis])}`).join(', ');

export const noPlanText = ({ outcome }: SweepPoint) => (outcome ? NO_PLAN[outcome.status] : 'Not solved yet');

export function formatOf({ currency }: Sweep, measure: Measure): (value: number) => string {
  if (measure === 'costPerDay') return (cost) => formatMoney(cost, currency);
  return { buses: formatNumber, chargers: formatNumber, pvKw: formatKw, storageKwh: formatKwh, co2Kg: formatCo2 }[
    measure
  ];
}

export const hasAny = (sweep: Sweep, measure: keyof PointFigures) =>
  measured(sweep, measure).some((value) => value > 0);

/** CO₂ is left out for a case that counts none. */
export const measuresOf = (sweep: Sweep) =>
  (Object.keys(MEASURES) as Measure[]).filter((measure) => measure !== 'co2Kg' || hasAny(sweep, measure));

export function readingOf(sweep: Sweep, point: SweepPoint): Reading {
  const figures = figuresOf(point);
  const heading = pointName(sweep, point);
  if (!figures) return { heading, rows: [{ label: noPlanText(point), value: '' }] };
  const rows = measuresOf(sweep).map((measure) => ({
    ...MEASURES[measure],
    value: formatOf(sweep, measure)(figures[measure]),
  }));
  const diesels = figures.fuelBuses ? [{ label: 'Buses on fuel', value: formatNumber(figures.fuelBuses) }] : [];
  const gapPerDay = formatMoney(figures.costPerDay - (figures.lowerBound ?? NaN), sweep.currency);
  const gap = figures.gap === null ? gapText(null) : `${gapPerDay} (${gapText(figures.gap)})`;
  return { heading, rows: [...rows, ...diesels, { label: 'Gap', value: gap }] };
}

/** Whether figures that are in the order of their input never turn back, to the digits shown. */
const keepsGoing = (values: number[], sign: number, format: (value: number) => string) =>
  values.slice(1).every((value, at) => sign * (value - values[at]) >= 0 || format(value) === format(values[at]));

export function spanText(sweep: Sweep, measure: Measure): string {
  const values = measured(sweep, measure);
  const [low, high] = [lowest(values), highest(values)].map(({ value }) => formatOf(sweep, measure)(value));
  const solved = [...values.keys()].filter((at) => !Number.isNaN(values[at]));
  if (low === high) return `${solved.length > 1 ? 'stays at' : 'is'} ${low}`;
  const [cheap, dear] = [lowest(values), highest(values)].map(({ index }) => {
    const { state, outcome } = sweep.points[index];
    return outcome?.plan && { busCase: state.busCase, plan: outcome.plan };
  });
  const isChance = measure === 'costPerDay' && cheap && dear && !isRealDifference(cheap, dear);
  if (isChance) return `shows no real difference, at ${low} to ${high}`;
  const inputAt = (at: number) => sweep.points[at].values[0];
  const inOrder = solved.sort((a, b) => inputAt(a) - inputAt(b)).map((at) => values[at]);
  const goes = (sign: number) => sweep.axes.length === 1 && keepsGoing(inOrder, sign, formatOf(sweep, measure));
  if (goes(1)) return `rises from ${low} to ${high}`;
  return goes(-1) ? `falls from ${high} to ${low}` : `lies between ${low} and ${high}`;
}

export const hasPlans = ({ points }: Sweep) => points.some(({ outcome }) => outcome?.plan);

export function gapNote(sweep: Sweep): string {
  const widest = highest(measured(sweep, 'gap')).value;
  const spread = formatMoney(searchSpread(sweep.points.flatMap(({ outcome }) => outcome?.plan ?? [])), sweep.currency);
  const variesDiesel = sweep.axes.some(({ slider }) => slider.id === SLIDERS.dieselPrice.id);
  return sentences(
    variesDiesel && 'This sweep allows diesel buses.',
    variesDiesel && hasPlans(sweep) && !hasAny(sweep, 'fuelBuses') && 'No plan runs one.',
    hasPlans(sweep) && `Two searches can differ by ${spread} a day by chance.`,
    !Number.isNaN(widest) && `The widest gap is ${gapText(widest)}.`,
    'Click a point to open its plan.',
  );
}
