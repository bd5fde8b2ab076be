import type { Trial } from '../benders/trial';
import type { AnnealResult } from '../duties/anneal';
import { GENERATE_COLUMNS } from '../duties/column-generation';
import { depotCapacity, layoutCost, layoutKey, type Candidate } from '../problem/chargers';
import { chainsOf, connectionsIn } from '../problem/duty';
import type { Problem } from '../problem/problem';
import type { Run } from '../runtime/run';
import { candidateOf, generousCandidate } from './candidates';
import { changeableCost, layoutJob } from './layouts';
import { saveBuses, withSpareBuses } from './repair';
import {
  anneal,
  annealAll,
  evaluateAndKeep,
  publishBestPlan,
  soundest,
  termsFor,
  type AnnealJob,
  type Search,
  type SearchState,
  type Step,
} from './state';

const MAX_SETTLING_ROUNDS = 3;
const SETTLING_TEMPERATURES = [0.05, 0.12];

const isPinned = ({ busCase }: Problem): boolean => busCase.fixed?.buses !== undefined;

const routeChangesCost = (problem: Problem, { duties }: Trial): number =>
  duties.flatMap((duty) => connectionsIn(problem, duty)).filter(({ changesRoute }) => changesRoute).length *
  problem.busTypes[0].routeChangeCost;

/** A whole run, for duties that have only been repaired so far. */
const settlingJob = (
  run: Run,
  state: SearchState,
  chains: number[][],
  candidate: Candidate,
  runs: number,
): AnnealJob => ({
  chains,
  terms: termsFor(state, candidate),
  runs,
  startTemperature: run.params.temperatures.polish,
});

/** Column generation knows one kind of bus, with no limit on a depot. */
function suitsColumnGeneration({ problem, params }: Run, { duties }: Trial): boolean {
  const { maxTrips, maxTripsPerDuty } = params.columnGeneration;
  return (
    problem.timetable.tripCount <= Math.min(maxTrips, maxTripsPerDuty * duties.length) &&
    problem.busTypes.length === 1 &&
    problem.timetable.depots.every((depot) => depotCapacity(problem, depot) === Infinity)
  );
}

/** Saves what buses it can with every site open, and then fits the chargers to the duties. */
export async function reduceFleet(search: Search, state: SearchState, fewest: number): Promise<SearchState> {
  const { run } = search;
  const { best } = state;
  if (!best) return state;
  const generous = generousCandidate(run.problem);
  const mayShrink = !isPinned(run.problem) && !suitsColumnGeneration(run, best);
  const saved = mayShrink && (await saveBuses(run, best.duties, termsFor(state, generous), fewest));
  const next = await (saved ? settleSmallerFleet(search, state, saved) : fitChargers(search, state, best));
  return publishBestPlan(search, next);
}

/** Saving a bus leaves the duties full of deadheads, so they get several runs to win before they are given up. */
async function settleSmallerFleet(search: Search, start: SearchState, saved: AnnealResult): Promise<SearchState> {
  const { run } = search;
  const generous = generousCandidate(run.problem);
  let [result, state] = [saved, start];
  for (let round = 0; round < MAX_SETTLING_ROUNDS && state.best === start.best && !run.mustWindUp; round++) {
    result = await anneal(run, settlingJob(run, state, chainsOf(result), generous, 1 + round));
    if (result.shortKwh > 0) break;
    state = await evaluateAndKeep(search, state, result, generous);
  }
  return state;
}

async function fitChargers(search: Search, start: SearchState, best: Trial): Promise<SearchState> {
  const { run } = search;
  const { problem, params } = run;
  const [own, generous] = [candidateOf(problem, best.layout, best.duties), generousCandidate(problem)];
  const isSame = layoutKey(own.layout) === layoutKey(generous.layout);
  // Where the type of bus is open, the last plan's chargers say little about those that another mix would want.
  const keepsSites = params.layouts.trustsStart && problem.busTypes.length === 1;
  const candidates = isSame ? [generous] : keepsSites ? [own] : [own, generous];
  const jobs = candidates.map((candidate) => settlingJob(run, start, chainsOf(best), candidate, 1));
  const results = await annealAll(run, jobs);
  // A trial with every site open is the dearest of all, so the further sites must promise to earn part of their keep.
  const furtherCost = Math.abs(layoutCost(problem, generous.layout) - layoutCost(problem, candidates[0].layout));
  const triesAll = results[0].shortKwh > 0 || params.trials.learnsFromWorse;
  let state = start;
  for (const [at, result] of results.entries())
    if (result.shortKwh === 0 && (triesAll || result.estimate <= results[0].estimate + furtherCost / 2))
      state = await evaluateAndKeep(search, state, result, candidates[at]);
  return state;
}

/** Shares all trips out anew by column generation, which finds the smallest fleet too, and lets annealing settle them. */
export const generateColumns: Step = async (search, start) => {
  const { run } = search;
  const { best } = start;
  if (!best || !suitsColumnGeneration(run, best)) return start;
  const params = run.params.columnGeneration;
  const candidate = candidateOf(run.problem, best.layout, best.duties);
  const terms = termsFor(start, candidate);
  const chains = await run.task(GENERATE_COLUMNS, { chains: chainsOf(best), terms, params, seed: run.random.seed() });
  const jobs = SETTLING_TEMPERATURES.map((startTemperature) => ({ chains, terms, runs: 1, startTemperature }));
  const [result] = soundest(await annealAll(run, jobs));
  return publishBestPlan(search, result ? await evaluateAndKeep(search, start, result, candidate) : start);
};

/**
 * A bus more can spare deadheads, chargers or dearer types. It cannot spare more than half of what they cost. It may
 * spare every change of route, so those count twice.
 */
export const addBuses: Step = async (search, start) => {
  const { run } = search;
  const { problem } = run;
  let state = start;
  for (let { best } = state; best && !isPinned(problem) && !run.mustWindUp; best = state.best) {
    const fleet = best.duties.length + 1;
    if (
      fleet > problem.maxBuses ||
      changeableCost(problem, best) + routeChangesCost(problem, best) <
        run.params.fleet.minBusesOfSlack * problem.leastBusCost
    )
      break;
    const candidate = candidateOf(problem, best.layout, best.duties);
    const jobs = [chainsOf(best), withSpareBuses(problem, chainsOf(best), fleet)].map((chains) =>
      layoutJob(run, state, chains, candidate),
    );
    const [result] = soundest(await annealAll(run, jobs));
    if (result?.duties.length !== fleet) break;
    state = await evaluateAndKeep(search, state, result, candidate);
    if (state.best === best) break;
  }
  return state;
};
