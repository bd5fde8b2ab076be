import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Cut } from '../solver/types';
import type { CaseEntry, CaseRecord, Entry, PlanRecord, PlanSlot } from './records';

export interface CutEntry {
  key: string;
  bytes: number;
  usedAt: number;
}

interface Schema extends DBSchema {
  caseEntries: { key: string; value: CaseEntry };
  cases: { key: string; value: CaseRecord };
  plans: { key: [caseId: string, slot: PlanSlot]; value: PlanRecord };
  runEntries: { key: string; value: Entry };
  runs: { key: string; value: PlanRecord };
  cutEntries: { key: string; value: CutEntry };
  cuts: { key: string; value: Cut[] };
}

export type Database = IDBPDatabase<Schema>;

/** Step n takes the database from version n to n + 1. Add steps; never change one that has been released. */
const MIGRATIONS: ((database: Database) => void)[] = [
  (database) => {
    for (const store of ['caseEntries', 'cases', 'plans', 'runEntries', 'runs', 'cutEntries', 'cuts'] as const)
      database.createObjectStore(store);
  },
];

export interface DatabaseEvents {
  /** An older Busbar in another tab holds up the upgrade. */
  onBlocked?: () => void;
  /** The connection is gone: a newer Busbar took over, or the browser cleared its data. */
  onClosed?: () => void;
}

export async function openDatabase({ onBlocked, onClosed }: DatabaseEvents = {}): Promise<Database> {
  const database = await openDB<Schema>('busbar', MIGRATIONS.length, {
    upgrade: (upgrading, oldVersion) => MIGRATIONS.slice(oldVersion).forEach((migrate) => migrate(upgrading)),
    blocked: onBlocked,
    blocking() {
      database.close();
      onClosed?.();
    },
    terminated: onClosed,
  });
  return database;
}

/** Runs the requests of a transaction, all or nothing. A full disk fails the transaction, not a request. */
export async function atomically<Result>(
  transaction: { done: Promise<void>; abort(): void },
  work: () => Promise<Result>,
): Promise<Result> {
  const working = work().catch((error: unknown) => {
    try {
      transaction.abort();
    } catch {
      // It has been aborted already.
    }
    throw error;
  });
  const [result, committed] = await Promise.allSettled([working, transaction.done]);
  if (committed.status === 'rejected' && isDiskFull(committed.reason)) throw committed.reason;
  if (result.status === 'rejected') throw result.reason;
  if (committed.status === 'rejected') throw committed.reason;
  return result.value;
}

export function isDiskFull(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'QuotaExceededError';
}

export const newestFirst = (one: Entry, other: Entry) => other.savedAt - one.savedAt;
