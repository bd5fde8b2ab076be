import { dispatchDays, planOf, toppedUpDays } from '../fine/realise';
import type { Explorer } from '../search/explorer';

/** Of the time left before a deadline. */
const PROVING_SHARE = 0.9;

/** Solves the exact model from the search's best, and offers its plan. Returns the bound that it proves. */
export async function prove({ run, incumbent, best }: Explorer, fewestBuses: number): Promise<number> {
  const start = incumbent.plan && best && { duties: best.duties, design: best.proposal.design };
  const seconds = run.secondsLeft < Infinity ? Math.max(0.1, run.secondsLeft * PROVING_SHARE) : undefined;
  run.reportProgress('exact');
  const { lowerBound, decisions, size } = await run.task('solveExact', { fewestBuses, start, seconds });
  run.reportSize('exact', size);
  if (decisions) {
    const fine = await dispatchDays(run, decisions.charging, decisions.sizes);
    const holding = fine.holds ? fine : await toppedUpDays(run, decisions.charging, fine);
    if (holding.holds) incumbent.offer(planOf(run, decisions, holding));
  }
  incumbent.raiseBound(lowerBound);
  return lowerBound;
}
