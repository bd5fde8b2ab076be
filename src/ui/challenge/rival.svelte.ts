import { getAbortSignal, untrack } from 'svelte';
import { bindingLimit } from '../../insight/why-changed';
import type { Case } from '../../model/case';
import { solving, workbench } from '../state';
import { solveAside } from '../state/planner';
import { judge, type Opponent } from './review';

export type RivalPlan = Opponent | 'solving' | 'no-plan' | 'failed';

/** From a cold start, so that a whole class meets the same rival. */
async function ownSearch(busCase: Case, signal: AbortSignal) {
  const known = solving.memory.findCold(busCase, 'normal');
  if (known) return known;
  const result = await solveAside(busCase, {}, { signal });
  if (result.status === 'stopped') throw new Error(result.error ?? 'Its search was cut short.');
  if (result.plan) solving.memory.rememberCold({ busCase, plan: result.plan, finished: true }, 'normal');
  return result.plan && { busCase, plan: result.plan };
}

/** The planner's plan, once it and the design on screen have helped each other. */
async function meet(problem: Case, signal: AbortSignal): Promise<RivalPlan> {
  const searched = await ownSearch(problem, signal);
  if (!searched) return 'no-plan';
  const design = { busCase: workbench.busCase, plan: workbench.outOfDate ? null : (workbench.shown?.plan ?? null) };
  const [plan, ownPlan] = await solving.compare([searched, design], { signal });
  const rival = { busCase: searched.busCase, plan: plan ?? searched.plan, searchedCost: searched.plan.cost.total };
  const own = ownPlan && { ...design, plan: ownPlan };
  if (!own || judge(own, rival).outcome !== 'lost') return rival;
  return { ...rival, binding: await bindingLimit(rival, own, solveAside, signal) };
}

/** The planner's own answer to a case. It waits while `busCase` gives null. To be made during a component's set-up. */
export class Rival {
  current = $state.raw<RivalPlan>('solving');
  /** Why it has failed. */
  message = $state('');
  #attempt = $state(0);

  constructor(busCase: () => Case | null) {
    $effect(() => {
      void this.#attempt;
      const [problem, signal] = [busCase(), getAbortSignal()];
      this.current = 'solving';
      if (problem) untrack(() => void this.#solve(problem, signal));
    });
  }

  retry(): void {
    this.#attempt++;
  }

  async #solve(busCase: Case, signal: AbortSignal): Promise<void> {
    try {
      const outcome = await meet(busCase, signal);
      if (!signal.aborted) this.current = outcome;
    } catch (error) {
      if (!signal.aborted)
        [this.current, this.message] = ['failed', error instanceof Error ? error.message : `${error}`];
    }
  }
}
