import { termsOf, type LpBuilder, type Term } from '../lp/builder';
import { range } from '../numbers';
import { stepKwPerKwh } from '../problem/decisions';
import { stepShares, type Interval } from '../problem/intervals';
import { siteKwhPerBatteryKwh, type Problem } from '../problem/problem';
import type { TimePartition } from '../problem/time-partition';
import type { SiteEnergy } from './charging';

export interface SiteLoad {
  /** By slice. */
  loadKw: number[];
  /** By slice. A row's dual is the marginal cost of one kWh more at the site. */
  rows: number[];
}

/** Eqs. 9 and 13, and rule 21: each site's mean charging load in each slice, within its connection. */
export function addSiteLoads(
  lp: LpBuilder,
  problem: Problem,
  { slices }: TimePartition,
  energy: readonly SiteEnergy<Pick<Interval, 'slice'>>[],
  extraKw: (site: number, slice: number) => number = () => 0,
): SiteLoad[] {
  return problem.sites.map(({ id, maxKw }, site) => {
    const charged = slices.map((): Term[] => []);
    const perKwh = -siteKwhPerBatteryKwh(problem);
    energy[site].intervals.forEach(({ slice }, at) => {
      for (const column of energy[site].kwh[at]) charged[slice].push([column, perKwh]);
    });
    const loadKw = slices.map((_, slice) => lp.column(() => `loadKw.${id}.${slice}`, { upper: maxKw }));
    const rows = slices.map(({ hours }, slice) =>
      lp.equal(
        () => `load.${id}.${slice}`,
        [[loadKw[slice], hours], ...charged[slice]],
        Math.min(extraKw(site, slice), maxKw) * hours,
      ),
    );
    return { loadKw, rows };
  });
}

/** A site's load in kW in each step. Neighbouring steps that are alike share a list. */
export function stepLoadTerms(problem: Problem, { intervals, kwh }: SiteEnergy): Term[][] {
  const terms = range(problem.stepCount).map((): Term[] => []);
  intervals.forEach((interval, at) => {
    let whole: Term[] | undefined;
    for (const [step, share] of stepShares(problem, interval)) {
      const coversStep = share * (interval.end - interval.start) > problem.stepMinutes - 1e-9;
      const part = (coversStep && whole) || termsOf(kwh[at], share * stepKwPerKwh(problem));
      if (coversStep) terms[step] = whole = part;
      else terms[step].push(...part);
    }
  });
  return terms;
}

/** A small price on the highest step of each slice, which spreads charging evenly. Returns what it adds to the cost. */
export function addEvenLoad(
  lp: LpBuilder,
  { slices }: TimePartition,
  loadTerms: readonly Term[][],
  pricePerKwh: number,
): Term[] {
  return slices.flatMap(({ steps, hours }): Term[] => {
    const loads = new Set(steps.map((step) => loadTerms[step]).filter((terms) => terms.length));
    if (loads.size < 2 || !pricePerKwh) return [];
    const highestKw = lp.column(() => 'highestKw', { cost: pricePerKwh * hours });
    for (const terms of loads) lp.atMost(() => 'highest', [...terms, [highestKw, -1]], 0);
    return [[highestKw, pricePerKwh * hours]];
  });
}
