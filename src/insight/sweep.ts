import { least } from 'd3-array';
import type { Case } from '../model/case';
import { describeRange, isInRange } from '../model/fields';
import { InputError } from '../model/input-error';
import { absorbEdit, applyLevels, type LevelledCase } from '../model/levels';
import type { Plan } from '../model/plan';
import { caseFaults } from '../model/validate-case';
import type { Slider } from '../model/what-if/slider';
import { SLIDERS } from '../model/what-if/sliders';
import { SWITCHES } from '../model/what-if/switches';
import { cutKey } from '../solver/problem/cut-key';
import { range, sumOf } from '../solver/numbers';
import type { Cause, CutSet, Effort, Solve, SolveResult } from '../solver/types';
import { helpEachOther } from './mutual-help';

/** As many as the page's charts show well. Up to here, every plan is tried on every point. */
export const MOST_SWEEP_POINTS = 121;
export const MOST_SCRIPTED_POINTS = 1000;
const MOST_SWEEP_INPUTS = 2;

export interface SweepAxis {
  slider: Slider;
  values: number[];
}

export interface SweepOutcome {
  /** `invalid` is a case with faults, such as a lowest charge above the highest. */
  status: SolveResult['status'] | 'invalid';
  plan: Plan | null;
  /** Why there is no plan. */
  message: string;
  /** Where the page's words differ. */
  messageOnPage?: string;
  causes?: Cause[];
}

export interface SweepPoint {
  /** By axis: the index into its values, and the value. */
  place: number[];
  values: number[];
  state: LevelledCase;
  /** Left out until the point has been solved. */
  outcome?: SweepOutcome;
  /** Of its timetable on diesel alone, where that has been planned too. */
  dieselCostPerDay?: number;
}

export interface Sweep {
  axes: SweepAxis[];
  points: SweepPoint[];
  currency: string;
}

export interface SweepSettings {
  effort?: Effort;
  seed?: number;
  mostPoints?: number;
  /** A plan and cuts of the case that the sweep starts from. */
  startFrom?: Plan;
  cuts?: CutSet;
  signal?: AbortSignal;
  onPoint?: (index: number, outcome: SweepOutcome) => void;
  /** Hears of a point that has gained from another's plan. */
  onBetter?: (index: number, outcome: SweepOutcome) => void;
}

/** `count` values from one end to the other, without floating-point dust. */
export const evenValues = (from: number, to: number, count: number): number[] =>
  range(count).map((at) => Number(((from * (count - 1 - at) + to * at) / Math.max(1, count - 1)).toPrecision(10)));

/** The same for a slider's axis. What is counted gets whole values, each once. */
export function evenAxis(slider: Slider, from: number, to: number, count: number): SweepAxis {
  const values = evenValues(from, to, count);
  return { slider, values: slider.unit === 'buses' ? [...new Set(values.map(Math.round))] : values };
}

export function withValue(state: LevelledCase, slider: Slider, value: number): LevelledCase {
  const rewrite = slider.write(state.busCase, value);
  if ('busCase' in rewrite) return absorbEdit(state, rewrite.busCase);
  const levels = { ...state.levels, ...rewrite.levels };
  return { base: state.base, levels, busCase: applyLevels(state.base, levels) };
}

/** One input at one of a sweep's values. Diesel's price moves no plan while diesels are off, so it switches them on. */
export function sweptTo(state: LevelledCase, slider: Slider, value: number): LevelledCase {
  const needsDiesel = slider.id === SLIDERS.dieselPrice.id && !SWITCHES.diesel.read(state.busCase);
  return withValue(needsDiesel ? absorbEdit(state, SWITCHES.diesel.write(state.busCase, true)) : state, slider, value);
}

function refuseBadAxes(busCase: Case, axes: readonly SweepAxis[], mostPoints: number): void {
  if (!axes.length || axes.length > MOST_SWEEP_INPUTS) throw new InputError('Choose one input to vary, or two.');
  if (axes[0].slider.id === axes[1]?.slider.id) throw new InputError('Choose two different inputs.');
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count > mostPoints) throw new InputError(`That is ${count} points, and the limit is ${mostPoints}. Use fewer.`);
  for (const { slider, values } of axes) {
    const lacking = slider.lacks?.(busCase);
    if (lacking) throw new InputError(`${slider.label} changes nothing in this case. Give the case ${lacking}.`);
    const allowed = slider.range(busCase);
    const bad = values.find((value) => !isInRange(value, allowed));
    if (bad !== undefined) throw new InputError(`${slider.label} cannot be ${bad}. Give ${describeRange(allowed)}.`);
    if (new Set(values).size < Math.max(2, values.length))
      throw new InputError(`${slider.label} needs two or more values, all different.`);
  }
}

/** Every combination of the axes' values, with the last axis changing fastest. Throws an InputError for bad axes. */
export function sweepPoints(
  start: LevelledCase,
  axes: readonly SweepAxis[],
  mostPoints = MOST_SWEEP_POINTS,
): SweepPoint[] {
  refuseBadAxes(start.busCase, axes, mostPoints);
  return axes.reduce<SweepPoint[]>(
    (points, { slider, values }) =>
      points.flatMap((point) =>
        values.map((value, at) => ({
          place: [...point.place, at],
          values: [...point.values, value],
          state: sweptTo(point.state, slider, value),
        })),
      ),
    [{ place: [], values: [], state: start }],
  );
}

const stepsApart = (one: readonly number[], other: readonly number[]) =>
  sumOf(one, (at, axis) => Math.abs(at - other[axis]));

/** For a point's index, those of the points next to it along an axis. */
function neighboursAmong(points: readonly SweepPoint[]): (index: number) => number[] {
  const indices = new Map(points.map(({ place }, index) => [place.join(), index]));
  return (index) =>
    points[index].place.flatMap((at, axis, place) =>
      [at - 1, at + 1].flatMap((next) => indices.get(place.with(axis, next).join()) ?? []),
    );
}

/**
 * Solves the points outwards from `start`, each from the plan of its nearest neighbour, and then lets their plans help
 * each other. Returns them with outcomes.
 */
export async function runSweep(
  start: LevelledCase,
  axes: readonly SweepAxis[],
  solve: Solve,
  { effort, seed, mostPoints, startFrom, cuts, signal, onPoint, onBetter }: SweepSettings = {},
): Promise<SweepPoint[]> {
  const points = sweepPoints(start, axes, mostPoints);
  const centre = axes.map(
    ({ slider, values }) => least(range(values.length), (at) => Math.abs(values[at] - slider.read(start))) ?? 0,
  );
  const waiting = points.toSorted((a, b) => stepsApart(a.place, centre) - stepsApart(b.place, centre));
  const keys = new Map(points.map((point) => [point, cutKey(point.state.busCase)]));
  const cutsByKey = new Map(cuts ? [[cuts.key, cuts]] : []);

  async function outcomeOf(point: SweepPoint): Promise<SweepOutcome> {
    const { busCase } = point.state;
    const [fault] = caseFaults(busCase);
    if (fault) return { status: 'invalid', plan: null, message: fault.message, messageOnPage: fault.onPage?.message };
    const solved = points.filter(({ outcome }) => outcome?.plan);
    const neighbour = least(solved, ({ place }) => stepsApart(place, point.place))?.outcome?.plan;
    const key = keys.get(point) ?? '';
    const options = { effort, seed, startFrom: neighbour ?? startFrom, cuts: cutsByKey.get(key) };
    const result = await solve(busCase, options, { signal });
    if (!waiting.some((other) => keys.get(other) === key)) cutsByKey.delete(key);
    else if (result.status === 'solved') cutsByKey.set(key, result.cuts);
    const message = 'causes' in result ? result.causes.map((cause) => cause.message).join(' ') : '';
    return { status: result.status, plan: result.plan, message, ...('causes' in result && { causes: result.causes }) };
  }

  for (let point = waiting.shift(); point && !signal?.aborted; point = waiting.shift()) {
    const outcome = await outcomeOf(point);
    // A point that was cut short would look like a finding.
    if (signal?.aborted) break;
    point.outcome = outcome;
    onPoint?.(points.indexOf(point), outcome);
  }

  // Also after a stop, when plans are still tried as they stand.
  const open = points.filter(({ outcome }) => outcome?.status === 'solved' || outcome?.status === 'not-found');
  const answers = open.map(({ state, outcome }) => ({ busCase: state.busCase, plan: outcome?.plan ?? null }));
  await helpEachOther(answers, (busCase, options) => solve(busCase, options, { signal }), {
    takersOf: open.length > MOST_SWEEP_POINTS ? neighboursAmong(open) : undefined,
    areNear: (one, other) => !signal?.aborted && stepsApart(open[one].place, open[other].place) === 1,
    onBetter(index, plan) {
      const outcome = (open[index].outcome = { status: 'solved', plan, message: '' });
      onBetter?.(points.indexOf(open[index]), outcome);
    },
  });
  return points;
}
