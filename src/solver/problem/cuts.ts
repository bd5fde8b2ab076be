import { sort } from 'd3-array';
import { range } from '../numbers';
import type { Cut, CutSet } from '../types';
import { cutKey } from './cut-key';
import type { EnergyData } from './energy-system';
import { siteStride } from './point';
import type { Problem } from './problem';
import { SIZES } from './sizes';
import { periodPartition, type TimePartition } from './time-partition';
import type { Year } from './year';

const MAX_CUTS = 20_000;
const MAX_CUTS_OF_A_KIND = 120;

/** Where in a point a cut's slopes begin. */
export const cutOffset = ({ site, slopes }: Cut): number => (site ?? 0) * slopes.length;

export function cutValue(cut: Cut, point: Float64Array): number {
  const { slopes } = cut;
  const offset = cutOffset(cut);
  let value = cut.constant;
  for (let at = 0; at < slopes.length; at++) value += slopes[at] * point[offset + at];
  return value;
}

/** Every cut learnt on one day type and time partition. A master holds only those that its own proposals have broken. */
export class CutPool {
  /** By scenario, then site, with the whole scenario's cuts last. */
  private readonly cuts: Cut[][][];
  private readonly maxOfAKind: number;
  /** The best point of the last run. The next one is likely to end near it, and so to need the same cuts. */
  centre?: Float64Array;

  /** `stored` are the cuts that came from earlier solves. */
  constructor(
    private readonly problem: Problem,
    readonly partition: TimePartition,
    readonly stored: ReadonlySet<Cut> = new Set(),
  ) {
    this.cuts = problem.days.map(() => range(problem.sites.length + 1).map(() => []));
    this.maxOfAKind = Math.max(8, Math.min(MAX_CUTS_OF_A_KIND, MAX_CUTS / this.cuts.flat().length));
    for (const cut of stored) this.add(cut);
  }

  get all(): Cut[] {
    return this.cuts.flat(2);
  }

  /** Keeps a cut only if it says more at `point` than those known. Returns whether it did. */
  addIfHighest(cut: Cut, point: Float64Array): boolean {
    const isNews = cutValue(cut, point) > (this.highest(point, cut.scenario, cut.site)?.value ?? -Infinity) + 1e-7;
    if (isNews) this.add(cut);
    return isNews;
  }

  private ofKind(scenario: number, site = this.problem.sites.length): Cut[] {
    return this.cuts[scenario][site];
  }

  private add(cut: Cut): void {
    const kind = this.ofKind(cut.scenario, cut.site);
    if (kind.push(cut) > this.maxOfAKind) kind.shift();
  }

  /** The cut that is highest at `point`, among one site's or, with no site, among the whole scenario's. */
  highest(point: Float64Array, scenario: number, site?: number): { cut: Cut; value: number } | undefined {
    let best: { cut: Cut; value: number } | undefined;
    for (const cut of this.ofKind(scenario, site)) {
      const value = cutValue(cut, point);
      if (!best || value > best.value) best = { cut, value };
    }
    return best;
  }

  /** All of the same cuts, the highest first. */
  ranked(point: Float64Array, scenario: number, site?: number): Cut[] {
    return sort(this.ofKind(scenario, site), (cut) => -cutValue(cut, point));
  }

  /** The same cuts on a partition that splits this one's slices: a slice's load is the mean of its parts. */
  refined(finer: TimePartition): CutPool {
    const { partition } = this;
    const [stride, finerStride] = [siteStride(partition), siteStride(finer)];
    const wholes = finer.slices.map(({ steps }) => partition.sliceOfStep[steps[0]]);
    /** Site by site, each slice's entry goes to its parts, times `factor`, and the sizes' entries stay. */
    const spread = (entries: Float64Array, factor: (slice: number) => number) => {
      const siteCount = entries.length / stride;
      const finerEntries = new Float64Array(siteCount * finerStride);
      for (let site = 0; site < siteCount; site++) {
        wholes.forEach((whole, slice) => {
          finerEntries[site * finerStride + slice] = entries[site * stride + whole] * factor(slice);
        });
        const sizes = entries.subarray(site * stride + partition.slices.length, (site + 1) * stride);
        finerEntries.set(sizes, site * finerStride + finer.slices.length);
      }
      return finerEntries;
    };
    const share = (slice: number) => finer.slices[slice].hours / partition.slices[wholes[slice]].hours;
    const pool = new CutPool(this.problem, finer);
    for (const cut of this.all) pool.add({ ...cut, slopes: spread(cut.slopes, share) });
    pool.centre = this.centre && spread(this.centre, () => 1);
    return pool;
  }
}

/** A pool on the periods for each day type, with those cuts of earlier solves that were made for the same subproblems. */
export function storedCutPools(year: Year, stored?: CutSet): CutPool[] {
  const known = stored?.key === cutKey(year.busCase) ? stored : undefined;
  return year.dayTypes.map((problem, day) => {
    const cuts = known?.cuts.filter((cut) => (cut.day ?? 0) === day && hasShapeFor(problem, cut)) ?? [];
    const pool = new CutPool(problem, periodPartition(problem), new Set(cuts));
    const centre = known?.centres?.[day];
    if (cuts.length && centre?.length) pool.centre = Float64Array.from(centre);
    return pool;
  });
}

export const cutsToStore = ({ busCase }: Year, pools: readonly CutPool[]): CutSet => ({
  key: cutKey(busCase),
  cuts: pools.flatMap(({ all }, day) => (day ? all.map((cut) => ({ ...cut, day })) : all)),
  centres: pools.map(({ centre = [] }) => [...centre]),
});

/** A damaged cut would mislead the master. */
function hasShapeFor({ days, sites, periodCount }: EnergyData, cut: Cut): boolean {
  return (
    days[cut.scenario] !== undefined &&
    (cut.site === undefined || sites[cut.site] !== undefined) &&
    cut.slopes?.length === (cut.site === undefined ? sites.length : 1) * (periodCount + SIZES.length) &&
    Number.isFinite(cut.constant) &&
    cut.slopes.every(Number.isFinite)
  );
}
