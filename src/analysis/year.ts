import { planCost } from '../audit/audit';
import { dayPlansIn, dayTypesOf, type DayType } from '../model/days';
import type { Case } from '../model/case';
import type { Plan, Solved } from '../model/plan';

/**
 * One day type of a plan, as a valid plan of that day's own case, so that all that takes one day can take it. Its cost
 * is that of a year of such days alone, with only the buses and peaks that it needs itself. That is not the year's.
 */
export interface SolvedDay extends DayType, Solved {}

const daysByPlan = new WeakMap<Plan, { busCase: Case; days: SolvedDay[] }>();

/** In the case's order. With no `days`, the only one holds the very case and plan. Asked again, it gives the same objects. */
export function solvedDays({ busCase, plan }: Solved): SolvedDay[] {
  const known = daysByPlan.get(plan);
  if (known?.busCase === busCase) return known.days;
  const dayPlans = dayPlansIn(busCase, plan);
  const days = dayTypesOf(busCase).map((dayType, day): SolvedDay => {
    if (!busCase.days) return { ...dayType, plan };
    const { buses = [], dispatch = [] } = dayPlans[day] ?? {};
    const own = { ...plan, buses, dispatch, moreDays: undefined, lowerBound: null };
    return { ...dayType, plan: { ...own, cost: planCost(dayType.busCase, own) } };
  });
  daysByPlan.set(plan, { busCase, days });
  return days;
}

/** Rule 28: an amount of each day type, as the mean of the year's 365 days. */
export const overYear = (solved: Solved, amount: (day: SolvedDay) => number): number =>
  solvedDays(solved).reduce((sum, day) => sum + day.share * amount(day), 0);
