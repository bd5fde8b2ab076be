import type { FaultPath } from '../../model/input-error';
import { solving, workbench } from '../state';
import { setField } from './case-edits';
import { fieldAt } from './field-info';
import { pathKey } from './paths';

/** Where the user is in the Data view. It outlives the view, so that a look at the plan loses no place. */
class Editing {
  section = $state('general');
  /** A field that is to be scrolled to and focused. Whoever shows it clears this. */
  sought = $state.raw<FaultPath | null>(null);

  readonly #messages = $derived(
    Object.fromEntries(solving.faults.map((fault) => [pathKey(fault.path), fault.message])),
  );

  faultAt(path: FaultPath): string | undefined {
    return this.#messages[pathKey(path)];
  }

  /** Returns why the value was refused, if it was. */
  set(path: FaultPath, value: unknown): string | undefined {
    const result = setField(workbench.busCase, path, value);
    if ('problem' in result) return result.problem;
    workbench.edit(fieldAt(path).label, () => result.busCase);
  }
}

export const editing = new Editing();
