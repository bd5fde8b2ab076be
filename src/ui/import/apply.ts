import type { Case } from '../../model/case';
import { toasts, workbench } from '../state';
import type { Intent } from './session.svelte';

/** Makes an imported case the one being worked on, and offers the way back. */
export function applyImport(busCase: Case, { step, into }: Omit<Intent, 'action'>): void {
  const before = workbench.draft?.busCase;
  // A timetable from another town renames the case, and a plan for that is no what-if of the old one.
  const isEdit = into?.name === busCase.name;
  if (isEdit) workbench.edit(step, () => busCase);
  else workbench.open(busCase);

  const run = () => {
    while (workbench.undoLabel && workbench.draft?.busCase !== before) workbench.undo();
  };
  toasts.show(isEdit ? `${busCase.name} was changed.` : `${busCase.name} was opened.`, {
    action: before && { label: 'Undo', run },
  });
}
