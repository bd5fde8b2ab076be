import type { Case } from '../../model/case';
import type { LevelledCase } from '../../model/levels';
import type { Plan } from '../../model/plan';
import type { SolveResult } from '../../solver/types';
import { page, results, workbench, type Solved } from '../state';
import { Task } from '../state/task.svelte';

/** Makes a case that was solved aside the page's own, as one step that can be undone. It is not searched again. */
export async function openPlan(label: string, state: LevelledCase, plan: Plan): Promise<void> {
  await results.keep({ busCase: state.busCase, plan, finished: true });
  workbench.replace(label, state);
}

/** One solve of a changed case, beside the page's own. It is dropped when the plan changes or its component goes. */
export class SideSolve extends Task<{ busCase: Case; result: SolveResult }> {
  constructor(private readonly solved: () => Solved) {
    super();
    // A late bound makes a new plan with the same cost, which is no reason to drop the solve.
    const cost = $derived(solved().plan.cost);
    $effect.pre(() => {
      void cost;
      return () => this.clear();
    });
  }

  start(busCase: Case): void {
    void this.run(async (signal) => {
      const options = { startFrom: this.solved().plan, cuts: await page.storedCuts(busCase) };
      return { busCase, result: await page.aside(signal)(busCase, options) };
    });
  }
}
