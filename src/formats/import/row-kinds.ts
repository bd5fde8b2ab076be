import { groupBy } from '../../model/group-by';
import { InputError, quote, quoteSome } from '../../model/input-error';
import { flagAside, optionName } from '../../model/wording';
import { askMore, type Choice, type ImportNotes } from './import-result';
import { counted } from '../tabular/words';
import { dayName, daysOf, dayWordsOf, isMonths, SEASON, WEEK } from '../tabular/day-types';
import { columnNamed, folded, plain, withoutUnit } from '../tabular/headers';
import { asLabel, isNumeric } from '../tabular/numbers';
import { cellsOf, columnsWhere, isTitle, type Row, type Table, type TableOptions } from '../tabular/types';

/** A table less the rows that were not wanted. The `rows` option has settled what `settled` columns mean. */
export type Sorted<Kind extends Table> = Kind & { settled: number[] };

const OCCASION_HEADER =
  /^(days?(type|kind|code|ofweek|ofoperation)?s?|typeofday|weekdays?|dow|(service|operating|running)days?|serviceid|calendar|footnote|seasons?|months?|scenario|timetable|tages(art|typ)|(verkehrs|wochen)tage?|dag(s?typ|type|ar)|trafikdagar|jours?|dias?|giorn[oi]|dzien|paiva|dagsoort|runson|operates|verkehrt|tipodia|saison|sasong)$/;
const ALWAYS = /^(|all|any|always|allyear|alle|alla)$/;
const MOST_KINDS = 40;
const SECTION_HEADER = 'Days';

export const kindsIn = (table: Table, column: number): string[] =>
  [...groupBy(cellsOf(table, column), (cell) => cell.toLowerCase()).values()].map(([first]) => first);

const keyOf = (kind: string) => plain(asLabel(kind)) || kind;

/** Whether a column says on which days, or in which season, a row holds. */
export function isOccasion(table: Table, column: number): boolean {
  const kinds = kindsIn(table, column).filter((kind) => !ALWAYS.test(plain(kind)));
  // "Weekday" may also head a tariff's prices.
  const isPrices =
    /^weekday/.test(plain(table.headers[column])) &&
    kinds.some((kind) => isNumeric(kind) && !/^([0-7]|[01]{7})$/.test(kind));
  if (kinds.length > MOST_KINDS || isPrices) return false;
  const isTelling = (kind: string) =>
    daysOf(kind) || isMonths(kind) || (kind.split(' ').length < 3 && SEASON.exec(folded(kind))?.index === 0);
  return (
    OCCASION_HEADER.test(plain(withoutUnit(table.headers[column]))) || kinds.filter(isTelling).length > kinds.length / 2
  );
}

function withColumn<Kind extends Table>(table: Kind, cells: string[]): Kind {
  const { headers } = table;
  const padded = (row: Row, index: number) => [...headers.map((_, column) => row.cells[column] ?? ''), cells[index]];
  return {
    ...table,
    headers: [...headers, headers.includes(SECTION_HEADER) ? 'Section' : SECTION_HEADER],
    rows: table.rows.map((row, index) => (isTitle(row) ? row : { ...row, cells: padded(row, index) })),
  };
}

/** Days may also be told by titles between the rows, or by a column of marks for each day. Either becomes one column. */
export function withDaysColumn<Kind extends Table>(table: Kind): Kind {
  const isMarks = (column: number) =>
    kindsIn(table, column).every((kind) => /^([01x✓-]|y(es)?|no?|true|false|)$/i.test(kind));
  const marks = columnsWhere(table, (column) => daysOf(table.headers[column]) && isMarks(column));
  if (marks.length > 1) {
    const daysIn = ({ cells }: Row) =>
      table.headers.filter((_, column) => marks.includes(column) && /^[1x✓yt]/i.test(cells[column] ?? ''));
    const blanked = (row: Row) => ({
      ...row,
      cells: row.cells.map((cell, column) => (marks.includes(column) ? '' : cell)),
    });
    const days = table.rows.map((row) => daysIn(row).join(', ') || 'No day');
    return withColumn({ ...table, rows: table.rows.map(blanked) }, days);
  }
  const wordsIn = (row: Row) => (isTitle(row) ? dayWordsOf(row.cells.join('')) : '');
  if (!table.rows.some(wordsIn)) return table;
  const above = table.sheet.rows.filter((row) => row.line < table.rows[0].line);
  let section = above.map(wordsIn).findLast(Boolean) ?? 'First part';
  const sections = table.rows.map((row) => (section = wordsIn(row) || section));
  if (new Set(sections.filter((_, index) => !isTitle(table.rows[index]))).size < 2) return table;
  const sorted = withColumn(table, sections);
  return { ...sorted, rows: sorted.rows.filter((row) => !wordsIn(row)) };
}

/** Merged cells give a label on its first row alone. Any other blank means "always". */
function labelsOf(table: Table, column: number): string[] {
  const cells = cellsOf(table, column);
  const filled = cells.filter(Boolean);
  const isMerged = cells[0] && new Set(filled).size === filled.length;
  let last = '';
  return isMerged ? cells.map((cell) => (last = cell || last)) : cells;
}

function keptBy(table: Table, column: number, wanted: string[], isExcept: boolean): boolean[] {
  const isDays = isOccasion(table, column);
  const cells = isDays ? labelsOf(table, column) : cellsOf(table, column);
  const holds = (cell: string, value: string) => {
    if (value === '*' || keyOf(cell) === keyOf(value)) return true;
    if (!isDays || isExcept) return false;
    return ALWAYS.test(plain(cell)) || Boolean(daysOf(value)?.every((day) => daysOf(cell)?.includes(day)));
  };
  const kept = new Set([...new Set(cells)].filter((cell) => wanted.some((value) => holds(cell, value)) !== isExcept));
  return cells.map((cell) => kept.has(cell));
}

/** The rows that "Day type=Weekday,Activity!=Break|Layover" asks for. `usual` rules hold where those say nothing. */
export function keepRows<Kind extends Table>(
  whole: Kind,
  { rows: given = '' }: TableOptions,
  notes: ImportNotes,
  usual: readonly string[] = [],
): Sorted<Kind> {
  const table: Sorted<Kind> = { ...whole, settled: [] };
  for (const rule of [...given.split(/,(?=[^,=]+=)/).filter((part) => part.trim()), ...usual]) {
    const [, header = '', not, values = ''] = /^(.+?)(!?)=(.*)$/.exec(rule.trim()) ?? [];
    const column = columnNamed(table.headers, header);
    const isUsual = usual.includes(rule);
    if (isUsual && (column < 0 || table.settled.includes(column))) continue;
    if (!header || column < 0)
      throw new InputError(
        `Give ${optionName('--rows')} as HEADER=VALUE. The headers are ${quoteSome(table.headers, 20)}.`,
      );
    const kept = keptBy(table, column, values.split('|'), not === '!');
    if (!kept.includes(true)) {
      if (isUsual) continue;
      throw new InputError(`No row fits ${quote(rule)}. That column has ${quoteSome(kindsIn(table, column), 20)}.`);
    }
    const left = { ...table, rows: table.rows.filter((row, index) => !kept[index] && !isTitle(row)) };
    if (left.rows.length)
      notes.skipped.push(
        `${counted(left.rows.length, 'row')} whose ${quote(table.headers[column])} is ${quoteSome(kindsIn(left, column), 4)}${isUsual ? flagAside('--rows') : ''}.`,
      );
    table.rows = table.rows.filter((_, index) => kept[index]);
    table.settled.push(column);
  }
  return table;
}

/** Each choice's value is what follows the header in the `rows` option, such as "=Weekday". */
export function askForRows(header: string, question: string, choices: Choice[], { rows }: TableOptions): never {
  return askMore(
    'rows',
    rows,
    question,
    choices.map(({ value, label }) => ({ value: header + value, label })),
  );
}

export const onlyKind = (kind: string): Choice => ({ value: `=${kind}`, label: kind });
export const EVERY_ROW: Choice = { value: '=*', label: 'All the rows' };

/** The kinds of day that the labels tell apart: "Mon-Sat" and "Sat" make one of Monday to Friday, and one of Saturday. */
function occasionsOf(labels: string[]): Choice[] {
  const some = labels.filter((label) => !ALWAYS.test(plain(label)));
  const hasAlways = some.length < labels.length;
  const allDays = some.map(daysOf);
  if (allDays.includes(undefined))
    return hasAlways
      ? [
          ...some.map((kind) => ({ ...onlyKind(kind), label: `${kind}, and the unmarked rows` })),
          { value: `!=${some.join('|')}`, label: 'Only the unmarked rows' },
        ]
      : some.map(onlyKind);
  const alike = groupBy(WEEK, (day) => allDays.map((days) => Number(days?.includes(day))).join(''));
  return [...alike]
    .filter(([running]) => hasAlways || running.includes('1'))
    .map(([, days]) =>
      onlyKind(some.find((_, index) => String(allDays[index]) === String(days)) ?? days.map(dayName).join(', ')),
    );
}

/** A case is one day. Asks which, where a column sorts the rows by day or season. Returns the columns that do. */
export function settleOccasions(
  table: Sorted<Table>,
  options: TableOptions,
  taken: (number | undefined)[] = [],
): number[] {
  const filled = { ...table, rows: table.rows.filter((row) => !isTitle(row)) };
  const columns = columnsWhere(table, (column) => !taken.includes(column) && isOccasion(filled, column));
  for (const column of columns.filter((other) => !table.settled.includes(other))) {
    const choices = occasionsOf([...new Set(labelsOf(filled, column))]);
    const header = table.headers[column];
    if (choices.length > 1)
      askForRows(
        header,
        `${quote(header)} sorts the rows by day or season, and a case is one day. Which should be planned?`,
        [...choices, EVERY_ROW],
        options,
      );
  }
  return columns;
}
