import { createBrowserPlanner } from '../../../workers/browser';
import type { Case } from '../../model/case';
import { solving, type Solved } from '../state';

export type RivalPlan = Solved | 'solving' | 'no-plan' | 'failed';

/**
 * The planner's own answer to a case, from a cold start, so that a whole class meets the same rival. It waits while
 * `busCase` gives null. To be made during a component's set-up.
 */
export class Rival {
  current = $state.raw<RivalPlan>('solving');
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

  /** In workers of its own, so that the student's plan stays on screen. Returns the way to stop. */
  #solve(busCase: Case): () => void {
    const planner = createBrowserPlanner();
    let isWanted = true;
    planner
      .solve(busCase)
      .then(({ status, plan }): RivalPlan => {
        if (status !== 'solved') return status === 'stopped' ? 'failed' : 'no-plan';
        solving.memory.rememberCold({ busCase, plan, finished: true }, 'normal');
        return { busCase, plan };
      })
      .catch((): RivalPlan => 'failed')
      .then((outcome) => {
        if (isWanted) this.current = outcome;
        planner.dispose();
      });
    return () => {
      isWanted = false;
      planner.dispose();
    };
  }
}
