import { addDispatch } from './dispatch';
import { addSizes } from './investments';
import { addSiteLoads } from './site-loads';
import type { LpBuilder } from '../lp/builder';
import { range, sum, sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import { dayOf, periodPartition, type Day } from '../problem/time-partition';

/** The (day, site, period) triples that a bound's LP may hold. */
const MAX_SITE_PERIODS = 4400;

/**
 * Days whose expected bill is a floor under the true one. Where the scenarios are too many, those of like prices are
 * joined into one day with their mean sun and demand and their lowest prices.
 */
function floorDays(problem: Problem, maxDays: number): { day: Day; probability: number }[] {
  const { scenarios } = problem.busCase;
  const days = scenarios.map((_, scenario) => dayOf(problem, [scenario]));
  const byPrice = range(days.length).sort((a, b) => sum(days[a].pricePerKwh) - sum(days[b].pricePerKwh));
  const groupCount = Math.min(maxDays, days.length);
  return range(groupCount).map((group) => {
    const members = byPrice.filter((_, at) => Math.floor((at * groupCount) / days.length) === group);
    const lowest = (period: number) => Math.min(...members.map((scenario) => days[scenario].pricePerKwh[period]));
    return {
      day: { ...dayOf(problem, members), pricePerKwh: range(problem.periodCount).map(lowest) },
      probability: sumOf(members, (scenario) => scenarios[scenario].probability),
    };
  });
}

/** PV, storage and the expected bill, for charging given as columns by site and period. */
export function addEnergySide(lp: LpBuilder, problem: Problem, kwh: number[][][], maxDays = Infinity): void {
  const partition = periodPartition(problem);
  const periods = range(problem.periodCount).map((slice) => ({ slice }));
  const links = problem.sites.map((site, at) => ({
    loadKw: addSiteLoads(lp, site, partition, periods, kwh[at], 0).loadKw,
    ...addSizes(lp, problem, at),
  }));
  const fitting = Math.max(1, Math.floor(MAX_SITE_PERIODS / problem.sites.length / problem.periodCount));
  for (const { day, probability } of floorDays(problem, Math.min(maxDays, fitting))) {
    const voltageRows = (loadFactor: number) => problem.voltageLimits.likelyRows(loadFactor);
    lp.addCosts(
      addDispatch(lp, problem, partition, day, links, { voltageRows, isSoft: false }).billBySite.flat(),
      probability,
    );
  }
}
