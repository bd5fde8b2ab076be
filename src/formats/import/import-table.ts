import { InputError } from '../../model/input-error';
import { defaultEquipment } from '../town/equipment';
import { importFeeder, type FeederOptions } from './feeder/import-feeder';
import type { TableKind } from './import-kinds';
import type { ImportResult } from './import-result';
import { withKeptBlocks } from './keep-blocks';
import { mergeTimetable } from './merge-trips';
import { importProfile, importWeather, type ProfileOptions } from './profiles/import-profile';
import type { TableSource } from '../tabular/types';
import { caseOfTimetable, readTimetable } from './timetable/import-timetable';
import type { TimetableOptions } from './timetable/options';

/** Each kind takes the options that it knows. */
export type TableImportOptions = TimetableOptions & FeederOptions & ProfileOptions & { mergeGapMinutes?: number };

/** Any import but GTFS. Only a feeder may come in several files. */
export function importTable(kind: TableKind, sources: TableSource[], options: TableImportOptions): ImportResult {
  if (kind === 'feeder') return importFeeder(sources, options);
  if (sources.length !== 1)
    throw new InputError('Only a GTFS feed or a feeder comes in several files. Import one at a time.');
  if (kind === 'weather') return importWeather(sources[0], options);
  if (kind !== 'timetable') return importProfile(kind, sources[0], options);
  const { timetable, notes } = readTimetable(sources[0], options);
  const merged = mergeTimetable(timetable, options.mergeGapMinutes, options.into ?? defaultEquipment());
  return withKeptBlocks(caseOfTimetable({ ...timetable, ...merged }, notes, options), options);
}
