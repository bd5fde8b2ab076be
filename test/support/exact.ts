import { loadSolver } from '../../src/solver/lp/model';
import { buildYear } from '../../src/solver/problem/year';
import { solveExact } from '../../src/solver/proof/exact';
import { inlineRun } from '../../src/solver/runtime/run';

/** The exact model alone, with no help from the search or from the checks that word a refusal. */
export function exactAnswer(busCase) {
  const year = buildYear(busCase);
  return solveExact(year, { fewestBuses: year.dayTypes.map(() => 0), params: inlineRun(year).params.exact });
}

export async function hasNoPlan(busCase) {
  await loadSolver();
  return exactAnswer(busCase).lowerBound === Infinity;
}
