import { againstDiesel, footprintOf, type AgainstDiesel, type Footprint } from '../../analysis/footprint';
import { COLD } from '../../formats/files/link/recipe';
import type { Case } from '../../model/case';
import { pageText } from '../../model/cures';
import { dieselOnlyCase } from '../../model/diesel-only';
import type { Solved } from '../../model/plan';
import { page, results } from '.';

/** Of the plan of a case that `dieselOnlyCase` made. Rejects with the reason if there is none. */
export async function dieselFootprint(dieselCase: Case, signal?: AbortSignal): Promise<Footprint> {
  let problem = '';
  const made = await results.make(dieselCase, COLD, async (busCase, options) => {
    const result = await page.aside(signal)(busCase, options);
    if ('causes' in result) problem = result.causes.map(pageText).join(' ');
    return result;
  });
  if (!made) throw new Error(problem);
  return footprintOf(dieselCase, made.plan);
}

/** Undefined where there is no plan on diesel alone. */
export async function compareWithDiesel({ busCase, plan }: Solved): Promise<AgainstDiesel | undefined> {
  const dieselCase = dieselOnlyCase(busCase);
  const diesel = dieselCase && (await dieselFootprint(dieselCase).catch(() => undefined));
  return diesel && againstDiesel(footprintOf(busCase, plan), diesel);
}
