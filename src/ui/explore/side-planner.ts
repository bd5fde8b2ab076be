import { createBrowserPlanner } from '../../../workers/browser';
import type { Solve } from '../../insight/sweep';

/** Lends a planner of its own to some work, so that the page's solve and this one never stop each other. */
export async function withSidePlanner<Result>(work: (solve: Solve) => Promise<Result>): Promise<Result> {
  const planner = createBrowserPlanner();
  try {
    return await work(planner.solve.bind(planner));
  } finally {
    planner.dispose();
  }
}
