// What a solve can make again: results, and Benders cuts. The oldest make way for new ones.
import { dayPlansOf, dayTypesOf } from '../model/days';
import type { Cut, CutSet } from '../solver/types';
import { atomically, type CacheEntry, type Database } from './database';
import type { Result } from './records';

const MB = 2 ** 20;
export const RESULTS = { entries: 'resultEntries', values: 'results', mostBytes: 64 * MB, mostKept: 200 } as const;
export const CUTS = { entries: 'cutEntries', values: 'cuts', mostBytes: 32 * MB, mostKept: 24 } as const;
type Cache = (typeof RESULTS | typeof CUTS) & { mostBytes: number };

/** Stores a value, if one is given, and drops what is then over the cache's limits. A saved case's results stay. */
export async function store(
  database: Database,
  cache: Cache,
  added?: [Omit<CacheEntry, 'usedAt'>, unknown],
): Promise<void> {
  // Read apart, so that a large result never holds up the saving of a user's work.
  const needed = new Set((await database.getAll('entries')).flatMap((entry) => entry?.resultIds));
  const transaction = database.transaction([cache.entries, cache.values], 'readwrite');
  const [entries, values] = [transaction.objectStore(cache.entries), transaction.objectStore(cache.values)];
  return atomically(transaction, async () => {
    const all = (await entries.getAll()).sort((one, other) => other.usedAt - one.usedAt);
    const [entry, value] = added ?? [];
    let bytes = entry?.bytes ?? Infinity;
    for (const [index, old] of all.filter(({ key }) => key !== entry?.key && !needed.has(key)).entries()) {
      bytes += old.bytes;
      if (bytes > cache.mostBytes || index + 1 >= cache.mostKept)
        await Promise.all([entries.delete(old.key), values.delete(old.key)]);
    }
    // Another tab may have found a cheaper plan.
    if (!entry || (all.find(({ key }) => key === entry.key)?.cost ?? Infinity) < (entry.cost ?? -Infinity)) return;
    await values.put(value, entry.key);
    await entries.put({ ...entry, usedAt: Math.max(Date.now(), (all[0]?.usedAt ?? 0) + 1) }, entry.key);
  });
}

/** For a full disk. */
export async function emptyCaches(database: Database): Promise<void> {
  for (const cache of [CUTS, RESULTS]) await store(database, cache);
}

const BYTES_A_TRIP = 400;
const BYTES_A_SITE_STEP = 40;

export function bytesOfResult({ busCase, plan }: Result): number {
  const steps = dayPlansOf(plan)
    .flatMap(({ dispatch }) => dispatch)
    .flatMap(({ sites }) => sites.map(({ importKw }) => importKw?.length ?? 0));
  const trips = dayTypesOf(busCase).reduce((sum, day) => sum + day.busCase.trips.length, 0);
  return trips * BYTES_A_TRIP + steps.reduce((sum, count) => sum + count * BYTES_A_SITE_STEP, 0);
}

/** Only a plan that has been shown keeps a dearer one out. */
export const saveResult = (database: Database, key: string, result: Result) =>
  store(database, RESULTS, [
    { key, bytes: bytesOfResult(result), cost: result.isShown ? result.plan.cost.total : undefined },
    result,
  ]);

export async function dropResult(database: Database, key: string): Promise<void> {
  await Promise.all([database.delete('resultEntries', key), database.delete('results', key)]);
}

const bytesOfCut = (cut: Cut) => cut.slopes.byteLength + 64;

const isSound = (cut: Cut | undefined) =>
  cut?.slopes instanceof Float64Array &&
  Number.isInteger(cut.scenario) &&
  Number.isFinite(cut.constant) &&
  cut.slopes.every(Number.isFinite);

/** A damaged set is as good as none. */
export async function loadCuts(database: Database, key: string): Promise<CutSet | undefined> {
  const cuts = await database.get('cuts', key);
  return Array.isArray(cuts) && cuts.every(isSound) ? { key, cuts } : undefined;
}

export function saveCuts(database: Database, { key, cuts }: CutSet, cache: Cache = CUTS): Promise<void> {
  // One set may take half of the room. Its latest cuts are the ones made nearest to the best plan.
  let [bytes, first] = [0, cuts.length];
  while (first > 0 && bytes + bytesOfCut(cuts[first - 1]) <= cache.mostBytes / 2) bytes += bytesOfCut(cuts[--first]);
  return store(database, cache, [{ key, bytes }, cuts.slice(first)]);
}
