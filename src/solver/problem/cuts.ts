import type { SiteLinks } from '../formulation/site-power';
import { range } from '../numbers';
import type { Problem } from './problem';
import type { TimePartition } from './time-partition';
import type { Cut } from '../types';

const MAX_CUTS = 20_000;
const MAX_CUTS_OF_A_KIND = 120;

/** The link columns in the order of a point: site after site, each with its loads, its PV and its storage. */
export const pointColumns = (links: readonly SiteLinks[]): number[] =>
  links.flatMap(({ loadKw, pvKw, storageKwh }) => [...loadKw, pvKw, storageKwh]);

/** How many of a point's entries belong to each site. */
export const siteStride = (partition: TimePartition): number => partition.slices.length + 2;

/** Where in a point a cut's slopes begin. */
export const cutOffset = ({ site, slopes }: Cut): number => (site ?? 0) * slopes.length;

export function cutValue(cut: Cut, point: Float64Array): number {
  const { slopes } = cut;
  const offset = cutOffset(cut);
  let value = cut.constant;
  for (let at = 0; at < slopes.length; at++) value += slopes[at] * point[offset + at];
  return value;
}

/** Every cut learnt on one time partition. A master holds only those that its own proposals have broken. */
export class CutPool {
  /** By scenario, then site, with the whole scenario's cuts last. */
  private readonly cuts: Cut[][][];
  private readonly maxOfAKind: number;

  /** `stored` are the cuts that came from earlier solves. */
  constructor(
    private readonly problem: Problem,
    readonly partition: TimePartition,
    readonly stored: ReadonlySet<Cut> = new Set(),
  ) {
    this.cuts = problem.busCase.scenarios.map(() => range(problem.sites.length + 1).map(() => []));
    this.maxOfAKind = Math.max(8, Math.min(MAX_CUTS_OF_A_KIND, MAX_CUTS / this.cuts.flat().length));
    for (const cut of stored) this.add(cut);
  }

  get all(): Cut[] {
    return this.cuts.flat(2);
  }

  add(cut: Cut): void {
    const kind = this.cuts[cut.scenario][cut.site ?? this.problem.sites.length];
    if (kind.push(cut) > this.maxOfAKind) kind.shift();
  }

  /** The cut that is highest at `point`, among one site's or, with no site, among the whole scenario's. */
  highest(point: Float64Array, scenario: number, site?: number): { cut: Cut; value: number } | undefined {
    let best: { cut: Cut; value: number } | undefined;
    for (const cut of this.cuts[scenario][site ?? this.problem.sites.length]) {
      const value = cutValue(cut, point);
      if (!best || value > best.value) best = { cut, value };
    }
    return best;
  }

  /** The same cuts on a partition that splits this one's slices: a slice's load is the mean of its parts. */
  refined(finer: TimePartition): CutPool {
    const { partition } = this;
    const [stride, finerStride] = [siteStride(partition), siteStride(finer)];
    const wholes = finer.slices.map(({ steps }) => partition.sliceOfStep[steps[0]]);
    const pool = new CutPool(this.problem, finer);
    for (const cut of this.all) {
      const siteCount = cut.slopes.length / stride;
      const slopes = new Float64Array(siteCount * finerStride);
      for (let site = 0; site < siteCount; site++) {
        wholes.forEach((whole, slice) => {
          const share = finer.slices[slice].hours / partition.slices[whole].hours;
          slopes[site * finerStride + slice] = cut.slopes[site * stride + whole] * share;
        });
        slopes.set(cut.slopes.subarray((site + 1) * stride - 2, (site + 1) * stride), (site + 1) * finerStride - 2);
      }
      pool.add({ ...cut, slopes });
    }
    return pool;
  }
}

/** Whether a cut from outside has the shape of this problem's, since a damaged one would mislead the master. */
export function fitsProblem({ busCase, sites, periodCount }: Problem, cut: Cut): boolean {
  return (
    busCase.scenarios[cut.scenario] !== undefined &&
    (cut.site === undefined || sites[cut.site] !== undefined) &&
    cut.slopes?.length === (cut.site === undefined ? sites.length : 1) * (periodCount + 2) &&
    Number.isFinite(cut.constant) &&
    cut.slopes.every(Number.isFinite)
  );
}
