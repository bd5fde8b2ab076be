import { loadSolver } from '../../src/solver/lp/model';
import { paramsFor } from '../../src/solver/params';
import { buildProblem } from '../../src/solver/problem/problem';
import { solveExact } from '../../src/solver/proof/exact';

/** Whether the exact model proves that there is no plan, with no help from the checks that word a refusal. */
export async function hasNoPlan(busCase) {
  await loadSolver();
  const problem = buildProblem(busCase);
  const { tripCount, stopCount } = problem.timetable;
  const { exact } = paramsFor({ effort: 'normal', tripCount, stopCount, start: 'cold' });
  return solveExact(problem, { fewestBuses: 0, params: exact }).lowerBound === Infinity;
}
