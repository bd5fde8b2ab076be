// All that users have made, by id and with a revision.
import * as v from 'valibot';
import { atomically, type Database } from './database';
import { entrySchema, type Entry, type Item } from './records';

const begin = (database: Database) => database.transaction(['entries', 'bodies'], 'readwrite');

/** A damaged entry is listed all the same, since a whole case may lie behind it. */
export async function listEntries(database: Database): Promise<Entry[]> {
  const { store } = database.transaction('entries');
  const [ids, stored] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return ids.map((id, at) => {
    const read = v.safeParse(entrySchema, stored[at]);
    return read.success ? read.output : v.parse(entrySchema, { id, kind: 'case' });
  });
}

export async function readItem(database: Database, id: string): Promise<Item | undefined> {
  const transaction = database.transaction(['entries', 'bodies']);
  const [entry, body] = await Promise.all([
    transaction.objectStore('entries').get(id),
    transaction.objectStore('bodies').get(id),
  ]);
  return entry && { entry, body };
}

/** Writes nothing, and answers 'conflict', if the stored item is no longer at the revision that this one builds on. */
export function writeItem(database: Database, { entry, body }: Item, basis?: string): Promise<'saved' | 'conflict'> {
  const transaction = begin(database);
  return atomically(transaction, async () => {
    const stored = await transaction.objectStore('entries').get(entry.id);
    if (stored && !stored.unlisted && stored.revision !== basis) return 'conflict';
    if (body !== undefined) await transaction.objectStore('bodies').put(body, entry.id);
    await transaction.objectStore('entries').put(entry, entry.id);
    return 'saved';
  });
}

export async function removeItem(database: Database, id: string): Promise<void> {
  const transaction = begin(database);
  await atomically(transaction, () =>
    Promise.all([transaction.objectStore('entries').delete(id), transaction.objectStore('bodies').delete(id)]),
  );
}
