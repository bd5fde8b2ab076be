// A long year is searched on two of its day types. The others then get their duties, and one master joins them all.
import { isFeasible } from '../benders/evaluation';
import { Trials, type Trial, type TrialInput } from '../benders/trial';
import { coreYearOf, type CoreYear } from '../problem/core-year';
import { fleetCost } from '../problem/costs';
import { storedCutPools } from '../problem/cuts';
import type { DutiesByDay } from '../problem/duty';
import { isLongerThan } from '../problem/year';
import { Run } from '../runtime/run';
import { chainsByDay, overDays, type DayStep } from './all-days';
import { candidateOf } from './candidates';
import { annealDay } from './day-search';
import { repair } from './repair';
import { evaluateAndKeep, startState, type Search, type SearchState } from './state';
import { straightened } from './straighten';

export interface CoreSearch extends Search, Pick<CoreYear, 'days'> {}

/** Undefined where the whole year is quick enough. */
export function coreSearch({ run, incumbent }: Search, lead: number): CoreSearch | undefined {
  const { params, options, tasks, control } = run;
  if (run.year.dayTypes.length <= 2 || !isLongerThan(run.year, params.year.maxSearchedTrips)) return undefined;
  const { year, days } = coreYearOf(run.year, lead);
  // Its trials are no plans of the case.
  const unpublished = { ...params, publishing: { ...params.publishing, minGain: Infinity } };
  const coreRun = new Run(year, unpublished, options, tasks, control, run);
  return { run: coreRun, trials: new Trials(coreRun, storedCutPools(year)), incumbent, days };
}

/** Where the search of the whole year has got to, on the two days. */
export function coreState(core: CoreSearch, { duties, layout, sizes }: Trial): Promise<SearchState> {
  const { year } = core.run;
  const own = core.days.map((day) => duties[day]);
  return evaluateAndKeep(
    core,
    startState(year, 0),
    { duties: own },
    { layout, growable: [] },
    { chargerWork: 0, held: sizes },
  );
}

/** Duties for every day type: the two days' own, and others that do with their fleet and chargers. */
export async function completeDuties(
  run: Run,
  core: CoreSearch,
  { best, prices, congestionPrices, lead }: SearchState,
  before: Trial,
): Promise<DutiesByDay | undefined> {
  if (!best || !isFeasible(best)) return undefined;
  const { year, params } = run;
  const own = straightened(core.run.year, best);
  const placeOf = (day: number) => core.days.indexOf(day);
  const likeTypical = <Part>(parts: readonly Part[]) => year.dayTypes.map((_, day) => parts[placeOf(day) ? 1 : 0]);
  const duties = year.dayTypes.map(({ timetable }, day) => {
    const twin = core.days.findLastIndex((other) => year.dayTypes[other].timetable === timetable);
    return own[placeOf(day)] ?? own[twin] ?? before.duties[day];
  });
  const terms = {
    ...candidateOf(year, best.layout, own),
    lead: core.days[lead],
    prices: likeTypical(prices),
    congestionPrices: congestionPrices && likeTypical(congestionPrices),
  };
  const step: DayStep = (day, chains, dayTerms) => {
    const { index, timetable } = day.problem;
    if (placeOf(index) >= 0) return repair(day, chains, dayTerms, params.fleet.firstRuns);
    const hasTwin = core.days.some((other) => year.dayTypes[other].timetable === timetable);
    const [runs, startTemperature] = hasTwin
      ? [1 / 2, params.temperatures.warmRepair / 2]
      : [params.polish.runs / 2, params.temperatures.polish];
    return annealDay(day, { chains, terms: dayTerms, runs, startTemperature });
  };
  const result = await overDays(run, chainsByDay({ duties }), terms, step);
  if (result.shortKwh > 0) return undefined;
  const kept = result.duties.map((found, day) => own[placeOf(day)] ?? found);
  return fleetCost(year, kept) <= fleetCost(year, result.duties) ? kept : result.duties;
}

/** The decomposition, run to its end on the whole year. In the longest, the two days first say what PV and storage to build. */
export async function decision(
  { run, trials }: Search,
  core: CoreSearch | undefined,
  input: Omit<TrialInput, 'purpose'>,
) {
  const sized =
    core && isLongerThan(run.year, run.params.year.maxSizedTrips)
      ? await core.trials.attempt({
          candidate: input.candidate,
          duties: core.days.map((day) => input.duties[day]),
          purpose: 'decision',
        })
      : undefined;
  return trials.attempt({ ...input, purpose: 'decision', held: sized?.sizes });
}
