/** What is decided for a site once, for all scenarios, besides its chargers. Rule 22 makes the peak one of them. */
export const SIZES = ['pvKw', 'storageKwh', 'peakKw'] as const;
export type SizeName = (typeof SIZES)[number];

/** The sizes that are built, and supply power. */
export const SUPPLIES = ['pvKw', 'storageKwh'] as const;
export type SupplyName = (typeof SUPPLIES)[number];

/** By site. */
export type Sizes = Record<SizeName, number[]>;

export interface SizeRange {
  lower: number;
  upper: number;
}

/** A size whose upper limit is 0 is left out of a model. */
export type SizeRanges = Record<SizeName, SizeRange>;

export const bySize = <Value>(valueOf: (size: SizeName) => Value): Record<SizeName, Value> =>
  Object.fromEntries(SIZES.map((size) => [size, valueOf(size)])) as Record<SizeName, Value>;

export const suppliesAt = (sizes: Sizes, site: number): boolean => SUPPLIES.some((size) => sizes[size][site] > 1e-4);
export const buildsSupply = (sizes: Sizes): boolean => sizes.pvKw.some((_, site) => suppliesAt(sizes, site));

/** The ranges with PV and storage allowed only where `mayBuild` says so, or where they are pinned. */
export function rangesWhere(ranges: readonly SizeRanges[], mayBuild: (site: number, size: SupplyName) => boolean) {
  return ranges.map((own, site): SizeRanges =>
    bySize((size) =>
      size === 'peakKw' || own[size].lower > 0 || mayBuild(site, size) ? own[size] : { lower: 0, upper: 0 },
    ),
  );
}
