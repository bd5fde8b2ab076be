import { hashData } from '../../model/hash';
import { InputError } from '../../model/input-error';
import { isSameData } from '../../model/same-case';
import { readBackup, writeBackup } from '../../persistence/backup';
import { hasBody, type Item } from '../../persistence/records';
import type { Page } from '../state/page';
import { audited } from '../state/results.svelte';

/** The whole store as JSON, with the plans of its cases. What could not be saved is in it too. */
export async function backUp({ store, results }: Page): Promise<string> {
  const [items, plans] = [[] as Item[], new Map<string, unknown>()];
  await store.flush();
  for (const entry of store.entries.filter(({ unlisted }) => !unlisted)) {
    const item = hasBody(entry) ? await store.read(entry.id) : { entry };
    if (!item) throw new InputError(`“${entry.name}” cannot be read just now. Reload the page, and try again.`);
    items.push(item);
    for (const id of entry.resultIds ?? [])
      plans.set(id, results.get(id) ?? (await store.connection.use((database) => database.get('results', id))));
  }
  return writeBackup({ items, results: [...plans.values()].filter(Boolean) });
}

/** Whether a stored item holds all that one from a backup does. A run never changes, and a starting plan does not count. */
function holdsAll(own: Item, { entry, body }: Item): boolean {
  const parts = entry.kind === 'case' ? { ...Object(body), startId: undefined } : {};
  const isHeld = ([key, part]: [string, unknown]) => part === undefined || isSameData(Object(own.body)[key], part);
  // JSON writes NaN as null, and so does the hash.
  return hashData([own.entry.data]) === hashData([entry.data]) && Object.entries(parts).every(isHeld);
}

/**
 * Adds what the library lacks, under its own date, and gives the counts. It overwrites nothing: what has changed since
 * the backup is there twice. Throws an InputError.
 */
export async function restore(
  { store, results, cases }: Page,
  data: unknown,
): Promise<{ added: number; present: number }> {
  const backup = readBackup(data);
  const counts = { added: 0, present: 0 };
  for (const item of backup.items) {
    const own = await store.read(item.entry.id);
    const id = own ? `${item.entry.id}.${hashData([item.entry.data, item.body])}` : item.entry.id;
    const isPresent = own && (holdsAll(own, item) || store.find(id));
    if (!isPresent) store.put({ ...item.entry, id }, item.body, item.entry.savedAt);
    if (item.entry.kind !== 'student') counts[isPresent ? 'present' : 'added']++;
  }
  await store.flush();
  for (const stored of backup.results) {
    const result = await audited(stored);
    if (result) await results.keep(result, true);
  }
  await cases.placeNotes();
  return counts;
}
