import { getAbortSignal, untrack } from 'svelte';
import type { Run } from '../../figures/compare/sheets';
import type { Cost, Plan } from '../../model/plan';
import { solving } from '../state';

/** By the cost of a run as it was saved, the better plan that comparing has found for it. What is saved stays as it is. */
const betterPlans = new WeakMap<Cost, Plan>();

/** The runs on show, once they have helped each other. To be made during a component's set-up. */
export class HelpedRuns {
  isBusy = $state(false);
  #revision = $state(0);

  constructor(private readonly given: () => Run[]) {
    $effect(() => {
      const [runs, isWaiting, signal] = [given(), !solving.isSettled, getAbortSignal()];
      this.isBusy = runs.length > 1;
      if (runs.length > 1 && !isWaiting) untrack(() => void this.#help(runs, signal));
    });
  }

  get current(): (Run & { gainPerDay: number })[] {
    void this.#revision;
    return this.given().map((run) => {
      const plan = betterPlans.get(run.plan.cost) ?? run.plan;
      return { ...run, plan, gainPerDay: run.plan.cost.total - plan.cost.total };
    });
  }

  async #help(given: Run[], signal: AbortSignal): Promise<void> {
    const runs = this.current;
    const plans = await solving.compare(runs, { signal }).catch(() => []);
    plans.forEach((plan, at) => plan && plan !== runs[at].plan && betterPlans.set(given[at].plan.cost, plan));
    if (signal.aborted) return;
    this.#revision++;
    this.isBusy = false;
  }
}
