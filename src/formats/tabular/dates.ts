import { InputError, quote } from '../../model/input-error';
import { optionName } from '../../model/wording';
import { answerAmong, ask } from './question';
import { DAY_MS, type Stamp } from './stamps';
import type { TableOptions } from './types';

/** Stands in where a file gives no year. It has a 29 February. */
export const ANY_YEAR = 2000;
/** The same with 365 days. */
export const COMMON_YEAR = 2023;

/** Days since 1970, or undefined for a date that does not exist. */
export function dayNumber(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day && year >= 1900 && year <= 2200;
  return exists ? date.getTime() / DAY_MS : undefined;
}

export const isoDate = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

/** The value of a `date` option as a day number. */
export function parseDateOption(text: string): number {
  const [, year, month, day] = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(text.trim()) ?? [];
  const number = dayNumber(Number(year), Number(month), Number(day));
  if (number === undefined)
    throw new InputError(`${quote(text)} is not a date. Give ${optionName('--date')} as YYYY-MM-DD.`);
  return number;
}

type Order = 'dmy' | 'mdy';

function dayIn({ date }: Stamp, order: Order): number | undefined {
  if (!date) return undefined;
  const [month, day] = date.isUnclear && order === 'mdy' ? [date.day, date.month] : [date.month, date.day];
  return dayNumber(date.year ?? ANY_YEAR, month, day);
}

/** Day or month first: the one that gives real dates, else the one that gives days in a row. Otherwise it asks. */
function settleOrder(
  unclear: Stamp[],
  { dateOrder }: TableOptions,
  wantedDay: number | undefined,
  say: (text: string) => void,
): Order {
  if (dateOrder) return answerAmong('dateOrder', dateOrder, ['dmy', 'mdy']);

  const [dayFirst, monthFirst] = (['dmy', 'mdy'] as const).map((order) => {
    const all = unclear.map((stamp) => dayIn(stamp, order));
    const days = [...new Set(all)].filter((day) => day !== undefined).sort((a, b) => a - b);
    const isRun = days.length > 1 && days[days.length - 1] - days[0] === days.length - 1;
    return { all, days, isRun, unreal: all.filter((day) => day === undefined).length };
  });
  if (dayFirst.unreal !== monthFirst.unreal) return dayFirst.unreal < monthFirst.unreal ? 'dmy' : 'mdy';
  const example = dayFirst.all.findIndex((day, index) => day !== monthFirst.all[index]);
  if (example < 0) return 'dmy';
  const [asDayFirst, asMonthFirst] = [dayFirst, monthFirst].map(({ all }) => isoDate(all[example] ?? 0));
  const chosen = (isDayFirst: boolean, why: string) => {
    say(`dates are read with the ${isDayFirst ? 'day' : 'month'} first, ${why}.`);
    return isDayFirst ? 'dmy' : 'mdy';
  };
  if (dayFirst.isRun !== monthFirst.isRun) return chosen(dayFirst.isRun, 'since that gives days in a row');
  if (dayFirst.days.length === 1) {
    if (wantedDay === undefined) return chosen(true, `which makes the file's one day ${asDayFirst}`);
    const isWanted = [dayFirst, monthFirst].map(
      ({ days }) => isoDate(days[0]).slice(5) === isoDate(wantedDay).slice(5),
    );
    return chosen(!isWanted[1], 'to match the date asked for');
  }
  return ask(
    'dateOrder',
    `Does the day or the month come first: is a date such as this ${asDayFirst} or ${asMonthFirst}?`,
    { dmy: `Day first: ${asDayFirst}`, mdy: `Month first: ${asMonthFirst}` },
  );
}

/** Each stamp's day number, with one order of day and month for them all. `say` hears of a guess. */
export function dayNumbers(
  stamps: (Stamp | undefined)[],
  options: TableOptions & { date?: string },
  say: (assumed: string) => void,
): (number | undefined)[] {
  const unclear = stamps.filter((stamp): stamp is Stamp => Boolean(stamp?.date?.isUnclear));
  const wantedDay = options.date === undefined ? undefined : parseDateOption(options.date);
  const order = unclear.length ? settleOrder(unclear, options, wantedDay, say) : 'dmy';
  return stamps.map((stamp) => stamp && dayIn(stamp, order));
}
