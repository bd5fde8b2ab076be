import { parseJson } from '../../formats/json';
import { decodeText } from '../../formats/text';
import { InputError } from '../../model/input-error';
import { applyLevels } from '../../model/levels';
import { LIMITS, refuseLargeFile } from '../../model/limits';
import { parseCase, warnOfUnknownFields } from '../../model/validate-case';
import { isBackup, restoreBackup, writeBackup } from '../../persistence/backup';
import { PLAN_SLOTS } from '../../persistence/case-store';
import { newId, type CaseEntry } from '../../persistence/records';
import { formatCount } from '../../figures/format';
import { saveCaseFile } from '../shell/case-files';
import { autosave, storage, toasts, workbench } from '../state';
import { EXAMPLES } from '../state/examples';
import { openExample, reportUnreadable } from '../state/opening';
import { saveFile } from '../widgets/files';

const isOpen = (id: string) => workbench.draft?.id === id;

export async function listCases(): Promise<CaseEntry[]> {
  await autosave.flush();
  const listing = (await storage.stores())?.cases.list();
  const entries = await listing?.catch((error) => reportUnreadable('The library', error));
  return entries?.filter(({ kept }) => kept) ?? [];
}

async function readCase(id: string, options?: { toEdit: boolean }) {
  const reading = (await storage.stores())?.cases.load(id, options);
  return reading?.catch((error) => void reportUnreadable('The saved case', error));
}

export async function renameCase(id: string, name: string): Promise<void> {
  if (isOpen(id)) return workbench.edit('Rename', (busCase) => ({ ...busCase, name }));
  const record = await readCase(id, { toEdit: true });
  if (record) await storage.write(({ cases }) => cases.save(id, { ...record, base: { ...record.base, name } }));
}

export async function copyCase(id: string): Promise<void> {
  const record = await readCase(id);
  if (!record) return;
  const copyId = newId();
  await storage.write(async ({ cases }) => {
    await cases.save(copyId, { ...record, base: { ...record.base, name: `${record.base.name} (copy)` } });
    for (const slot of PLAN_SLOTS) {
      const plan = await cases.loadPlan(id, slot).catch(() => undefined);
      if (plan) await cases.savePlan(copyId, slot, plan);
    }
  });
}

export async function deleteCase({ id, name }: CaseEntry, onRestored: () => void): Promise<void> {
  if (isOpen(id)) await openExample(EXAMPLES[0].id);
  await autosave.flush();
  const putBack = await storage.write(({ cases }) => cases.remove(id));
  if (!putBack) return;
  const run = () => void storage.write(putBack).then(onRestored);
  toasts.show(`“${name}” is deleted.`, { action: { label: 'Undo', run } });
}

export async function exportCase(id: string): Promise<void> {
  const record = await readCase(id);
  if (record) await saveCaseFile(applyLevels(record.base, record.levels));
}

export async function backUp(): Promise<void> {
  await autosave.flush();
  const stores = await storage.stores();
  const backup = stores && (await writeBackup(stores).catch((error) => reportUnreadable('The library', error)));
  if (backup) saveFile(`busbar-backup-${new Date().toISOString().slice(0, 10)}.json`, backup);
}

/** Adds a backup's contents to the library, and says what came of it. */
export async function importBackup(data: unknown): Promise<void> {
  const outcome = await storage.write((stores) =>
    restoreBackup(stores, data).catch((error) => (error instanceof InputError ? error : Promise.reject(error))),
  );
  if (!outcome || outcome instanceof InputError) throw outcome ?? new InputError(storage.problem);
  const { added, present, damaged } = outcome;
  const sentences = [
    `Restored ${formatCount(added, 'case or run', 'cases and runs')}.`,
    present ? `Already here: ${present}.` : '',
    damaged ? `Damaged and left out: ${damaged}.` : '',
  ];
  toasts.show(sentences.filter(Boolean).join(' '), { tone: damaged ? 'warning' : 'info', stays: damaged > 0 });
}

/** Opens a case file or restores a backup. Throws an InputError for a bad one. */
export async function importFile(file: File): Promise<'case' | 'backup'> {
  // A backup holds many cases with their plans, so it may be as large as an archive.
  refuseLargeFile(file.size, LIMITS.zipBytes);
  const data = parseJson(decodeText(new Uint8Array(await file.arrayBuffer())));
  if (isBackup(data)) return importBackup(data).then(() => 'backup');
  refuseLargeFile(file.size);
  workbench.open(parseCase(data));
  warnOfUnknownFields(data, 'case', toasts.warn);
  return 'case';
}
