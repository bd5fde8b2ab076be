import { InputError } from '../../../model/input-error';
import { DAY_MINUTES } from '../../../model/time';
import { isRowNumbers, isTotalsRow, plain, withoutUnit, wordsOf } from '../../tabular/headers';
import { bareNumber, monthOfName, parseStamp, stampOfNumber, type Stamp } from '../../tabular/stamps';
import { cellsOf } from '../../tabular/types';
import {
  countsHours,
  countsWithinDates,
  dateInYear,
  minutesOfCounts,
  minutesOfParts,
  startsOfPeriods,
} from './counted-times';
import type { SeriesTable } from './series-table';
import { zoneNamedIn, type Zone } from './zones';

export interface RowTimes {
  /** One for each row. Undefined for a row that has no time. */
  stamps: (Stamp | undefined)[];
  /** Every column that holds a time or a part of one. */
  columns: number[];
  /** Where their header names one. */
  zone?: Zone;
  /** The header of the times. */
  header: string;
  /** Whether a header says that times end their intervals. */
  marksEnds: boolean;
  /** Set where rows are numbered periods, which have been turned into their starts. */
  isNumbered: boolean;
  /** Where the header spells it out, as in MM/DD/YYYY. */
  dateOrder?: string;
}

const SAMPLE_ROWS = 200;
const PARTS = {
  year: /^(year|yr|yyyy|jahr|jaar|ar|annee|ann?o|rok)$/,
  month: /^(month|mon?|mm|monat|maand|man[ae]d|mois|mese?|miesiac)$/,
  day: /^(day(ofmonth)?|dy|dd|tag|dag|jour|dia|giorno|dzien)$/,
  dayOfYear: /^(doy|dayofyear|julianday|yday)$/,
  hour: /^(delivery|local)?(hours?|hr|hh?|he|hour(of(day|year)|ending|beginning)|stunde|timme|heure|hora|ora|uur|time|(settlement|trading)?period[eo]?)(utc|cet|local|lst)?$/,
  minute: /^(minutes?|min)$/,
  quarter: /^(delivery)?(interval|quarter)$/,
};
/** Names that may also be those of row numbers, so that a real hour comes first. */
const COUNT_NAME = /^(t|step|interval|slot|index|column1|unnamed0)$/;
/** When a row was written, and not what it is for. */
const RECORD_NAME = /updat|creat|publi|issued|changed|modified/;
const DATE_NAME = /dat[eou]|time|tid|zeit|stamp|hour|mtu|start|^column1$/;
export const END_NAME =
  /\b(ends?|ending|to|until|bis|till?|ende|slut|fi[nm]|hasta)(time|hour|date)?\b|^(stop|finish|tot|alle|do)\b/;

/** A zone that the header gives, or a remark about that column: "local_time in Europe/London". */
function zoneOf({ headers, remarks }: SeriesTable, column: number): Zone | undefined {
  const remark = new RegExp(`(?:^|\\W)${headers[column].replace(/\W/g, '.')} in ([\\w/+:-]+)`, 'i').exec(
    remarks.join('\n'),
  );
  return zoneNamedIn(headers[column]) ?? zoneNamedIn(remark?.[1] ?? '');
}

/** A list of values alone is one day, or a year of hours. */
function evenlySpaced(table: SeriesTable): (Stamp | undefined)[] {
  const isValue = table.rows.map((row) => row.cells.some((cell) => /^\W{0,2}\d/.test(cell)));
  const count = isValue.filter(Boolean).length;
  const minutes = [24, 48, 96].includes(count) ? DAY_MINUTES / count : [8760, 8784].includes(count) ? 60 : 0;
  if (!minutes)
    throw new InputError(
      `The table has ${count} values and no times. Add a column of times, or give 24, 48 or 96 values.`,
    );
  let position = 0;
  return isValue.map((holdsValue) => (holdsValue ? { minute: minutes * position++ } : undefined));
}

/**
 * Each row's time: from one column, from a date and a time, or from year, month, day and hour. `likelyZone` is the clock
 * that they are on, unless their header names one.
 */
export function readRowTimes(table: SeriesTable, wantsKnownZone: boolean, likelyZone?: Zone): RowTimes {
  const sample = { ...table, rows: table.rows.slice(0, SAMPLE_ROWS) };
  const names = table.headers.map((header) => plain(withoutUnit(header)));
  const readers = names.map(
    (name) => (cell: string) =>
      parseStamp(cell) ?? (DATE_NAME.test(name) ? stampOfNumber(bareNumber(cell) ?? 0) : undefined),
  );
  const stamped = names.flatMap((_, column) => {
    const stamps = cellsOf(sample, column).flatMap((cell) => readers[column](cell) ?? []);
    if (stamps.length <= sample.rows.length / 2) return [];
    // Where many areas share a time, the first rows may all have the same one.
    const spread = table.rows.filter((_, index) => index % (1 + Math.floor(table.rows.length / SAMPLE_ROWS)) === 0);
    const later = spread.flatMap(({ cells }) => readers[column](cells[column] ?? '') ?? []);
    const hasTime = new Set([...stamps, ...later].map((stamp) => stamp.minute)).size > 1;
    const zone = zoneOf(table, column);
    const isUtc = zone?.name === 'UTC' || stamps[0].offsetMinutes === 0;
    const isEnd = END_NAME.test(wordsOf(table.headers[column]));
    const rank =
      4 * Number(RECORD_NAME.test(names[column])) + 2 * Number(isEnd) + Number(wantsKnownZone ? !isUtc : isUtc);
    return { column, zone, hasTime, hasDate: Boolean(stamps[0].date), isEnd, rank };
  });
  stamped.sort((a, b) => a.rank - b.rank);
  const isFree = (column: number) => !stamped.some((other) => other.column === column);
  const partsAt = [...Object.values(PARTS), COUNT_NAME].map((pattern) =>
    names.findIndex((name, column) => pattern.test(name) && isFree(column) && table.headers.length > 1),
  );
  const [year, month, day, dayOfYear, namedHour, minute, quarter, count] = partsAt;
  const isDated = stamped.some((found) => found.hasDate) || (month >= 0 && day >= 0) || dayOfYear >= 0;
  // The last column is left for the values.
  const goesRound = (_: string, column: number) => column < names.length - 1 && countsHours(cellsOf(sample, column));
  const hour = [namedHour, isDated ? names.findIndex(goesRound) : -1, count].find((column) => column >= 0) ?? -1;
  const numbersIn = (column: number) =>
    column < 0
      ? []
      : cellsOf(table, column).map((cell) => bareNumber(cell) ?? (column === month ? monthOfName(cell) : undefined));
  const stampsIn = (column: number) => cellsOf(table, column).map(readers[column]);

  const timeSource = stamped.find((found) => found.hasTime);
  const dateSource = timeSource?.hasDate ? timeSource : stamped.find((found) => found.hasDate);
  if (!timeSource && hour < 0 && dateSource)
    throw new InputError('The table has dates but no times of day. Give a value for each hour.');
  const [years, months, days, daysOfYear] = [year, month, day, dayOfYear].map(numbersIn);
  const minutes = (minute < 0 && minutesOfParts(numbersIn(quarter))) || numbersIn(minute);
  const written = dateSource && stampsIn(dateSource.column);
  let lastDate: Stamp['date'];
  const dates = table.rows.map(({ cells }, index) => {
    const [monthNumber, dayOfMonth] = [months[index], days[index]];
    const fromParts =
      monthNumber && dayOfMonth && (monthNumber <= 12 || !isTotalsRow(table.rows[index]))
        ? { year: years[index], month: monthNumber, day: dayOfMonth }
        : dateInYear(years[index], daysOfYear[index]);
    // A date that is written only on its first row holds until the next.
    const isBlank = dateSource && !cells[dateSource.column];
    const date = written?.[index]?.date ?? fromParts ?? (isBlank ? lastDate : undefined);
    lastDate = date ?? lastDate;
    return date;
  });

  const counts = timeSource || hour < 0 ? [] : numbersIn(hour);
  const isRunningOn = counts.length > 0 && isDated && hour === count && isRowNumbers(table, hour);
  const zone = timeSource?.zone ?? dateSource?.zone ?? (hour >= 0 ? zoneOf(table, hour) : undefined);
  const periodStarts = isRunningOn ? undefined : startsOfPeriods(counts, dates, zone ?? likelyZone);
  // Within hours that are numbered, minutes that reach 60 end their intervals: 15 to 60 are the hour's quarters.
  const minuteShift =
    periodStarts && minutes.includes(60) ? minutes.reduce<number>((least, each) => Math.min(least, each || 60), 60) : 0;
  const fromCounts = () =>
    (periodStarts ?? minutesOfCounts(isRunningOn ? countsWithinDates(counts, dates) : counts)).map((start, index) =>
      start === undefined ? undefined : { minute: start + (minutes[index] ?? 0) - minuteShift },
    );
  const times = timeSource
    ? (timeSource === dateSource && written) || stampsIn(timeSource.column)
    : hour < 0
      ? evenlySpaced(table)
      : fromCounts();
  const stamps = times.map((time: Stamp | undefined, index) =>
    time && (dates[index] || !isDated)
      ? { date: dates[index], minute: time.minute ?? 0, offsetMinutes: time.offsetMinutes }
      : undefined,
  );

  const rowNumbers = [0, 1].filter((column) => column + 2 < names.length && isRowNumbers(sample, column));
  const columns = [...stamped.map((found) => found.column), ...partsAt.slice(0, -1), hour, ...rowNumbers];
  const isRange = /\d ?[-–] ?\d\d?[:.]\d\d$| - /.test(table.rows[0].cells[timeSource?.column ?? -1] ?? '');
  const dateHeader = table.headers[dateSource?.column ?? -1] ?? '';
  return {
    stamps,
    columns: columns.filter((column) => column >= 0),
    header: table.headers[timeSource?.column ?? hour] ?? '',
    zone,
    marksEnds: timeSource ? timeSource.isEnd && !isRange : /ending$|^he$/.test(names[hour] ?? ''),
    isNumbered: periodStarts !== undefined,
    dateOrder: /mm\Wdd\Wyy/i.test(dateHeader) ? 'mdy' : /dd\Wmm\Wyy/i.test(dateHeader) ? 'dmy' : undefined,
  };
}
