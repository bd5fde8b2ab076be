import type { Case } from '../../model/case';
import { solving, type Solved } from '../state';
import { solveAside } from '../state/planner';

export type RivalPlan = Solved | 'solving' | 'no-plan' | 'failed';

/**
 * The planner's own answer to a case, from a cold start, so that a whole class meets the same rival. It waits while
 * `busCase` gives null. To be made during a component's set-up.
 */
export class Rival {
  current = $state.raw<RivalPlan>('solving');
  /** Why it failed, where that is known. */
  message = $state('');
  #attempt = $state(0);

  constructor(busCase: () => Case | null) {
    $effect(() => {
      void this.#attempt;
      const problem = busCase();
      const known = problem && solving.memory.findCold(problem, 'normal');
      this.current = known ?? 'solving';
      return problem && !known ? this.#solve(problem) : undefined;
    });
  }

  retry(): void {
    this.#attempt++;
  }

  /** Returns the way to stop. */
  #solve(busCase: Case): () => void {
    const running = new AbortController();
    void solveAside(busCase, {}, { signal: running.signal })
      .then(({ status, plan }): RivalPlan => {
        if (status !== 'solved') return status === 'stopped' ? 'failed' : 'no-plan';
        solving.memory.rememberCold({ busCase, plan, finished: true }, 'normal');
        return { busCase, plan };
      })
      .catch((error): RivalPlan => {
        this.message = error instanceof Error ? error.message : '';
        return 'failed';
      })
      .then((outcome) => {
        if (!running.signal.aborted) this.current = outcome;
      });
    return () => running.abort();
  }
}
