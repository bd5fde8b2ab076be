import { candidateOf } from './candidates';
import type { Explorer } from './state';
import { chainsOf } from './fleet';

/** With longer duties or more trips than this, column generation stalls and annealing does better. */
const MAX_TRIPS_PER_DUTY = 8;
const MAX_TRIPS = 160;
const SETTLING_HEATS = [0.05, 0.12];
/** Column generation costs about as much as this share of all annealing. */
const SHARE_OF_WORK = 0.55;

export function regroups({ best, budget, run }: Explorer): boolean {
  const mostTrips = Math.min(MAX_TRIPS, MAX_TRIPS_PER_DUTY * (best?.duties.length ?? 0));
  return budget.dives > 0 && run.problem.timetable.tripCount <= mostTrips;
}

/** Shares all trips out anew by column generation, which finds the smallest fleet too, and lets annealing settle them. */
export async function regroupDuties(explorer: Explorer): Promise<void> {
  const { run, budget, best } = explorer;
  if (!best || !regroups(explorer)) return;
  const candidate = candidateOf(run.problem, best.proposal.layout);
  const input = {
    chains: chainsOf(best),
    terms: explorer.terms(candidate),
    seed: run.random.seed(),
    dives: budget.dives,
  };
  const chains = await run.task('regroup', input);
  explorer.runsUsed += SHARE_OF_WORK * budget.annealRuns;
  const results = await Promise.all(SETTLING_HEATS.map((heat) => explorer.anneal(chains, candidate, 1, heat)));
  const [result] = results.filter(({ shortKwh }) => shortKwh === 0).sort((a, b) => a.estimate - b.estimate);
  if (result) await explorer.consider(result, candidate);
  await explorer.show();
}
