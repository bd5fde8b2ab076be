// The dates of a year with no 29 February, counted from 0.
import { range } from 'd3-array';
import { YEAR_DAYS } from '../../model/days';
import { COMMON_YEAR, isoDate } from '../tabular/dates';

const NEW_YEAR = Date.UTC(COMMON_YEAR, 0, 1) / 86_400_000;
const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

export const DATES = range(YEAR_DAYS);
export const MONTHS = range(1, 13);
/** As MM-DD. */
export const DATE_NAMES = DATES.map((date) => isoDate(NEW_YEAR + date).slice(5));

/** Of a day that is counted from 1970. */
export const dateInYear = (day: number): number => DATE_NAMES.indexOf(isoDate(day).slice(5).replace('02-29', '02-28'));
export const monthOf = (date: number): number => Number(DATE_NAMES[date].slice(0, 2));
export const datesIn = (months: readonly number[] = MONTHS): number[] =>
  DATES.filter((date) => months.includes(monthOf(date)));

/** Such as "Nov–Mar", or "Jan, Jun–Aug". Empty for the whole year. */
export function nameMonths(months: number[]): string {
  const has = (month: number) => months.includes(((month + 11) % 12) + 1);
  const runs = months.flatMap((first) => {
    if (has(first - 1)) return [];
    let last = first;
    while (has(last + 1)) last++;
    return [...new Set([first, last])].map((month) => MONTH_NAMES[(month - 1) % 12]).join('–');
  });
  return runs.join(', ');
}
