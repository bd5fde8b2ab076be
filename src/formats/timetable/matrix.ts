import { InputError, quote } from '../../model/input-error';
import { DAY_MINUTES } from '../../model/time';
import { daysOf, dayWordsOf } from '../table/day-types';
import { plain, withoutUnit } from '../table/headers';
import { kmPerUnitIn } from '../table/lengths';
import { isNumeric, readNumbers, tidyNumber } from '../table/numbers';
import { parseStamp } from '../table/stamps';
import { placeOf, type Row, type Sheet, type TableOptions } from '../table/types';
import { serviceTime } from '../words';

/** The rows of a matrix that describe its trips, by the column that each becomes. */
const LABELS = {
  Trip: /^(trip|journey|run|tur|fahrt|course)(id|no|nr|number|nummer)?$/,
  Route: /^(route|line|service|lin[ij]e|ligne|linea)(id|no|nr|number)?$/,
  Block: /^(block|bus|vehicle|umlauf|omlopp)(id|no|nr|number)?$/,
  Days: /^(days?|daytype|daysofoperation|runs|verkehrstage?|dagar)$/,
  Footnote: /^(notes?|footnotes?|codes?|remarks?|hinweise?|anm)$/,
};
type Label = keyof typeof LABELS;
const DISTANCE = /^(cumulative)?(km|dist(ance)?|miles|mi|m|kilomet(er|re)s?)(km|m|mi|miles)?$/;
const NO_CALL = /^([-–—|¦.…·~<>↓→x/\\ ]*)$/i;
const ARRIVES_OR_LEAVES = /^(arr|dep|an|ab|ank|avg|a|d)\.?$/i;
const WITH_ARRIVES_OR_LEAVES = / \(?(arr|dep|arrive|depart|an|ab|ank|avg)\.?\)?$/i;
const ENDS_OF_A_TRIP =
  /^(from|to|start|end|dep|arr|begin|leaves|ab|an$|avg|ank|von|bis|valid)(art(ure|s)?|ival|ives?|fahrt|unft|ang|omst)?(time|from|to)?$/;
/** The ways to write a time. The first that a sheet uses is the only one, so that 3.50 km and trip 101 are none. */
const TIME_STYLES = [/^\d\d?[:h]\d\d/, /^\d\d?([.,][0-5]\d?)$/, /^[012]?\d[0-5]\d$/];
const FOOTNOTE = /(?<=\d) ?(?![ap]\.?m?\.?$)\(?(\p{L}{1,3}|[*†#]+)\)?$/iu;
const LONGEST_HOP_MINUTES = 180;
const MOST_ROWS = 5000;
const HALF_DAY = DAY_MINUTES / 2;

interface Trip extends Partial<Record<Label, string>> {
  line: number;
  /** Set for the first trip of each grid, with which the day starts again. */
  isFirst: boolean;
  stops: [from: string, to: string];
  times: [start: string, end: string];
  km?: number;
}

/** Stops down the side, and a column for each trip. `head` holds the rows above the first stop. */
interface Grid {
  titles: string[];
  head: Row[];
  body: Row[];
}

const labelOf = (cell = '') => (Object.keys(LABELS) as Label[]).find((label) => LABELS[label].test(plain(cell)));
const isDistance = (cell = '') => DISTANCE.test(plain(withoutUnit(cell)));
const filled = ({ cells }: Row) => cells.filter(Boolean);
const nameIn = ({ cells }: Row) =>
  cells.find((cell) => /\p{L}/u.test(cell) && !ARRIVES_OR_LEAVES.test(cell) && !/^\d+[:h]\d/.test(cell)) ?? '';
const minuteOf = (cell = '') => parseStamp(cell.replace(FOOTNOTE, ''))?.minute;

class MatrixReader {
  readonly trips: Trip[] = [];
  /** For a part that gives no distances, such as the way back. */
  private readonly kmOfStop = new Map<string, number>();
  private days = '';
  private route = '';

  constructor(
    private readonly sheet: Sheet,
    private readonly style: RegExp,
    private readonly options: TableOptions,
  ) {}

  private isTime = (cell = '') => this.style.test(cell) && cell.length < 14;

  private hasTimes(row: Row): boolean {
    const isHead =
      this.style !== TIME_STYLES[0] &&
      (isDistance(row.cells[0]) ||
        row.cells.some(isDistance) ||
        /^(stops?|station)$/i.test(row.cells[0]) ||
        labelOf(row.cells[0]));
    return !isHead && row.cells.some(this.isTime);
  }

  /** False if some part of the sheet has times and is no matrix. */
  read(): boolean {
    const parts: Grid[] = [];
    let part: Grid | undefined;
    let titles: Row[] = [];
    for (const row of this.sheet.rows) {
      const isStop =
        this.hasTimes(row) ||
        (part?.body.length &&
          row.cells.length > 1 &&
          row.cells
            .slice(1)
            .every(
              (cell) =>
                NO_CALL.test(cell) || (isNumeric(cell) && row.cells.slice(2).every((other) => NO_CALL.test(other))),
            ));
      if (filled(row).length === 1 && !(isStop && part?.body.length)) {
        titles.push(row);
        continue;
      }
      if (!part || (!isStop && part.body.length)) parts.push((part = { titles: [], head: [], body: [] }));
      if (part.body.length) part.body.push(...titles);
      else part.titles.push(...titles.map(({ cells }) => cells.join('')));
      (isStop ? part.body : part.head).push(row);
      titles = [];
    }
    return parts.every((each) => this.readPart(each)) && this.trips.length > 0;
  }

  private refuse(row: Row, text: string): never {
    throw new InputError(
      `${quote(text)} is not a time. Give every trip its own times, in place of "every 10 minutes" and the like.`,
      placeOf({ sheet: this.sheet, headers: [], rows: [] }, row),
    );
  }

  private readPart({ titles, head, body }: Grid): boolean {
    const header = head.findLast((row) => !isDistance(row.cells[0]))?.cells ?? [];
    const over = header.filter(
      (_, column) => body.some(({ cells }) => this.isTime(cells[column])) && !isDistance(header[column]),
    );
    for (const row of [...head, ...body])
      if (
        /\b(every|alle|toutes|cada|var) (les )?\d+|then (at|every)/i.test(row.cells.join(' ')) &&
        body.length > 1 &&
        over.length > 1
      )
        this.refuse(row, filled(row).join(' '));
    if (!body.length) return true;
    if (over.some((heading) => ENDS_OF_A_TRIP.test(plain(heading))) && new Set(over.map(plain)).size > 1) return false;
    const areStops =
      over.length > 1 &&
      over.filter((heading) => /\p{L}{2}/u.test(heading) && !/^(\p{L}+ ?)?\d+$/u.test(heading) && !daysOf(heading))
        .length >
        over.length / 2 &&
      new Set(over).size > 1;
    const hasNames = (column: number) =>
      body.some((row) => filled(row).length > 1 && row.cells[column] === nameIn(row) && nameIn(row));
    const isAcross = areStops && header.every((heading, column) => labelOf(heading) || !hasNames(column));

    const sections: Grid[] = [];
    for (const row of body) {
      const section = sections.at(-1);
      const isTitle = filled(row).length === 1 && !this.hasTimes(row);
      if (!section) sections.push({ titles: [...titles], head, body: [row] });
      else if (!section.body.length) isTitle ? section.titles.push(row.cells.join('')) : section.body.push(row);
      else if (isAcross ? isTitle : this.startsAnew(section.body, body.slice(body.indexOf(row))))
        sections.push({ titles: isTitle ? [row.cells.join('')] : [], head, body: isTitle ? [] : [row] });
      else if (!isTitle) section.body.push(row);
    }
    return sections.every((section) => this.readGrid(isAcross ? transposed(section, header) : section));
  }

  /** Whether the rows that follow are other trips, such as the way back, and not later stops of the same ones. */
  private startsAnew(before: Row[], after: Row[]): boolean {
    const [last, next] = [before.findLast((row) => this.hasTimes(row)), after.find((row) => this.hasTimes(row))];
    if (!last || !next || before.length < 2) return false;
    const hops = next.cells.flatMap((cell, column) => {
      const hop = (minuteOf(cell) ?? NaN) - (minuteOf(last.cells[column]) ?? NaN);
      return Number.isNaN(hop) ? [] : (hop + DAY_MINUTES) % HALF_DAY;
    });
    const goesOn = hops.filter((hop) => hop > LONGEST_HOP_MINUTES).length <= hops.length / 2;
    const isSeen = before.some((row) => nameIn(row) === nameIn(next));
    const isTitled = filled(after[0]).length === 1;
    const comesBack =
      nameIn(last) === nameIn(next) &&
      nameIn(after[after.indexOf(next) + 1] ?? next) === nameIn(before[before.length - 2]);
    return isTitled
      ? isSeen || !goesOn || dayWordsOf(after[0].cells.join('')) !== ''
      : (isSeen && !goesOn) || (comesBack && after[0] === next);
  }

  /** Each stop's distance from the one before. A column that rises or falls throughout counts from one end. */
  private hopsKm({ head, body }: Grid, column: number, names: string[]): number[] {
    if (column < 0)
      return names.map((name, row) =>
        row ? Math.abs((this.kmOfStop.get(name) ?? NaN) - (this.kmOfStop.get(names[row - 1]) ?? NaN)) : 0,
      );
    const headers = head.find(({ cells }) => isDistance(cells[column]))?.cells ?? [];
    const { values, unit } = readNumbers({ sheet: this.sheet, headers, rows: body }, column, this.options, []);
    const known = values.filter((value) => value !== undefined);
    const isRunning = (values[0] ? [1, -1] : [1]).some((sign) =>
      known.every((value, index) => !index || sign * (value - known[index - 1]) >= 0),
    );
    let [last, sum] = [values[0] ?? 0, 0];
    return values.map((value, row) => {
      const hop =
        (!row || value === undefined ? 0 : isRunning ? Math.abs(value - last) : value) *
        (kmPerUnitIn(unit || headers[column]) ?? 1);
      last = value ?? last;
      this.kmOfStop.set(names[row], (sum += hop));
      return value === undefined && row === values.length - 1 ? NaN : hop;
    });
  }

  private readGrid(grid: Grid): boolean {
    const { titles, head, body } = grid;
    this.days = [...titles, ...head.map(({ cells }) => cells[0])].map(dayWordsOf).findLast(Boolean) ?? this.days;
    this.route =
      /\b(?:route|line|service|lin[ij]e|ligne|l[ií]nea) (\w{0,2}\d\w*|[A-Z]\b)/i.exec(titles.join(' '))?.[1] ??
      this.route;
    const width = Math.max(...body.map(({ cells }) => cells.length));
    const all = Array.from({ length: width }, (_, column) => column);
    const kmColumn = all.findIndex((column) => head.some(({ cells }) => isDistance(cells[column])));
    const columns = all.filter(
      (column) =>
        column !== kmColumn &&
        body.some(({ cells }) => this.isTime(cells[column])) &&
        !(this.style !== TIME_STYLES[0] && column < body[0].cells.indexOf(nameIn(body[0]))),
    );
    const names = body.map((row) =>
      nameIn({ ...row, cells: row.cells.slice(0, columns[0]) }).replace(WITH_ARRIVES_OR_LEAVES, ''),
    );
    names.forEach((name, row) => (names[row] = name || names[row - 1]));
    const textColumns = all.filter((column) =>
      body.every(({ cells }) => /\p{L}{3}/u.test(cells[column] ?? '') && !ARRIVES_OR_LEAVES.test(cells[column])),
    );
    if (!names[0] || new Set(names).size < 2 || (textColumns.length > 1 && columns.length < 3)) return false;

    const hops = this.hopsKm(grid, kmColumn, names);
    for (const column of all.filter(
      (each) => each >= columns[0] && each <= columns[columns.length - 1] && each !== kmColumn,
    )) {
      const odd = body.find(({ cells }) => !this.isTime(cells[column]) && !NO_CALL.test(cells[column] ?? ''));
      if (odd) this.refuse(odd, odd.cells[column]);
      const calls = body.flatMap(({ cells }, row) => (this.isTime(cells[column]) ? row : []));
      if (calls.length === 1)
        throw new InputError(
          `The trip at ${body[calls[0]].cells[column]} has only one time. Give it its first and its last.`,
          placeOf({ sheet: this.sheet, headers: [], rows: [] }, body[calls[0]]),
        );
      if (!calls.length) continue;
      // At a stop with a row for arriving and one for leaving, a trip starts with the second and ends with the first.
      const [first, last] = [
        calls[Number(calls.length > 2 && names[calls[0]] === names[calls[1]])],
        calls[calls.length - 1],
      ];
      const written = [first, last].map((row) => body[row].cells[column]);
      const km = tidyNumber(
        hops.slice(first + 1, last + 1).reduce((sum, hop) => sum + hop, 0),
        8,
      );
      const trip: Trip = {
        line: body[first].line,
        isFirst: column === columns[0],
        stops: [names[first], names[last]],
        times: [written[0].replace(FOOTNOTE, ''), written[1].replace(FOOTNOTE, '')],
        km: Number.isNaN(km) ? undefined : km,
        Route: this.route,
        Days: this.days,
        Footnote: FOOTNOTE.exec(written[0])?.[1],
      };
      for (const { cells } of head) {
        const label =
          labelOf(cells.slice(0, columns[0]).find(labelOf)) ??
          (daysOf(cells[column] ?? '') ? 'Days' : cells === head.at(-1)?.cells ? 'Trip' : undefined);
        if (label && cells[column]) trip[label] = cells[column];
      }
      this.trips.push(trip);
    }
    return true;
  }
}

/** A matrix with a row for each trip, turned to have a column for each. */
function transposed({ titles, head, body }: Grid, header: string[]): Grid {
  const distances = head.find(({ cells }) => isDistance(cells[0]))?.cells;
  const rows = header.map((heading, column) => ({
    line: body[0]?.line ?? 0,
    cells: [heading, distances?.[column] ?? '', ...body.map(({ cells }) => cells[column] ?? '')],
  }));
  const isStop = ({ cells }: Row) =>
    cells[0] !== '' && !labelOf(cells[0]) && cells.slice(2).some((cell) => /^\d/.test(cell));
  const top = { line: 0, cells: ['Stop', distances?.[0] ?? ''] };
  return { titles, head: [top, ...rows.filter(({ cells }) => labelOf(cells[0]))], body: rows.filter(isStop) };
}

/** Printed times may leave out am and pm. Where none passes 12:59, a fall of hours is the clock going round. */
function onDayClock(trips: Trip[]): boolean {
  const all = trips.flatMap(({ times }) => times);
  if (!all.every((time) => /^(0?[1-9]|1[0-2]):\d\d$/.test(time))) return false;
  let [previous, isChanged] = [0, false];
  for (const trip of trips) {
    const [start, end] = trip.times.map((time) => minuteOf(time) ?? 0);
    const rounds = trip.isFirst ? 0 : Math.max(0, Math.round((previous - start) / HALF_DAY + 0.25));
    previous = start + rounds * HALF_DAY;
    const arrival = previous + ((end - start + HALF_DAY) % HALF_DAY);
    isChanged ||= arrival !== end;
    trip.times = [serviceTime(60 * previous), serviceTime(60 * arrival)];
  }
  return isChanged;
}

/** A printed timetable, with stops down the side or across the top, as a sheet with a row for each trip. Else undefined. */
export function tripsOfMatrix(
  sheet: Sheet,
  options: TableOptions = {},
): { sheet: Sheet; assumed: string[] } | undefined {
  const style = TIME_STYLES.find(
    (pattern) =>
      sheet.rows.filter(
        ({ cells }) => cells.filter((cell) => pattern.test(cell)).length > Number(pattern !== TIME_STYLES[0]),
      ).length > 0,
  );
  const reader = style && sheet.rows.length <= MOST_ROWS ? new MatrixReader(sheet, style, options) : undefined;
  if (!reader?.read()) return undefined;
  const { trips } = reader;
  const assumed = ['the table is a printed matrix, and each trip runs from its first time to its last.'];
  if (onDayClock(trips))
    assumed.push('times have no am or pm, so those after the clock goes round are taken to be after noon.');
  const labels = (Object.keys(LABELS) as Label[]).filter((label) => trips.some((trip) => trip[label]));
  const hasKm = trips.some(({ km }) => km !== undefined);
  // A number with four decimals has no other reading, whatever the sheet's decimal mark.
  const rows = trips.map((trip) => ({
    line: trip.line,
    cells: [
      ...trip.stops,
      ...trip.times,
      ...labels.map((label) => trip[label] ?? ''),
      ...(hasKm ? [trip.km?.toFixed(4) ?? ''] : []),
    ],
  }));
  const header = { line: 0, cells: ['From', 'To', 'Departure', 'Arrival', ...labels, ...(hasKm ? ['km'] : [])] };
  return { sheet: { ...sheet, separator: ',', rows: [header, ...rows] }, assumed };
}
