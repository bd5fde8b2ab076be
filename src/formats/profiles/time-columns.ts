import { InputError } from '../../model/input-error';
import { DAY_MINUTES } from '../../model/time';
import { plain, withoutUnit, wordsOf } from '../table/headers';
import { bareNumber, monthOfName, parseStamp, stampOfNumber, type Stamp } from '../table/stamps';
import { cellsOf } from '../table/types';
import type { SeriesTable } from './series-table';
import { fixedZone, zoneNamedIn, findZone, type Zone } from './zones';

export interface RowTimes {
  /** One for each row. Undefined for a row that has no time. */
  stamps: (Stamp | undefined)[];
  /** Every column that holds a time or a part of one. */
  columns: number[];
  /** Where the file names one. */
  zone?: Zone;
  /** Whether a header says that times end their intervals. */
  marksEnds: boolean;
}

const SAMPLE_ROWS = 200;
const PARTS = {
  year: /^(year|yr|jahr|ar)$/,
  month: /^(month|mo|monat|manad)$/,
  day: /^(day|dy|tag|dag)$/,
  hour: /^(hours?|hr|h|he|hour(of(day|year)|ending|beginning)|stunde|timme|heure|hora|ora|uur|time|t|(settlement)?period|step|interval|slot|index|column1)(utc|cet)?$/,
  minute: /^(minutes?|min)$/,
};
const DATE_NAME = /dat[eou]|time|tid|zeit|stamp|hour|mtu|start|^column1$/;
const END_NAME = /\b(end|ending|to|until|bis|till?|ende|slut|fin)\b/;

/** A zone that the header gives, or a remark about it, or that goes without saying in one publisher's exports. */
function zoneOf(table: SeriesTable, column: number): Zone | undefined {
  const header = table.headers[column];
  const remarks = table.remarks.join('\n');
  const name = header.replace(/\W/g, '.');
  const remark = new RegExp(`(?:^|\\W)(?:${name}|times(?: are)?) in ([\\w/+:-]+)|time ?zone\\W+([\\w/+:-]+)`, 'i').exec(
    remarks,
  );
  const stated = zoneNamedIn(header) ?? zoneNamedIn(remark?.[1] ?? remark?.[2] ?? '');
  if (stated) return stated;
  // PVGIS alone writes 20230621:1211, and always in UTC. SMARD heads its columns with their resolution.
  if (/^\d{8}:\d{4}$/.test(table.rows[0].cells[column] ?? '')) return fixedZone(0);
  const isSmard = table.headers.some((other) =>
    /(berechnete|original)auflosung|(calculated|original)resolution/.test(plain(other)),
  );
  return isSmard ? findZone('Europe/Berlin') : undefined;
}

/** From numbers that count hours, or periods of the day, or hours of the year. */
function minutesOfCounts(counts: (number | undefined)[]): (number | undefined)[] {
  const distinct = [...new Set(counts)].filter((count) => count !== undefined).sort((a, b) => a - b);
  const [first, last] = [distinct[0], distinct[distinct.length - 1]];
  const scaled = (toMinutes: (count: number) => number) =>
    counts.map((count) => (count === undefined ? undefined : Math.round(toMinutes(count))));
  if (!distinct.every(Number.isInteger)) {
    if (last <= 1) return scaled((days) => days * DAY_MINUTES);
    const isClock = distinct.every((count) => Math.round((count % 1) * 100) % 15 === 0 && count % 1 < 0.6);
    return scaled((hours) => Math.floor(hours) * 60 + (hours % 1) * (isClock ? 100 : 60));
  }
  // A 25th hour, or a 49th half hour, comes only on the day on which summer time ends.
  const perDay = [24, 48, 96, 144, 288].find((count) => last - first < count + count / 24);
  if (perDay === 24 && last <= 24) return scaled((hours) => hours * 60);
  if (distinct[1] - first === 1)
    return scaled((count) => ((count - Math.min(first, 1)) * DAY_MINUTES) / (perDay ?? 24));
  const isHhmm = last > DAY_MINUTES && distinct.every((count) => count % 100 < 60);
  return scaled((count) => (isHhmm ? Math.floor(count / 100) * 60 + (count % 100) : count));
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

/** Each row's time: from one column, from a date and a time, or from year, month, day and hour. */
export function readRowTimes(table: SeriesTable, wantsKnownZone: boolean): RowTimes {
  const sample = { ...table, rows: table.rows.slice(0, SAMPLE_ROWS) };
  const names = table.headers.map((header) => plain(withoutUnit(header)));
  const readers = names.map(
    (name) => (cell: string) =>
      parseStamp(cell) ?? (DATE_NAME.test(name) ? stampOfNumber(bareNumber(cell) ?? 0) : undefined),
  );
  const stamped = names.flatMap((_, column) => {
    const stamps = cellsOf(sample, column).flatMap((cell) => readers[column](cell) ?? []);
    if (stamps.length <= sample.rows.length / 2) return [];
    const hasTime = new Set(stamps.map((stamp) => stamp.minute)).size > 1;
    const zone = zoneOf(table, column);
    const isUtc = zone?.name === 'UTC' || stamps[0].offsetMinutes === 0;
    const isEnd = END_NAME.test(wordsOf(table.headers[column]));
    const rank = 2 * Number(isEnd) + Number(wantsKnownZone ? !isUtc : isUtc);
    return { column, zone, hasTime, hasDate: Boolean(stamps[0].date), isEnd, rank };
  });
  stamped.sort((a, b) => a.rank - b.rank);
  const isFree = (column: number) => !stamped.some((other) => other.column === column);
  const [year, month, day, hour, minute] = Object.values(PARTS).map((pattern) =>
    names.findIndex((name, column) => pattern.test(name) && isFree(column) && table.headers.length > 1),
  );
  const numbersIn = (column: number) =>
    cellsOf(table, column).map((cell) => bareNumber(cell) ?? (column === month ? monthOfName(cell) : undefined));
  const stampsIn = (column: number) => cellsOf(table, column).map(readers[column]);

  const timeSource = stamped.find((found) => found.hasTime);
  const dateSource = timeSource?.hasDate ? timeSource : stamped.find((found) => found.hasDate);
  if (!timeSource && hour < 0 && dateSource)
    throw new InputError('The table has dates but no times of day. Give a value for each hour.');
  const [years, months, days, minutes] = [year, month, day, minute].map(numbersIn);
  const times = timeSource
    ? stampsIn(timeSource.column)
    : hour < 0
      ? evenlySpaced(table)
      : minutesOfCounts(numbersIn(hour)).map((start, index) =>
          start === undefined ? undefined : { minute: start + (minutes[index] ?? 0) },
        );
  const dates = dateSource === timeSource && dateSource ? times : dateSource && stampsIn(dateSource.column);

  let lastDate: Stamp['date'];
  const stamps = times.map((time: Stamp | undefined, index) => {
    const [monthNumber, dayNumber] = [months[index], days[index]];
    const fromParts = monthNumber && dayNumber ? { year: years[index], month: monthNumber, day: dayNumber } : undefined;
    // A date that is written only on its first row holds until the next.
    const isBlank = dateSource && !table.rows[index].cells[dateSource.column];
    const date = (dates?.[index] as Stamp | undefined)?.date ?? fromParts ?? (isBlank ? lastDate : undefined);
    lastDate = date ?? lastDate;
    return time && (date || !(dateSource || (month >= 0 && day >= 0)))
      ? { ...time, date, minute: time.minute ?? 0 }
      : undefined;
  });
  const columns = [...stamped.map((found) => found.column), year, month, day, hour, minute].filter(
    (column) => column >= 0,
  );
  const zone = timeSource?.zone ?? dateSource?.zone ?? (hour >= 0 ? zoneOf(table, hour) : undefined);
  const isRange = /\d ?[-–] ?\d\d?[:.]\d\d$| - /.test(table.rows[0].cells[timeSource?.column ?? -1] ?? '');
  return { stamps, columns, zone, marksEnds: Boolean(timeSource?.isEnd) && !isRange };
}
