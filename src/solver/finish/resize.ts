import { benders } from '../benders/benders';
import type { Basis } from '../lp/model';
import { Master } from '../models/master';
import { noChargers } from '../problem/chargers';
import { CutPool } from '../problem/cuts';
import { bySize, SUPPLIES, type Sizes } from '../problem/sizes';
import { sliceMeans } from '../problem/time-partition';
import type { Run } from '../runtime/run';
import { partitionFor } from './dispatch';

/**
 * The best sizes near `start` for charging that is now settled, by Benders at the case's own step. Coarser partitions
 * miss the room that storage needs between one bus and the next. `bases` are the dispatch's, and are kept up to date.
 */
export async function resize(
  run: Run,
  loadKw: Float64Array[][],
  start: Sizes,
  allowedGap: number,
  bases: Basis[][],
): Promise<Sizes> {
  const { year } = run;
  const cuts = year.dayTypes.map((problem, day) => new CutPool(problem, partitionFor(problem, loadKw[day])));
  const nothing = { duties: cuts.map(() => []), layout: year.sites.map(() => noChargers(year)) };
  const days = cuts.map(({ partition }, day) => ({
    settledKw: loadKw[day].map((load) => sliceMeans(partition, load)),
  }));
  const mayBuild = year.sites.map((_, site) => SUPPLIES.filter((size) => start[size][site] > 0));

  const bestWithin = async (reach: number, maxIterations: number, tolerance: number) => {
    const ranges = year.sites.map((limits, site) =>
      bySize((size) => ({
        lower: Math.min(Math.max(limits[size].lower, start[size][site] * (1 - reach)), limits[size].upper),
        upper: Math.min(limits[size].upper, start[size][site] * (1 + reach)),
      })),
    );
    const master = run.timed('fine-steps', () => new Master(year, cuts, nothing, { ranges, days }));
    return benders(run, master, { tolerance, maxIterations, mayBuild, bases, isQuiet: true }).finally(() =>
      master.dispose(),
    );
  };
  // The first cuts are made at the start itself.
  const atStart = await bestWithin(0, 1, 0);
  if (!atStart) return start;
  const near = await bestWithin(
    run.params.finish.resizeReach,
    run.params.finish.resizeIterations,
    allowedGap / Math.abs(atStart.cost),
  );
  return near && near.cost < atStart.cost ? near.sizes : start;
}
