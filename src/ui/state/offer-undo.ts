import { toasts, workbench } from '.';

/** Tells of the last step, and offers the way back for as long as it is the last. */
export function offerUndo(message: string): void {
  toasts.show(message, { action: workbench.undoLabel ? { label: 'Undo', run: () => workbench.undo() } : undefined });
  const stop = workbench.onChange(({ kind }) => {
    if (kind === 'amend') return;
    stop();
    for (const toast of toasts.all) if (toast.message === message) toasts.dismiss(toast);
  });
}
