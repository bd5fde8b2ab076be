import { readCaseFileToEdit } from '../../formats/files/case-file';
import { parseJson } from '../../formats/tabular/json';
import { decodeText } from '../../formats/tabular/text';
import { LIMITS, refuseLargeFile } from '../../model/limits';
import { isBackup } from '../../persistence/backup';
import { newId, type Entry } from '../../persistence/records';
import { formatCount } from '../../figures/format';
import { cases, page, store, toasts, view, workbench } from '../state';
import { restore } from './backups';

const isOpen = (id: string) => workbench.draft?.id === id;

/** Cases and drawings, and answers that another version has put out of use. */
export function listed(): Entry[] {
  const answers = store.list('answers').filter(({ student }) => student === page.students.id);
  const spare = answers.filter((each) => each !== answers.find(({ slot }) => slot === each.slot));
  const drawings = store.list('drawing').filter(({ data }) => Object(data).stops?.length);
  return [...store.list('case'), ...drawings, ...spare];
}

/** False if it is gone or damaged. Anything but a case is taken into use by making it the newest. */
export async function openItem(entry: Entry): Promise<boolean> {
  if (entry.kind === 'case') return isOpen(entry.id) || cases.openSaved(entry.id);
  store.put(entry);
  view.tab = entry.kind === 'drawing' ? 'draw' : 'lessons';
  return true;
}

export async function renameCase(id: string, name: string): Promise<void> {
  if (isOpen(id)) return workbench.edit('Rename', (busCase) => ({ ...busCase, name }));
  const draft = await cases.read(id, { toEdit: true });
  if (draft) cases.save({ ...draft, base: { ...draft.base, name } });
}

export async function copyCase(id: string): Promise<void> {
  const draft = await cases.read(id);
  if (draft) cases.save({ ...draft, id: newId(), base: { ...draft.base, name: `${draft.base.name} (copy)` } });
}

export async function deleteItem({ id, name }: Entry): Promise<void> {
  if (isOpen(id)) await cases.openExample();
  await store.remove(id, name);
}

/** Adds a backup's contents to the library, and says what came of it. */
export async function importBackup(data: unknown): Promise<void> {
  const { added, present } = await restore(page, data);
  toasts.show(
    `Restored ${formatCount(added, 'piece', 'pieces')} of work.${present ? ` Already here: ${present}.` : ''}`,
  );
}

/** Opens a case file or restores a backup. Throws an InputError for a bad one. */
export async function importFile(file: File): Promise<'case' | 'backup'> {
  // A backup holds many cases with their plans, so it may be as large as an archive.
  refuseLargeFile(file.size, LIMITS.zipBytes);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const data = parseJson(decodeText(bytes));
  if (isBackup(data)) return importBackup(data).then(() => 'backup');
  workbench.open(readCaseFileToEdit(bytes, toasts.warn));
  return 'case';
}
