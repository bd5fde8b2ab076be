import { workbench } from '../state';
import { untakenText } from '../widgets/untaken-text';

/** Text that is no value's, such as a search or a note, and all that is in a dialog, has the browser's undo. */
const OWN_UNDO = 'dialog, :is(input[type=text], input[type=search], textarea):not([data-field])';

/** What `undo` would take back. */
export const undoLabel = (): string | undefined => (untakenText.size ? 'Typing' : workbench.undoLabel);

/** Text that never reached the case goes first, and then the case's own history. */
export function undo(): void {
  const takeBack = [...untakenText.values()].at(-1);
  if (takeBack) takeBack();
  else workbench.undo();
}

export function undoByKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
  if (event.target instanceof Element && event.target.closest(OWN_UNDO)) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) workbench.redo();
  else undo();
}

// Text that was typed for one case must not be taken into another.
workbench.onChange(({ kind }) => kind === 'edit' || untakenText.forEach((takeBack) => takeBack()));
