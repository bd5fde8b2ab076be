import { isRealDifference, searchSpread } from '../../analysis/real-difference';
import { highest, lowest } from '../../analysis/series';
import { COLOURS, SCALE_COLOURS } from '../kit/colours';
import type { Figure, Reading } from '../kit/figure';
import type { Layer } from '../kit/layers';
import { xyFigure, type Panel } from '../kit/xy-figure';
import type { Sweep, SweepPoint } from '../../insight/sweep';
import { figuresOf, sweepTable, type PointFigures } from '../../insight/sweep-table';
import { formatCo2, formatCount, formatKw, formatKwh, formatMoney, formatNumber, formatPercent } from '../format';
import { unitText } from '../units';
import { drawCells } from '../kit/cell-grid';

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
const MAP_OPACITY = 0.45;

const plain = (value: number) => value.toLocaleString('en', { maximumSignificantDigits: 6 });
const unitOf = ({ axes, currency }: Sweep, axis: number) => unitText(axes[axis].slider.unit, currency);
const valueText = (sweep: Sweep, axis: number, value: number) =>
  `${plain(value)}\u00a0${unitOf(sweep, axis)}`.replace('\u00a0%', '%');
const measured = ({ points }: Sweep, measure: keyof PointFigures) =>
  points.map((point) => figuresOf(point)?.[measure] ?? NaN);
const gapText = (gap: number | null) => (gap === null ? 'unknown' : formatPercent(Math.ceil(gap * 1000) / 1000, 1));

export const pointName = (sweep: Sweep, { values }: SweepPoint) =>
  sweep.axes.map(({ slider }, axis) => `${slider.label} ${valueText(sweep, axis, values[axis])}`).join(', ');

export const noPlanText = ({ outcome }: SweepPoint) => (outcome ? NO_PLAN[outcome.status] : 'Not solved yet');

function formatOf({ currency }: Sweep, measure: Measure): (value: number) => string {
  if (measure === 'costPerDay') return (cost) => formatMoney(cost, currency);
  return { buses: formatNumber, chargers: formatNumber, pvKw: formatKw, storageKwh: formatKwh, co2Kg: formatCo2 }[
    measure
  ];
}

const hasAny = (sweep: Sweep, measure: keyof PointFigures) => measured(sweep, measure).some((value) => value > 0);

/** CO₂ is left out for a case that counts none. */
export const measuresOf = (sweep: Sweep) =>
  (Object.keys(MEASURES) as Measure[]).filter((measure) => measure !== 'co2Kg' || hasAny(sweep, measure));

function readingOf(sweep: Sweep, point: SweepPoint): Reading {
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

function spanText(sweep: Sweep, measure: Measure): string {
  const values = measured(sweep, measure);
  const [low, high] = [lowest(values), highest(values)].map(({ value }) => formatOf(sweep, measure)(value));
  if (low === high) return `stays at ${low}`;
  const [cheap, dear] = [lowest(values), highest(values)].map(({ index }) => {
    const { state, outcome } = sweep.points[index];
    return outcome?.plan && { busCase: state.busCase, plan: outcome.plan };
  });
  const isChance = measure === 'costPerDay' && cheap && dear && !isRealDifference(cheap, dear);
  return isChance ? `shows no real difference, at ${low} to ${high}` : `runs from ${low} to ${high}`;
}

const hasPlans = ({ points }: Sweep) => points.some(({ outcome }) => outcome?.plan);

function gapNote(sweep: Sweep): string {
  const widest = highest(measured(sweep, 'gap')).value;
  const size = Number.isNaN(widest) ? '' : ` The widest gap is ${gapText(widest)}.`;
  const spread = formatMoney(searchSpread(sweep.points.flatMap(({ outcome }) => outcome?.plan ?? [])), sweep.currency);
  const chance = hasPlans(sweep) ? `Two searches can differ by ${spread} a day by chance.` : '';
  return `${chance}${size} Click a point to open its plan.`;
}

/** A reading's `x` is the index of its point. */
function lineFigure(
  sweep: Sweep,
  spec: Pick<Figure, 'name' | 'title' | 'note'>,
  panels: (x: number[], order: number[]) => Panel[],
): Figure {
  const { slider, values } = sweep.axes[0];
  const order = values.map((_, at) => at).sort((a, b) => values[a] - values[b]);
  const figure = xyFigure({
    ...spec,
    table: () => sweepTable(sweep.axes, sweep.points),
    x: {
      kind: 'number',
      label: slider.label,
      ...(slider.unit === 'buses' ? { whole: true } : { unit: unitOf(sweep, 0) }),
    },
    panels: panels(
      order.map((at) => values[at]),
      order,
    ),
  });
  return {
    ...figure,
    draw(viewport) {
      const scene = figure.draw(viewport);
      const read: typeof scene.read = (place, minute) => {
        const reading = scene.read?.(place, minute);
        const index = values.indexOf(reading?.x ?? NaN);
        return index < 0 ? undefined : { ...readingOf(sweep, sweep.points[index]), marks: reading?.marks, x: index };
      };
      return { ...scene, read };
    },
  };
}

function joinedDots(sweep: Sweep, measure: Measure, x: number[], order: number[]): Layer[] {
  const values = measured(sweep, measure);
  const look = { ...MEASURES[measure], x, y: order.map((at) => values[at]) };
  return [
    { ...look, kind: 'line', width: 2 },
    { ...look, kind: 'dots', width: 4, quiet: true },
  ];
}

/** `openIndex` is the point whose plan is on screen, or −1. */
export function sweepCostFigure(sweep: Sweep, openIndex: number): Figure {
  const title = hasPlans(sweep) ? `The daily cost ${spanText(sweep, 'costPerDay')}` : 'No point has a plan yet';
  const [costs, bounds] = [measured(sweep, 'costPerDay'), measured(sweep, 'lowerBound')];
  return lineFigure(sweep, { name: 'sweep-cost', title, note: gapNote(sweep) }, (x, order) => {
    const pick = (valueAt: (index: number) => number) => ({ x, y: order.map(valueAt) });
    const top = highest(costs).value || 0;
    const gap: Layer = {
      ...pick((at) => (Number.isNaN(bounds[at]) ? NaN : costs[at])),
      base: order.map((at) => bounds[at]),
      kind: 'bars',
      label: 'Gap: down to the lower bound',
      colour: COLOURS.accent,
      opacity: 0.22,
    };
    const open: Layer = {
      ...pick((at) => (at === openIndex ? costs[at] : NaN)),
      kind: 'dots',
      width: 9,
      label: 'On screen',
      colour: COLOURS.pv,
      opacity: 0.6,
    };
    const failed = pick((at) => (sweep.points[at].outcome && Number.isNaN(costs[at]) ? top : NaN));
    return [
      {
        unit: `${unitText('money', sweep.currency)} a day`,
        include: [],
        height: 230,
        layers: [
          gap,
          ...(openIndex < 0 ? [] : [open]),
          ...joinedDots(sweep, 'costPerDay', x, order),
          ...(failed.y.some(Number.isFinite)
            ? [{ ...failed, kind: 'crosses', label: 'No plan', colour: COLOURS.violation } as const]
            : []),
        ],
      },
    ];
  });
}

export function sweepBuildFigure(sweep: Sweep): Figure {
  const title = hasPlans(sweep)
    ? `The fleet ${spanText(sweep, 'buses')}, and PV ${spanText(sweep, 'pvKw')}`
    : 'What is built';
  return lineFigure(sweep, { name: 'sweep-investments', title }, (x, order) => [
    {
      unit: '',
      caption: 'Buses and chargers',
      height: 80,
      include: [0, 4],
      layers: [...joinedDots(sweep, 'buses', x, order), ...joinedDots(sweep, 'chargers', x, order)],
    },
    { unit: 'kW', caption: 'PV (kW)', height: 70, include: [0, 4], layers: joinedDots(sweep, 'pvKw', x, order) },
    {
      unit: 'kWh',
      caption: 'Storage (kWh)',
      height: 70,
      include: [0, 4],
      layers: joinedDots(sweep, 'storageKwh', x, order),
    },
  ]);
}

function transitionFinding(sweep: Sweep): string {
  const solved = sweep.points.flatMap((point) => figuresOf(point) ?? []);
  const counts = solved.map((figures) => figures.electricBuses);
  const [fewest, most] = [lowest(counts), highest(counts)].map(({ index }) => solved[index]);
  if (fewest.electricBuses === most.electricBuses)
    return `Every plan runs ${formatCount(most.electricBuses, 'electric bus', 'electric buses')}`;
  const [co2Change, costChange] = [most.co2Kg - fewest.co2Kg, most.costPerDay - fewest.costPerDay];
  const cost = `${costChange < 0 ? 'saves' : 'costs'} ${formatMoney(Math.abs(costChange), sweep.currency)} a day`;
  const co2 = `${co2Change > 0 ? 'adds' : 'avoids'} ${formatCo2(Math.abs(co2Change))} of CO₂`;
  return `Going from ${fewest.electricBuses} to ${most.electricBuses} electric buses ${cost}${co2Change ? ` and ${co2}` : ''}`;
}

/** How the fleet moves between diesel and electric. Undefined while no plan runs a fuel bus. */
export function transitionFigure(sweep: Sweep): Figure | undefined {
  if (!hasAny(sweep, 'fuelBuses')) return undefined;
  const note = 'The planner chooses which duties go electric. Click a point, and the duties of its plan show which.';
  return lineFigure(sweep, { name: 'sweep-transition', title: transitionFinding(sweep), note }, (x, order) => {
    const inOrder = (measure: keyof PointFigures, scale = 1) => {
      const values = measured(sweep, measure);
      return { x, y: order.map((at) => values[at] * scale) };
    };
    const bars = { kind: 'bars', stacked: true } as const;
    const share = { ...inOrder('electricShare', 100), label: 'Electric km', colour: COLOURS.accent };
    const panels: Panel[] = [
      {
        unit: '',
        caption: 'Buses',
        height: 110,
        layers: [
          { ...bars, ...inOrder('electricBuses'), label: 'Electric', colour: COLOURS.bus },
          { ...bars, ...inOrder('fuelBuses'), label: 'On fuel', colour: COLOURS.fuel, opacity: 0.6 },
        ],
      },
      {
        unit: '%',
        caption: "Electric share of the timetable's km (%)",
        height: 80,
        include: [0, 100],
        layers: [
          { ...share, kind: 'line', width: 2 },
          { ...share, kind: 'dots', width: 4, quiet: true },
        ],
      },
    ];
    const co2 = { unit: 'kg', caption: 'CO₂ a day (kg)', height: 80, layers: joinedDots(sweep, 'co2Kg', x, order) };
    return hasAny(sweep, 'co2Kg') ? [...panels, co2] : panels;
  });
}

/** The first input runs across, and the second upwards. */
export function sweepMap(sweep: Sweep, measure: Measure, openIndex: number): Figure {
  const [across, up] = sweep.axes;
  const values = measured(sweep, measure);
  const [low, high] = [lowest(values).value, highest(values).value];
  const rowOf = (place: number) => up.values.length - 1 - place;
  const indexAt = (row: number, column: number) => column * up.values.length + rowOf(row);
  const title = (axis: number) => `${sweep.axes[axis].slider.label} (${unitOf(sweep, axis)})`;
  const cells = up.values.map((_, row) =>
    across.values.map((_, column) => {
      const index = indexAt(row, column);
      const figures = figuresOf(sweep.points[index]);
      if (!figures)
        return sweep.points[index].outcome
          ? { colour: COLOURS.violation, texts: ['no plan', '×'] }
          : { colour: COLOURS.sunken, texts: ['…'] };
      const shade = Math.round(((values[index] - low) / (high - low || 1)) * (SCALE_COLOURS.length - 2));
      const texts = [formatOf(sweep, measure)(values[index]), formatNumber(values[index], 0)];
      return { colour: SCALE_COLOURS[shade + 1], texts, smallPrint: figures.gap === null ? '' : gapText(figures.gap) };
    }),
  );
  const place = sweep.points[openIndex]?.place;
  const subject = {
    costPerDay: 'The daily cost',
    buses: 'The fleet',
    chargers: 'The number of chargers',
    pvKw: 'PV',
    storageKwh: 'Storage',
    co2Kg: 'The daily CO₂',
  }[measure];
  return {
    name: 'sweep-map',
    title: hasPlans(sweep) ? `${subject} ${spanText(sweep, measure)}` : 'No point has a plan yet',
    note: `Under each figure is its plan's gap. ${gapNote(sweep)}`,
    legend: [],
    table: () => sweepTable(sweep.axes, sweep.points),
    draw: ({ width }) =>
      drawCells(
        {
          rowNames: up.values.map(plain).reverse(),
          columnNames: across.values.map(plain),
          rowTitle: title(1),
          columnTitle: title(0),
          rowHeight: up.values.length > 7 ? 34 : 46,
          cells,
          opacity: MAP_OPACITY,
          marked: place && { row: rowOf(place[1]), column: place[0] },
          read: (row, column) => ({ ...readingOf(sweep, sweep.points[indexAt(row, column)]), x: indexAt(row, column) }),
        },
        width,
      ),
  };
}
