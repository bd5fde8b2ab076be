import { minIndex } from 'd3-array';
import type { AnnealResult } from '../duties/anneal';
import type { ChargingTerms } from '../duties/charging-prices';
import { joinChains } from '../duties/matching';
import { range } from '../numbers';
import { chainsOf, type Duty } from '../problem/duty';
import type { Problem } from '../problem/problem';
import { scalesOf } from '../problem/scales';
import type { Run } from '../runtime/run';
import { anneal } from './state';

/** Adding buses is given up after this many additions in a row have not helped. */
const MAX_USELESS_ADDITIONS = 4;

/** The chains, with spare buses up to `fleet` or as many as the case allows. */
export const withSpareBuses = ({ maxBuses }: Problem, chains: number[][], fleet: number): number[][] => [
  ...chains,
  ...range(Math.min(fleet, maxBuses) - chains.length).map(() => []),
];

/** Anneals until no bus runs short, or the work is spent. A pinned fleet is paid for, so all of it may be used. */
export function repair(
  run: Run,
  chains: number[][],
  terms: ChargingTerms,
  runs: number,
  startTemperature = run.params.temperatures.repair,
): Promise<AnnealResult> {
  const all = withSpareBuses(run.problem, chains, run.problem.busCase.fixed?.buses ?? 0);
  return anneal(run, { chains: all, terms, runs, startTemperature, onlyRepairs: true });
}

async function bestRepair(run: Run, chains: () => number[][], terms: ChargingTerms, runs: number) {
  const results = await Promise.all(range(run.params.fleet.rivals).map(() => repair(run, chains(), terms, runs)));
  return results[minIndex(results, ({ shortKwh, duties }) => shortKwh * 1e6 + duties.length)];
}

/** Adds buses while some still run short. The result may be short where more buses do not help. */
export async function coverEnergy(run: Run, start: AnnealResult, terms: ChargingTerms, runs: number) {
  const { batteryKwh } = scalesOf(run.problem);
  let result = start;
  let fleet = start.duties.length;
  let leastShortKwh = start.shortKwh;
  for (let useless = 0; result.shortKwh > 0 && useless < MAX_USELESS_ADDITIONS;) {
    fleet += Math.ceil(Math.max(result.shortKwh / batteryKwh, result.shortDuties.length / 2)) * 2 ** useless;
    const chains = withSpareBuses(run.problem, chainsOf(result), fleet);
    result = await bestRepair(run, () => chains, terms, runs * (1 + 2 * useless));
    useless = result.shortKwh < 0.95 * leastShortKwh ? 0 : useless + 1;
    leastShortKwh = Math.min(leastShortKwh, result.shortKwh);
  }
  return result;
}

/** Takes buses away while the duties can be repaired, down to `fewest`. Undefined if not one could be saved. */
export async function saveBuses(run: Run, duties: readonly Duty[], terms: ChargingTerms, fewest: number) {
  const { timetable } = run.problem;
  const { runs, patience } = run.params.fleet;
  let best: AnnealResult | undefined;
  let failed: AnnealResult | undefined;
  let stride = Math.max(1, Math.floor((duties.length - fewest) / 3));
  for (let failures = 0; failures < patience && !run.mustWindUp;) {
    const chains = chainsOf(best ?? { duties });
    if (chains.length <= fewest) break;
    const target = Math.max(fewest, chains.length - stride);
    const resumed = failed && chainsOf(failed);
    const joined = () =>
      resumed ?? joinChains(timetable, chains, target, run.random.shuffled(range(timetable.tripCount)));
    const congestionPrices = best?.congestionPrices ?? terms.congestionPrices;
    const result = await bestRepair(run, joined, { ...terms, congestionPrices }, runs);
    if (result.shortKwh === 0) [best, failed, failures] = [result, undefined, 0];
    else if (stride > 1) stride = Math.floor(stride / 2);
    // A whole battery short is out of reach; anything nearer is worth going on with.
    else [failed, failures] = [result, result.shortKwh > scalesOf(run.problem).batteryKwh ? patience : failures + 1];
  }
  return best;
}
