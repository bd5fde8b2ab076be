// The charts of a sweep over one input.
import { holds, type Risk } from '../../analysis/bad-day/risk';
import { highest, lowest } from '../../analysis/series';
import type { Sweep } from '../../insight/sweep';
import { figuresOf, sweepTable, type PointFigures } from '../../insight/sweep-table';
import type { Solved } from '../../model/plan';
import { SLIDERS } from '../../model/what-if/sliders';
import { formatCo2, formatCount, formatMoney } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import type { Layer } from '../kit/layers';
import { xyFigure, type Panel } from '../kit/xy-figure';
import { sentences } from '../names';
import { riskFinding } from '../plan/risk';
import { unitText } from '../units';
import {
  gapNote,
  hasAny,
  hasPlans,
  measured,
  MEASURES,
  readingOf,
  spanText,
  unitOf,
  valueText,
  type Measure,
} from './sweep-measures';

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

/** The points with the fewest and the most electric buses. */
function transitionEnds(sweep: Sweep) {
  const solved = sweep.points.flatMap((point) => {
    const [figures, plan] = [figuresOf(point), point.outcome?.plan];
    return figures && plan
      ? { ...figures, input: point.values[0], solved: { busCase: point.state.busCase, plan } }
      : [];
  });
  const counts = solved.map((figures) => figures.electricBuses);
  return [lowest(counts), highest(counts)].map(({ index }) => solved[index]);
}

/** The plan whose risk the title needs, where that prices going electric. */
export function mostElectric(sweep: Sweep): Solved | undefined {
  const isPriced = sweep.axes[0].slider.id === SLIDERS.electricBuses.id && hasAny(sweep, 'fuelBuses');
  return isPriced ? transitionEnds(sweep)[1].solved : undefined;
}

function transitionFinding(sweep: Sweep, risk?: Risk): { title: string; remark?: string } {
  const [fewest, most] = transitionEnds(sweep);
  const buses = (count: number) => formatCount(count, 'electric bus', 'electric buses');
  if (fewest.electricBuses === most.electricBuses) return { title: `Every plan runs ${buses(most.electricBuses)}` };
  // Along any other input, the two costs differ by that input's own doing too.
  if (sweep.axes[0].slider.id !== SLIDERS.electricBuses.id || !risk) {
    const [first, last] = [fewest, most].sort((one, other) => one.input - other.input);
    return {
      title: `The plan runs ${buses(first.electricBuses)} at ${valueText(sweep, 0, first.input)}, and ${last.electricBuses} at ${valueText(sweep, 0, last.input)}`,
    };
  }
  const [co2Change, costChange] = [most.co2Kg - fewest.co2Kg, most.costPerDay - fewest.costPerDay];
  const amount = `${formatMoney(Math.abs(costChange), sweep.currency)} a day`;
  const cost = costChange >= 0 ? `costs ${amount}` : holds(risk) ? `saves ${amount}` : `costs ${amount} less`;
  const co2 = `${co2Change > 0 ? 'adds' : 'avoids'} ${formatCo2(Math.abs(co2Change))} of CO₂`;
  const going = `from ${fewest.electricBuses} to ${most.electricBuses} electric buses ${cost}${co2Change ? ` and ${co2}` : ''}`;
  const danger = `${riskFinding(risk)} with ${buses(most.electricBuses)}`;
  return holds(risk)
    ? { title: `Going ${going}`, remark: `${danger}.` }
    : { title: danger, remark: `On paper, going ${going}.` };
}

export const NOT_STAGES =
  'The points are alternatives, not stages: each is planned afresh, and may not keep what another builds.';

/**
 * How the fleet moves between diesel and electric. Undefined while no plan runs a fuel bus. It puts no price on going
 * electric without the `risk` of `mostElectric`.
 */
export function transitionFigure(sweep: Sweep, risk?: Risk): Figure | undefined {
  if (!hasAny(sweep, 'fuelBuses')) return undefined;
  const { title, remark } = transitionFinding(sweep, risk);
  const note = sentences(
    remark,
    NOT_STAGES,
    'The planner chooses which duties go electric. Click a point, and the duties of its plan show which.',
  );
  return lineFigure(sweep, { name: 'sweep-transition', title, note }, (x, order) => {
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
