import * as v from 'valibot';
import { InputError } from '../model/input-error';
import { isSameData } from '../model/same-case';
import { PLAN_SLOTS } from './case-store';
import { DamagedRecord, newId, restoreCaseRecord, restoreEntry, restorePlanRecord } from './records';
import type { Stores } from './stores';

const backupSchema = v.object({
  format: v.literal('busbar-backup'),
  version: v.number(),
  cases: v.array(v.looseObject({ id: v.string() })),
  runs: v.array(v.looseObject({ id: v.string() })),
});

export interface Restored {
  added: number;
  /** Cases and runs that the library has already. */
  present: number;
  damaged: number;
}

export function isBackup(data: unknown): boolean {
  return v.is(v.object({ format: backupSchema.entries.format }), data);
}

/** A damaged record goes into the backup as it is, so that nothing is lost. */
async function orRemains(reading: Promise<unknown>): Promise<unknown> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof DamagedRecord) return error.remains;
    throw error;
  }
}

function unlessDamaged(error: unknown): undefined {
  if (!(error instanceof DamagedRecord)) throw error;
}

/** Every listed case with its plans, and every saved run, as JSON. Cuts are left out: a solve learns them again. */
export async function writeBackup(stores: Stores): Promise<string> {
  const [cases, runs]: unknown[][] = [[], []];
  for (const { id, kept } of await stores.cases.list()) {
    if (!kept) continue;
    const [latest, start] = await Promise.all(PLAN_SLOTS.map((slot) => orRemains(stores.cases.loadPlan(id, slot))));
    cases.push({ id, record: await orRemains(stores.cases.load(id)), latest, start });
  }
  for (const entry of await stores.runs.list())
    runs.push({ ...entry, record: await orRemains(stores.runs.load(entry.id)) });
  return JSON.stringify({ format: 'busbar-backup', version: 1, cases, runs });
}

type Item = v.InferOutput<typeof backupSchema>['cases'][number];

async function restoreCase({ cases }: Stores, item: Item): Promise<keyof Restored> {
  const record = restoreCaseRecord(item.record);
  const entries = await cases.list();
  for (const { id, name, kept } of entries) {
    const namesake = kept && name === record.base.name && (await cases.load(id).catch(unlessDamaged));
    if (namesake && isSameData([namesake.base, namesake.levels], [record.base, record.levels])) return 'present';
  }
  const id = newId();
  await cases.save(id, record);
  for (const slot of PLAN_SLOTS) {
    const plan = await restorePlanRecord(item[slot]).catch(unlessDamaged);
    if (plan) await cases.savePlan(id, slot, plan);
  }
  return 'added';
}

async function restoreRun({ runs }: Stores, item: Item): Promise<keyof Restored> {
  if (await runs.load(item.id).catch(unlessDamaged)) return 'present';
  await runs.save(restoreEntry(item.id, item), await restorePlanRecord(item.record));
  return 'added';
}

/** Adds what the library lacks. It overwrites no case: one that has changed since the backup is there twice. */
export async function restoreBackup(stores: Stores, data: unknown): Promise<Restored> {
  if (v.is(v.object({ version: v.pipe(v.number(), v.minValue(2)) }), data))
    throw new InputError('This backup comes from a newer Busbar. Update Busbar, and try again.');
  if (!v.is(backupSchema, data)) throw new InputError('This is not a whole Busbar backup. Try another copy of it.');
  const counts = { added: 0, present: 0, damaged: 0 };
  for (const item of data.cases.toReversed())
    counts[(await restoreCase(stores, item).catch(unlessDamaged)) ?? 'damaged']++;
  for (const item of data.runs) counts[(await restoreRun(stores, item).catch(unlessDamaged)) ?? 'damaged']++;
  return counts;
}
