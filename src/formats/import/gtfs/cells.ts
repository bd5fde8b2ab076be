import { dayNumber } from '../../tabular/dates';
import { numberOf } from '../../tabular/numbers';
import { parseStamp } from '../../tabular/stamps';

export { numberOf };

export const DAY_SECONDS = 86_400;
/** A later time is a mistake. */
export const LATEST_SECONDS = 3 * DAY_SECONDS;

/** For a sequence number or a count, in which "1,200" and "1.200" are both 1200. */
export function wholeNumberOf(cell: string): number {
  return cell.length > 4 && /^\d{1,3}([.,]\d{3})+$/.test(cell) ? Number(cell.replace(/[.,]/g, '')) : numberOf(cell);
}

/** Undefined for what is neither yes nor no. */
export function flagOf(cell: string): boolean | undefined {
  if (numberOf(cell) === 1 || /^(true|yes|y|x)$/i.test(cell)) return true;
  return numberOf(cell) === 0 || /^(false|no|n|-|)$/i.test(cell) ? false : undefined;
}

export const nameOf = (cell: string): string => cell.normalize().replace(/\s+/g, ' ');

/** Seconds from the service day's midnight, or NaN. */
export function secondsOf(cell: string): number {
  // Nearly every time has this form, and there are millions.
  const [, hours, minutes, seconds = 0] = /^(\d+)[:.]([0-5]?\d)(?:[:.]([0-5]?\d|60))?$/.exec(cell) ?? [];
  if (hours) return +hours * 3600 + +minutes * 60 + +seconds;
  const { date, minute = NaN } = parseStamp(cell) ?? {};
  // A spreadsheet writes back 24:00 and later as a day of January 1900, with the day or the month first.
  const days = !date || date.year === 1899 ? 0 : date.year === 1900 ? date.day * date.month : NaN;
  return days * DAY_SECONDS + Math.floor(minute * 60 + 1e-6);
}

/** Days since 1970, or NaN. A date such as 01/02/2024 is NaN too, as it can be read in two ways. */
export function dayOf(cell: string): number {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(/^\d{8}$/.test(cell) ? cell : String(wholeNumberOf(cell)));
  const { date, minute } = parseStamp(compact ? compact.slice(1).join('-') : cell) ?? {};
  if (date?.year === undefined || minute || !(compact || /\p{Nd}{4}/u.test(cell))) return NaN;
  // Feeds that mean "always" give years such as 0001 and 9999.
  const year = Math.min(2200, Math.max(1900, date.year));
  const day = dayNumber(year, date.month, date.day);
  const swapped = date.isUnclear ? dayNumber(year, date.day, date.month) : undefined;
  return (swapped ?? day) === (day ?? swapped) ? (day ?? swapped ?? NaN) : NaN;
}

/** 0 is Monday. */
export const weekdayOf = (day: number): number => (((day + 3) % 7) + 7) % 7;
