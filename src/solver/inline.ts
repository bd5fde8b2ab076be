import type { Case } from '../model/case';
import { loadSolver } from './lp/model';
import { inlineTasks } from './runtime/task';
import { solve } from './solve';
import type { SolveEvent, SolveOptions, SolveResult } from './types';

/** The whole solver in one thread. It gives the same plan as the workers do. */
export async function solveInline(
  busCase: Case,
  options: SolveOptions = {},
  onEvent?: (event: SolveEvent) => void,
): Promise<SolveResult> {
  await loadSolver();
  return solve(busCase, options, inlineTasks, { onEvent });
}
