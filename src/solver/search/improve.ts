import { layoutCost, layoutKey } from '../problem/chargers';
import type { AnnealResult } from '../duties/anneal';
import { finish } from '../finish/finish';
import { holds } from '../benders/benders';
import { fleetCost } from '../problem/problem';
import { candidateOf, generousCandidate, type Candidate } from './candidates';
import { DESIGN_HEAT, giveSecondChances, improveLayout } from './layouts';
import type { Explorer } from './state';
import { chainsOf, saveBuses, withSpareBuses } from './fleet';
import { regroupDuties, regroups } from './regrouping';
import { straightened } from './straighten';
import type { Trial } from '../benders/trial';

const POLISH_HEAT = 0.25;
const PRICE_NOISE = 3;
const MAX_SETTLING_ROUNDS = 3;
/** How many rivals are finished in turn if the best trial cannot be made to hold in every step. */
const MAX_FALLBACKS = 2;

/** Goes from a first plan to the last, each step starting from the best trial so far. */
export async function improve(explorer: Explorer, fewestBuses: number): Promise<void> {
  const steps: [step: (explorer: Explorer) => Promise<void>, doneShare: number][] = [
    [() => reduceFleet(explorer, fewestBuses), 0.25],
    [regroupDuties, 0.25],
    [improveLayout, 0.6],
    [tryOneBusMore, 0.62],
    [giveSecondChances, 0.62],
    [polish, 0.85],
  ];
  for (const [step, doneShare] of steps) {
    if (!explorer.run.mustWindUp) await step(explorer);
    explorer.run.advanceTo(doneShare);
  }
  await decide(explorer);
}

/** Saves what buses it can with every site open, and then fits the chargers to the duties. */
async function reduceFleet(explorer: Explorer, fewest: number): Promise<void> {
  const { run, budget, best } = explorer;
  if (!best) return;
  const generous = generousCandidate(run.problem);
  const settings = { fewest, work: budget.fleetWork, patience: budget.fleetPatience };
  const isPinned = run.problem.busCase.fixed?.buses !== undefined;
  const saved =
    isPinned || regroups(explorer) ? undefined : await saveBuses(run, best.duties, explorer.terms(generous), settings);
  if (saved) await settleSmallerFleet(explorer, saved, generous);
  else await fitChargers(explorer, best, generous);
  await explorer.show();
}

/** Saving a bus leaves the duties full of deadheads, so they get several runs to win before they are given up. */
async function settleSmallerFleet(explorer: Explorer, saved: AnnealResult, generous: Candidate): Promise<void> {
  let result = saved;
  for (let round = 0; round < MAX_SETTLING_ROUNDS && !explorer.run.mustWindUp; round++) {
    result = await explorer.anneal(chainsOf(result), generous, 1 + round, DESIGN_HEAT);
    if (result.shortKwh > 0 || (await explorer.consider(result, generous))) return;
  }
}

async function fitChargers(explorer: Explorer, best: Trial, generous: Candidate): Promise<void> {
  const { run, budget } = explorer;
  const own = candidateOf(run.problem, best.proposal.layout);
  const isSameAsGenerous = layoutKey(own.layout) === layoutKey(generous.layout);
  const candidates = isSameAsGenerous ? [generous] : budget.isWarm ? [own] : [own, generous];
  const results = await Promise.all(
    candidates.map((candidate) => explorer.anneal(chainsOf(best), candidate, 1, DESIGN_HEAT)),
  );
  // A trial with every site open is the dearest of all, so the further sites must promise to earn part of their keep.
  const furtherCost = layoutCost(run.problem, generous.layout) - layoutCost(run.problem, candidates[0].layout);
  const highestWorthTrying =
    results[0].shortKwh > 0 || budget.learnsFromWorse ? Infinity : results[0].estimate + Math.abs(furtherCost) / 2;
  for (const [at, result] of results.entries())
    if (result.shortKwh === 0 && result.estimate <= highestWorthTrying) await explorer.consider(result, candidates[at]);
}

/** Worth a try only where a bus costs less than half of all else, since it cannot save all of that. */
async function tryOneBusMore(explorer: Explorer): Promise<void> {
  const { run } = explorer;
  const { problem } = run;
  if (problem.busCase.fixed?.buses !== undefined) return;
  for (let best = explorer.best; best && !run.mustWindUp; best = explorer.best) {
    if (best.cost - fleetCost(problem, best.duties.length) < 2 * problem.costs.bus) return;
    const candidate = candidateOf(problem, best.proposal.layout);
    const result = await explorer.anneal(withSpareBuses(chainsOf(best), 1), candidate, 1, DESIGN_HEAT);
    const usesIt = result.shortKwh === 0 && result.duties.length > best.duties.length;
    if (!usesIt || !(await explorer.consider(result, candidate))) return;
  }
}

/** Long runs with the best chargers, at the prices that the master has found. */
async function polish(explorer: Explorer): Promise<void> {
  const { run, budget } = explorer;
  const runs = Math.max(0.5, (budget.annealRuns - explorer.runsUsed) / budget.polishRounds / 2);
  for (let round = 0; round < budget.polishRounds; round++) {
    const { best } = explorer;
    if (!best || run.mustWindUp) return;
    const candidate = candidateOf(run.problem, best.proposal.layout);
    const heat = POLISH_HEAT * (budget.learnsFromWorse ? 1 : 1 - round / budget.polishRounds);
    const results = await Promise.all([
      explorer.anneal(
        chainsOf(best),
        candidate,
        runs,
        heat,
        budget.learnsFromWorse ? explorer.shakenPrices(PRICE_NOISE) : undefined,
      ),
      explorer.anneal(chainsOf(best), candidate, runs, heat / 2),
    ]);
    const sound = results.filter(({ shortKwh }) => shortKwh === 0).sort((a, b) => a.estimate - b.estimate);
    for (const result of sound.slice(0, budget.learnsFromWorse ? 2 : 1))
      await explorer.consider(result, candidate, round === 0 ? {} : { chargerWork: 0 });
    run.advanceTo(0.62 + (0.23 * (round + 1)) / budget.polishRounds);
  }
}

/** Runs the decomposition to the end on the best duties, and takes its answer to the fine step. */
async function decide({ best, runnersUp, run, trials, incumbent, budget }: Explorer): Promise<void> {
  if (!best || !holds(best)) return;
  const duties = straightened(run.problem, best);
  const isSettled = !duties && best.cost - best.proposal.cost <= 1e-4 * Math.abs(best.cost) && !best.voltageBinds;
  const input = { duties: duties ?? best.duties, layout: best.proposal.layout, purpose: 'decision' as const };
  const trial = isSettled ? undefined : await trials.attempt(input);
  const decided = trial && holds(trial) && (best.voltageBinds || trial.cost < best.cost) ? trial : best;
  const fallbacks = runnersUp.filter((rival) => holds(rival) && rival.cost < incumbent.cost).slice(0, MAX_FALLBACKS);
  for (const each of [decided, ...fallbacks])
    if (await finish(run, incumbent, each, trials.cuts, budget.fineRounds)) return;
}
