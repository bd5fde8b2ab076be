import { minIndex } from 'd3-array';
import type { AnnealResult, DayTerms } from '../duties/anneal';
import { joinChains } from '../duties/matching';
import { range } from '../numbers';
import { chainsOf, type Duty } from '../problem/duty';
import type { Problem } from '../problem/problem';
import { scalesOf } from '../problem/scales';
import { annealDay, withSpareBuses, type DaySearch } from './day-search';

/** Anneals until no bus runs short, or the work is spent. */
export function repair(
  day: DaySearch,
  chains: number[][],
  terms: DayTerms,
  runs: number,
  startTemperature = day.run.params.temperatures.repair,
): Promise<AnnealResult> {
  return annealDay(day, { chains, terms, runs, startTemperature, onlyRepairs: true });
}

async function bestRepair(day: DaySearch, starts: number[][][], terms: DayTerms, runs: number) {
  const results = await Promise.all(starts.map((chains) => repair(day, chains, terms, runs)));
  return results[minIndex(results, ({ shortKwh, duties }) => shortKwh * 1e6 + duties.length)];
}

/**
 * Up to `count` of the duties that run short, cut in two where they do, or as near as kept links allow. A spare bus
 * would soon be taken by another.
 */
function withShortDutiesSplit(
  { timetable }: Problem,
  { duties, shortDuties }: AnnealResult,
  count: number,
): number[][] {
  const cuts = shortDuties.flatMap(({ trips, shortAt }): [first: number, cut: number][] => {
    const allowed = range(trips.length).filter((at) => at > 0 && timetable.startsRun(trips[at]));
    return allowed.length ? [[trips[0], allowed.findLast((at) => at <= shortAt) ?? allowed[0]]] : [];
  });
  const cutByFirst = new Map(cuts.slice(0, Math.max(0, count)));
  return duties.flatMap(({ trips }) => {
    const at = cutByFirst.get(trips[0]);
    return at === undefined ? [trips] : [trips.slice(0, at), trips.slice(at)];
  });
}

/** Adds buses while some still run short. The result may be short where more buses do not help. */
export async function coverEnergy(day: DaySearch, start: AnnealResult, terms: DayTerms, runs: number) {
  const { problem } = day;
  const { uselessAdditions, usefulShare } = day.run.params.fleet;
  let result = start;
  let leastShortKwh = start.shortKwh;
  for (let useless = 0; result.shortKwh > 0 && useless < uselessAdditions;) {
    const wanted = Math.ceil(Math.max(result.shortKwh / scalesOf(problem).batteryKwh, result.shortDuties.length / 2));
    const fleet = Math.min(result.duties.length + wanted * 2 ** useless, problem.maxBuses);
    const split = withShortDutiesSplit(problem, result, fleet - result.duties.length);
    const starts = [split, chainsOf(result)].map((chains) => withSpareBuses(problem, chains, fleet));
    result = await bestRepair(day, starts, terms, runs * (1 + 2 * useless));
    useless = result.shortKwh < usefulShare * leastShortKwh ? 0 : useless + 1;
    leastShortKwh = Math.min(leastShortKwh, result.shortKwh);
  }
  return result;
}

/** Takes buses away while the duties can be repaired, down to `fewest`. Undefined if not one could be saved. */
export async function saveBuses(day: DaySearch, duties: readonly Duty[], terms: DayTerms, fewest: number) {
  const { timetable } = day.problem;
  const { runs, patience } = day.run.params.fleet;
  const { batteryKwh } = scalesOf(day.problem);
  let best: AnnealResult | undefined;
  let failed: AnnealResult | undefined;
  let stride = Math.max(1, Math.floor((duties.length - fewest) / 3));
  for (let failures = 0; failures < patience && !day.run.mustWindUp;) {
    const chains = chainsOf(best ?? { duties });
    if (chains.length <= fewest) break;
    const target = Math.max(fewest, chains.length - stride);
    const joined = () => joinChains(timetable, chains, target, day.random.shuffled(range(timetable.tripCount)));
    // One attempt goes on from the nearest miss, and the other starts afresh in case that is a dead end.
    const starts = [failed ? chainsOf(failed) : joined(), joined()];
    const congestionPrices = best?.congestionPrices ?? terms.congestionPrices;
    const result = await bestRepair(day, starts, { ...terms, congestionPrices }, runs);
    if (result.shortKwh === 0) [best, failed, failures] = [result, undefined, 0];
    else if (stride > 1) stride = Math.floor(stride / 2);
    // The further from sound, the sooner it is given up.
    else [failed, failures] = [result, failures + 1 + (patience * result.shortKwh) / (2 * batteryKwh)];
  }
  return best;
}
