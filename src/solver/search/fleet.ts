import type { AnnealResult } from '../duties/anneal';
import type { Duty } from '../duties/duty';
import { joinChains } from '../duties/matching';
import type { TariffTerms } from '../duties/tariff';
import { leastBy, range } from '../numbers';
import type { Run } from '../run';

/** Runs side by side with different seeds. The number is fixed, so that the plan does not depend on the device. */
const RIVALS = 2;
const REPAIR_HEAT = 0.5;
/** Adding buses is given up after this many additions in a row have not helped. */
const MOST_USELESS_ADDITIONS = 4;

export const chainsOf = ({ duties }: { duties: readonly Duty[] }): number[][] => duties.map(({ trips }) => trips);

export const withSpareBuses = (chains: number[][], count: number): number[][] => [
  ...chains,
  ...range(count).map(() => []),
];

/** The rival that comes closest to duties in which no bus runs short. */
async function repair(run: Run, chains: () => number[][], terms: TariffTerms, work: number): Promise<AnnealResult> {
  const results = await Promise.all(
    range(RIVALS).map(() =>
      run.task('anneal', {
        chains: chains(),
        terms,
        seed: run.random.seed(),
        work,
        heat: REPAIR_HEAT,
        onlyRepairs: true,
      }),
    ),
  );
  return leastBy(results, ({ shortKwh, duties }) => shortKwh * 1e6 + duties.length) ?? results[0];
}

/** Repairs duties, and adds buses while some still run short. The result may be short where more buses do not help. */
export async function coverEnergy(
  run: Run,
  start: number[][],
  terms: TariffTerms,
  work: number,
): Promise<AnnealResult> {
  const { usableKwh, timetable, busCase } = run.problem;
  const mostBuses = Math.min(busCase.fixed?.buses ?? Infinity, timetable.tripCount);
  let chains = withSpareBuses(start, busCase.fixed?.buses === undefined ? 0 : Math.max(0, mostBuses - start.length));
  let leastShortKwh = Infinity;
  for (let useless = 0; ;) {
    const result = await repair(run, () => chains, terms, work * (1 + useless));
    useless = result.shortKwh < 0.95 * leastShortKwh ? 0 : useless + 1;
    leastShortKwh = Math.min(leastShortKwh, result.shortKwh);
    if (result.shortKwh === 0 || useless >= MOST_USELESS_ADDITIONS) return result;
    const shortDuties = result.shortKwhByDuty.filter((kwh) => kwh > 0).length;
    const wanted = Math.max(Math.ceil(result.shortKwh / usableKwh / 2), Math.ceil(shortDuties / 3)) * 2 ** useless;
    const fleet = Math.min(mostBuses, chains.length + wanted);
    chains = withSpareBuses(chainsOf(result), fleet - result.duties.length);
  }
}

/** Takes buses away again while the duties can be repaired, down to the `fewest` that time allows. */
export async function saveBuses(
  run: Run,
  start: Pick<AnnealResult, 'duties' | 'tolls'>,
  terms: TariffTerms,
  { fewest, work, patience }: { fewest: number; work: number; patience: number },
): Promise<Pick<AnnealResult, 'duties' | 'tolls'>> {
  const { timetable } = run.problem;
  let best = start;
  let stride = Math.max(1, Math.floor((best.duties.length - fewest) / 4));
  let failed: AnnealResult | undefined;
  for (let failures = 0; failures < patience && best.duties.length > fewest && !run.mustWindUp;) {
    const target = Math.max(fewest, best.duties.length - stride);
    const from = failed;
    const joined = () => joinChains(timetable, chainsOf(best), target, run.random.shuffled(range(timetable.tripCount)));
    const result = await repair(run, from ? () => chainsOf(from) : joined, { ...terms, tolls: best.tolls }, work);
    if (result.shortKwh === 0) [best, failed, failures] = [result, undefined, 0];
    else if (stride > 1) stride = Math.floor(stride / 2);
    // A bus or more of energy short is out of reach; anything nearer is worth going on with.
    else [failed, failures] = [result, result.shortKwh > run.problem.usableKwh ? patience : failures + 1];
  }
  return best;
}
