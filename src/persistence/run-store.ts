import { atomically, newestFirst, type Database } from './database';
import { restoreEntry, restorePlanRecord, type Entry, type PlanRecord } from './records';

/** The runs that the user has saved to compare. */
export class RunStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  async list(): Promise<Entry[]> {
    const { store } = this.#database.transaction('runEntries');
    const [ids, stored] = await Promise.all([store.getAllKeys(), store.getAll()]);
    return ids.map((id, index) => restoreEntry(id, stored[index])).sort(newestFirst);
  }

  /** Throws DamagedRecord, also for a plan that fails the audit. */
  async load(id: string): Promise<PlanRecord> {
    return restorePlanRecord(await this.#database.get('runs', id));
  }

  save(entry: Entry, record: PlanRecord): Promise<void> {
    const transaction = this.#database.transaction(['runEntries', 'runs'], 'readwrite');
    return atomically(transaction, async () => {
      await transaction.objectStore('runs').put(record, entry.id);
      await transaction.objectStore('runEntries').put(entry, entry.id);
    });
  }

  remove(id: string): Promise<void> {
    const transaction = this.#database.transaction(['runEntries', 'runs'], 'readwrite');
    return atomically(transaction, async () => {
      await transaction.objectStore('runs').delete(id);
      await transaction.objectStore('runEntries').delete(id);
    });
  }
}
