import { isFeasible } from '../benders/evaluation';
import type { Trial } from '../benders/trial';
import { finish } from '../finish/finish';
import { realise } from '../finish/realise';
import { range, sum } from '../numbers';
import type { Run } from '../runtime/run';
import { annealAll, chainsByDay, hardestDay, soundest } from './all-days';
import { candidateOf } from './candidates';
import { completeDuties, coreSearch, coreState, decision } from './core';
import type { FirstPlan } from './first-plan';
import { addBuses, areShort, generateColumns, reduceFleet } from './fleet';
import { improveLayout, rebaseBuses, restartFromRivals, retryCheaperLayouts } from './layouts';
import { shakenPrices } from './prices';
import { evaluateAndKeep, termsFor, type Search, type SearchState, type Step } from './state';
import { straightened } from './straighten';
import type { WarmStart } from './warm-start';

/** Goes from a first plan to the last, each step starting from the best trial so far. */
export async function improve(search: Search, start: SearchState, fewestBuses: number): Promise<void> {
  if (!(await improveThroughCore(search, start, fewestBuses)))
    await decide(search, await takeSteps(search, start, fewestBuses));
}

/** Returns whether the year has a core, and that led to a plan or showed that none beats the cost asked for. */
async function improveThroughCore(
  search: Search,
  { best: first, lead }: SearchState,
  fewestBuses: number,
): Promise<boolean> {
  const core = coreSearch(search, lead);
  if (!core || !first) return false;
  const cutoff = search.run.options.costToBeat;
  const state = await takeSteps(core, await coreState(core, first), fewestBuses);
  const duties = await completeDuties(search.run, core, state, first);
  if (!duties || !state.best) return false;
  const trial = await decision(search, core, {
    duties,
    candidate: { layout: state.best.layout, growable: [] },
    cutoff,
  });
  return (cutoff !== undefined && !trial) || offer(search, trial);
}

/** Takes a trial to the fine step. Returns whether that gave a valid plan. */
async function offer({ run, trials, incumbent }: Search, trial: Trial | undefined): Promise<boolean> {
  if (!trial || !isFeasible(trial)) return false;
  return incumbent.offer(await finish(run, trial, trials.cuts, true));
}

async function takeSteps(search: Search, start: SearchState, fewestBuses: number): Promise<SearchState> {
  const steps: [step: Step, doneShare: number][] = [
    [(_, state) => reduceFleet(search, state, fewestBuses), 0.25],
    [generateColumns, 0.25],
    [improveLayout, 0.6],
    [retryCheaperLayouts, 0.6],
    [addBuses, 0.62],
    [restartFromRivals, 0.62],
    [rebaseBuses, 0.62],
    [polish, 0.85],
  ];
  let state = start;
  for (const [step, doneShare] of steps) {
    if (!search.run.mustWindUp) state = await step(search, state);
    search.run.advanceTo(doneShare);
  }
  return state;
}

function polishRuns({ year, params }: Run, { duties }: Trial, lead: number): number {
  const isLarge = year.dayTypes[lead].timetable.tripCount > params.columnGeneration.maxTrips;
  return params.polish.runs * (isLarge && areShort(duties[lead]) ? params.polish.shortDutiesFactor : 1);
}

/** Long runs with the best chargers, at the prices that the master has found. */
const polish: Step = async (search, start) => {
  const { run } = search;
  const { rounds, decay, priceNoise, trialsPerRound } = run.params.polish;
  const shares = range(rounds).map((round) => Math.fround(decay ** round));
  let state = start;
  for (let round = 0; round < rounds && state.best && !run.mustWindUp; round++) {
    const candidate = candidateOf(run.year, state.best.layout, state.best.duties);
    const startTemperature = run.params.temperatures.polish * shares[round];
    const runs = (polishRuns(run, state.best, state.lead) * shares[round]) / sum(shares);
    const job = { chains: chainsByDay(state.best), terms: termsFor(state, candidate), runs, startTemperature };
    const shaken = { ...job.terms, prices: shakenPrices(state.prices, priceNoise, run.random) };
    const dayCount = run.year.dayTypes.length;
    if (run.params.year.shufflesLead && dayCount > 1)
      Object.assign(shaken, { lead: (state.lead + round) % dayCount, thrift: run.random.share() ** 2 });
    const results = await annealAll(run, [
      { ...job, terms: shaken },
      { ...job, startTemperature: startTemperature / 2 },
    ]);
    for (const result of soundest(results).slice(0, trialsPerRound))
      state = await evaluateAndKeep(search, state, result, candidate, round ? { chargerWork: 0 } : {});
    run.advanceTo(0.62 + (0.23 * (round + 1)) / rounds);
  }
  return state;
};

/** Runs the decomposition to the end on the best duties, and takes its answer to the fine step. */
async function decide(search: Search, { best, byLayout }: SearchState): Promise<void> {
  const { run, trials, incumbent } = search;
  if (!best || !isFeasible(best)) return;
  const candidate = { layout: best.layout, growable: [] };
  const cutoff = run.options.costToBeat;
  const trial = await trials.attempt({ duties: straightened(run.year, best), candidate, purpose: 'decision', cutoff });
  if (cutoff !== undefined && (trial?.cost ?? Infinity) > cutoff) return;
  const highestCost = best.cost + run.params.finish.refinedShare * Math.abs(best.cost);
  const decided = trial && isFeasible(trial) && trial.cost <= highestCost ? trial : best;
  const fallbacks = [...byLayout.values()]
    .filter((rival) => rival !== best && isFeasible(rival) && rival.cost < incumbent.cost)
    .sort((a, b) => a.cost - b.cost);
  for (const each of [decided, ...fallbacks.slice(0, run.params.finish.fallbacks)])
    if (await offer(search, each)) return;
}

/** Repairs leave needless deadheads, and know no prices. One round of polish wins most of that back. */
export async function mend(search: Search, { state }: FirstPlan): Promise<void> {
  const { best } = await polish(search, state);
  if (best && best !== state.best && isFeasible(best))
    search.incumbent.offer(await realise(search.run, best, () => ({ isRough: true })));
}

/** The last plan as it stands, and its duties and chargers dispatched anew for this case. */
export async function redispatch(search: Search, warm: WarmStart): Promise<void> {
  const { run, incumbent } = search;
  incumbent.offer(warm.plan);
  if (!warm.duties) return;
  const candidate = { layout: warm.layout, growable: [] };
  const cutoff = Math.min(incumbent.cost, run.options.costToBeat ?? Infinity);
  const core = coreSearch(search, hardestDay(run.year, warm.chains));
  await offer(search, await decision(search, core, { duties: warm.duties, candidate, cutoff }));
}
