import type { Trial } from '../benders/trial';
import { GENERATE_COLUMNS } from '../duties/column-generation';
import { sumOf } from '../numbers';
import { SHORT_DUTY_TRIPS } from '../params';
import { depotCapacity, layoutCost, layoutKey, type Candidate } from '../problem/chargers';
import { fleetSize } from '../problem/costs';
import { connectionsIn, type Duty } from '../problem/duty';
import { overYear, type Year } from '../problem/year';
import type { Run } from '../runtime/run';
import {
  anneal,
  annealAll,
  chainsByDay,
  dayTerms,
  overDays,
  soundest,
  withSpareBusesOn,
  type AnnealJob,
  type ChainsByDay,
  type DayStep,
  type YearResult,
} from './all-days';
import { candidateOf, generousCandidate } from './candidates';
import { changeableCost, improveLayout, layoutJob } from './layouts';
import { repair, saveBuses } from './repair';
import { evaluateAndKeep, publishBestPlan, termsFor, type Search, type SearchState, type Step } from './state';

const isPinned = ({ busCase }: Year): boolean => busCase.fixed?.buses !== undefined;

const routeChangesCost = (year: Year, { duties }: Trial): number =>
  overYear(year, (problem, day) => {
    const changes = duties[day].flatMap((duty) => connectionsIn(problem, duty)).filter((way) => way.changesRoute);
    return changes.length * problem.busTypes[0].routeChangeCost;
  });

/** A whole run, for duties that have only been repaired so far. */
const settlingJob = (
  run: Run,
  state: SearchState,
  chains: ChainsByDay,
  candidate: Candidate,
  runs: number,
): AnnealJob => ({
  chains,
  terms: termsFor(state, candidate),
  runs,
  startTemperature: run.params.temperatures.polish,
});

export const areShort = (duties: readonly Duty[]): boolean =>
  sumOf(duties, ({ trips }) => trips.length) <= SHORT_DUTY_TRIPS * duties.length;

/** Column generation knows one kind of bus, with no limit on a depot. */
function suitsColumnGeneration({ year, params }: Run, { duties }: Trial, lead: number): boolean {
  const { timetable, busTypes } = year.dayTypes[lead];
  return (
    timetable.tripCount <= params.columnGeneration.maxTrips &&
    areShort(duties[lead]) &&
    busTypes.length === 1 &&
    timetable.depots.every((depot) => depotCapacity(year, depot) === Infinity)
  );
}

/** Saves what buses it can with every site open, and then fits the chargers to the duties. */
export async function reduceFleet(search: Search, state: SearchState, fewest: number): Promise<SearchState> {
  const { run } = search;
  const { best } = state;
  if (!best) return state;
  const mayShrink = !isPinned(run.year) && !suitsColumnGeneration(run, best, state.lead);
  const saved = mayShrink && (await smallerFleet(run, state, best, fewest));
  const next = await (saved ? settleSmallerFleet(search, state, saved) : fitChargers(search, state, best));
  return publishBestPlan(search, next);
}

/** The day that sets the fleet saves what it can, and then the others must do with that. */
async function smallerFleet(run: Run, state: SearchState, best: Trial, fewest: number) {
  const { year, random } = run;
  const terms = termsFor(state, generousCandidate(year));
  const { lead } = terms;
  const leading = { run, random, problem: year.dayTypes[lead] };
  const saved = await saveBuses(leading, best.duties[lead], dayTerms(year, terms, lead), fewest);
  if (!saved) return undefined;
  const step: DayStep = async (day, chains, own) => {
    if (own.owned) return repair(day, chains, own, run.params.fleet.runs);
    if (day.problem.index === lead) return saved;
    return (
      (await saveBuses(day, best.duties[day.problem.index], own, saved.duties.length)) ??
      repair(day, chains, own, run.params.fleet.runs)
    );
  };
  const result = await overDays(run, chainsByDay(best), terms, step, true);
  return result.shortKwh === 0 && fleetSize(year, result.duties) < fleetSize(year, best.duties) ? result : undefined;
}

/** Saving a bus leaves the duties full of deadheads, so they get several runs to win before they are given up. */
async function settleSmallerFleet(search: Search, start: SearchState, saved: YearResult): Promise<SearchState> {
  const { run } = search;
  const generous = generousCandidate(run.year);
  let [result, state] = [saved, start];
  for (
    let round = 0;
    round < run.params.fleet.settlingRounds && state.best === start.best && !run.mustWindUp;
    round++
  ) {
    result = await anneal(run, settlingJob(run, state, chainsByDay(result), generous, 1 + round));
    if (result.shortKwh > 0) break;
    state = await evaluateAndKeep(search, state, result, generous);
  }
  return state;
}

async function fitChargers(search: Search, start: SearchState, best: Trial): Promise<SearchState> {
  const { run } = search;
  const { year, params } = run;
  const [own, generous] = [candidateOf(year, best.layout, best.duties), generousCandidate(year)];
  const isSame = layoutKey(own.layout) === layoutKey(generous.layout);
  // Where the type of bus is open, the last plan's chargers say little about those that another mix would want.
  const keepsSites = params.layouts.trustsStart && year.busTypes.length === 1;
  const candidates = isSame ? [generous] : keepsSites ? [own] : [own, generous];
  const jobs = candidates.map((candidate) => settlingJob(run, start, chainsByDay(best), candidate, 1));
  const results = await annealAll(run, jobs);
  // A trial with every site open is the dearest of all, so the further sites must promise to earn part of their keep.
  const furtherCost = Math.abs(layoutCost(year, generous.layout) - layoutCost(year, candidates[0].layout));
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
  const { best, lead } = start;
  if (!best || !suitsColumnGeneration(run, best, lead)) return start;
  const params = run.params.columnGeneration;
  const candidate = candidateOf(run.year, best.layout, best.duties);
  const terms = termsFor(start, candidate);
  const input = {
    chains: chainsByDay(best)[lead],
    terms: dayTerms(run.year, terms, lead),
    params,
    seed: run.random.seed(),
  };
  const chains = chainsByDay(best).with(lead, await run.task(GENERATE_COLUMNS, input, lead));
  const jobs = run.params.temperatures.afterColumns.map((startTemperature) => ({
    chains,
    terms,
    runs: 1,
    startTemperature,
  }));
  const [result] = soundest(await annealAll(run, jobs));
  return publishBestPlan(search, result ? await evaluateAndKeep(search, start, result, candidate) : start);
};

/**
 * A bus more can spare deadheads, chargers or dearer types. It cannot spare more than half of what they cost. It may
 * spare every change of route, so those count twice.
 */
export const addBuses: Step = async (search, start) => {
  const { run } = search;
  const { year } = run;
  let state = start;
  for (let { best } = state; best && !isPinned(year) && !run.mustWindUp; best = state.best) {
    const fleet = fleetSize(year, best.duties) + 1;
    if (
      fleet > year.maxBuses ||
      changeableCost(year, best) + routeChangesCost(year, best) < run.params.fleet.minBusesOfSlack * year.leastBusCost
    )
      break;
    // A bus of another type may want chargers that these buses do not.
    const candidates = [
      candidateOf(year, best.layout, best.duties),
      ...(year.busTypes.length > 1 ? [generousCandidate(year)] : []),
    ];
    for (const candidate of candidates) {
      const jobs = [chainsByDay(best), withSpareBusesOn(year, chainsByDay(best), fleet)].map((chains) =>
        layoutJob(run, state, chains, candidate),
      );
      const [result] = soundest(await annealAll(run, jobs));
      if (result && fleetSize(year, result.duties) === fleet)
        state = await evaluateAndKeep(search, state, result, candidate);
    }
    if (state.best === best) break;
  }
  // More buses may do with fewer chargers.
  return state.best === start.best ? state : improveLayout(search, state);
};
