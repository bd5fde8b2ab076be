import type { Case } from '../../model/case';
import type { SolveResult } from '../../solver/types';
import { storedCuts } from '../method/stored-cuts';
import type { Solved } from '../state';
import { solveAside } from '../state/planner';

/** One solve of a changed case, beside the page's own. It is dropped when the plan changes or its component goes. */
export class SideSolve {
  /** The changed case, once a solve has started. */
  busCase = $state.raw<Case>();
  result = $state.raw<SolveResult>();
  error = $state('');
  #running = new AbortController();

  constructor(private readonly solved: () => Solved) {
    // A late bound makes a new plan with the same cost, which is no reason to drop the solve.
    const cost = $derived(solved().plan.cost);
    $effect.pre(() => {
      void cost;
      return () => this.clear();
    });
  }

  get busy(): boolean {
    return this.busCase !== undefined && !this.result && !this.error;
  }

  async start(changed: Case): Promise<void> {
    this.clear();
    const { signal } = (this.#running = new AbortController());
    this.busCase = changed;
    try {
      const options = { startFrom: this.solved().plan, cuts: await storedCuts(changed) };
      const result = await solveAside(changed, options, { signal });
      if (!signal.aborted) this.result = result;
    } catch (error) {
      if (!signal.aborted) this.error = `The planner broke down: ${error instanceof Error ? error.message : error}`;
    }
  }

  clear(): void {
    this.#running.abort();
    this.busCase = this.result = undefined;
    this.error = '';
  }
}
