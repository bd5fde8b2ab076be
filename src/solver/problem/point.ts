import { range } from '../numbers';
import { bySize, SIZES, type SizeName, type Sizes } from './sizes';
import { sliceMeans, type TimePartition } from './time-partition';

/** What one site hands to a subproblem: values, or the columns that hold them, any of which may be `ABSENT`. */
export interface SiteLinks extends Record<SizeName, number> {
  /** By slice. */
  loadKw: readonly number[];
}

/** A point lists site after site, each with its loads and then its sizes. A cut's slopes are in the same order. */
export const pointOf = (sites: readonly SiteLinks[]): number[] =>
  sites.flatMap((site) => [...site.loadKw, ...SIZES.map((size) => site[size])]);

/** How many of a point's entries belong to each site. */
export const siteStride = ({ slices }: TimePartition): number => slices.length + SIZES.length;

export const sizeIndex = (partition: TimePartition, site: number, size: SizeName): number =>
  site * siteStride(partition) + partition.slices.length + SIZES.indexOf(size);

export function sitesOfPoint(partition: TimePartition, point: Float64Array): SiteLinks[] {
  const stride = siteStride(partition);
  return range(point.length / stride).map((site) => ({
    loadKw: [...point.subarray(site * stride, site * stride + partition.slices.length)],
    ...bySize((size) => point[sizeIndex(partition, site, size)]),
  }));
}

/** Charging by site and step, with sizes, as a partition sees them. */
export const sitesOn = (partition: TimePartition, loadKw: readonly Float64Array[], sizes: Sizes): SiteLinks[] =>
  loadKw.map((load, site) => ({ loadKw: sliceMeans(partition, load), ...bySize((size) => sizes[size][site]) }));

export const sizesOf = (sites: readonly SiteLinks[]): Sizes => bySize((size) => sites.map((site) => site[size]));
