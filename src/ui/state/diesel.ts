import type { Rivals } from '../../analysis/footprint';
import { COLD } from '../../formats/files/link/recipe';
import type { Case } from '../../model/case';
import { pageText } from '../../model/cures';
import { dieselOnlyCase } from '../../model/diesel-only';
import type { Solved } from '../../model/plan';
import { page, results } from '.';

/** The plan of a case that `dieselOnlyCase` made. Rejects with the reason if there is none. */
export async function dieselPlan(dieselCase: Case, signal?: AbortSignal): Promise<Solved> {
  let problem = '';
  const made = await results.make(dieselCase, COLD, async (busCase, options) => {
    const result = await page.aside(signal)(busCase, options);
    if ('causes' in result) problem = result.causes.map(pageText).join(' ');
    return result;
  });
  if (!made) throw new Error(problem);
  return { busCase: dieselCase, plan: made.plan };
}

/** Undefined where there is no plan on diesel alone. */
export async function withDiesel(own: Solved): Promise<Rivals | undefined> {
  const dieselCase = dieselOnlyCase(own.busCase);
  const diesel = dieselCase && (await dieselPlan(dieselCase).catch(() => undefined));
  return diesel && { own, diesel };
}
