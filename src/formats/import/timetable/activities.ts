import { groupBy } from '../../../model/group-by';
import { quote, quoteSome } from '../../../model/input-error';
import { plain, withoutUnit } from '../../tabular/headers';
import { isNumeric } from '../../tabular/numbers';
import { askForRows, EVERY_ROW, kindsIn, onlyKind, type Sorted } from '../row-kinds';
import { bareNumber } from '../../tabular/stamps';
import type { Row, Table, TableOptions } from '../../tabular/types';
import type { Columns } from './columns';

/** As schedulers and their programs name them, in the languages of the headers. These can mean nothing else. */
const NO_SERVICE =
  /^(pull(out|in|off|on)|dead(head|run|mil|leg)|dh$|empty(run|trip|move)|non(service|rev|passenger|commercial)|not?(in)?service|nis$|outofservice|layover|(to|from)(depot|garage)$|(depot|garage)(run|trip|in|out)$|cancell?ed|leerfahrt|(aus|ein)(ruck|setz)|betriebsfahrt|tom(kor|tur|kjor)|(ut|in)korning|hlp$|hautlepied|(sortie|rentree)depot|materiaalrit)/;
/** These can also be a place or a kind of bus, so they count only in a column that is about activities. */
const MAYBE_NO_SERVICE =
  /^(dead|empty|idle|idling|wait(ing)?|stand(by|ing)?|recovery|(meal|lunch)?break|meal|(re|opportunity|depot|overnight|fast|slow)?charg(e|ing)(stop|event)?|refuel(l?ing)?|park(ing|ed)?|depot|garage|(re)?position(ing)?|sign(on|off)|run(out|in)|leer|(aus|ein)fahrt|pause|wende(zeit)?|standzeit|(op)?laden|ladung|ladevorgang|laddning|reglertid|battement|(en)?vacio|inactive|withdrawn|suspended)$/;
const PLAINLY_SERVICE = /^(in)?service(trip|journey)?$|^(revenue|passenger|nutzfahrt|fahrgast|linienfahrt)/;
const SERVICE = new RegExp(
  `${PLAINLY_SERVICE.source}|^(regular|normal|scheduled|commercial|live|line|lin[ij]e)|^(trip|journey|fahrt|tur|itrafik|active|rev|dienstrit|servicio)$`,
);
const ACTIVITY_HEADER =
  /^(a[ck]tivi[td]\w*|event|eventtype|(trip|journey|task|piece|movement|run)(type|kind)|task|fahrt(art|typ)|tatigkeit|turtyp)$/;
/** Headers over yes and no. */
const SAYS_SERVICE = /^(is)?(in)?(service|revenue|passengers?|commercial|public|active)(trip|service)?$/;
const [YES, NO] = [/^(1|10|y|yes|true|x|ja)$/, /^(0|00|n|no|false|nein|nej|)$/];
const MOST_KINDS = 30;
const HARMLESS_HEADER =
  /direct|richt|rikt|bound|name|stop|via|sign|dest|driver|operator|agency|vehicle|bus|depot|garage/;
const REMARK_HEADER = /note|remark|comment|peak|period/;
const OTHER_MODE = /^(trolley(bus)?|obus|tram|metro|rail|train|ferry|taxi|ondemand|rufbus)$/;

const allBut = (kinds: string[]) => ({ value: `!=${kinds.join('|')}`, label: `All but ${kinds.join(', ')}` });

interface Sorting {
  column: number;
  /** The kinds that are known to be no service, and those that could be either. */
  idle: string[];
  unknown: string[];
  hasService: boolean;
}

const KIND_HEADER = /^(type|kind|category|status|code|typ|art|tipo|nature)$/;

/** In a scheduler's blocks, layovers and charging stops are rows in which the bus goes nowhere. */
const isStanding = ({ cells }: Row, { from = -1, to = -1, km = -1 }: Columns) =>
  cells[from] === cells[to] && bareNumber(cells[km] ?? '') === 0;

/** The kinds of row in which the bus always stands. */
const standingKinds = (table: Table, column: number, columns: Columns) =>
  [...groupBy(table.rows, ({ cells }) => cells[column] ?? '')].flatMap(([kind, rows]) =>
    kind && rows.every((row) => isStanding(row, columns)) ? kind : [],
  );

function sortingOf(table: Table, column: number, columns: Columns): Sorting | undefined {
  const [header, kinds] = [plain(withoutUnit(table.headers[column])), kindsIn(table, column)];
  const those = (pattern: RegExp) => kinds.filter((kind) => pattern.test(plain(kind)));
  const isYesOrNo = those(YES).length + those(NO).length === kinds.length;
  if (
    isYesOrNo &&
    (SAYS_SERVICE.test(header) || (NO_SERVICE.test(header.replace(/^is/, '')) && !header.includes('layover')))
  ) {
    return { column, idle: those(SAYS_SERVICE.test(header) ? NO : YES), unknown: [], hasService: true };
  }
  if (column === columns.route || column === columns.id) {
    const standing = column === columns.route ? standingKinds(table, column, columns) : [];
    const idle = [...new Set([...those(NO_SERVICE), ...standing])];
    // A route may be called "Park" or "Depot", though hardly in a table that has layovers.
    const unknown = standing.length ? those(MAYBE_NO_SERVICE).filter((kind) => !idle.includes(kind)) : [];
    return { column, idle, unknown, hasService: true };
  }
  // A remark may speak of the layover that follows a real trip.
  if (/sign|dest|note|remark|comment/.test(header)) {
    const unknown = those(NO_SERVICE).filter((kind) => !/\d/.test(kind));
    return unknown.length ? { column, idle: [], unknown, hasService: true } : undefined;
  }
  if (kinds.length > MOST_KINDS || /name|stop|via|driver|depot|garage/.test(header)) return undefined;
  const standing = KIND_HEADER.test(header) || !kinds.some(isNumeric) ? standingKinds(table, column, columns) : [];
  const isAboutActivities =
    ACTIVITY_HEADER.test(header) ||
    standing.length > 0 ||
    [NO_SERVICE, PLAINLY_SERVICE].some((words) => those(words).length) ||
    (KIND_HEADER.test(header) && those(MAYBE_NO_SERVICE).length > 0);
  if (!isAboutActivities) return undefined;
  const idle = [...new Set([...those(NO_SERVICE), ...those(MAYBE_NO_SERVICE), ...standing])];
  const others = kinds.filter((kind) => kind && !idle.includes(kind));
  const unknown = others.filter((kind) => !SERVICE.test(plain(kind)));
  return { column, idle, unknown, hasService: unknown.length < others.length || kinds.includes('') };
}

function sortingsOf(table: Table, columns: Columns): Sorting[] {
  const taken = Object.values(columns).filter((column) => column !== columns.route && column !== columns.id);
  return table.headers.flatMap((_, column) =>
    taken.includes(column) ? [] : (sortingOf(table, column, columns) ?? []),
  );
}

const isIdleBy = ({ cells }: Row, { column, idle }: Sorting) =>
  idle.some((kind) => plain(kind) === plain(cells[column] ?? ''));

const isRouteless = ({ cells }: Row, { route }: Columns) => route !== undefined && !plain(cells[route] ?? '');

/** Tells the rows that seem to be no service: pull-outs, deadheads, layovers, charging. */
export function idleTest(table: Table, columns: Columns): (row: Row) => boolean {
  const sortings = sortingsOf(table, columns);
  const isDoubted = (row: Row, sorting: Sorting) =>
    isIdleBy(row, { ...sorting, idle: [...sorting.idle, ...sorting.unknown] });
  return (row) => isRouteless(row, columns) || sortings.some((sorting) => isDoubted(row, sorting));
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
  const routeless = rows.filter((row) => isRouteless(row, columns));
  if (
    route !== undefined &&
    (block !== undefined || rows.some((row) => isStanding(row, columns))) &&
    !table.settled.includes(route) &&
    routeless.length &&
    routeless.length < rows.length
  )
    askForRows(
      table.headers[route],
      `Some rows of the blocks have no route, such as line ${routeless[0].line}. Do they carry passengers?`,
      [
        { value: `!=${kindsIn({ ...table, rows: routeless }, route).join('|')}`, label: 'No, they are empty runs' },
        { ...EVERY_ROW, label: 'Yes, they are trips' },
      ],
      options,
    );
  return { rows, idle: sortings.flatMap(({ idle }) => idle), sorters: all.map(({ column }) => column) };
}

/**
 * A column that was not read may yet say that some rows do not belong. Asks if it names other modes, or sorts every row
 * in a way that the route and its ends do not explain. Returns what was assumed of the others.
 */
export function settleSorters(table: Table, unused: number[], columns: Columns, options: TableOptions): string[] {
  const courseOf = ({ cells }: Row) =>
    String([columns.route, columns.from, columns.to].map((column = -1) => cells[column]));
  const courses = [...groupBy(table.rows, courseOf).values()];
  return unused.flatMap((column) => {
    const [header, kinds] = [table.headers[column], kindsIn(table, column)];
    if (kinds.length < 2 || kinds.length > Math.min(8, table.rows.length - 1) || kinds.some(isNumeric)) return [];
    const modes = kinds.filter((kind) => OTHER_MODE.test(plain(kind)));
    if (!modes.length && HARMLESS_HEADER.test(plain(header))) return [];
    const finding = `${quote(header)} sorts the rows into ${quoteSome(kinds)}`;
    const splitsCourses = courses.some((rows) => kindsIn({ ...table, rows }, column).length > 1);
    if (!modes.length && (!splitsCourses || kinds.includes('') || REMARK_HEADER.test(plain(header))))
      return `${finding}, and all are planned as trips of one day.`;
    const some = modes.length ? [allBut(modes)] : kinds.map(onlyKind);
    return askForRows(header, `${finding}. Which are the bus trips of one day?`, [...some, EVERY_ROW], options);
  });
}
