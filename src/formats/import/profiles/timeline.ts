import { mode, pairs, rollup, sort } from 'd3-array';
import { YEAR_DAYS } from '../../../model/days';
import { InputError, quote } from '../../../model/input-error';
import { DAY_MINUTES, minuteOfDay } from '../../../model/time';
import { either } from '../../../model/wording';
import { ANY_YEAR, COMMON_YEAR, dayNumber, dayNumbers, isoDate } from '../../tabular/dates';
import type { Stamp } from '../../tabular/stamps';
import { placeOf, type Row, type Table } from '../../tabular/types';
import type { ProfileOptions } from './kinds';

export interface Reading {
  stamp: Stamp;
  value: number | undefined;
  /** For messages. */
  table: Table;
  row: Row;
}

/** A value over an interval. Times are minutes since 1970 on some clock. */
export interface Sample {
  start: number;
  minutes: number;
  value: number | undefined;
  /** Ahead of UTC, where the stamp says. */
  offsetMinutes?: number;
}

/** `dated` has real dates, `typical` has months and days but no one year, and `undated` is just a day. */
export type Calendar = 'dated' | 'typical' | 'undated';

/** The periods that divide an hour. */
const PERIODS = [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60];
const [MOST_CHANGES, LONG_GAP_MINUTES] = [10, 180];

export const dayOf = (minute: number): number => Math.floor(minute / DAY_MINUTES);

/** A typical year takes each month from another real year. */
function isTypicalYear(days: number[]): boolean {
  const dates = sort(new Set(days));
  const monthDays = new Set(dates.map((day) => isoDate(day).slice(5)));
  const months = new Set([...monthDays].map((monthDay) => monthDay.slice(0, 2)));
  return (
    months.size > 1 &&
    monthDays.size === dates.length &&
    dates[dates.length - 1] - dates[0] > YEAR_DAYS + 1 &&
    dates.length >= 20 * months.size
  );
}

function placeOnCalendar(
  readings: Reading[],
  options: ProfileOptions,
  isCalledTypical: boolean,
  say: (text: string) => void,
) {
  const stamps = readings.map((reading) => reading.stamp);
  const year = options.date ? Number(options.date.trim().slice(0, 4)) : COMMON_YEAR;
  if (!stamps[0].date) {
    const isYear = stamps.some((stamp) => (stamp.minute ?? 0) > 300 * DAY_MINUTES);
    const calendar: Calendar = isYear ? 'typical' : 'undated';
    return { calendar, days: stamps.map(() => dayNumber(stamps.length % 366 ? COMMON_YEAR : ANY_YEAR, 1, 1)) };
  }
  const days = dayNumbers(stamps, options, say);
  const unreal = readings[days.indexOf(undefined)];
  if (unreal)
    throw new InputError(
      `${quote(unreal.row.cells.join(' '))} has a date that does not exist. Correct it.`,
      placeOf(unreal.table, unreal.row),
    );
  const real = days.filter((day) => day !== undefined);
  if (stamps[0].date.year !== undefined && !isCalledTypical && !isTypicalYear(real))
    return { calendar: 'dated' as Calendar, days };
  const inYear = rollup(real, ([day]) => dayNumber(year, +isoDate(day).slice(5, 7), +isoDate(day).slice(8)), Number);
  return { calendar: 'typical' as Calendar, days: real.map((day) => inYear.get(day)) };
}

/** The shortest, where several are as common. */
const commonestGap = (sortedStarts: number[]): number | undefined =>
  mode(sort(pairs(sortedStarts, (start, next) => next - start)));

/** A tariff may list only the times at which it changes. */
function listsChanges(starts: number[], calendar: Calendar): boolean {
  const hasLongGap = starts.some((start, index) => start - starts[index - 1] > LONG_GAP_MINUTES);
  return (commonestGap(starts) ?? 60) > 60 || (calendar === 'undated' && starts.length <= MOST_CHANGES && hasLongGap);
}

const startsOf = (samples: Sample[]) => sort(new Set(samples.map((sample) => sample.start)));

/** In 00:30, 01:00 … 23:30, 00:00 under one date, the last is 24:00. */
function withClosingMidnights(readings: Reading[]): Reading[] {
  const opening = readings[0].stamp.minute ?? 0;
  if (!(opening > 0 && opening <= 60)) return readings;
  return readings.map((reading, index) => {
    const [stamp, before] = [reading.stamp, readings[index - 1]?.stamp];
    const closes =
      stamp.minute === 0 && before?.minute === DAY_MINUTES - opening && stamp.date?.day === before.date?.day;
    return closes ? { ...reading, stamp: { ...stamp, minute: DAY_MINUTES } } : reading;
  });
}

/** Each day has a period of its own, since markets went from hours to quarter hours in the middle of a year. */
function giveLengths(samples: Sample[], calendar: Calendar): void {
  const starts = startsOf(samples);
  const usualGap = commonestGap(starts) ?? 60;
  if (usualGap >= DAY_MINUTES) throw new InputError('The table has one value a day. Give a value for each hour.');
  if (listsChanges(starts, calendar)) {
    const closing =
      calendar === 'undated' ? starts[0] + DAY_MINUTES : (dayOf(starts[starts.length - 1]) + 1) * DAY_MINUTES;
    const ends = new Map(starts.map((start, index) => [start, starts[index + 1] ?? closing]));
    for (const sample of samples) sample.minutes = Math.min(DAY_MINUTES, (ends.get(sample.start) ?? 0) - sample.start);
    return;
  }
  const gaps = rollup(starts, (some) => (some.length > 3 ? commonestGap(some) : undefined), dayOf);
  for (const sample of samples) {
    const gap = gaps.get(dayOf(sample.start)) ?? usualGap;
    sample.minutes = PERIODS.find((period) => period >= gap) ?? 60;
    // Some stamps fall inside their interval, such as at 11 minutes past the hour.
    sample.start = Math.floor(sample.start / sample.minutes) * sample.minutes;
  }
}

function refuseRepeats(readings: Reading[], samples: Sample[]): void {
  const firstValues = new Map<number, number | undefined>();
  const clashes = samples.filter(({ start, value }) => {
    if (!firstValues.has(start)) firstValues.set(start, value);
    return firstValues.get(start) !== value;
  });
  // Summer time doubles one hour in a day, and no more.
  if (clashes.length <= samples.length / 8) return;
  throw new InputError(
    'Times repeat with other values. Add a column of dates or of areas that tells them apart.',
    placeOf(readings[0].table, readings[samples.indexOf(clashes[0])].row),
  );
}

/** The readings as intervals on the file's own clock, oldest first. */
export function toSamples(
  written: Reading[],
  clues: { marksEnds: boolean; isNumbered: boolean; isCalledTypical: boolean },
  options: ProfileOptions,
  say: (assumed: string) => void,
): { samples: Sample[]; calendar: Calendar; areEnds: boolean } {
  const readings = withClosingMidnights(written);
  const { calendar, days } = placeOnCalendar(readings, options, clues.isCalledTypical, say);
  // In "08:00-09:00" the end looks like an offset, but no clock has so many.
  const areOffsetsReal = new Set(readings.map(({ stamp }) => stamp.offsetMinutes)).size <= 3;
  const kept = readings.filter((_, index) => days[index] !== undefined);
  const keptDays = days.filter((day) => day !== undefined);
  if (!kept.length)
    throw new InputError(
      `The file has only a 29 February, which that year lacks. Choose a leap year${either(' with --date', '')}.`,
    );
  const samples = kept.map(({ stamp, value }, index) => ({
    start: keptDays[index] * DAY_MINUTES + Math.floor((stamp.minute ?? 0) + 0.01),
    minutes: 60,
    value,
    offsetMinutes: areOffsetsReal ? stamp.offsetMinutes : undefined,
  }));
  if (!kept.some(({ stamp }) => !Number.isInteger(stamp.minute))) refuseRepeats(kept, samples);
  if (samples[0].start > samples[samples.length - 1].start) samples.reverse();

  const reaches = (minute: number) => readings.some(({ stamp }) => stamp.minute === minute);
  const times = startsOf(samples);
  const gap = commonestGap(times) ?? 60;
  const areEnds = clues.isNumbered || clues.marksEnds || (reaches(DAY_MINUTES) && !reaches(0) && reaches(gap));
  if (clues.isNumbered) say('periods are numbered from 1, so the first starts at midnight.');
  else if (areEnds) {
    say('each time marks the end of its interval, so 01:00 belongs to the time before it.');
    const opening = calendar === 'undated' ? times[times.length - 1] - DAY_MINUTES : times[0] - gap;
    const previous = new Map(
      listsChanges(times, calendar) ? times.map((end, at) => [end, times[at - 1] ?? opening]) : [],
    );
    // A minute earlier is inside the interval, however long that day's intervals are.
    for (const sample of samples)
      sample.start = previous.get(sample.start) ?? sample.start - (sample.start % 5 ? Math.ceil(gap / 2) : 1);
  }
  giveLengths(samples, calendar);
  if (calendar !== 'undated') return { samples, calendar, areEnds };
  // A closing 24:00 repeats the opening 00:00.
  const taken = new Set(samples.map((sample) => sample.start));
  const oneDay = samples.filter((sample) => !taken.has(sample.start - DAY_MINUTES));
  if (oneDay.length < 0.8 * samples.length)
    throw new InputError('The times run over several days, but have no dates. Add a column of dates.');
  return { samples: oneDay.map((sample) => ({ ...sample, start: minuteOfDay(sample.start) })), calendar, areEnds };
}
