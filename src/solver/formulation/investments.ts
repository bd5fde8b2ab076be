import { ABSENT, type LpBuilder } from '../lp/builder';
import type { Problem } from '../problem/problem';
import type { SiteLinks } from './site-power';

/** Eqs. 1 and 49: a site's PV and storage sizes, within its limits and pins, at their daily cost. */
export function addSizes(lp: LpBuilder, problem: Problem, site: number, mayBuild = true): Omit<SiteLinks, 'loadKw'> {
  const { id, ...limits } = problem.sites[site];
  const add = (size: 'pvKw' | 'storageKwh', cost: number) =>
    limits[size].upper > 0 && mayBuild ? lp.column(() => `${size}.${id}`, { cost, ...limits[size] }) : ABSENT;
  return { pvKw: add('pvKw', problem.costs.pvPerKw), storageKwh: add('storageKwh', problem.costs.storagePerKwh) };
}
