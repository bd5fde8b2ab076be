import type { Planner } from '../../workers/planner';
import { appraise as appraiseRivals, TERM_RANGES, type Appraisal, type Terms } from '../analysis/appraisal';
import type { Rivals } from '../analysis/footprint';
import { noFuelType } from '../figures/plan/cash';
import type { Case } from '../model/case';
import { dieselOnlyCase } from '../model/diesel-only';
import { InputError } from '../model/input-error';
import type { Plan, Solved } from '../model/plan';
import { parseCase } from '../model/validate-case';
import { NoPlanError } from './errors';
import { parseSolved } from './files';
import { checked, GROUP, numbersIn } from './options';
import { withPlanner, WORK_RULES, type WorkOptions } from './planner';

/** The same timetable on diesel alone, to be solved like any case. Undefined for a case with no fuel bus. */
export const dieselCase = (busCase: Case): Case | undefined => {
  const alone = dieselOnlyCase(parseCase(busCase));
  return alone && parseCase(alone);
};

export const NO_DIESEL_PLAN = 'There is no plan on diesel alone to compare with.';

export async function rivalsOf(own: Solved, busCase: Case, planner: Planner, signal?: AbortSignal): Promise<Rivals> {
  const result = await planner.solve(busCase, {}, { signal });
  signal?.throwIfAborted();
  if (result.status !== 'solved') throw new NoPlanError(NO_DIESEL_PLAN, result);
  return { own, diesel: { busCase, plan: result.plan } };
}

export interface AppraiseOptions extends Terms, WorkOptions {
  /** A plan of the `dieselCase`, which saves solving it. */
  dieselPlan?: Plan;
}

/** A plan's cash flow, present cost and payback against diesel. */
export async function appraise(busCase: Case, plan: Plan, options: AppraiseOptions = {}): Promise<Appraisal> {
  const { dieselPlan, signal, years, grantPercent } = checked(options, {
    ...WORK_RULES,
    ...numbersIn(TERM_RANGES),
    dieselPlan: GROUP,
  });
  const alone = dieselCase(busCase);
  if (!alone) throw new InputError(noFuelType());
  const own = parseSolved(busCase, plan);
  const rivals = dieselPlan
    ? { own, diesel: parseSolved(alone, dieselPlan) }
    : await withPlanner(options, (planner) => rivalsOf(own, alone, planner, signal));
  return appraiseRivals(rivals, { years, grantPercent });
}
