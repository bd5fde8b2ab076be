import { expect } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { solveInline } from '../../src/solver/inline';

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
