import { quote, quoteSome } from '../../model/input-error';
import { plain, withoutUnit } from '../table/headers';
import { isNumeric } from '../table/numbers';
import { askForRows, EVERY_ROW, kindsIn, onlyKind, type Sorted } from '../table/row-kinds';
import type { Row, Table, TableOptions } from '../table/types';
import type { Columns } from './columns';

/** As schedulers and their programs name them, in the languages of the headers. */
const NO_SERVICE =
  /^(pull(out|in|off|on)|dead(head|run|mile|leg)|dh$|empty|non(service|revenue|passenger|commercial)|not?(in)?service|nis$|outofservice|layover|idle|wait|stand|recovery|break|meal|lunch|relief|(re|opportunity|depot|overnight|fast|slow)?charg|refuel|park(ing|ed)?$|(to|from)(depot|garage)|(depot|garage)(run|trip|in|out)|(re)?position|sign(on|off)|run(out|in)$|cancel|leer|(aus|ein)(ruck|setz|fahrt)|betriebsfahrt|pause|wende|laden|ladung|tom(kor|tur|kjor)|(ut|in)kor|ladd|hlp$|hautlepied|vacio)/;
const SERVICE =
  /^(in)?service|^(revenue|passenger|regular|normal|scheduled|commercial|live|line|linie|nutzfahrt|fahrgast)|^(trip|journey|fahrt|tur|itrafik)$/;
const ACTIVITY_HEADER =
  /^(activity|activitytype|event|eventtype|(trip|journey|task|piece|movement|run)(type|kind)|task|fahrt(art|typ)|aktivitet|tatigkeit|turtyp)$/;
/** Headers over yes and no. */
const SAYS_SERVICE = /^(is)?(in)?(service|revenue|passengers?|commercial|public)(trip|service)?$/;
const [YES, NO] = [/^(1|10|y|yes|true|x|ja)$/, /^(0|00|n|no|false|nein|nej|)$/];
const MOST_KINDS = 30;

interface Sorting {
  column: number;
  /** The kinds that are known to be no service, and those that could be either. */
  idle: string[];
  unknown: string[];
  hasService: boolean;
}

function sortingOf(table: Table, column: number, isRoute: boolean): Sorting | undefined {
  const [header, kinds] = [plain(withoutUnit(table.headers[column])), kindsIn(table, column)];
  const those = (pattern: RegExp) => kinds.filter((kind) => pattern.test(plain(kind)));
  const isYesOrNo = those(YES).length + those(NO).length === kinds.length;
  if (isYesOrNo && (SAYS_SERVICE.test(header) || NO_SERVICE.test(header.replace(/^is/, '')))) {
    // A column such as "charging" may say where a bus can charge, and only "deadhead" and its like that a row is one.
    if (/charg|lad|park|break|wait|stand|layover|relief/.test(header)) return undefined;
    return { column, idle: those(SAYS_SERVICE.test(header) ? NO : YES), unknown: [], hasService: true };
  }
  // Among routes, "Park & Ride" and "Standish" are service.
  const idle = those(NO_SERVICE).filter(
    (kind) => !isRoute || /^(pull|dead|dh$|non|not|nis|outof|empty|leerf|layover|hlp)/.test(plain(kind)),
  );
  if (isRoute) return { column, idle, unknown: [], hasService: true };
  const isNamedOtherwise = /name|stop|via|headsign|dest|note|remark|comment|driver|depot|garage/.test(header);
  if (kinds.length > MOST_KINDS || isNamedOtherwise || !(idle.length || ACTIVITY_HEADER.test(header))) return undefined;
  const others = kinds.filter((kind) => kind && !idle.includes(kind));
  const unknown = others.filter((kind) => !SERVICE.test(plain(kind)));
  return { column, idle, unknown, hasService: unknown.length < others.length || kinds.includes('') };
}

function sortingsOf(table: Table, columns: Columns): Sorting[] {
  const taken = Object.values(columns).filter((column) => column !== columns.route);
  return table.headers.flatMap((_, column) =>
    taken.includes(column) ? [] : (sortingOf(table, column, column === columns.route) ?? []),
  );
}

const isIdleBy = ({ cells }: Row, { column, idle }: Sorting) =>
  idle.some((kind) => plain(kind) === plain(cells[column] ?? ''));

/** Tells the rows that are known to be no service: pull-outs, deadheads, layovers, charging. */
export function idleTest(table: Table, columns: Columns): (row: Row) => boolean {
  const sortings = sortingsOf(table, columns);
  return (row) => sortings.some((sorting) => isIdleBy(row, sorting));
}

/** The rows that carry passengers. Asks where a kind of row could be either. Returns the columns that told. */
export function serviceRows(
  table: Sorted<Table>,
  columns: Columns,
  options: TableOptions,
): { rows: Row[]; idle: string[]; sorters: number[] } {
  const all = sortingsOf(table, columns);
  const sortings = all.filter(({ column }) => !table.settled.includes(column));
  for (const { column, idle, unknown, hasService } of sortings) {
    if (unknown.length <= (hasService ? 0 : 1)) continue;
    const header = table.headers[column];
    const allBut = (kinds: string[]) => ({ value: `!=${kinds.join('|')}`, label: `All but ${kinds.join(', ')}` });
    const choices = [
      idle.length ? allBut(idle) : EVERY_ROW,
      ...(hasService ? [allBut([...idle, ...unknown])] : unknown.map(onlyKind)),
      ...(unknown.length > (hasService ? 1 : 2) ? unknown.map((kind) => allBut([...idle, kind])) : []),
    ];
    askForRows(
      header,
      `${quote(header)} sorts the rows into kinds, among them ${quoteSome(unknown)}. Which rows are trips with passengers?`,
      choices,
      options,
    );
  }
  const rows = table.rows.filter((row) => !sortings.some((sorting) => isIdleBy(row, sorting)));

  const { route, block } = columns;
  const routeless = route === undefined ? [] : rows.filter(({ cells }) => !cells[route]);
  if (
    route !== undefined &&
    block !== undefined &&
    !table.settled.includes(route) &&
    routeless.length &&
    routeless.length < rows.length
  )
    askForRows(
      table.headers[route],
      `Some rows of the blocks have no route, such as line ${routeless[0].line}. Do they carry passengers?`,
      [
        { value: '!=', label: 'No, they are empty runs' },
        { ...EVERY_ROW, label: 'Yes, they are trips' },
      ],
      options,
    );
  return { rows, idle: sortings.flatMap(({ idle }) => idle), sorters: all.map(({ column }) => column) };
}

/** Of the columns that were not read, those that may yet say that some rows do not belong, or stand for several trips. */
export function warnOfSorters(table: Table, unused: number[]): string[] {
  return unused.flatMap((column) => {
    const [header, kinds] = [table.headers[column], kindsIn(table, column)];
    if (/headway|frequency|^every|^takt|^repeat/.test(plain(header)))
      return `The column ${quote(header)} was not read, and each row is one trip. Give every departure a row of its own.`;
    const isHarmless = /direct|richt|rikt|bound|name|stop|via|sign|driver|operator|agency|vehicle|bus/.test(
      plain(header),
    );
    if (isHarmless || kinds.length < 2 || kinds.length > Math.min(8, table.rows.length / 2) || kinds.some(isNumeric))
      return [];
    return `The column ${quote(header)} sorts the rows into ${quoteSome(kinds)}, and all are planned as trips of one day. If some do not belong, leave them out (--rows).`;
  });
}
