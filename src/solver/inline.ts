import type { Case } from '../model/case';
import { loadSolver } from './lp/model';
import { solve } from './solve';
import { runTask, type TaskRunner } from './tasks';
import type { SolveEvent, SolveOptions, SolveResult } from './types';

/** Runs the pool's tasks in the calling thread. */
export const inlineTasks: TaskRunner = {
  workerCount: 1,
  run: async (problem, name, input) => ({ ...runTask(problem, name, input), worker: 1 }),
};

/** The whole solver in one thread. It gives the same plan as the workers do. */
export async function solveInline(
  busCase: Case,
  options: SolveOptions = {},
  onEvent?: (event: SolveEvent) => void,
): Promise<SolveResult> {
  await loadSolver();
  return solve(busCase, options, inlineTasks, { onEvent });
}
