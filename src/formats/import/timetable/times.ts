import { max, median } from 'd3-array';
import { InputError, quote, type Fault } from '../../../model/input-error';
import { DAY_MINUTES } from '../../../model/time';
import { answerAmong, ask, type Say } from '../import-result';
import { wordsOf } from '../../tabular/headers';
import { readNumbers } from '../../tabular/numbers';
import { bareNumber, parseStamp, stampOfNumber, type Stamp } from '../../tabular/stamps';
import { cellsOf, faultAt, type Table, type TableOptions } from '../../tabular/types';

/** What a time that is a bare number can mean. */
const TIME_FORMATS = {
  minutes: { label: 'minutes from midnight (390 is 06:30)', toMinutes: (value: number) => value },
  hhmm: {
    label: 'hours and minutes (630 is 06:30)',
    toMinutes: (value: number) => Math.floor(value / 100) * 60 + (value % 100),
  },
  'h.mm': {
    label: 'hours and minutes (6.30 is 06:30)',
    toMinutes: (value: number) => Math.floor(value) * 60 + hundredths(value),
  },
  hours: { label: 'decimal hours (6.5 is 06:30)', toMinutes: (value: number) => value * 60 },
  days: { label: 'parts of a day (0.25 is 06:00)', toMinutes: (value: number) => value * DAY_MINUTES },
  seconds: { label: 'seconds from midnight (23400 is 06:30)', toMinutes: (value: number) => value / 60 },
};
type TimeFormat = keyof typeof TIME_FORMATS;

/** So many times with no last two digits above 59 are no accident. */
const CONVINCING_COUNT = 20;

const MINUTES_PER_UNIT: [RegExp, number][] = [
  [/\b(hh?|hrs?|hours?)\b/, 60],
  [/\b(s|secs?|seconds?)\b/, 1 / 60],
  [/\bdays?\b/, DAY_MINUTES],
  [/\b(mm|min(ute)?s?)\b/, 1],
];
const LONGEST_USUAL_MINUTES = 12 * 60;

const hundredths = (value: number) => Math.round((value % 1) * 100);

function possibleFormats(cells: string[], headers: string): TimeFormat[] {
  const values = cells.map((cell) => bareNumber(cell) ?? 0);
  const largest = max(values) ?? 0;
  const isConvincing = new Set(values).size >= CONVINCING_COUNT;
  if (/\bmin(ute)?s?\b/.test(headers)) return ['minutes'];
  if (largest > 7200 || /\b(s|sec|seconds)\b/.test(headers)) return ['seconds'];
  if (largest < 2) return ['days'];
  if (largest <= 48) {
    if (values.every(Number.isInteger)) return ['hours'];
    if (values.some((value) => hundredths(value) > 59) || cells.some((cell) => /[.,]\d{3}/.test(cell)))
      return ['hours'];
    const hasTwoDecimals = cells.every((cell) => /[.,]\d\d$/.test(cell));
    const isQuarters = values.every((value) => hundredths(value) % 25 === 0);
    return (hasTwoDecimals || isConvincing) && !isQuarters ? ['h.mm'] : ['h.mm', 'hours'];
  }
  if (values.some((value) => !Number.isInteger(value) || value % 100 > 59)) return ['minutes'];
  return isConvincing || largest > 1800 || cells.some((cell) => /^0\d{3}$/.test(cell)) ? ['hhmm'] : ['minutes', 'hhmm'];
}

function settleFormat(cells: string[], headers: string, given: string | undefined): TimeFormat {
  if (given) return answerAmong('timeFormat', given, Object.keys(TIME_FORMATS) as TimeFormat[]);
  const possible = possibleFormats(cells, headers);
  if (possible.length === 1) return possible[0];
  return ask(
    'timeFormat',
    `How are times such as ${quote(cells[0])} written?`,
    possible.map((value) => ({ value, label: `As ${TIME_FORMATS[value].label}` })),
  );
}

/** The times in each of the columns, with one reading of bare numbers for them all. */
export function readTimes(
  table: Table,
  columns: number[],
  { timeFormat }: { timeFormat?: string },
  faults: Fault[],
  say: Say,
): (Stamp | undefined)[][] {
  const written = columns.map((column) => cellsOf(table, column));
  // Among times such as 365, a 1,380 has a thousands mark.
  const hasHundreds = written.flat().some((cell) => /^\d{3}$/.test(cell));
  const cells = hasHundreds
    ? written.map((some) => some.map((cell) => cell.replace(/^(\d\d?)[., ](\d{3})$/, '$1$2')))
    : written;
  const bare = cells.flat().filter((cell) => bareNumber(cell) !== undefined);
  const areSerials = !timeFormat && bare.some((cell) => /^[34]\d{4}[.,]\d/.test(cell));
  const headers = columns.map((column) => wordsOf(table.headers[column])).join(' ');
  const format = bare.length && !areSerials ? TIME_FORMATS[settleFormat(bare, headers, timeFormat)] : undefined;
  if (format) say(`times that are plain numbers are ${format.label}.`);

  return columns.map((column, position) =>
    cells[position].map((cell, index) => {
      const value = bareNumber(cell);
      const stamp =
        value === undefined
          ? parseStamp(cell)
          : format
            ? { minute: Math.round(format.toMinutes(value) * 60) / 60 }
            : stampOfNumber(value);
      if (stamp?.minute !== undefined) return stamp;
      const message = cell
        ? `${quote(cell)} is not a time. Write it as 06:30.`
        : 'Is empty. Give a time such as 06:30.';
      return void faults.push(faultAt(table, table.rows[index], column, message));
    }),
  );
}

/** From "0:25", "0 days 00:25:00" as pandas writes it, or "25:00" under a header that says mm:ss. */
function minutesOfClock(cell: string, header: string): number | undefined {
  const [, minutes, seconds] = (/(?<![h:])mm:ss/i.test(header) && /^(\d+):(\d\d)$/.exec(cell)) || [];
  return minutes ? Number(minutes) + Number(seconds) / 60 : parseStamp(cell.replace(/^0 days /, ''))?.minute;
}

/** In minutes, from "25", "25 min", "0:25" or a column in another unit. */
export function readDurations(table: Table, column: number, options: TableOptions, faults: Fault[]) {
  const [cells, header] = [cellsOf(table, column), table.headers[column]];
  const hasColons = cells.some((cell) => /\d[:h]\d/.test(cell));
  const { values, unit } = hasColons
    ? { values: cells.map((cell) => minutesOfClock(cell, header)), unit: '' }
    : readNumbers(table, column, options, faults);
  const factor = MINUTES_PER_UNIT.find(([name]) => name.test(wordsOf(unit || header)))?.[1];
  const usual = median(values) ?? 0;
  if (!factor && usual > 0 && (usual < 1 || usual > LONGEST_USUAL_MINUTES))
    throw new InputError(
      `The trips would take about ${Number(usual.toPrecision(3))} minutes each. Put the unit in the header: ${hasColons ? '(h:mm) or (mm:ss)' : '(min), (h), (s) or (days)'}.`,
      `column ${quote(header)}`,
    );
  return hasColons ? values : values.map((value) => value && value * (factor ?? 1));
}
