/** The sizes that are built, and supply power. */
export const SUPPLIES = ['pvKw', 'storageKwh'] as const;
export type SupplyName = (typeof SUPPLIES)[number];

/** Rules 22 and 29: the sizes that are paid for, and that a site's power must then stay under. */
export const CEILINGS = ['peakKw', 'connectionKw'] as const;
export type CeilingName = (typeof CEILINGS)[number];

/** What is decided for a site once, for all scenarios and day types, besides its chargers. */
export const SIZES = [...SUPPLIES, ...CEILINGS] as const;
export type SizeName = (typeof SIZES)[number];

export const isSupply = (size: SizeName): size is SupplyName => size === 'pvKw' || size === 'storageKwh';

export const byCeiling = <Value>(valueOf: (ceiling: CeilingName) => Value): Record<CeilingName, Value> => ({
  peakKw: valueOf('peakKw'),
  connectionKw: valueOf('connectionKw'),
});

/** By site. */
export type Sizes = Record<SizeName, number[]>;

export type Supplies = Pick<Sizes, SupplyName>;
export type Ceilings = Pick<Sizes, CeilingName>;

/** By site, the largest of each. */
export const largestBySite = (all: readonly number[][]): number[] =>
  all[0].map((_, site) => Math.max(...all.map((own) => own[site])));

export interface SizeRange {
  lower: number;
  upper: number;
}

/** A size whose upper limit is 0 is left out of a model. */
export type SizeRanges = Record<SizeName, SizeRange>;

export const bySize = <Value>(valueOf: (size: SizeName) => Value): Record<SizeName, Value> =>
  Object.fromEntries(SIZES.map((size) => [size, valueOf(size)])) as Record<SizeName, Value>;

export const suppliesAt = (sizes: Supplies, site: number): boolean => SUPPLIES.some((size) => sizes[size][site] > 1e-4);
export const buildsSupply = (sizes: Supplies): boolean => sizes.pvKw.some((_, site) => suppliesAt(sizes, site));

/** The ranges with PV and storage allowed only where `mayBuild` says so, or where they are pinned. */
export function rangesWhere(ranges: readonly SizeRanges[], mayBuild: (site: number, size: SupplyName) => boolean) {
  return ranges.map((own, site): SizeRanges =>
    bySize((size) =>
      !isSupply(size) || own[size].lower > 0 || mayBuild(site, size) ? own[size] : { lower: 0, upper: 0 },
    ),
  );
}

/** The ranges with PV and storage held at some sizes, or at no less if they `mayGrow`. A site with neither stays open. */
export const holding = (ranges: readonly SizeRanges[], held: Supplies, mayGrow: boolean): SizeRanges[] =>
  ranges.map((own, site) =>
    bySize((size) => {
      if (!isSupply(size) || !suppliesAt(held, site)) return own[size];
      const lower = Math.min(Math.max(held[size][site], own[size].lower), own[size].upper);
      return { lower, upper: mayGrow ? own[size].upper : lower };
    }),
  );
