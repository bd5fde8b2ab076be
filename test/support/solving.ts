import { expect } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { solveInline } from '../../src/solver/inline';
import { solveExact } from '../../src/solver/proof/exact';
import { inlineRun } from '../../src/solver/runtime/run';

/** A solve in which the audit, which would quietly drop a bad plan, found nothing to drop. */
export async function cleanSolve(busCase, options = {}, onEvent = undefined) {
  const result = await solveInline(busCase, options, onEvent);
  expect(result.stats).toMatchObject({ refusedPlans: 0, retriedTasks: 0 });
  if (result.plan) expect(auditPlan(busCase, result.plan).faults).toEqual([]);
  return result;
}

export async function validPlan(busCase, options = {}) {
  const { status, plan } = await cleanSolve(busCase, options);
  expect(status).toBe('solved');
  return plan;
}

/** For tests that do not look at the bound, which takes a third of a solve. */
export const WITHOUT_BOUND = { bound: { maxArcs: 0 } };

/** For tests that need a plan, and not the cheapest. Each step of the search still runs, but only once. */
export const SHORT_SEARCH = {
  layouts: { rounds: 1, trialsPerBatch: 1, retriedLayouts: 0, restarts: 0 },
  polish: { rounds: 1, trialsPerRound: 1 },
};

/** The exact mode on its own. It is told only to look below a little more than a plan's cost, and must find that by itself. */
export function exactOptimum(year, plan) {
  const knownCost = plan ? plan.cost.total + 0.01 * Math.abs(plan.cost.total) + 1 : Infinity;
  const found = solveExact(year, {
    fewestBuses: year.dayTypes.map(() => 1),
    params: inlineRun(year).params.exact,
    knownCost,
  });
  return found.decisions ? found : { ...found, cost: Infinity };
}
