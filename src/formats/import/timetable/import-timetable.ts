import { InputError, quote, quoteSome } from '../../../model/input-error';
import { LIMITS } from '../../../model/limits';
import { parseCase } from '../../../model/validate-case';
import { either, optionName } from '../../../model/wording';
import { askIfGarbled } from '../../tabular/text';
import { completeCase, type CaseOptions, type Timetable } from '../../town/complete-case';
import {
  ask,
  emptyNotes,
  noteOtherRows,
  noteUnusedColumns,
  raiseDoubt,
  sayer,
  type ImportNotes,
  type ImportResult,
} from '../import-result';
import { isTotalsRow } from '../../tabular/headers';
import { chooseSheet, mindingFormulas, readSheets } from '../../tabular/read';
import { keepRows, settleOccasions, withDaysColumn } from '../row-kinds';
import { parseStamp } from '../../tabular/stamps';
import {
  cellsOf,
  columnsWhere,
  isTitle,
  type Row,
  type Sheet,
  type Table,
  type TableSource,
} from '../../tabular/types';
import { FASTEST_KMH } from '../speeds';
import { counted, figure } from '../../tabular/words';
import { idleTest, serviceRows, settleSorters } from './activities';
import {
  findTimetable,
  givesTrips,
  hasTripRows,
  looksLikeTimetable,
  matchTimetableColumns,
  requireColumns,
  type Columns,
  type TimetableField,
} from './columns';
import { garagesIn } from './garages';
import { REPEATS, tripsOfMatrix } from './matrix/matrix';
import type { TimetableOptions } from './options';
import { readTrips } from './trips';

/** For showing the match, so that it can be corrected through the `column` option. */
export interface TimetablePreview {
  headers: string[];
  /** The header that each field is read from. */
  columns: Partial<Record<TimetableField, string>>;
  firstRows: string[][];
}

const PREVIEW_ROWS = 5;

/** A table with a trip a row, or a printed matrix. One that has a fault is a matrix too. */
export function isTimetable(sheet: Sheet): boolean {
  try {
    return looksLikeTimetable(sheet) || hasTripRows(sheet) || tripsOfMatrix(sheet) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

function openTimetable(source: TableSource, options: TimetableOptions) {
  const sheet = chooseSheet(readSheets(source, options), options, isTimetable);
  const namesStops = /\b(from|to)=./.test(options.column ?? '');
  const matrix = namesStops || hasTripRows(sheet) ? undefined : tripsOfMatrix(sheet, options);
  const table = withDaysColumn(findTimetable(matrix?.sheet ?? sheet));
  return { sheet, table, columns: matchTimetableColumns(table, options.column), assumed: matrix?.assumed ?? [] };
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
  if (!(source instanceof Uint8Array) || !table.sheet.isEncodingGuessed) return;
  askIfGarbled(source, table.rows.map((row) => row.cells.join(',')).join('\n'));
  notes.warnings.push(
    'The file is not in Unicode, and was read as Windows-1252. If names look wrong, save it as UTF-8.',
  );
}

function withoutNonTrips(table: Table, { start = 0, from = 0, to = 0 }: Columns, notes: ImportNotes): Table {
  const isNoTrip = (row: Row) => {
    const filled = [start, from, to].filter((column) => row.cells[column]).length;
    return isTitle(row) || (filled < 3 && !/\d:\d/.test(row.cells[start] ?? '') && isTotalsRow(row));
  };
  noteOtherRows(table.rows.filter(isNoTrip), notes);
  return { ...table, rows: table.rows.filter((row) => !isNoTrip(row)) };
}

/** The rows that are trips of the one day to plan, and the columns that were used to tell. */
function tripRowsOf(whole: Table, columns: Columns, options: TimetableOptions, notes: ImportNotes) {
  const kept = keepRows(whole, options, notes);
  const { rows, idle, sorters } = serviceRows(kept, columns, options);
  if (rows.length < kept.rows.length)
    notes.skipped.push(
      `${counted(kept.rows.length - rows.length, 'row')} with no passengers (${quoteSome(idle)}). The plan finds its own deadheads and charging.`,
    );
  const table = { ...kept, rows };
  const dateOf = ({ cells }: Row) =>
    cells[columns.date ?? -1] ?? JSON.stringify(parseStamp(cells[columns.start ?? -1] ?? '')?.date);
  const areDated = new Set(rows.map(dateOf)).size > 1;
  const occasions = areDated ? [] : settleOccasions(table, options, Object.values(columns));
  return { table, used: [...Object.values(columns), ...kept.settled, ...sorters, ...occasions] };
}

/** The trips and stops of a table, not yet made into a case. */
export function readTimetable(
  source: TableSource,
  options: TimetableOptions = {},
): { timetable: Timetable; notes: ImportNotes } {
  const notes = emptyNotes();
  const { sheet, table: written, columns, assumed } = openTimetable(source, options);
  const say = sayer('Timetable', notes.assumptions);
  assumed.forEach(say);
  if (options.speed !== undefined && !(options.speed > 0 && options.speed <= FASTEST_KMH))
    throw new InputError(`Give ${optionName('--speed')} in km/h, above 0 and at most ${FASTEST_KMH}.`);
  if (!written.rows.length)
    throw new InputError('The table has no trips. Add one a row, under a header such as from, to, start, end, km.');
  checkEncoding(source, written, notes);
  const whole = givesTrips(columns) ? withoutNonTrips(written, columns, notes) : written;
  const { table, used, trips, stops, routes, kmFactor } = mindingFormulas([sheet], notes.skipped, () => {
    requireColumns(whole, columns, options);
    const chosen = tripRowsOf(whole, columns, options, notes);
    return { ...chosen, ...readTrips(chosen.table, columns, options, notes) };
  });

  const unknown = options.routes?.filter(
    (wanted) => !routes.some((route) => route.toLowerCase() === wanted.trim().toLowerCase()),
  );
  if (unknown?.length)
    throw new InputError(
      `There is no route ${quoteSome(unknown)}. ${either('Give --routes', 'Choose')} some of ${quoteSome(routes, 30)}.`,
    );
  if (!trips.length)
    throw new InputError('The table has no trips to plan. Check its rows, and any date or routes chosen.');
  if (trips.length > LIMITS.trips || stops.length > LIMITS.stops)
    ask(
      'routes',
      `The table has ${counted(trips.length, 'trip')} and ${counted(stops.length, 'stop')}, and the limits are ${figure(LIMITS.trips)} and ${figure(LIMITS.stops)}. Which routes should be planned?`,
      routes,
    );

  const unused = columnsWhere(table, (column) => !used.includes(column) && cellsOf(table, column).some(Boolean));
  noteUnusedColumns(
    unused.map((column) => table.headers[column]),
    notes,
  );
  settleSorters(table, unused, columns, options).forEach(say);
  const repeating = written.rows.flatMap(({ cells }) => cells).find((cell) => REPEATS.test(cell));
  if (repeating && columns.headway === undefined) {
    const finding = `${quote(repeating)} is not read, and each row is one trip. Columns named "headway" and "until" repeat a row.`;
    raiseDoubt('repeats', finding, options, notes.assumptions);
  }
  const [isIdle, planned] = [idleTest(whole, columns), new Set(table.rows)];
  const garages = garagesIn(whole, columns, (row) => !planned.has(row) && isIdle(row), stops, kmFactor);
  if (columns.route === undefined) say('no column gives the route, so all trips are on route 1.');
  return {
    timetable: { name: options.name ?? 'Imported timetable', stops, trips, garages, assumptions: notes.assumptions },
    notes,
  };
}

/** A timetable as a case that can be solved. The timetable carries its own assumptions. */
export function caseOfTimetable(
  timetable: Timetable,
  notes: Omit<ImportNotes, 'assumptions'>,
  options: CaseOptions,
): ImportResult {
  const { busCase, assumptions, warnings, asked } = completeCase(timetable, options);
  return { ...notes, case: parseCase(busCase), asked, assumptions, warnings: [...notes.warnings, ...warnings] };
}
