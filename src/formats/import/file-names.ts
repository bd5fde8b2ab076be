import type { Case } from '../../model/case';
import { withFields } from '../../model/paths';
import { tableNameOf } from './gtfs/tables';
import type { ImportKind } from './import-kinds';
import type { ImportResult } from './import-result';

/** Notes in the case which files an import read, and never their folders, since a case is passed on. */
export function withFileNames(result: ImportResult, kind: ImportKind, given: string[], into?: Case): ImportResult {
  const read = kind === 'gtfs' && given.length > 1 ? given.filter(tableNameOf) : given;
  const names = read.flatMap((name) => name.split(/[/\\]/).at(-1) || []).sort();
  const part = kind === 'gtfs' || kind === 'timetable' ? 'trips' : kind;
  const parts = withFields(into?.importedFrom ?? {}, { [part]: names.length ? names : undefined });
  return { ...result, case: withFields(result.case, { importedFrom: Object.keys(parts).length ? parts : undefined }) };
}
