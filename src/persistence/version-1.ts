// How the database, the backups and the localStorage of version 1 become items and results.
import type { IDBPTransaction } from 'idb';
import * as v from 'valibot';
import { applyLevels } from '../model/levels';
import { caseKey } from '../model/same-case';
import { caseBodySchema, entrySchema, newId, resultSchema, type Entry, type Item, type Result } from './records';

const REPLACED_STORES = ['caseEntries', 'cases', 'plans', 'runEntries', 'runs'];
export const STORES_OF_VERSION_1 = [...REPLACED_STORES, 'cutEntries', 'cuts'];

export type Upgrade = IDBPTransaction<unknown, string[], 'versionchange'>;

export interface Contents {
  items: Item[];
  results: Result[];
}

/** A case or a run as a backup lists it: what its entry held, its `record`, and a case's `latest` and `start` plans. */
type OldItem = { id: string } & Record<string, unknown>;

/** A damaged record is carried over as it is. */
export function fromVersion1(cases: OldItem[], runs: OldItem[]): Contents {
  const results: Result[] = [];
  const resultId = (stored: unknown) => {
    const read = v.safeParse(resultSchema, stored);
    if (!read.success) return undefined;
    results.push({ ...read.output, isShown: true, shownCost: read.output.plan.cost.total });
    return caseKey(read.output.busCase);
  };
  const caseItems = cases.map(({ id, name, savedAt, kept = true, record, latest, start }): Item => {
    const entry = v.parse(entrySchema, { id, kind: 'case', name, savedAt, unlisted: kept ? undefined : 'opened' });
    const read = v.safeParse(caseBodySchema, record);
    if (!read.success) return { entry, body: record };
    const { base, levels } = read.output;
    const [startId] = [resultId(start), resultId(latest)];
    const resultIds = [caseKey(applyLevels(base, levels)), startId ?? []].flat();
    return {
      entry: { ...entry, name: base.name, trips: base.trips.length, resultIds },
      body: { ...read.output, startId },
    };
  });
  const runItems = runs.map(({ id, name, savedAt, record }) => ({
    entry: v.parse(entrySchema, { id, kind: 'run', name, savedAt }),
    body: record,
  }));
  // Of two plans for one case the cheaper comes last, and stays.
  return { items: [...caseItems, ...runItems], results: results.sort((a, b) => b.plan.cost.total - a.plan.cost.total) };
}

export async function moveToVersion2(upgrade: Upgrade): Promise<void> {
  const get = (store: string, key: IDBValidKey): Promise<unknown> => upgrade.objectStore(store).get(key);
  const read = async (entries: string, records: string) => {
    const ids = (await upgrade.objectStore(records).getAllKeys()).map(String);
    const items = ids.map(async (id) => {
      const [record, latest, start] = await Promise.all([
        get(records, id),
        ...['latest', 'start'].map((slot) => get('plans', [id, slot])),
      ]);
      return { ...Object(await get(entries, id)), id, record, latest, start };
    });
    return Promise.all(items);
  };
  const { items, results } = fromVersion1(await read('caseEntries', 'cases'), await read('runEntries', 'runs'));
  for (const name of REPLACED_STORES) upgrade.db.deleteObjectStore(name);
  const [entries, bodies, resultEntries, plans] = ['entries', 'bodies', 'resultEntries', 'results'].map((name) =>
    upgrade.db.createObjectStore(name),
  );
  for (const { entry, body } of items) await Promise.all([entries.put(entry, entry.id), bodies.put(body, entry.id)]);
  for (const result of results) {
    const key = caseKey(result.busCase);
    await Promise.all([resultEntries.put({ key, bytes: 0, usedAt: 0 }, key), plans.put(result, key)]);
  }
}

const OLD_KEY = /^busbar\.(lesson-progress|lesson-file|report\.notes|report\.author|sketch)(?:\.([^]*))?$/;

/** The keys of localStorage that held work. */
export const holdsWork = (key: string) => OLD_KEY.test(key);

/** All of it was one student's. Notes went by their case's name, and wait under that name for it. */
export function fromLocalStorage(stored: Record<string, string>): Entry[] {
  const student = newId();
  const make = (entry: Partial<Entry>) => v.parse(entrySchema, { id: newId(), name: '', ...entry });
  const entries = Object.entries(stored).flatMap(([key, text]) => {
    const [, what, slot] = OLD_KEY.exec(key) ?? [];
    const json = v.safeParse(v.pipe(v.string(), v.parseJson()), text);
    const data = json.success ? json.output : text;
    if (what === 'lesson-progress') return make({ kind: 'answers', slot, student, data });
    if (what === 'lesson-file') return make({ kind: 'lesson', slot, data });
    if (what === 'report.notes') return make({ kind: 'notes', slot, student, data: text });
    return what === 'sketch' ? make({ kind: 'drawing', name: Object(data).name, data }) : [];
  });
  const name = stored['busbar.report.author'] ?? '';
  const hasStudent = name || entries.some((entry) => entry.student);
  return hasStudent ? [...entries, make({ id: student, kind: 'student', name })] : entries;
}
