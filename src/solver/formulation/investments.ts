import { ABSENT, valueOf, type LpBuilder } from '../lp/builder';
import type { EnergyData } from '../problem/energy-system';
import { pointOf, type SiteLinks } from '../problem/point';
import type { Town } from '../problem/problem';
import { bySize, isSupply, type SizeRanges, type SupplyName } from '../problem/sizes';

/** The loads and sizes of a solution, as a point. */
export const pointAt = (links: readonly SiteLinks[], values: Float64Array): Float64Array =>
  Float64Array.from(pointOf(links), (column) => Math.max(0, valueOf(values, column)));

/** Columns held at given loads and sizes. A size for which `isPresent` is false is left out, with all that needs it. */
export function addGiven(
  lp: LpBuilder,
  system: EnergyData,
  given: readonly SiteLinks[],
  isPresent = (site: number, size: SupplyName) => given[site][size] > 0,
): SiteLinks[] {
  const isPaid = { peakKw: system.periodsPerMeter > 0, connectionKw: system.buysConnection };
  return given.map((own, site) => ({
    loadKw: own.loadKw.map((kw) => lp.given(Math.min(kw, system.sites[site].maxKw))),
    ...bySize((size) => ((isSupply(size) ? isPresent(site, size) : isPaid[size]) ? lp.given(own[size]) : ABSENT)),
  }));
}

/** Eqs. 1 and 49, and rules 22 and 29: each site's sizes, within their ranges and at their daily cost. */
export function addSizes(
  lp: LpBuilder,
  { sites, sizeCosts }: Town,
  loads: readonly { loadKw: readonly number[] }[],
  ranges: readonly SizeRanges[] = sites,
): SiteLinks[] {
  return loads.map(({ loadKw }, site) => ({
    loadKw,
    ...bySize((size) =>
      ranges[site][size].upper > 0
        ? lp.column(() => `${size}.${sites[site].id}`, { cost: sizeCosts[size], ...ranges[site][size] })
        : ABSENT,
    ),
  }));
}

/** The same sizes, with another day's loads. */
export const withLoads = (links: readonly SiteLinks[], loads: readonly { loadKw: readonly number[] }[]): SiteLinks[] =>
  links.map((own, site) => ({ ...own, loadKw: loads[site].loadKw }));
