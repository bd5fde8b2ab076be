import { atomically, newestFirst, type Database } from './database';
import {
  newId,
  restoreCaseRecord,
  restoreEntry,
  restorePlanRecord,
  type CaseEntry,
  type CaseRecord,
  type PlanRecord,
  type PlanSlot,
} from './records';

export const PLAN_SLOTS = ['latest', 'start'] as const;
/** Unedited examples and links that are stored, so that a few open tabs can each reload. */
const MOST_UNLISTED = 4;

/** The saved cases, each with its plans. */
export class CaseStore {
  readonly #database: Database;
  /** The revision of each case as this tab last read or wrote it. */
  readonly #revisions = new Map<string, string | undefined>();

  constructor(database: Database) {
    this.#database = database;
  }

  async list(): Promise<CaseEntry[]> {
    const { store } = this.#database.transaction('caseEntries');
    const [ids, stored] = await Promise.all([store.getAllKeys(), store.getAll()]);
    const entries = ids.map((id, index) => {
      const { trips = 0, kept = true, revision = '' }: Partial<CaseEntry> = stored[index] ?? {};
      return { ...restoreEntry(id, stored[index]), trips, kept, revision };
    });
    return entries.sort(newestFirst);
  }

  /** Throws DamagedRecord. With `toEdit`, later saves build on the version that was read. */
  async load(id: string, { toEdit = false } = {}): Promise<(CaseRecord & { kept: boolean }) | undefined> {
    const transaction = this.#database.transaction(['caseEntries', 'cases']);
    const [entry, stored] = await Promise.all([
      transaction.objectStore('caseEntries').get(id),
      transaction.objectStore('cases').get(id),
    ]);
    if (entry === undefined && stored === undefined) return undefined;
    const record = restoreCaseRecord(stored);
    if (toEdit) this.#revisions.set(id, entry?.revision);
    return { ...record, kept: entry?.kept ?? true };
  }

  /** Writes nothing, and answers 'conflict', if another tab has changed the case since this one read it. */
  async save(id: string, record: CaseRecord, kept = true): Promise<'saved' | 'conflict'> {
    const transaction = this.#database.transaction(['caseEntries', 'cases'], 'readwrite');
    const entries = transaction.objectStore('caseEntries');
    const revision = newId();
    const outcome = await atomically(transaction, async () => {
      const stored = await entries.get(id);
      if (stored?.kept && stored.revision !== this.#revisions.get(id)) return 'conflict';
      const { name, trips } = record.base;
      await transaction.objectStore('cases').put(record, id);
      await entries.put({ id, name, trips: trips.length, kept, revision, savedAt: Date.now() }, id);
      return 'saved';
    });
    if (outcome === 'conflict') return outcome;
    this.#revisions.set(id, revision);
    if (!kept) await this.#dropOldUnlisted();
    return outcome;
  }

  /** Throws DamagedRecord, also for a plan that fails the audit. */
  async loadPlan(id: string, slot: PlanSlot): Promise<PlanRecord | undefined> {
    const stored = await this.#database.get('plans', [id, slot]);
    return stored === undefined ? undefined : restorePlanRecord(stored);
  }

  async savePlan(id: string, slot: PlanSlot, { busCase, plan, finished }: PlanRecord): Promise<void> {
    await this.#database.put('plans', { busCase, plan, finished }, [id, slot]);
  }

  /** Returns the way to put it back, exactly as it was. */
  async remove(id: string): Promise<() => Promise<void>> {
    const begin = () => {
      const transaction = this.#database.transaction(['caseEntries', 'cases', 'plans'], 'readwrite');
      const [entries, cases] = [transaction.objectStore('caseEntries'), transaction.objectStore('cases')];
      return { transaction, entries, cases, plans: transaction.objectStore('plans') };
    };
    const { transaction, entries, cases, plans } = begin();
    const [entry, record, ...planRecords] = await atomically(transaction, async () => {
      const planReads = PLAN_SLOTS.map((slot) => plans.get([id, slot]));
      const removed = await Promise.all([entries.get(id), cases.get(id), ...planReads]);
      await Promise.all([entries.delete(id), cases.delete(id), ...PLAN_SLOTS.map((slot) => plans.delete([id, slot]))]);
      return removed;
    });
    return () => {
      const { transaction, entries, cases, plans } = begin();
      return atomically(transaction, async () => {
        if (await entries.getKey(id)) return;
        if (entry) await entries.put(entry, id);
        if (record) await cases.put(record, id);
        for (const [index, plan] of planRecords.entries()) if (plan) await plans.put(plan, [id, PLAN_SLOTS[index]]);
      });
    };
  }

  async #dropOldUnlisted(): Promise<void> {
    const unlisted = (await this.list()).filter((entry) => !entry.kept);
    for (const { id } of unlisted.slice(MOST_UNLISTED)) await this.remove(id);
  }
}
