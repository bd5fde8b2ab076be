import { hashData } from '../../model/hash';
import { InputError } from '../../model/input-error';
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

/** What tells two versions of an item apart. A case's starting plan does not, nor the name that a student has typed. */
const contentOf = ({ entry, body }: Item): object => ({
  data: entry.data,
  body: entry.kind === 'case' ? { ...Object(body), startId: undefined } : entry.kind === 'run' ? undefined : body,
});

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
    const hashOf = (each: Item) => hashData(contentOf(each));
    const own = await store.read(item.entry.id);
    const id = own ? `${item.entry.id}.${hashOf(item)}` : item.entry.id;
    const isPresent = own && (hashOf(own) === hashOf(item) || store.find(id));
    if (!isPresent) store.put({ ...item.entry, id }, item.body, item.entry.savedAt);
    if (item.entry.kind !== 'student') counts[isPresent ? 'present' : 'added']++;
  }
  await store.flush();
  for (const stored of backup.results) {
    const result = await audited(stored);
    if (result) await results.keep(result);
  }
  await cases.placeNotes();
  return counts;
}
