import { judge, type Opponent } from '../../figures/challenge/review';
import { COLD } from '../../formats/files/link/recipe';
import { bindingLimit } from '../../insight/why-changed';
import type { Case } from '../../model/case';
import { page, results, workbench } from '../state';

/** The planner's plan, once it and the design on screen have helped each other. */
export async function meetRival(problem: Case, signal: AbortSignal): Promise<Opponent | 'no-plan'> {
  // From a cold start, so that a whole class meets the same rival.
  const searched = await results.make(problem, COLD, page.aside(signal));
  if (!searched) return 'no-plan';
  const own = workbench.outOfDate ? null : workbench.shown;
  const [plan] = await page.compare([searched, own ?? { busCase: workbench.busCase, plan: null }], { signal });
  const rival = { busCase: searched.busCase, plan: plan ?? searched.plan, searchedCost: searched.plan.cost.total };
  if (!own || judge(own, rival).outcome !== 'lost') return rival;
  return { ...rival, binding: await bindingLimit(rival, own, page.aside(signal), signal) };
}
