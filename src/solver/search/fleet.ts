import type { AnnealResult } from '../duties/anneal';
import type { Duty } from '../problem/duty';
import { joinChains } from '../duties/matching';
import type { ChargingTerms } from '../duties/charging-prices';
import { leastBy, range } from '../numbers';
import type { Run } from '../runtime/run';

/** Runs side by side with different seeds. The number is fixed, so that the plan does not depend on the device. */
const RIVALS = 2;
const REPAIR_HEAT = 0.5;
/** Adding buses is given up after this many additions in a row have not helped. */
const MAX_USELESS_ADDITIONS = 4;

export const chainsOf = ({ duties }: { duties: readonly Duty[] }): number[][] => duties.map(({ trips }) => trips);

export const withSpareBuses = (chains: number[][], count: number): number[][] => [
  ...chains,
  ...range(count).map(() => []),
];

/** Anneals until no bus runs short, or the work is spent. A pinned fleet is paid for, so all of it may be used. */
export function repair(
  run: Run,
  chains: number[][],
  terms: ChargingTerms,
  work: number,
  heat = REPAIR_HEAT,
): Promise<AnnealResult> {
  const { busCase, timetable } = run.problem;
  const fleet = Math.min(busCase.fixed?.buses ?? 0, timetable.tripCount);
  const all = withSpareBuses(chains, Math.max(0, fleet - chains.length));
  return run.task('anneal', { chains: all, terms, seed: run.random.seed(), work, heat, onlyRepairs: true });
}

async function bestRepair(
  run: Run,
  chains: () => number[][],
  terms: ChargingTerms,
  work: number,
): Promise<AnnealResult> {
  const results = await Promise.all(range(RIVALS).map(() => repair(run, chains(), terms, work)));
  return leastBy(results, ({ shortKwh, duties }) => shortKwh * 1e6 + duties.length) ?? results[0];
}

/** Adds buses while some still run short. The result may be short where more buses do not help. */
export async function coverEnergy(
  run: Run,
  start: AnnealResult,
  terms: ChargingTerms,
  work: number,
): Promise<AnnealResult> {
  const { usableKwh, timetable, busCase } = run.problem;
  const mostBuses = Math.min(busCase.fixed?.buses ?? Infinity, timetable.tripCount);
  let result = start;
  let fleet = start.duties.length;
  let leastShortKwh = start.shortKwh;
  for (let useless = 0; result.shortKwh > 0 && useless < MAX_USELESS_ADDITIONS;) {
    const shortDuties = result.shortKwhByDuty.filter((kwh) => kwh > 0).length;
    const wanted = Math.ceil(Math.max(result.shortKwh / usableKwh, shortDuties / 2));
    fleet = Math.min(mostBuses, fleet + wanted * 2 ** useless);
    const chains = withSpareBuses(chainsOf(result), fleet - result.duties.length);
    result = await bestRepair(run, () => chains, terms, work * (1 + 2 * useless));
    useless = result.shortKwh < 0.95 * leastShortKwh ? 0 : useless + 1;
    leastShortKwh = Math.min(leastShortKwh, result.shortKwh);
  }
  return result;
}

/**
 * Takes buses away while the duties can be repaired, down to the `fewest` that time allows.
 * Undefined if not one could be saved.
 */
export async function saveBuses(
  run: Run,
  duties: readonly Duty[],
  terms: ChargingTerms,
  { fewest, work, patience }: { fewest: number; work: number; patience: number },
): Promise<AnnealResult | undefined> {
  const { timetable, usableKwh } = run.problem;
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
    const result = await bestRepair(
      run,
      joined,
      { ...terms, congestionPrices: best?.congestionPrices ?? terms.congestionPrices },
      work,
    );
    if (result.shortKwh === 0) [best, failed, failures] = [result, undefined, 0];
    else if (stride > 1) stride = Math.floor(stride / 2);
    // A whole battery short is out of reach; anything nearer is worth going on with.
    else [failed, failures] = [result, result.shortKwh > usableKwh ? patience : failures + 1];
  }
  return best;
}
