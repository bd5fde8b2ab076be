// Solves that the build has run, so that the page need not. They are a cache, and trusted no more than a stored plan.
import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { caseKey } from '../model/same-case';
import type { Cut, CutSet, SolveResult, SolveStats } from '../solver/types';

type Success = Extract<SolveResult, { status: 'solved' }>;

/** As JSON holds it. */
export interface PreparedSolve {
  caseKey: string;
  plan: Plan;
  cuts: Omit<CutSet, 'cuts'> & { cuts: (Omit<Cut, 'slopes'> & { slopes: number[] })[] };
  stats: SolveStats;
}

export function toPrepared(busCase: Case, { plan, cuts, stats }: Success): PreparedSolve {
  const plain = cuts.cuts.map((cut) => ({ ...cut, slopes: [...cut.slopes] }));
  return { caseKey: caseKey(busCase), plan, cuts: { ...cuts, cuts: plain }, stats };
}

/** What a cold solve of the case would give, if it was prepared and passes the audit. */
export async function findPrepared(prepared: PreparedSolve[], busCase: Case): Promise<Success | undefined> {
  const found = prepared.find((each) => each.caseKey === caseKey(busCase));
  if (!found) return undefined;
  const { auditPlan } = await import('../audit/audit');
  if (!auditPlan(busCase, found.plan).valid) return undefined;
  const cuts = found.cuts.cuts.map((cut) => ({ ...cut, slopes: Float64Array.from(cut.slopes) }));
  return { ...found, status: 'solved', plan: { ...found.plan, caseName: busCase.name }, cuts: { ...found.cuts, cuts } };
}
