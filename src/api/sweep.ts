import type { Planner } from '../../workers/planner';
import { NOT_STAGES } from '../figures/explore/sweep-lines';
import {
  MOST_SCRIPTED_POINTS,
  runSweep,
  sweepPoints,
  type SweepAxis,
  type SweepOutcome,
  type SweepPoint,
} from '../insight/sweep';
import { sweepTable } from '../insight/sweep-table';
import type { Case } from '../model/case';
import { dieselOnlyCase } from '../model/diesel-only';
import { NEUTRAL_LEVELS } from '../model/levels';
import type { Plan } from '../model/plan';
import { planFor } from '../model/provenance';
import { caseKey } from '../model/same-case';
import { parseCase } from '../model/validate-case';
import { SLIDERS } from '../model/what-if/sliders';
import { CALLBACK, checked, checkValue, FLAG, GROUP, listOf, numberIn, oneOf } from './options';
import { withPlanner } from './planner';
import { SEARCH_RULES, type SearchOptions } from './solve';
import type { Table } from './tables';

/** One input or two, by id, each with its values: `{ battery: [150, 200, 300] }`. */
export type Vary = Record<string, readonly number[]>;

export interface SweptPoint {
  /** By input. */
  values: Record<string, number>;
  busCase: Case;
  /** `invalid` is a case with faults. `skipped` was not reached before the signal. */
  status: SweepOutcome['status'] | 'skipped';
  plan: Plan | null;
  /** Why there is no plan. */
  message: string;
}

export interface SweepOptions extends SearchOptions {
  vary: Vary;
  /** With false, the timetable is not planned on diesel alone, and that column stays empty. */
  diesel?: boolean;
  /** Hears of each point when it is solved, and again whenever it gains from another's plan. */
  onPoint?: (point: SweptPoint, index: number) => void;
}

const INPUTS = Object.values(SLIDERS);

/** What can be varied. */
export const sweepInputs = INPUTS.map(({ id, unit, hint }) => ({ id, unit, hint }));

function setUp(given: Case, vary: Vary) {
  checkValue('vary', vary, { ...GROUP, expected: 'inputs with their values, such as { battery: [150, 200] }' });
  const ids = INPUTS.map(({ id }) => id);
  const axes = Object.entries(vary).map(([id, values]): SweepAxis => {
    checkValue('An input', id, oneOf(ids));
    checkValue(id, values, listOf(numberIn({})));
    return { slider: INPUTS[ids.indexOf(id)], values: [...values] };
  });
  const busCase = parseCase(given);
  const start = { base: busCase, busCase, levels: NEUTRAL_LEVELS };
  return { start, axes, planned: sweepPoints(start, axes, MOST_SCRIPTED_POINTS) };
}

function swept(axes: SweepAxis[], { values, state: { busCase }, outcome }: SweepPoint): SweptPoint {
  const { status = 'skipped', plan = null, message = '' } = outcome ?? {};
  const byInput = Object.fromEntries(axes.map(({ slider }, axis) => [slider.id, values[axis]]));
  return { values: byInput, busCase, status, plan: plan && planFor(busCase, plan), message };
}

/** The points of a sweep with their cases, unsolved. */
export function sweepCases(busCase: Case, vary: Vary): Pick<SweptPoint, 'values' | 'busCase'>[] {
  const { axes, planned } = setUp(busCase, vary);
  return planned.map((point) => ({ values: swept(axes, point).values, busCase: point.state.busCase }));
}

/** As `solve` would give each. Most inputs leave the diesel case as it is, and then one solve serves all points. */
async function addDieselCosts(points: SweepPoint[], planner: Planner, signal?: AbortSignal): Promise<void> {
  const costs = new Map<string, number | undefined>();
  for (const point of points) {
    const dieselCase = point.outcome && point.outcome.status !== 'invalid' && dieselOnlyCase(point.state.busCase);
    if (!dieselCase) continue;
    const key = caseKey(dieselCase);
    if (!costs.has(key)) {
      const result = await planner.solve(dieselCase, { params: { bound: { maxArcs: 0 } } }, { signal });
      costs.set(key, result.status === 'solved' ? result.plan.cost.total : undefined);
    }
    point.dieselCostPerDay = costs.get(key);
  }
}

/** Plans a case at every combination of the values, at quick effort unless told otherwise. Aborting gives the points so far. */
export async function sweep(busCase: Case, options: SweepOptions): Promise<{ points: SweptPoint[]; table: Table }> {
  const {
    vary,
    diesel = true,
    effort = 'quick',
    seed,
    signal,
    onPoint,
  } = checked(options, {
    ...SEARCH_RULES,
    ...{ vary: GROUP, diesel: FLAG, onPoint: CALLBACK },
  });
  const { start, axes, planned } = setUp(busCase, vary);
  const hear = (index: number, outcome: SweepOutcome) => onPoint?.(swept(axes, { ...planned[index], outcome }), index);
  return withPlanner(options, async (planner) => {
    const settings = { effort, seed, signal, mostPoints: MOST_SCRIPTED_POINTS, onPoint: hear, onBetter: hear };
    const points = await runSweep(start, axes, planner.solve.bind(planner), settings);
    if (diesel) await addDieselCosts(points, planner, signal);
    const notes = SLIDERS.electricBuses.id in vary ? [NOT_STAGES] : [];
    const table = { ...sweepTable(axes, points, { hasDiesel: true }), notes };
    return { points: points.map((point) => swept(axes, point)), table };
  });
}
