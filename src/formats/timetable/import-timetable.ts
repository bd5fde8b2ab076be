import { InputError, quote, quoteSome } from '../../model/input-error';
import { LIMITS } from '../../model/limits';
import { parseCase } from '../../model/validate-case';
import { assumption } from '../defaults/assumptions';
import { completeCase, type CaseOptions, type Timetable } from '../defaults/complete-case';
import { emptyNotes, ImportQuestion, type ImportNotes, type ImportResult } from '../import-result';
import { isTotalsRow } from '../table/headers';
import { chooseSheet, decodeAs, readSheets } from '../table/read';
import type { Row, Table, TableOptions, TableSource } from '../table/types';
import { garbledWord } from '../text';
import { counted, figure, named } from '../words';
import {
  findTimetable,
  looksLikeTimetable,
  matchTimetableColumns,
  requireColumns,
  TIMETABLE_FIELDS,
  type Columns,
  type TimetableField,
} from './columns';
import { readTrips } from './trips';

export interface TimetableOptions extends TableOptions, CaseOptions {
  /** Of a new case. */
  name?: string;
  /** Corrections to the matching of columns, such as "km=Length,start=Leaves". */
  column?: string;
  /** YYYY-MM-DD, for a table with several dates. */
  date?: string;
  routes?: string[];
  /** What a time that is a plain number means: minutes, hhmm, h.mm, hours, days or seconds. */
  timeFormat?: string;
}

/** For showing the match, so that it can be corrected through the `column` option. */
export interface TimetablePreview {
  headers: string[];
  /** The header that each field is read from. */
  columns: Partial<Record<TimetableField, string>>;
  firstRows: string[][];
}

const PREVIEW_ROWS = 5;
const CODE_PAGES = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1255',
  'windows-1256',
  'gbk',
  'big5',
  'shift_jis',
  'euc-kr',
];

function openTimetable(source: TableSource, options: TimetableOptions): { table: Table; columns: Columns } {
  const table = findTimetable(chooseSheet(readSheets(source, options), options, looksLikeTimetable));
  return { table, columns: matchTimetableColumns(table, options.column) };
}

export function previewTimetable(source: TableSource, options: TimetableOptions = {}): TimetablePreview {
  const { table, columns } = openTimetable(source, options);
  const matched = Object.entries(columns).flatMap(([field, column]) =>
    column === undefined ? [] : [[field, table.headers[column]]],
  );
  const firstRows = table.rows.slice(0, PREVIEW_ROWS).map((row) => row.cells);
  return { headers: table.headers, columns: Object.fromEntries(matched), firstRows };
}

/** The names of stops are shown to people, so a wrong code page matters here. */
function checkEncoding(source: TableSource, table: Table, notes: ImportNotes): void {
  if (typeof source === 'string' || !table.sheet.isEncodingGuessed) return;
  const garbled = garbledWord(table.rows.map((row) => row.cells.join(',')).join('\n'));
  if (!garbled)
    return void notes.warnings.push(
      'The file is not in Unicode, and was read as Windows-1252. If names look wrong, save it as UTF-8.',
    );
  const start = source.findIndex((byte) => byte > 0x7f);
  const sample = (encoding: string) =>
    /^[^\n,;\t"\ufffd]*/.exec(decodeAs(source.subarray(start, start + 24), encoding))?.[0];
  throw new ImportQuestion({
    question: `The file is not in Unicode, and one name reads ${quote(garbled)}. Which encoding is it in?`,
    option: 'encoding',
    choices: CODE_PAGES.map((value) => ({ value, label: `${sample(value)} (${value})` })),
  });
}

function withoutNonTrips(table: Table, { start = 0, from = 0, to = 0 }: Columns, notes: ImportNotes): Table {
  const isNoTrip = (row: Row) => {
    const filled = [start, from, to].filter((column) => row.cells[column]).length;
    return (
      row.cells.filter(Boolean).length === 1 ||
      (filled < 3 && !/\d:\d/.test(row.cells[start] ?? '') && isTotalsRow(row))
    );
  };
  const lines = table.rows.filter(isNoTrip).map((row) => String(row.line));
  if (lines.length)
    notes.skipped.push(`${counted(lines.length, 'row')} with a note or a total (line ${named(lines)}).`);
  return { ...table, rows: table.rows.filter((row) => !isNoTrip(row)) };
}

/** The trips and stops of a table with one trip a row, not yet made into a case. */
export function readTimetable(
  source: TableSource,
  options: TimetableOptions = {},
): { timetable: Timetable; notes: ImportNotes } {
  const notes = emptyNotes();
  const { table: whole, columns } = openTimetable(source, options);
  if (!whole.rows.length)
    throw new InputError('The table has no trips. Add one a row, under a header such as from, to, start, end, km.');
  checkEncoding(source, whole, notes);
  requireColumns(whole, columns, options.column);
  const table = withoutNonTrips(whole, columns, notes);
  const { trips, stops, routes } = readTrips(table, columns, options, notes);

  const unknown = options.routes?.filter(
    (wanted) => !routes.some((route) => route.toLowerCase() === wanted.trim().toLowerCase()),
  );
  if (unknown?.length)
    throw new InputError(`There is no route ${quoteSome(unknown)}. Give --routes some of ${quoteSome(routes, 30)}.`);
  if (!trips.length)
    throw new InputError('The table has no trips to plan. Check its rows, and any date or routes chosen.');
  if (trips.length > LIMITS.trips || stops.length > LIMITS.stops)
    throw new ImportQuestion({
      question: `The table has ${counted(trips.length, 'trip')} and ${counted(stops.length, 'stop')}, and the limits are ${figure(LIMITS.trips)} and ${figure(LIMITS.stops)}. Which routes should be planned?`,
      option: 'routes',
      choices: routes,
    });

  const taken = Object.values(columns);
  const unused = table.headers.filter(
    (_, column) => !taken.includes(column) && table.rows.some((row) => row.cells[column]),
  );
  if (unused.length) notes.skipped.push(`${unused.length > 1 ? 'The columns' : 'The column'} ${quoteSome(unused)}.`);
  if (columns.route === undefined)
    notes.assumptions.push(
      assumption('Timetable', `no column gives the ${TIMETABLE_FIELDS.route}, so all trips are on route 1.`),
    );
  return {
    timetable: { name: options.name ?? 'Imported timetable', stops, trips, assumptions: notes.assumptions },
    notes,
  };
}

/** A timetable as a case that can be solved. The timetable carries its own assumptions. */
export function caseOfTimetable(timetable: Timetable, notes: ImportNotes, options: CaseOptions): ImportResult {
  const { busCase, assumptions, warnings, asked } = completeCase(timetable, options);
  return { case: parseCase(busCase), asked, assumptions, skipped: notes.skipped, warnings: [...notes.warnings, ...warnings] };
}

export function importTimetable(source: TableSource, options: TimetableOptions = {}): ImportResult {
  const { timetable, notes } = readTimetable(source, options);
  return caseOfTimetable(timetable, notes, options);
}
