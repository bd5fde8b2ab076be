import type { Case } from '../model/case';
import { skeletonPlan, type Outline } from '../model/outline';
import { withPins } from '../model/pins';
import type { Solve, SolveResult } from '../solver/types';
import { repriced } from './mutual-help';

/**
 * Works out the charging and the dispatch of an outline, the same way everywhere. Its sizes are kept if a plan is
 * found with them. Undefined if it gives no plan for the case.
 */
export async function rebuild(
  busCase: Case,
  outline: Outline,
  solve: Solve,
  signal?: AbortSignal,
): Promise<Extract<SolveResult, { status: 'solved' }> | undefined> {
  const options = { startFrom: skeletonPlan(outline), keepDuties: true };
  for (const held of [withPins(busCase, () => outline.sites), busCase]) {
    const result = await solve(held, options, { signal });
    const plan = result.status === 'solved' && repriced(busCase, result.plan);
    if (plan) return { ...result, plan };
  }
  return undefined;
}
