import { absorbEdit, type LevelledCase } from '../../model/levels';
import type { Plan } from '../../model/plan';
import { solving, workbench, type Solved } from '../state';

/** Makes a case that was solved aside the page's own, with its plan, as one step that can be undone. */
export function openPlan(label: string, state: LevelledCase, plan: Plan): void {
  const { draft } = workbench;
  if (!draft) return;
  // The page then finds the plan, and does not solve again.
  solving.memory.remember(draft.id, { latest: { busCase: state.busCase, plan, finished: true } });
  workbench.replace(label, state);
}

export function openEdited(label: string, { busCase, plan }: Solved): void {
  if (workbench.draft) openPlan(label, absorbEdit(workbench.draft, busCase), plan);
}
