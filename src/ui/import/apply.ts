import type { Case } from '../../model/case';
import { toasts, workbench } from '../state';
import type { Intent } from './session.svelte';

/** Makes an imported case the one being worked on, and offers the way back for as long as that is the last step. */
export function applyImport(busCase: Case, { step, into }: Omit<Intent, 'action'>): void {
  const action = workbench.draft ? { label: 'Undo', run: () => workbench.undo() } : undefined;
  // A timetable from another town renames the case, and a plan for that is no what-if of the old one.
  const isEdit = into?.name === busCase.name;
  if (isEdit) workbench.edit(step, () => busCase);
  else workbench.open(busCase);

  const message = `${busCase.name} was ${isEdit ? 'changed' : 'opened'}.`;
  toasts.show(message, { action });
  const stop = workbench.onChange(() => {
    stop();
    for (const toast of toasts.all) if (toast.message === message) toasts.dismiss(toast);
  });
}
