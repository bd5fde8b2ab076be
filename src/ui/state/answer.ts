// Plans that are made from other plans. Each has passed the audit.
import { COLD, followRecipe, recipeNear } from '../../formats/files/link/recipe';
import type { Case } from '../../model/case';
import { isReallyCheaper } from '../../model/cost-items';
import type { Plan, Solved } from '../../model/plan';
import type { Result } from '../../persistence/records';
import type { Solve } from '../../solver/types';
import type { Holdings } from './holdings';
import { helping } from './results.svelte';

/** Of some plans as they stand, at this case's prices: each one that is valid and beats those before it. */
export async function* cheaperAtHand(busCase: Case, offers: Solved[], signal: AbortSignal): AsyncGenerator<Plan> {
  const { betterAsItStands } = await helping();
  let plan: Plan | null = null;
  for (const offer of offers) {
    if (signal.aborted) return;
    const better: Plan | undefined = betterAsItStands({ busCase, plan }, offer);
    if (better) yield (plan = better);
    // Audits are long, and the page must stay responsive.
    await new Promise((resolve) => setTimeout(resolve));
  }
}

/** The duties and chargers of a plan, mended if the change broke them, and dispatched anew. A link can hold the result. */
export async function quickAnswer(
  page: Holdings,
  busCase: Case,
  from: Plan,
  solve: Solve,
): Promise<Result | undefined> {
  async function dispatched(plan: Plan): Promise<Result | undefined> {
    const recipe = recipeNear({ busCase, plan });
    const result = await followRecipe(busCase, recipe, solve);
    if (result.status !== 'solved') return undefined;
    return { busCase, plan: result.plan, recipe, finished: false };
  }
  const kept = await dispatched(from);
  if (kept) return kept;
  const mended = await solve(busCase, { startFrom: from, cuts: await page.storedCuts(busCase), onlyMends: true });
  return mended.status === 'solved' ? dispatched(mended.plan) : undefined;
}

/**
 * A search's plan depends on the plans before it. The one that its outline gives is mostly as good, and a link can hold
 * it. Where that falls short, a cold solve's may not.
 */
export async function repeatableTwin(
  found: Solved,
  solve: Solve,
  mostCost: number,
  maySolveCold: boolean,
): Promise<Result | undefined> {
  const { busCase } = found;
  for (const recipe of maySolveCold ? [recipeNear(found), COLD] : [recipeNear(found)]) {
    const { status, plan } = await followRecipe(busCase, recipe, solve);
    if (status === 'solved' && plan.cost.total <= mostCost && !isReallyCheaper(found.plan.cost, plan.cost))
      return { busCase, plan, recipe, finished: false };
  }
  return undefined;
}
