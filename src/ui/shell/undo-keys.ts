import { workbench } from '../state';

export function undoByKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
  // Text fields keep their own undo.
  if (event.target instanceof Element && event.target.closest('input[type=text], input[type=search], textarea, dialog'))
    return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) workbench.redo();
  else workbench.undo();
}
