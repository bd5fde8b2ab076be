import { planCost } from '../audit/audit';
import { COST_ITEMS, COST_KINDS } from '../model/cost-items';
import type { Plan, Solved } from '../model/plan';
import { total } from './series';

/** Searches of one case with different seeds end within this share of the costs that a search can move. */
const SPREAD_SHARE = 0.015;
const CENT = 0.005;

function spreadOf({ cost, lowerBound }: Plan): number {
  const movable = total(COST_ITEMS, (item) => (COST_KINDS[item].isSettled ? 0 : Math.abs(cost[item])));
  return Math.min(SPREAD_SHARE * movable, cost.total - (lowerBound ?? -Infinity));
}

/** By how much a day two searches may differ by chance. It is never more than the wider of their proven gaps. */
export const searchSpread = (plans: readonly Plan[]): number => Math.max(CENT, ...plans.map(spreadOf));

/** Whether two costs differ by more than chance. A small change counts if new prices, which are exact, account for it. */
export function isRealDifference(from: Solved, to: Solved): boolean {
  const change = to.plan.cost.total - from.plan.cost.total;
  if (Math.abs(change) > searchSpread([from.plan, to.plan])) return true;
  const byPrices = planCost(to.busCase, from.plan).total - from.plan.cost.total;
  return Math.abs(change) > CENT && Math.abs(change - byPrices) < Math.abs(byPrices) / 2;
}
