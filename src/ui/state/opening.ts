import { applyLevels } from '../../model/levels';
import { PLAN_SLOTS } from '../../persistence/case-store';
import { DamagedRecord } from '../../persistence/records';
import { saveFile } from '../widgets/files';
import { autosave, solving, storage, toasts, workbench } from '.';
import { lastCaseId } from './autosave';
import { EXAMPLES, loadExample } from './examples';
import type { CasePlans } from './plan-memory';

/** Counts requests, so that a slow one does not replace a case that was asked for after it. */
let latestRequest = 0;

export async function openExample(id: string): Promise<void> {
  const request = ++latestRequest;
  try {
    const busCase = await loadExample(id);
    if (request === latestRequest) workbench.open(busCase, { example: id });
  } catch {
    const action = { label: 'Try again', run: () => void openExample(id) };
    toasts.show('The example could not be loaded. Check the network.', { tone: 'error', action });
  }
}

export function reportUnreadable(what: string, error: unknown): void {
  if (!(error instanceof DamagedRecord)) return toasts.show(`${what} could not be read.`, { tone: 'error' });
  const run = () => saveFile('busbar-damaged-record.json', JSON.stringify(error.remains ?? null));
  toasts.show(`${what} is damaged and cannot be opened. It has been left as it is.`, {
    tone: 'error',
    action: { label: 'Download it', run },
  });
}

/** Opens a case of the library with its plans. False if it is gone or damaged. */
export async function openSaved(id: string): Promise<boolean> {
  const request = ++latestRequest;
  await autosave.flush();
  const cases = (await storage.stores())?.cases;
  const record = await cases?.load(id, { toEdit: true }).catch((error) => reportUnreadable('The saved case', error));
  if (!cases || !record) return false;

  const plans: CasePlans = {};
  for (const slot of PLAN_SLOTS)
    plans[slot] = await cases.loadPlan(id, slot).catch(() => {
      toasts.show('A saved plan was damaged, so it is not shown. The case itself is whole.', { tone: 'warning' });
      return undefined;
    });
  if (request !== latestRequest) return true;
  const { example, origin, base, levels, kept } = record;
  solving.memory.remember(id, plans);
  workbench.restore({
    id,
    kept,
    origin: { example, busCase: origin },
    base,
    levels,
    busCase: applyLevels(base, levels),
  });
  return true;
}

/** Goes on where the user left off, or else opens an example. */
export async function openLastCase(example = EXAMPLES[0].id): Promise<void> {
  const entries = (await (await storage.stores())?.cases.list().catch(() => undefined)) ?? [];
  const last = entries.find(({ id }) => id === lastCaseId()) ?? entries.at(0);
  if (!last || !(await openSaved(last.id))) await openExample(example);
}
