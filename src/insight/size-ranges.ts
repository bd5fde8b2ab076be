import { SAME_COST_SHARE } from '../analysis/footprint';
import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { planDecisions } from '../solver/finish/read-plan';
import { disposing } from '../solver/lp/model';
import { SUPPLIES, type SupplyName } from '../solver/problem/sizes';
import { buildYear } from '../solver/problem/year';
import { planModel } from './plan-model';

/** The sizes of one site's PV or storage that cost next to nothing more than the plan's. */
export interface SizeRange {
  stop: string;
  size: SupplyName;
  planned: number;
  least: number;
  most: number;
}

const MOST_STEPS = 12;
/** Aiming a little inside the allowance ends the search in a few steps. */
const AIM_SHARE = 0.97;

/** The furthest value towards `limit` whose extra cost is allowed. That cost is convex, so secants close in from outside. */
function furthest(planned: number, limit: number, allowed: number, extraAt: (value: number) => number): number {
  let outer = { value: limit, extra: limit === planned ? 0 : extraAt(limit) };
  if (outer.extra <= allowed) return limit;
  let value = (planned + limit) / 2;
  let inner = { value: planned, extra: 0 };
  for (let step = 0; step < MOST_STEPS; step++) {
    const point = { value, extra: extraAt(value) };
    const isAllowed = point.extra <= allowed;
    if (isAllowed && point.extra >= (2 * AIM_SHARE - 1) * allowed) return value;
    const slope = (outer.extra - point.extra) / (outer.value - value);
    if (isAllowed) inner = point;
    else outer = point;
    value += (AIM_SHARE * allowed - point.extra) / slope;
    const isBetween = (value - inner.value) * (outer.value - value) > 0;
    if (isAllowed || !isBetween) value = (inner.value + outer.value) / 2;
  }
  return inner.value;
}

/**
 * At each site in use, holds one size at a time, while the charging and all other sizes adapt. Duties and chargers
 * stay. A pinned size has no range.
 */
export function sizeRanges(busCase: Case, plan: Plan, onFound?: (found: SizeRange) => void): SizeRange[] {
  const year = buildYear(busCase);
  const { sizes, isUsed } = planDecisions(year.dayTypes[0], plan);
  const open = year.sites.flatMap((limits, site) =>
    SUPPLIES.filter((size) => isUsed[site] && limits[size].lower < limits[size].upper).map((size) => ({ site, size })),
  );
  if (!open.length) return [];
  const allowed = SAME_COST_SHARE * Math.abs(plan.cost.total);
  return disposing(planModel(year, plan), (model) =>
    open.map(({ site, size }) => {
      const costAt = (value: number) => {
        model.pin(site, size, value);
        model.solve();
        return model.cost;
      };
      const planned = sizes[size][site];
      const cost = costAt(planned);
      const { lower, upper } = year.sites[site][size];
      const [least, most] = [lower, upper].map((limit) =>
        furthest(planned, limit, allowed, (value) => costAt(value) - cost),
      );
      model.pin(site, size);
      const found = { stop: year.sites[site].id, size, planned, least, most };
      onFound?.(found);
      return found;
    }),
  );
}
