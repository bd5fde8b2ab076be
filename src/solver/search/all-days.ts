// Duties for every day type at once. One day leads and pays for the fleet; the others then use that fleet for nothing.
import { least, maxIndex, minIndex } from 'd3-array';
import type { AnnealResult, DayTerms } from '../duties/anneal';
import { joinChains } from '../duties/matching';
import { sum, sumOf } from '../numbers';
import { layoutCost, withDepotChargers, type Candidate } from '../problem/chargers';
import { fleetCost, fleetSize, ownedBuses } from '../problem/costs';
import { chainsOf, type DutiesByDay } from '../problem/duty';
import type { Problem } from '../problem/problem';
import { overYear, tripsKwh, type Year } from '../problem/year';
import { Random } from '../runtime/random';
import type { Run } from '../runtime/run';
import { annealDay, withSpareBuses, type DayJob, type DaySearch } from './day-search';
import type { Prices } from './prices';

/** By day type and bus: its trips. */
export type ChainsByDay = number[][][];

export const chainsByDay = ({ duties }: { duties: DutiesByDay }): ChainsByDay =>
  duties.map((own) => chainsOf({ duties: own }));

/** What a year's duties are planned against. Prices are by day type. */
export interface YearTerms extends Candidate {
  lead: number;
  prices: readonly Prices[];
  congestionPrices?: readonly Float64Array[][];
  /** From 0 to 1: how far the leading day is taken to bear the whole price of the fleet by its own days alone. */
  thrift?: number;
  depotBuses?: DayTerms['depotBuses'];
}

export interface YearResult {
  /** Of every day type, unless some bus runs short. */
  duties: DutiesByDay;
  shortKwh: number;
  /** The day on which one does. */
  miss?: AnnealResult & { day: number };
  /** A guess at the whole cost, fit only for comparing results at the same prices. */
  estimate: number;
  lead: number;
  congestionPrices: Float64Array[][];
}

/** One day's work. Its terms have `owned` where it follows another. */
export type DayStep = (day: DaySearch, chains: number[][], terms: DayTerms) => Promise<AnnealResult>;

/** The day that is likeliest to set the fleet: the one with the most buses, and of those the one that takes most energy. */
export function hardestDay({ dayTypes }: Year, chains: ChainsByDay): number {
  const most = Math.max(...chains.map(({ length }) => length));
  return maxIndex(dayTypes, (problem, day) => (chains[day].length === most ? tripsKwh(problem) : -1));
}

export const withSpareBusesOn = (year: Year, chains: ChainsByDay, fleet: number): ChainsByDay =>
  chains.map((own) => withSpareBuses(year, own, fleet));

const serviceKm = ({ timetable }: Problem): number => sumOf(timetable.trips, ({ km }) => km);

export function dayTerms(
  year: Year,
  { layout, growable, prices, congestionPrices, depotBuses, thrift = 0 }: YearTerms,
  day: number,
): DayTerms {
  const problem = year.dayTypes[day];
  // What a bus saves on this day, it saves on the others too, in step with their driving.
  const likeOthers = serviceKm(problem) / overYear(year, serviceKm) || 1;
  const priceFactor = likeOthers + thrift * (1 / problem.weight - likeOthers);
  return {
    layout,
    growable,
    pricePerKwh: prices[day],
    congestionPrices: congestionPrices?.[day],
    priceFactor,
    depotBuses,
  };
}

/** By type: the buses of one day, and any idle ones that a pin pays for. */
function paidBuses(year: Year, { duties }: AnnealResult): number[] {
  const owned = ownedBuses(year, [duties]);
  const cheapest = minIndex(year.busTypes, ({ costPerDay, mostBuses }, type) =>
    owned[type] < mostBuses ? costPerDay : NaN,
  );
  const idle = (year.busCase.fixed?.buses ?? 0) - duties.length;
  return owned.map((count, type) =>
    type === cheapest && idle > 0 ? Math.min(count + idle, year.busTypes[type].mostBuses) : count,
  );
}

function resultOf(year: Year, { layout }: Candidate, lead: number, days: AnnealResult[]): YearResult {
  const duties = days.map((day) => day.duties);
  const short = days.findIndex(({ shortKwh }) => shortKwh > 0);
  return {
    duties,
    lead,
    shortKwh: sumOf(days, ({ shortKwh }) => shortKwh),
    miss: days[short] && { ...days[short], day: short },
    estimate:
      fleetCost(year, duties) +
      layoutCost(year, withDepotChargers(year, layout, duties)) +
      sumOf(days, ({ growthCost }) => growthCost) +
      overYear(year, (_, day) => days[day].runningCost),
    congestionPrices: days.map((day) => day.congestionPrices),
  };
}

/** The days with one in the lead, and another that could not do with its fleet, if any. */
async function ledBy(
  lead: number,
  searches: DaySearch[],
  chains: ChainsByDay,
  terms: YearTerms,
  step: DayStep,
  copies: boolean,
) {
  const { year } = searches[0].run;
  const first = await step(searches[lead], chains[lead], dayTerms(year, terms, lead));
  if (first.shortKwh > 0 && searches.length > 1) {
    const miss = { ...first, day: lead };
    return { result: { duties: [], lead, shortKwh: first.shortKwh, miss, estimate: Infinity, congestionPrices: [] } };
  }
  const owned = paidBuses(year, first);

  async function follow(search: DaySearch, day: number): Promise<AnnealResult> {
    const { timetable } = search.problem;
    const own = chains[day].filter(({ length }) => length);
    const starts = [own.length > sum(owned) ? joinChains(timetable, own, sum(owned)) : own];
    if (timetable === year.dayTypes[lead].timetable) starts[copies ? 'unshift' : 'push'](chainsOf(first));
    const following = { ...dayTerms(year, terms, day), layout: first.grownLayout, owned };
    for (let start = 0; ; start++) {
      const result = await step(search, withSpareBuses(year, starts[start], sum(owned)), following);
      if (result.shortKwh === 0 || start === starts.length - 1) return result;
    }
  }
  const followed = await Promise.all(searches.map((search, day) => (day === lead ? first : follow(search, day))));
  const rival = followed.findIndex(({ shortKwh }, day) => shortKwh > 0 && day !== lead);
  if (rival < 0) return { result: resultOf(year, terms, lead, followed) };

  // Days that need other buses buy their own.
  const alone = await Promise.all(
    followed.map((result, day) =>
      result.shortKwh > 0 ? step(searches[day], chains[day], dayTerms(year, terms, day)) : result,
    ),
  );
  const duties = alone.map((day) => day.duties);
  const fitsPin = fleetSize(year, duties) <= (year.busCase.fixed?.buses ?? Infinity);
  return {
    result: resultOf(year, terms, lead, fitsPin ? alone : followed),
    rival: alone[rival].shortKwh > 0 ? undefined : rival,
  };
}

/** Takes a step on every day type. With `copies`, a day of the leader's service first tries the leader's duties. */
export async function overDays(
  run: Run,
  chains: ChainsByDay,
  terms: YearTerms,
  step: DayStep,
  copies = false,
): Promise<YearResult> {
  const { dayTypes } = run.year;
  const randomFor = () => (dayTypes.length > 1 ? new Random(run.random.seed()) : run.random);
  const searches = dayTypes.map((problem) => ({ run, problem, random: randomFor() }));
  const { result, rival } = await ledBy(terms.lead, searches, chains, terms, step, copies);
  if (rival === undefined) return result;
  const other = await ledBy(rival, searches, chains, terms, step, copies);
  return least([other.result, result], ({ shortKwh, estimate }) => (shortKwh > 0 ? Infinity : estimate)) ?? result;
}

export interface AnnealJob extends Omit<DayJob, 'chains' | 'terms'> {
  chains: ChainsByDay;
  terms: YearTerms;
}

/** A day that follows gets work in step with how much it counts. */
export function anneal(run: Run, { chains, terms, runs, ...job }: AnnealJob): Promise<YearResult> {
  const { leastFollowerShare } = run.params.year;
  return overDays(run, chains, terms, (day, own, dayTerms) => {
    const share = dayTerms.owned ? Math.max(leastFollowerShare, day.problem.share) : 1;
    return annealDay(day, { ...job, chains: own, terms: dayTerms, runs: runs * share });
  });
}

export const annealAll = (run: Run, jobs: readonly AnnealJob[]): Promise<YearResult[]> =>
  Promise.all(jobs.map((job) => anneal(run, job)));

/** The results in which no bus runs short, likeliest first. */
export const soundest = (results: readonly YearResult[]): YearResult[] =>
  results.filter(({ shortKwh }) => shortKwh === 0).sort((a, b) => a.estimate - b.estimate);
