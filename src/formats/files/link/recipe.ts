// A plan is too large for a link, and a search ends where its start leads it. So a link holds how to make the plan again.
import * as v from 'valibot';
import type { Case } from '../../../model/case';
import { outlineOf, skeletonPlan } from '../../../model/outline';
import type { Solved } from '../../../model/plan';
import { EFFORTS, type Solve, type SolveResult } from '../../../solver/types';
import { codeSchema, decodeOutline, encodeOutline } from './outline-code';

export const recipeSchema = v.union([v.object({ effort: v.picklist(EFFORTS) }), v.object({ outline: codeSchema })]);

/** A cold solve, or an outline to dispatch. With its case, either gives the same plan on every device. */
export type Recipe = v.InferOutput<typeof recipeSchema>;

export const COLD: Recipe = { effort: 'normal' };

/** It gives the plan's duties and chargers. The charging, PV and storage are worked out anew, and differ a little. */
export const recipeNear = ({ busCase, plan }: Solved): Recipe => ({ outline: encodeOutline(busCase, outlineOf(plan)) });

export function followRecipe(busCase: Case, recipe: Recipe, solve: Solve): Promise<SolveResult> {
  if ('effort' in recipe) return solve(busCase, recipe);
  const outline = decodeOutline(busCase, recipe.outline);
  return solve(busCase, { startFrom: outline && skeletonPlan(outline), keepDuties: true });
}
