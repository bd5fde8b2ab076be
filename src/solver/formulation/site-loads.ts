import { termsOf, type LpBuilder, type Term } from '../lp/builder';
import { stepShares, type Interval } from '../problem/intervals';
import { range } from '../numbers';
import type { Problem, ProblemSite } from '../problem/problem';
import type { TimePartition } from '../problem/time-partition';

/** A trace of load, so that each row's dual is the price of one kWh more even where nothing charges. */
const TRACE_KW = 1e-5;

/** Eqs. 9 and 13: a site's mean charging load in each slice, within its connection. */
export function addSiteLoads(
  lp: LpBuilder,
  site: ProblemSite,
  partition: TimePartition,
  intervals: readonly Pick<Interval, 'slice'>[],
  kwhByInterval: readonly (readonly number[])[],
  traceKw = TRACE_KW,
): { loadKw: number[]; rows: number[] } {
  const charged = partition.slices.map((): Term[] => []);
  intervals.forEach(({ slice }, at) => {
    for (const column of kwhByInterval[at]) charged[slice].push([column, -1]);
  });
  const loadKw = partition.slices.map((_, slice) =>
    lp.column(() => `loadKw.${site.id}.${slice}`, { upper: site.maxKw }),
  );
  const rows = partition.slices.map(({ hours }, slice) =>
    lp.equal(
      () => `load.${site.id}.${slice}`,
      [[loadKw[slice], hours], ...charged[slice]],
      Math.min(traceKw, site.maxKw) * hours,
    ),
  );
  return { loadKw, rows };
}

/** A site's load in kW in each step, from the energy of its intervals. Neighbouring steps that are alike share a list. */
export function stepLoadTerms(
  problem: Problem,
  intervals: readonly Interval[],
  kwhByInterval: readonly (readonly number[])[],
): Term[][] {
  const { stepMinutes } = problem.busCase;
  const terms = range(problem.stepCount).map((): Term[] => []);
  intervals.forEach((interval, at) => {
    let whole: Term[] | undefined;
    for (const [step, share] of stepShares(problem, interval)) {
      const coversStep = share * (interval.end - interval.start) > stepMinutes - 1e-9;
      const part = (coversStep && whole) || termsOf(kwhByInterval[at], (share * 60) / stepMinutes);
      if (coversStep) terms[step] = whole = part;
      else terms[step].push(...part);
    }
  });
  return terms;
}

/** The highest step of each slice, at a price. Returns the columns with their costs. */
export function addPeaks(
  lp: LpBuilder,
  partition: TimePartition,
  loadTerms: readonly Term[][],
  pricePerKwh: number,
): Term[] {
  return partition.slices.flatMap(({ steps, hours }): Term[] => {
    const loads = new Set(steps.map((step) => loadTerms[step]).filter((terms) => terms.length));
    if (loads.size < 2) return [];
    const peakKw = lp.column(() => 'peakKw', { cost: pricePerKwh * hours });
    for (const terms of loads) lp.atMost(() => 'peak', [...terms, [peakKw, -1]], 0);
    return [[peakKw, pricePerKwh * hours]];
  });
}
