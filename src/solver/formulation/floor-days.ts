import { ABSENT, type LpBuilder, type Term } from '../lp/builder';
import { range, sum, sumOf } from '../numbers';
import { meanDay, type WeightedDay } from '../problem/days';
import { expectedDays, type Problem } from '../problem/problem';
import { periodPartition } from '../problem/time-partition';
import type { SiteChargers } from './charger-counts';
import { addDispatch } from './dispatch';
import { addSizes } from './investments';
import { addSiteLoads } from './site-loads';

/** The (day, site, period) triples that a bound's LP may hold. */
const MAX_SITE_PERIODS = 4400;

/**
 * Days whose expected bill is a floor under the true one. Where the scenarios are too many, those of like prices are
 * joined into one day with their mean sun and demand and their lowest prices.
 */
function floorDays(problem: Problem, maxDays: number): WeightedDay[] {
  const byPrice = expectedDays(problem).sort((a, b) => sum(a.day.pricePerKwh) - sum(b.day.pricePerKwh));
  const groupCount = Math.min(maxDays, byPrice.length);
  return range(groupCount).map((group) => {
    const members = byPrice.filter((_, at) => Math.floor((at * groupCount) / byPrice.length) === group);
    const lowest = (period: number) => Math.min(...members.map(({ day }) => day.pricePerKwh[period]));
    return {
      day: { ...meanDay(members), pricePerKwh: range(problem.periodCount).map(lowest) },
      weight: sumOf(members, ({ weight }) => weight),
    };
  });
}

/** A floor under the cost of PV, storage, peaks and power, for charging given as columns by site and period. */
export function addFloorDays(
  lp: LpBuilder,
  problem: Problem,
  chargers: readonly SiteChargers[],
  kwh: number[][][],
  maxDays = Infinity,
): void {
  const partition = periodPartition(problem);
  const intervals = range(problem.periodCount).map((slice) => ({ slice }));
  const energy = kwh.map((byPeriod) => ({ intervals, kwh: byPeriod }));
  const links = addSizes(lp, problem, addSiteLoads(lp, problem, partition, energy));
  chargers.forEach(({ opened }, site) => {
    const connection: Term = [opened, -problem.sites[site].maxKw];
    if (opened !== ABSENT) for (const load of links[site].loadKw) lp.atMost(() => 'opened', [[load, 1], connection], 0);
  });
  const fitting = Math.max(1, Math.floor(MAX_SITE_PERIODS / problem.sites.length / problem.periodCount));
  for (const { day, weight } of floorDays(problem, Math.min(maxDays, fitting)))
    lp.addCosts(
      addDispatch(lp, problem, partition, day, links, { gridRows: 'likelyRows', isSoft: false }).bill,
      weight,
    );
}
