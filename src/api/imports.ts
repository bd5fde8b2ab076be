import { IMPORT_KINDS, type ImportKind } from '../formats/import/import-kinds';
import type { ImportNotes, ImportResult } from '../formats/import/import-result';
import type { TableImportOptions } from '../formats/import/import-table';
import { OPTIONAL_KINDS } from '../formats/import/gtfs/optional-trips';
import { fileOfBytes, readBytes, type InputFile } from '../formats/tabular/input-file';
import { withoutTopics } from '../formats/town/assumptions';
import { BUS_PRESETS } from '../formats/town/bus-presets';
import { BLOCK_CHOICES } from '../model/blocks';
import type { Case } from '../model/case';
import { isRecord } from '../model/checks/draft';
import { positiveRange } from '../model/fields';
import { InputError } from '../model/input-error';
import { LIMITS, refuseLargeFile } from '../model/limits';
import { parseCase } from '../model/validate-case';
import { bytesOf, inPlainWords, isContents } from './files';
import { checked, checkValue, FLAG, GROUP, listOf, numbersIn, oneOf, TEXT, type Rule, type Rules } from './options';

/** A file's name with its text or bytes, or a `File`. */
export type ImportFile = { name: string; contents: string | Uint8Array } | InputFile;

/** The flags of `busbar import`, in camel case. Each kind takes those that it knows. */
export interface ImportOptions extends Omit<TableImportOptions, 'mergeGapMinutes' | 'fileNames'> {
  year?: boolean;
  include?: string[];
  /** In minutes. */
  mergeGap?: number;
  /** With trips: the real feeder. */
  feeder?: ImportFile[];
}

export interface Imported extends ImportNotes {
  busCase: Case;
}

export const IMPORT_RANGES = {
  mergeGap: { min: 0, max: 1440 },
  rate: positiveRange('to 1 EUR'),
  days: { min: 1, max: LIMITS.scenarios, whole: true },
  capacityKw: positiveRange('kW'),
  fileRate: { min: 1e-6, max: 1e6 },
  baseKv: positiveRange('kV'),
  baseMva: { min: 0.001, max: 100_000 },
  speed: positiveRange('km/h'),
};

export const IMPORT_CHOICES = {
  fees: ['included', 'add'],
  keepBlocks: Object.keys(BLOCK_CHOICES),
  bus: BUS_PRESETS.map(({ id }) => id),
  counter: ['yes', 'no'],
  perPhase: ['yes', 'no', 'voltage'],
  dateOrder: ['dmy', 'mdy'],
  decimalMark: ['point', 'comma'],
};

const isFile = (file: unknown) =>
  isRecord(file) && typeof file.name === 'string' && (isContents(file.contents) || typeof file.slice === 'function');

const FILES: Rule = {
  expected: 'a list of files, each as { name, contents } or a File',
  allows: (files) => Array.isArray(files) && files.every(isFile),
};

const choice = (name: keyof typeof IMPORT_CHOICES) => oneOf(IMPORT_CHOICES[name]);

// prettier-ignore
const RULES: Rules<ImportOptions> = {
  ...numbersIn(IMPORT_RANGES),
  into: GROUP, feeder: FILES, year: FLAG,
  routes: listOf(TEXT), siteNode: listOf(TEXT), include: listOf(oneOf(Object.keys(OPTIONAL_KINDS))),
  fees: choice('fees'), keepBlocks: choice('keepBlocks'), bus: choice('bus'), counter: choice('counter'),
  perPhase: choice('perPhase'), dateOrder: choice('dateOrder'), decimalMark: choice('decimalMark'),
  name: TEXT, date: TEXT, column: TEXT, depot: TEXT, country: TEXT, currency: TEXT, timeZone: TEXT, fileZone: TEXT,
  unit: TEXT, root: TEXT, timeFormat: TEXT, rows: TEXT, accept: TEXT, encoding: TEXT, sheet: TEXT,
};

const FOR_NEW_CASE = ['country', 'currency', 'rate', 'bus'] as const;

type Settings = TableImportOptions & Pick<ImportOptions, 'include' | 'year'>;

async function readAs(kind: ImportKind, files: ImportFile[], options: Settings): Promise<ImportResult> {
  const { withFileNames } = await import('../formats/import/file-names');
  const opened = files.map((file) => ('contents' in file ? fileOfBytes(file.name, bytesOf(file.contents)) : file));
  if (kind === 'gtfs') {
    const { findRoutes, importGtfs, readFeed, withOptional } = await import('../formats/import/gtfs');
    const feed = await readFeed(opened, undefined, options.encoding);
    const routeIds = options.routes && findRoutes(feed.routes, options.routes);
    const result = importGtfs(withOptional(feed, options.include, routeIds), { ...options, routeIds });
    return withFileNames(
      result,
      kind,
      opened.map(({ name }) => name),
      options.into,
    );
  }
  const { importTable } = await import('../formats/import/import-table');
  const { openTableFiles } = await import('../formats/import/unused-files');
  for (const { size } of opened) refuseLargeFile(size);
  const { read, warnings } = await openTableFiles(
    await Promise.all(opened.map(async (file) => ({ name: file.name, bytes: await readBytes(file) }))),
  );
  const fileNames = read.map(({ name }) => name);
  const result = importTable(
    kind,
    read.map(({ source }) => source),
    { ...options, fileNames },
  );
  return withFileNames({ ...result, warnings: [...warnings, ...result.warnings] }, kind, fileNames, options.into);
}

async function withFeeder(town: ImportResult, files: ImportFile[], options: Settings): Promise<ImportResult> {
  const fed = await readAs('feeder', files, { ...options, into: town.case });
  return {
    case: fed.case,
    assumptions: [...withoutTopics(town.assumptions, ['Feeder']), ...fed.assumptions],
    skipped: [...town.skipped, ...fed.skipped],
    warnings: [...town.warnings, ...fed.warnings],
  };
}

/** Makes a case of some files, or changes that of `into`. Where they can be read in more than one way, it throws an ImportQuestion. */
export async function importCase(
  kind: ImportKind,
  files: ImportFile[],
  options: ImportOptions = {},
): Promise<Imported> {
  checkValue('The kind', kind, oneOf(Object.keys(IMPORT_KINDS)));
  checkValue('files', files, FILES);
  const { into, mergeGap, name, feeder, ...settings } = checked(options, RULES);
  const clash = into && FOR_NEW_CASE.find((option) => option in settings);
  if (clash) throw new InputError('Is only for a new case. Leave out this or "into".', clash);
  const read = await readAs(kind, files, { ...settings, into: into && parseCase(into), mergeGapMinutes: mergeGap });
  const isFed = feeder && (kind === 'gtfs' || kind === 'timetable');
  const result = isFed ? await withFeeder(read, feeder, settings) : read;
  return {
    // A copy, since parts of the result are Busbar's own defaults.
    busCase: structuredClone({ ...result.case, name: name ?? result.case.name }),
    assumptions: result.assumptions.map(inPlainWords),
    skipped: result.skipped.map(inPlainWords),
    warnings: result.warnings.map(inPlainWords),
  };
}
