import type { Case } from '../../model/case';
import { workbench } from '../state';
import { offerUndo } from '../state/offer-undo';
import type { Intent } from './session.svelte';

/** Makes an imported case the one being worked on, and offers the way back for as long as that is the last step. */
export function applyImport(busCase: Case, { step, into }: Omit<Intent, 'action'>): void {
  // A timetable from another town renames the case, and a plan for that is no what-if of the old one.
  const isEdit = into?.name === busCase.name;
  if (isEdit) workbench.edit(step, () => busCase);
  else workbench.open(busCase);
  offerUndo(`${busCase.name} was ${isEdit ? 'changed' : 'opened'}.`);
}
