// Solves that the build has run, so that the page need not. They are a cache, and trusted no more than a stored plan.
import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { problemOf } from '../model/same-case';
import { hashText } from '../solver/problem/cut-key';
import type { Cut, CutSet, SolveResult, SolveStats } from '../solver/types';

type Success = Extract<SolveResult, { status: 'solved' }>;

/** As JSON holds it. */
export interface PreparedSolve {
  caseKey: string;
  plan: Plan;
  cuts: Omit<CutSet, 'cuts'> & { cuts: (Omit<Cut, 'slopes'> & { slopes: number[] })[] };
  stats: SolveStats;
}

const keyOf = (busCase: Case) => hashText(JSON.stringify(problemOf(busCase)));

export function toPrepared(busCase: Case, { plan, cuts, stats }: Success): PreparedSolve {
  const plain = cuts.cuts.map((cut) => ({ ...cut, slopes: [...cut.slopes] }));
  return { caseKey: keyOf(busCase), plan, cuts: { ...cuts, cuts: plain }, stats };
}

/** What a cold solve of the case would give, if it was prepared and passes the audit. */
export async function findPrepared(prepared: PreparedSolve[], busCase: Case): Promise<Success | undefined> {
  const key = prepared.length ? keyOf(busCase) : undefined;
  const found = prepared.find(({ caseKey }) => caseKey === key);
  if (!found) return undefined;
  const { auditPlan } = await import('../audit/audit');
  if (!auditPlan(busCase, found.plan).valid) return undefined;
  const cuts = found.cuts.cuts.map((cut) => ({ ...cut, slopes: Float64Array.from(cut.slopes) }));
  return { ...found, status: 'solved', plan: { ...found.plan, caseName: busCase.name }, cuts: { ...found.cuts, cuts } };
}
