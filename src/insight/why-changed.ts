import { isRealDifference, searchSpread } from '../analysis/real-difference';
import { auditPlan, planCost } from '../audit/audit';
import type { Cost, Plan, Solved } from '../model/plan';
import { isSameData } from '../model/same-case';
import type { Solve } from '../solver/types';
import { LIMITS, type LimitName } from './limits';
import { helpEachOther, repriced } from './mutual-help';

/** A limit, with the proof that it binds: a plan for the dearer case once that limit alone is relaxed. */
export interface BindingLimit {
  limit: LimitName;
  relaxed: Solved;
}

export type Reason =
  | { kind: 'no-real-difference'; spread: number }
  /** Each plan is valid in both cases. `cost` is the starting plan's at the new prices. */
  | { kind: 'prices'; cost: Cost }
  /** The cheaper plan is valid in the dearer case too, and would cost this there. */
  | { kind: 'search'; cost: Cost }
  /** What things cost has changed, and what is possible too, so no single cause is looked for. */
  | { kind: 'mixed' }
  | ({ kind: 'limit' } & BindingLimit)
  | { kind: 'unknown' };

/** Relaxing a limit must take away this share of the difference. The rest may be no limit's doing, as with power bought. */
const EXPLAINED_SHARE = 1 / 3;
/** Prices must account for this share of it. */
const PRICED_SHARE = 2 / 3;
const LIMIT_NAMES = Object.keys(LIMITS) as LimitName[];

const costOf = ({ plan }: Solved) => plan.cost.total;

/** How much of the difference may be left once a limit is relaxed. What goes must be more than chance. */
function mayRemain(cheap: Solved, dear: Solved): number {
  const difference = costOf(dear) - costOf(cheap);
  return Math.min((1 - EXPLAINED_SHARE) * difference, difference - searchSpread([cheap.plan, dear.plan]));
}

/** The limit, if any, that alone keeps the cheaper plan out of the dearer case. It takes no solve. */
function barringLimit(cheap: Solved, dear: Solved): BindingLimit | undefined {
  const { faults } = auditPlan(dear.busCase, cheap.plan);
  for (const limit of LIMIT_NAMES) {
    if (!faults.some(({ rule }) => rule === LIMITS[limit].rule)) continue;
    const busCase = LIMITS[limit].relax(dear.busCase);
    const plan = repriced(busCase, cheap.plan);
    if (plan && plan.cost.total - costOf(cheap) <= mayRemain(cheap, dear)) return { limit, relaxed: { busCase, plan } };
  }
  return undefined;
}

async function planRelaxed(limit: LimitName, own: Solved, startFrom: Plan, solve: Solve, signal?: AbortSignal) {
  const busCase = LIMITS[limit].relax(own.busCase);
  // The plan is the proof, so no time goes on a strong bound.
  const { plan } = await solve(busCase, { effort: 'quick', startFrom, params: { bound: { maxArcs: 0 } } }, { signal });
  signal?.throwIfAborted();
  return { busCase, plan: plan && plan.cost.total < costOf(own) ? plan : own.plan };
}

/**
 * The limit that makes one case dearer than the other, if a test shows one. Relaxing a limit may save money in any
 * case, so it is relaxed in both, and counts only if the difference between them goes too.
 */
export async function bindingLimit(cheap: Solved, dear: Solved, solve: Solve, signal?: AbortSignal) {
  const barring = barringLimit(cheap, dear);
  if (barring) return barring;
  const remains = mayRemain(cheap, dear);
  for (const limit of LIMIT_NAMES) {
    if (![dear, cheap].some(({ plan }) => LIMITS[limit].mayBind({ busCase: dear.busCase, plan }))) continue;
    const relaxed = await planRelaxed(limit, dear, cheap.plan, solve, signal);
    if (costOf(relaxed) - costOf(cheap) > remains) continue;
    const rival = await planRelaxed(limit, cheap, cheap.plan, solve, signal);
    const [ofDear, ofCheap] = await helpEachOther([relaxed, rival], solve, { signal });
    signal?.throwIfAborted();
    if (ofDear && ofCheap && ofDear.cost.total - ofCheap.cost.total <= remains)
      return { limit, relaxed: { ...relaxed, plan: ofDear } };
  }
  return undefined;
}

/** These change what a plan costs, and are no prices. */
const amountsOf = ({ busCase: { bus, spareShare = 0, days, routeGroups } }: Solved) => [
  ...[bus.batteryKwh, spareShare, routeGroups],
  days?.map(({ daysAYear }) => daysAYear),
];

function differInPricesAlone(from: Solved, to: Solved): boolean {
  if (!isSameData(amountsOf(from), amountsOf(to))) return false;
  return Boolean(repriced(to.busCase, from.plan) && repriced(from.busCase, to.plan));
}

/** As much of the reason for a change as can be proven with no solve. Where it is unknown, `bindingLimit` may find it. */
export function evidentReason(from: Solved, to: Solved): Reason {
  if (!isRealDifference(from, to)) return { kind: 'no-real-difference', spread: searchSpread([from.plan, to.plan]) };
  const [cheap, dear] = costOf(to) > costOf(from) ? [from, to] : [to, from];
  const cost = planCost(dear.busCase, cheap.plan);
  const isPriced = cost.total - costOf(cheap) >= PRICED_SHARE * (costOf(dear) - costOf(cheap));
  if (isPriced)
    return differInPricesAlone(from, to)
      ? { kind: 'prices', cost: planCost(to.busCase, from.plan) }
      : { kind: 'mixed' };
  // Only a plan that a link holds still can be dearer than another that is valid for its case.
  if (repriced(dear.busCase, cheap.plan)) return { kind: 'search', cost };
  const barring = barringLimit(cheap, dear);
  return barring ? { kind: 'limit', ...barring } : { kind: 'unknown' };
}
