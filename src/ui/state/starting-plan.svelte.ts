import type { Solved } from '../../model/plan';
import type { PlanRecord } from '../../persistence/records';
import { improved, type PlanMemory } from './plan-memory';
import type { Workbench } from './workbench.svelte';

/** Keeps `workbench.start`, the plan against which changes are shown. */
export class StartingPlan {
  /** What other plans have taken off its cost since the last change of the case. */
  gainPerDay = $state(0);

  constructor(
    private readonly workbench: Workbench,
    private readonly memory: PlanMemory,
  ) {}

  set(start: PlanRecord): void {
    this.workbench.start = start;
    this.memory.remember(this.workbench.draft?.id ?? '', { start });
  }

  /** Takes a plan that is for the same case and cheaper. */
  improve(better: Solved): boolean {
    const { start } = this.workbench;
    const record = start && improved(start, better);
    if (!record || record === start) return false;
    this.gainPerDay += start.plan.cost.total - record.plan.cost.total;
    this.set(record);
    return true;
  }
}
