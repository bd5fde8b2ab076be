import type { Case } from '../../model/case';
import { pageText } from '../../model/cures';
import type { Plan } from '../../model/plan';
import { chargerBreakEven } from '../../insight/pinned';
import type { SolveResult } from '../../solver/types';
import { formatCount, formatMoney } from '../format';

const CENT = 0.005;

/** Says whether none exists or none was found, which are different things. */
export function withoutPlan(result: SolveResult, subject: string): string {
  const causes = 'causes' in result ? result.causes.map(pageText).join(' ') : '';
  if (result.status === 'impossible') return `It is proven that no plan exists with ${subject}. ${causes}`;
  return `The search found no plan with ${subject}, though one may exist. ${causes}`;
}

/** What a solve with the fleet pinned at `buses` shows about `plan`. */
export function fleetVerdict({ currency }: Case, plan: Plan, buses: number, result: SolveResult): string {
  const fleet = formatCount(buses, 'bus', 'buses');
  if (!result.plan) return withoutPlan(result, fleet);
  const money = (sum: number) => formatMoney(sum, currency);
  const extra = result.plan.cost.total - plan.cost.total;
  const chargers = `It has ${formatCount(result.plan.chargers.length, 'charger')}, against ${plan.chargers.length}.`;
  if (Math.abs(extra) < CENT) return `It can be done: a plan with ${fleet} costs the same. ${chargers}`;
  if (extra < 0)
    return `It can be done: a plan with ${fleet} costs ${money(-extra)} a day less than the one shown. ${chargers}`;
  const isProven = (result.plan.lowerBound ?? -Infinity) > plan.cost.total;
  const proof = isProven ? 'It is proven that every such plan is dearer.' : 'A cheaper one is not ruled out.';
  return `It can be done, but the best plan found with ${fleet} costs ${money(extra)} a day more. ${chargers} ${proof}`;
}

/** What a solve with one charger pinned at `stop` shows about `plan`. */
export function chargerVerdict(busCase: Case, plan: Plan, stop: string, price: number, result: SolveResult): string {
  if (!result.plan) return withoutPlan(result, 'that charger');
  const money = (sum: number) => formatMoney(sum, busCase.currency);
  const breakEven = chargerBreakEven(busCase, plan, result.plan, stop);
  if (breakEven === 0) return 'The search found no saving from it, even as a gift.';
  const extra = result.plan.cost.total - plan.cost.total;
  if (extra <= -CENT) return `It pays already: a plan with it costs ${money(-extra)} a day less.`;
  return `It would pay below about ${money(breakEven)}, against its price of ${money(price)}. With it, the best plan found costs ${money(extra)} a day more.`;
}
