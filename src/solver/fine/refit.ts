import type { Plan } from '../../model/plan';
import { planDecisions } from '../insight/decisions';
import type { Run } from '../run';
import type { Incumbent } from '../search/incumbent';
import { withPower } from '../sessions/plan';
import { dispatchDays } from './realise';
import { resize } from './resize';

const ALLOWED_GAP_SHARE = 1e-5;

/**
 * Offers a plan's own duties and charging with the PV and storage that suit today's prices. Without it, an old plan
 * that a short search cannot beat would say that prices do not move the sizes.
 */
export async function refit(run: Run, incumbent: Incumbent, plan: Plan): Promise<void> {
  if (!plan.sites.length) return;
  const { stepLoadKw, pvKw, storageKwh } = planDecisions(run.problem, plan);
  const allowedGap = ALLOWED_GAP_SHARE * Math.abs(plan.cost.total);
  const fine = await dispatchDays(run, stepLoadKw, await resize(run, stepLoadKw, { pvKw, storageKwh }, allowedGap));
  if (fine.holds) incumbent.offer(withPower(run.problem, plan, fine.sizes, fine.days));
}
