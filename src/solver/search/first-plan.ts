import type { AnnealResult } from '../duties/anneal';
import type { Candidate } from '../problem/chargers';
import { chainsOf } from '../problem/duty';
import { candidateOf, generousCandidate, leanCandidate } from './candidates';
import { coverEnergy, repair, withSpareBuses } from './repair';
import { anneal, evaluateAndKeep, publishBestPlan, startState, termsFor, type Search, type SearchState } from './state';
import type { WarmStart } from './warm-start';

const MAX_RESCUES = 8;

/** The state, and the closest duties if some bus runs short in all that were tried. */
export interface FirstPlan {
  state: SearchState;
  unrepaired?: AnnealResult;
}

/** Gets to a first plan by the shortest road: from the last plan, else with few sites, else with all and more buses. */
export async function findFirstPlan(search: Search, fewestChains: number[][], warm?: WarmStart): Promise<FirstPlan> {
  const { run, incumbent } = search;
  const { firstRuns } = run.params.fleet;
  const chains = warm?.chains ?? fewestChains;
  let state = startState(run.problem);
  const hasPlan = () => Boolean(incumbent.plan && state.best);

  if (warm) state = await fromLastPlan(search, state, warm);
  if (hasPlan()) return { state };

  // Fewer sites make for smaller models, so those are tried first.
  const lean = leanCandidate(run.problem);
  state = await sketch(search, state, await repair(run, chains, termsFor(state, lean), firstRuns), lean);
  if (hasPlan()) return { state };

  const generous = generousCandidate(run.problem);
  const terms = termsFor(state, generous);
  const result = await coverEnergy(run, await repair(run, chains, terms, firstRuns), terms, firstRuns);
  if (result.shortKwh > 0) return { state, unrepaired: result };
  return { state: await rescue(search, await sketch(search, state, result, generous), generous) };
}

async function fromLastPlan(search: Search, start: SearchState, warm: WarmStart): Promise<SearchState> {
  const { run, incumbent } = search;
  const candidate = candidateOf(run.problem, warm.layout, warm.duties);
  incumbent.offer(warm.plan);
  if (warm.duties && warm.chargingHolds) {
    // While there is no plan to show, better chargers can wait.
    const options = incumbent.plan ? {} : { chargerWork: 0 };
    const state = await evaluateAndKeep(search, start, { duties: warm.duties }, candidate, options);
    // With a valid plan on show already, the time is better spent on the search.
    if (state.best) return incumbent.plan ? state : publishBestPlan(search, state);
  }
  const { fleet, temperatures } = run.params;
  const result = await repair(run, warm.chains, termsFor(start, candidate), fleet.firstRuns, temperatures.warmRepair);
  return sketch(search, start, result, candidate);
}

async function sketch(search: Search, start: SearchState, result: AnnealResult, candidate: Candidate) {
  let state = start;
  for (const purpose of result.shortKwh > 0 ? [] : (['sketch', 'comparison'] as const)) {
    state = await evaluateAndKeep(search, state, result, candidate, { purpose, chargerWork: 0 });
    state = await publishBestPlan(search, state);
    if (search.incumbent.plan && state.best) break;
  }
  return state;
}

/** Where the grid or the chargers cannot deliver what the duties need: steers by the penalties, and adds buses. */
async function rescue(search: Search, start: SearchState, generous: Candidate): Promise<SearchState> {
  const { run, incumbent } = search;
  let state = start;
  for (let attempt = 0; attempt < MAX_RESCUES && state.best && !incumbent.plan; attempt++) {
    const present = chainsOf(state.best);
    const added = attempt < 2 ? 0 : Math.ceil(present.length * 0.04 * 2 ** (attempt - 2));
    const chains = withSpareBuses(run.problem, present, run.problem.busCase.fixed?.buses ?? present.length + added);
    const job = { chains, terms: termsFor(state, generous), runs: 2, startTemperature: run.params.temperatures.rescue };
    const result = await anneal(run, job);
    if (result.shortKwh === 0) state = await evaluateAndKeep(search, state, result, generous);
    state = await publishBestPlan(search, state);
  }
  return state;
}
