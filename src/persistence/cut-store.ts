import type { Cut, CutSet } from '../solver/types';
import { atomically, type Database } from './database';

const MOST_BYTES = 32 * 2 ** 20;
const MOST_SETS = 24;
const BYTES_BESIDE_SLOPES = 64;

const bytesOf = (cut: Cut) => cut.slopes.byteLength + BYTES_BESIDE_SLOPES;

function isSound(cuts: Cut[] | undefined): cuts is Cut[] {
  const isSoundCut = (cut: Cut | undefined) =>
    cut?.slopes instanceof Float64Array &&
    Number.isInteger(cut.scenario) &&
    Number.isFinite(cut.constant) &&
    cut.slopes.every(Number.isFinite);
  return Array.isArray(cuts) && cuts.every(isSoundCut);
}

/** Benders cuts under the hash of what they depend on. They only save time, so the oldest make way for new ones. */
export class CutStore {
  readonly #database: Database;
  readonly #mostBytes: number;

  constructor(database: Database, mostBytes = MOST_BYTES) {
    this.#database = database;
    this.#mostBytes = mostBytes;
  }

  /** A damaged set is as good as none. */
  async load(key: string): Promise<CutSet | undefined> {
    const cuts = await this.#database.get('cuts', key);
    return isSound(cuts) ? { key, cuts } : undefined;
  }

  save({ key, cuts }: CutSet): Promise<void> {
    // One set may take half of the room. Its latest cuts are the ones made nearest to the best plan.
    let bytes = 0;
    let first = cuts.length;
    while (first > 0 && bytes + bytesOf(cuts[first - 1]) <= this.#mostBytes / 2) bytes += bytesOf(cuts[--first]);

    const transaction = this.#database.transaction(['cutEntries', 'cuts'], 'readwrite');
    const [entries, sets] = [transaction.objectStore('cutEntries'), transaction.objectStore('cuts')];
    return atomically(transaction, async () => {
      const others = (await entries.getAll()).filter((entry) => entry.key !== key);
      others.sort((one, other) => other.usedAt - one.usedAt);
      let totalBytes = bytes;
      for (const [index, entry] of others.entries()) {
        totalBytes += entry.bytes;
        if (totalBytes <= this.#mostBytes && index + 1 < MOST_SETS) continue;
        await Promise.all([entries.delete(entry.key), sets.delete(entry.key)]);
      }
      await sets.put(cuts.slice(first), key);
      await entries.put({ key, bytes, usedAt: Math.max(Date.now(), (others[0]?.usedAt ?? 0) + 1) }, key);
    });
  }

  async clear(): Promise<void> {
    await Promise.all([this.#database.clear('cuts'), this.#database.clear('cutEntries')]);
  }
}
