import { dispatchDays, planOf, toppedUpDays } from '../finish/realise';
import { stepLoadsKw } from '../finish/refine';
import type { Run } from '../runtime/run';
import type { Incumbent } from '../search/incumbent';

/** Of the time left before a deadline. */
const PROVING_SHARE = 0.9;

/** Solves the exact model for anything cheaper than the best plan, and offers what it finds. Returns the bound that it proves. */
export async function prove(run: Run, incumbent: Incumbent, fewestBuses: number): Promise<number> {
  const seconds = run.secondsLeft < Infinity ? Math.max(0.1, run.secondsLeft * PROVING_SHARE) : undefined;
  run.reportProgress('exact');
  const { lowerBound, decisions, size } = await run.task('solveExact', {
    fewestBuses,
    knownCost: incumbent.cost,
    seconds,
  });
  run.reportSize('exact', size);
  if (decisions) {
    const loadKw = stepLoadsKw(run.problem, decisions.charging);
    const fine = await dispatchDays(run, loadKw, decisions.sizes, { storageDirections: decisions.storageDirections });
    const holding = fine.holds ? fine : await toppedUpDays(run, fine);
    if (holding.holds) incumbent.offer(planOf(run, decisions, holding));
  }
  incumbent.raiseBound(lowerBound);
  return lowerBound;
}
