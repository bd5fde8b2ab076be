import type { Case } from '../../model/case';
import type { Outline } from '../../model/outline';
import type { Cost, Plan, Solved } from '../../model/plan';
import { isSameProblem } from '../../model/same-case';
import type { PlanRecord, PlanSlot } from '../../persistence/records';
import type { Effort } from '../../solver/types';

/** Plans are large, so only the last few are held. */
const MOST_PLANS = 8;
const MOST_CASES = 4;

export type CasePlans = Partial<Record<PlanSlot, PlanRecord>>;

/** How anyone can make a plan again: from this outline, or else by a cold solve. */
export interface PlanSource {
  outline?: Outline;
}

/** The record with the other's plan, if that is for the same problem and cheaper. The higher bound holds for both. */
export function improved<Record extends Solved>(record: Record, { busCase, plan }: Solved): Record {
  if (plan.cost.total >= record.plan.cost.total || !isSameProblem(record.busCase, busCase)) return record;
  const bounds = [plan.lowerBound, record.plan.lowerBound].filter((bound) => bound !== null);
  const lowerBound = bounds.length ? Math.min(Math.max(...bounds), plan.cost.total) : null;
  return { ...record, plan: lowerBound === plan.lowerBound ? plan : { ...plan, lowerBound } };
}

/** Recent plans, so that Undo, Reset and a slider that returns to its place need no solve. */
export class PlanMemory {
  #recent: PlanRecord[] = [];
  #cold: { record: PlanRecord; effort: Effort }[] = [];
  readonly #byCase = new Map<string, CasePlans>();
  /** By a plan's cost, which a new bound leaves alone and a move to another case does not. */
  readonly #sources = new WeakMap<Cost, PlanSource>();

  /** The plan that a solve of this very problem ended with. */
  find(caseId: string, busCase: Case): PlanRecord | undefined {
    const { latest, start } = this.plansOf(caseId);
    const candidates = [latest, start?.finished ? start : undefined, ...this.#recent];
    return candidates.find((record) => record && isSameProblem(record.busCase, busCase));
  }

  /** The plan that a cold solve of this problem ended with, and so would end with again. */
  findCold(busCase: Case, effort: Effort): PlanRecord | undefined {
    return this.#cold.find((cold) => cold.effort === effort && isSameProblem(cold.record.busCase, busCase))?.record;
  }

  rememberCold(record: PlanRecord, effort: Effort): void {
    this.#cold = [{ record, effort }, ...this.#cold].slice(0, MOST_PLANS);
  }

  noteSource({ cost }: Plan, source: PlanSource): void {
    this.#sources.set(cost, source);
  }

  sourceOf({ cost }: Plan): PlanSource | undefined {
    return this.#sources.get(cost);
  }

  improve(better: Solved): void {
    this.#recent = this.#recent.map((record) => improved(record, better));
  }

  plansOf(caseId: string): CasePlans {
    return this.#byCase.get(caseId) ?? {};
  }

  remember(caseId: string, plans: CasePlans): void {
    const merged = { ...this.plansOf(caseId), ...plans };
    this.#byCase.delete(caseId);
    this.#byCase.set(caseId, merged);
    if (this.#byCase.size > MOST_CASES) this.#byCase.delete([...this.#byCase.keys()][0]);

    const { latest } = plans;
    if (!latest?.finished) return;
    const others = this.#recent.filter((record) => !isSameProblem(record.busCase, latest.busCase));
    this.#recent = [latest, ...others].slice(0, MOST_PLANS);
  }
}
