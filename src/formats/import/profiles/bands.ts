import { range, sum } from 'd3-array';
import { InputError, quote } from '../../../model/input-error';
import { clockTime, DAY_MINUTES, minuteOfDay, greatestCommonDivisor } from '../../../model/time';
import { dayNumbers } from '../../tabular/dates';
import { folded, isTotalsRow, wordsOf } from '../../tabular/headers';
import { isNumeric } from '../../tabular/numbers';
import { clockOf, isOtherTimes, rangesOf, type Range } from '../../tabular/ranges';
import { askForRows, EVERY_ROW, isOccasion, kindsIn, onlyKind, settleOccasions, type Sorted } from '../row-kinds';
import { parseStamp } from '../../tabular/stamps';
import {
  cellsOf,
  columnsWhere,
  holdsMostly,
  placeOf,
  refuseLongTable,
  type Row,
  type Table,
} from '../../tabular/types';
import type { ProfileOptions } from './kinds';
import type { SeriesTable } from './series-table';
import { END_NAME } from './time-columns';
import { zoneNamedIn } from './zones';

/** A stretch of time over which a row holds. Minutes count from 1970 in UTC, or from midnight if there are no dates. */
interface Band {
  row: Row;
  start: number;
  end: number;
  offsetMinutes?: number;
}

const SAMPLE_ROWS = 200;
const START_NAME = /\b(from|starts?|begins?|beginn|von|van|ab|fran|fra|desde|debut|dalle|inicio|od|de)(time|hour)?\b/;
/** Such a row does not replace the rate around it. */
const ADDS_TO_RATE = /surcharge|supplement|\badder\b|(zu|auf)schlag|tillagg/;
/** Longer rows make a tariff. A series has hours at most, and one of two as summer time starts. */
const LONGEST_PERIOD_MINUTES = { undated: 60, dated: 120 };

/** Where ranges stand: in one column, or in a column of starts and a later one of ends. */
function rangeColumns(table: Table): [start: number, end?: number][] {
  const holds = (column: number, test: (cell: string) => unknown) =>
    holdsMostly(
      cellsOf(table, column).filter((cell) => !isOtherTimes(cell)),
      test,
    );
  const columns = columnsWhere(table, (column) => !isOccasion(table, column));
  const whole = columns.filter((column) => holds(column, (cell) => rangesOf(cell).length));
  const isNamed = (column: number, name: RegExp) => name.test(wordsOf(table.headers[column]).replace(/\d/g, ' '));
  const isTime = (cell: string) => parseStamp(cell)?.minute !== undefined;
  const clocks = columns.filter(
    (column) =>
      !whole.includes(column) &&
      holds(column, isNamed(column, START_NAME) || isNamed(column, END_NAME) ? clockOf : isTime),
  );
  // In any language, two times of day are a start and an end, unless they are one time on two clocks.
  const isDated = (column: number) => holds(column, (cell) => parseStamp(cell)?.date);
  const isPair =
    clocks.length === 2 &&
    !clocks.some((column) => isNamed(column, END_NAME)) &&
    (clocks.every((column) => isDated(column) && table.headers[column].startsWith('column ')) ||
      !clocks.some((column) => isDated(column) || isNamed(column, /\blocal\b/) || zoneNamedIn(table.headers[column])));
  const isEnd = (column: number) => (isPair ? column === clocks[1] : isNamed(column, END_NAME));
  const [starts, ends] = [clocks.filter((column) => !isEnd(column)), clocks.filter(isEnd)];
  const pairs = ends.flatMap((end, index): [number, number][] => {
    const start = starts.length === ends.length ? starts[index] : starts.findLast((column) => column < end);
    return start === undefined ? [] : [[start, end]];
  });
  return [...whole.map((column): [number] => [column]), ...pairs];
}

function rangesIn({ cells }: Row, columns: [number, number?][]): Range[] {
  return columns.flatMap(([first, second]): Range[] => {
    if (second === undefined) return rangesOf(cells[first] ?? '');
    const [start, end] = [first, second].map((column) => clockOf(cells[column] ?? ''));
    // The newest rate of a list has no end yet.
    return start && (end || (start.date && !cells[second])) ? [[start, end ?? { minute: start.minute }]] : [];
  });
}

function readBands(table: Table, columns: [number, number?][], options: ProfileOptions, say: (text: string) => void) {
  const dates = table.headers.findIndex((_, column) => /^(date|datum|dato|fecha)$/i.test(table.headers[column]));
  const written = table.rows.flatMap((row) => rangesIn(row, columns).map((range) => ({ row, range })));
  const stamps = written.flatMap(({ row, range: [start, end] }) => [
    start.date ? start : parseStamp(row.cells[dates] ?? ''),
    end,
  ]);
  const days = dayNumbers(stamps, options, say);
  const bands = written.map(({ row, range }, index): Band => {
    const [startDay = 0, endDay] = [days[2 * index], days[2 * index + 1]];
    const [start, last] = [startDay, endDay ?? startDay].map(
      (day, at) =>
        day * DAY_MINUTES +
        Math.floor(range[at].minute ?? 0) -
        (range[at].offsetMinutes ?? range[0].offsetMinutes ?? 0),
    );
    // 16:59 is a way to write "until 17:00".
    const end = last + Number(last % 5 === 4);
    return {
      row,
      start,
      end: endDay === undefined && end <= start ? end + DAY_MINUTES : end,
      offsetMinutes: range[0].offsetMinutes,
    };
  });
  return { bands, isDated: days.some((day) => day !== undefined) };
}

const ratesOf = ({ cells }: Row, timeColumns: number[]) =>
  String(cells.filter((cell, column) => !timeColumns.includes(column) && isNumeric(cell)));

/**
 * Two rows claim the same time. Asks if they are of different tariffs, and refuses them unless one is an exception inside
 * the other. The band around an exception has one rate, so if its label has several, that names a tariff.
 */
function checkOverlap(
  table: Sorted<Table>,
  rows: Row[],
  isInside: boolean,
  timeColumns: number[],
  options: ProfileOptions,
): void {
  const hasSeveralRates = (column: number) =>
    table.rows.some(
      (row) =>
        row.cells[column] === rows[0].cells[column] && ratesOf(row, timeColumns) !== ratesOf(rows[0], timeColumns),
    );
  const sorter = table.headers.findIndex(
    (_, column) =>
      !timeColumns.includes(column) &&
      rows.every(({ cells }) => cells[column] && !isNumeric(cells[column])) &&
      rows[0].cells[column] !== rows[1].cells[column] &&
      (isInside
        ? !table.settled.includes(column) && !isOccasion(table, column) && hasSeveralRates(column)
        : kindsIn(table, column).length < table.rows.length),
  );
  const header = table.headers[sorter];
  if (header !== undefined)
    askForRows(
      header,
      `The rows give several rates for one time, by ${quote(header)}. Which should be taken?`,
      [...kindsIn(table, sorter).filter(Boolean).map(onlyKind), ...(isInside ? [EVERY_ROW] : [])],
      options,
    );
  if (!isInside)
    throw new InputError(
      `Its times overlap those of line ${rows[0].line}. Give each time of day one rate.`,
      placeOf(table, rows[1]),
    );
}

function stampText(minute: number, offsetMinutes: number | undefined): string {
  const wall = new Date((minute + (offsetMinutes ?? 0)) * 60_000).toISOString().slice(0, 16);
  return offsetMinutes === undefined
    ? wall
    : `${wall}:00${offsetMinutes < 0 ? '-' : '+'}${clockTime(Math.abs(offsetMinutes))}`;
}

/**
 * A tariff's bands as a row for each period. A band inside another is an exception to it, and a row with no times holds
 * wherever no other does. Any other table comes back as it is.
 */
export function withBandsSpread(
  table: Sorted<SeriesTable>,
  options: ProfileOptions,
  say: (assumed: string) => void,
): Sorted<SeriesTable> {
  const sample = { ...table, rows: table.rows.slice(0, SAMPLE_ROWS) };
  const columns = rangeColumns(sample);
  const timeColumns = columns.flat().filter((column) => column !== undefined);
  const isOther = (row: Row) =>
    !isTotalsRow(row) &&
    row.cells.some(isNumeric) &&
    timeColumns.every((column) => !row.cells[column] || isOtherTimes(row.cells[column]));
  const first = readBands(sample, columns, { dateOrder: 'dmy' }, () => {});
  const longest = LONGEST_PERIOD_MINUTES[first.isDated ? 'dated' : 'undated'];
  const isLong = ({ start, end }: Band) =>
    end - start > longest && (end - start < 27 * DAY_MINUTES || first.bands.length < 100);
  const hasOther = !first.isDated && first.bands.length > 0 && first.bands.length < 24 && sample.rows.some(isOther);
  if (!hasOther && !first.bands.some(isLong)) return table;

  const { bands, isDated } = readBands(table, columns, options, say);
  if (!isDated) settleOccasions(table, options, timeColumns);
  const timed = new Set(bands.map((band) => band.row));
  const untimed = table.rows.filter((row) => !timed.has(row) && row.cells.some(isNumeric) && !isTotalsRow(row));
  const unread = untimed.find((row) => isDated || !isOther(row));
  if (unread) throw new InputError('Its times cannot be read. Write them as 07:00-17:00.', placeOf(table, unread));
  bands.unshift(...untimed.map((row) => ({ row, start: 0, end: DAY_MINUTES })));

  const period = bands.flatMap(({ start, end }) => [start, end]).reduce(greatestCommonDivisor, 60);
  refuseLongTable(sum(bands, ({ start, end }) => (end - start) / period));
  const numbersOf = ({ row }: Band) => ratesOf(row, timeColumns);
  const holders = new Map<number, Band>();
  let hasExceptions = false;
  for (const band of bands.toSorted((a, b) => b.end - b.start - (a.end - a.start))) {
    const minutes = range(band.start, band.end, period);
    const slots = isDated ? minutes : minutes.map(minuteOfDay);
    const under = new Set(slots.map((slot) => holders.get(slot)));
    const rival = [...under].find((other) => other && numbersOf(other) !== numbersOf(band));
    if (!under.has(undefined) && ADDS_TO_RATE.test(folded(band.row.cells.join(' '))))
      throw new InputError(
        'It seems to add to another rate. Give the whole price for its times, under another name.',
        placeOf(table, band.row),
      );
    if (rival && timed.has(rival.row)) {
      const isInside = under.size === 1 && rival.end - rival.start > band.end - band.start;
      checkOverlap(table, [rival.row, band.row], isInside, timeColumns, options);
    }
    hasExceptions ||= rival !== undefined;
    for (const slot of slots) holders.set(slot, band);
  }
  const holding = new Set([...holders.values()].map(numbersOf));
  const hidden = bands.find((band) => !holding.has(numbersOf(band)) && timed.has(band.row));
  const [cover] = holders.values();
  if (hidden && cover) checkOverlap(table, [hidden.row, cover.row], false, timeColumns, options);
  if (hasExceptions) say('where one range of times lies inside another, the shorter one holds.');
  const bare = isDated ? undefined : range(0, DAY_MINUTES, period).find((slot) => !holders.has(slot));
  if (bare !== undefined)
    throw new InputError(
      `No row holds at ${clockTime(bare)}. A range stops as its end begins, so 7-16 leaves out 16:00. Add the missing times, or a row for "other times".`,
    );

  const others = (cells: string[]) => cells.filter((_, column) => !timeColumns.includes(column));
  const zone = zoneNamedIn(table.headers[timeColumns[0]]);
  const rows = [...holders]
    .sort(([a], [b]) => a - b)
    .map(([slot, { row, offsetMinutes }]) => ({
      ...row,
      cells: [isDated ? stampText(slot, offsetMinutes) : clockTime(slot), ...others(row.cells)],
    }));
  const headers = [zone ? `time (${zone.name})` : 'time', ...others(table.headers)];
  return { ...table, headers, rows, settled: headers.map((_, column) => column) };
}
