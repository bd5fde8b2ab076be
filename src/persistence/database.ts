import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Entry } from './records';
import { moveToVersion2, STORES_OF_VERSION_1, type Upgrade } from './version-1';

export interface CacheEntry {
  key: string;
  bytes: number;
  usedAt: number;
  /** Of a result. */
  cost?: number;
}

interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  bodies: { key: string; value: unknown };
  resultEntries: { key: string; value: CacheEntry };
  results: { key: string; value: unknown };
  cutEntries: { key: string; value: CacheEntry };
  cuts: { key: string; value: unknown };
}

export type Database = IDBPDatabase<Schema>;

/** Step n takes the database from version n to n + 1. Add steps; never change one that has been released. */
const MIGRATIONS: ((upgrade: Upgrade) => unknown)[] = [
  ({ db }) => STORES_OF_VERSION_1.forEach((name) => db.createObjectStore(name)),
  moveToVersion2,
];

export interface DatabaseEvents {
  /** An older Busbar in another tab holds up the upgrade. */
  onBlocked?: () => void;
  /** The connection is gone: a newer Busbar took over, or the browser closed it. */
  onClosed?: () => void;
}

export async function openDatabase({ onBlocked, onClosed }: DatabaseEvents = {}): Promise<Database> {
  const migrate = async (upgrade: Upgrade, from: number) => {
    for (const step of MIGRATIONS.slice(from)) await step(upgrade);
  };
  const database = await openDB('busbar', MIGRATIONS.length, {
    // A step that fails leaves the database as it was, and the opening fails with it.
    upgrade: (_, from, __, upgrade) => void atomically(upgrade, () => migrate(upgrade, from)).catch(() => undefined),
    blocked: onBlocked,
    blocking() {
      database.close();
      onClosed?.();
    },
    terminated: onClosed,
  });
  return database as unknown as Database;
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
