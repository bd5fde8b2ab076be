import type { Candidate } from '../problem/chargers';
import { fleetSize } from '../problem/costs';
import type { Run } from '../runtime/run';
import {
  anneal,
  chainsByDay,
  hardestDay,
  overDays,
  withSpareBusesOn,
  type ChainsByDay,
  type DayStep,
  type YearResult,
} from './all-days';
import { candidateOf, generousCandidate, leanCandidate } from './candidates';
import { coverEnergy, repair } from './repair';
import { evaluateAndKeep, publishBestPlan, startState, termsFor, type Search, type SearchState } from './state';
import type { WarmStart } from './warm-start';

/** The state, and the closest duties if some bus runs short in all that were tried. */
export interface FirstPlan {
  state: SearchState;
  unrepaired?: YearResult['miss'];
}

const repairing =
  ({ params }: Run, startTemperature?: number): DayStep =>
  (day, chains, terms) =>
    repair(day, chains, terms, params.fleet.firstRuns, startTemperature);

/** Gets to a first plan by the shortest road: from the last plan, else with few sites, else with all and more buses. */
export async function findFirstPlan(search: Search, fewestChains: ChainsByDay, warm?: WarmStart): Promise<FirstPlan> {
  const { run, incumbent } = search;
  const { firstRuns } = run.params.fleet;
  const chains = warm?.chains ?? fewestChains;
  let state = startState(run.year, hardestDay(run.year, chains));
  const hasPlan = () => Boolean(incumbent.plan && state.best);

  if (warm) state = await fromLastPlan(search, state, warm);
  // A first plan with other sites or more buses is far from the best, and so no answer.
  if (hasPlan() || run.options.onlyMends) return { state };

  // Fewer sites make for smaller models, so those are tried first.
  const lean = leanCandidate(run.year);
  state = await sketch(search, state, await overDays(run, chains, termsFor(state, lean), repairing(run), true), lean);
  if (hasPlan()) return { state };

  const generous = generousCandidate(run.year);
  const covering: DayStep = async (day, own, terms) => {
    const repaired = await repairing(run)(day, own, terms);
    return terms.owned ? repaired : coverEnergy(day, repaired, terms, firstRuns);
  };
  const result = await overDays(run, chains, termsFor(state, generous), covering, true);
  if (result.miss) return { state, unrepaired: result.miss };
  return { state: await rescue(search, await sketch(search, state, result, generous), generous) };
}

async function fromLastPlan(search: Search, start: SearchState, warm: WarmStart): Promise<SearchState> {
  const { run, incumbent } = search;
  const candidate = candidateOf(run.year, warm.layout, warm.duties);
  incumbent.offer(warm.plan);
  if (warm.duties && warm.chargingHolds) {
    // While there is no plan to show, better chargers can wait.
    const options = { held: warm.supplies, ...(!incumbent.plan && { chargerWork: 0 }) };
    const state = await evaluateAndKeep(search, start, { duties: warm.duties }, candidate, options);
    // With a valid plan on show already, the time is better spent on the search.
    if (state.best) return incumbent.plan ? state : publishBestPlan(search, state);
  }
  const result = await overDays(
    run,
    warm.chains,
    termsFor(start, candidate),
    repairing(run, run.params.temperatures.warmRepair),
  );
  return sketch(search, start, result, candidate);
}

async function sketch(search: Search, start: SearchState, result: YearResult, candidate: Candidate) {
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
  const { attempts, attemptsWithSameFleet, addedShare, runs } = run.params.rescue;
  let state = start;
  for (let attempt = 0; attempt < attempts && state.best && !incumbent.plan; attempt++) {
    const present = fleetSize(run.year, state.best.duties);
    const doublings = attempt - attemptsWithSameFleet;
    const added = doublings < 0 ? 0 : Math.ceil(present * addedShare * 2 ** doublings);
    const chains = withSpareBusesOn(
      run.year,
      chainsByDay(state.best),
      run.year.busCase.fixed?.buses ?? present + added,
    );
    const job = { chains, terms: termsFor(state, generous), runs, startTemperature: run.params.temperatures.rescue };
    const result = await anneal(run, job);
    if (result.shortKwh === 0) state = await evaluateAndKeep(search, state, result, generous);
    state = await publishBestPlan(search, state);
  }
  return state;
}
