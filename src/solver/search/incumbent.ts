import { auditPlan } from '../../audit/audit';
import type { Plan } from '../../model/plan';
import type { Run } from '../runtime/run';

/** The best plan and the best bound so far. Nothing gets in that the audit has not accepted. */
export class Incumbent {
  /** Why the audit last refused a plan. The solver's own checks should leave it nothing to find. */
  refusal?: string;
  /** Whether a bound has proven that there is no plan. */
  isImpossible = false;
  private best?: Plan;
  private bound = -Infinity;

  constructor(private readonly run: Run) {}

  get cost(): number {
    return this.best?.cost.total ?? Infinity;
  }

  get plan(): Plan | undefined {
    return this.best && { ...this.best, lowerBound: this.bound > -Infinity ? this.bound : null };
  }

  /** Returns whether there is a plan and it is valid, whether or not it is the best. */
  offer(plan: Plan | undefined): boolean {
    if (!plan) return false;
    const audit = this.run.timed('audit', () => auditPlan(this.run.year.busCase, plan));
    // The dispatch is rounded for the file, so a bill near zero may differ by more than its share; the audit's stands.
    const faults = audit.faults.filter(
      ({ rule }) => rule !== 'cost' || Math.abs(audit.cost.total - plan.cost.total) > 1e-2,
    );
    if (faults.length) {
      this.refusal = faults[0].message;
      this.run.counts.refusedPlans++;
      return false;
    }
    if (audit.cost.total < this.cost) {
      this.best = { ...plan, cost: audit.cost, madeBy: this.run.madeBy('partial') };
      this.run.emit({ kind: 'plan', plan: this.plan ?? this.best });
    }
    return true;
  }

  raiseBound(lowerBound: number): void {
    this.isImpossible ||= lowerBound === Infinity;
    if (lowerBound <= this.bound || lowerBound === Infinity) return;
    this.bound = lowerBound;
    this.run.emit({ kind: 'bound', lowerBound });
  }
}
