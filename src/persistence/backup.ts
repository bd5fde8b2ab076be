import * as v from 'valibot';
import { InputError } from '../model/input-error';
import { entrySchema, resultSchema, type Item } from './records';
import { fromVersion1, type Contents } from './version-1';

const FORMAT = 'busbar-backup';
const VERSION = 2;

const oldItems = v.array(v.looseObject({ id: v.string() }));
const backupSchema = v.variant('version', [
  v.object({ version: v.literal(1), cases: oldItems, runs: oldItems }),
  v.object({
    version: v.literal(VERSION),
    items: v.array(v.object({ entry: entrySchema, body: v.optional(v.unknown()) })),
    results: v.array(v.unknown()),
  }),
]);

export const isBackup = (data: unknown): boolean => v.is(v.object({ format: v.literal(FORMAT) }), data);

export const writeBackup = (contents: { items: Item[]; results: unknown[] }): string =>
  JSON.stringify({ format: FORMAT, version: VERSION, ...contents });

/** Throws an InputError. A plan that cannot be read is left out, since a solve makes it again. */
export function readBackup(data: unknown): Contents {
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }), data))
    throw new InputError('This backup comes from a newer Busbar. Update Busbar, and try again.');
  const { success, output: backup } = v.safeParse(backupSchema, data);
  if (!success) throw new InputError('This is not a whole Busbar backup. Try another copy of it.');
  if (backup.version === 1) return fromVersion1(backup.cases, backup.runs);
  const results = backup.results.map((result) => v.safeParse(resultSchema, result));
  // Anyone can write a file, so its bounds are proven again.
  return {
    items: backup.items,
    results: results.flatMap((read) => (read.success ? { ...read.output, provenBy: undefined } : [])),
  };
}
