import { setCurrency } from '../../model/edits/currency';
import { setField } from '../../model/edits/set-field';
import type { FaultPath } from '../../model/input-error';
import { eurRateOf } from '../../model/money';
import { solving, toasts, workbench } from '../state';
import { readNumber } from '../widgets/typed-number';
import { fieldAt } from './field-info';
import { pathKey } from '../../model/paths';

/** Takes a currency, and after it any rate to the euro: "SEK" or "SEK 11.5". */
function convert(typed: string): string | undefined {
  const [, currency = typed, rate] = /^(\D+?)\s*(\d.*)$/.exec(typed) ?? [];
  const read = rate ? readNumber(rate, { above: 0 }) : undefined;
  if (read && 'problem' in read) return read.problem;
  const eurRate = read?.value;
  const result = workbench.draft && setCurrency(workbench.draft, { currency, eurRate });
  if (!result || 'problem' in result) return result?.problem;
  const other = result.base.eurRate ? result.base : workbench.busCase;
  workbench.replace('Currency', result);
  toasts.show(`Every price was converted, at ${eurRateOf(other)} ${other.currency} to the euro.`);
}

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
    if (path[0] === 'currency') return convert(String(value));
    const result = setField(workbench.busCase, path, value);
    if ('problem' in result) return result.problem;
    workbench.edit(fieldAt(path).label, () => result.busCase);
  }
}

export const editing = new Editing();
