import { dayNumber } from '../../tabular/dates';

export const DAY_SECONDS = 86_400;
/** A later time is a mistake. */
export const LATEST_SECONDS = 3 * DAY_SECONDS;

/** NaN for a blank. Takes a decimal comma, an accountant's minus, and thousands separators that cannot be decimal. */
export function numberOf(cell: string): number {
  if (!cell) return NaN;
  const plain = Number(cell);
  if (!Number.isNaN(plain)) return Number.isFinite(plain) ? plain : NaN;
  const bare = cell
    .normalize('NFKC')
    .replace(/[\s'’]/g, '')
    .replace('−', '-')
    .replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
  const mark = /[.,](?=\d*$)/.exec(bare)?.[0];
  const isDecimal = mark !== undefined && bare.indexOf(mark) === bare.lastIndexOf(mark);
  const digits = bare.replace(/[.,]/g, (found) => (isDecimal && found === mark ? '.' : ''));
  return /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(digits) ? Number(digits) : NaN;
}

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

const TIME = /^(\d{1,3})[:.h] ?(\d\d?)(?:[:.](\d\d?)(?:[.,]\d+)?)?\s*(?:([ap])\.? ?m\.?)?$/i;
/** How a spreadsheet writes back a time of 24:00 or later. */
const SPREADSHEET_DAY = /^(?:(?:1900-01-0|1\/|01\/0)(\d)(?:\/1900)?|0?(\d)[./]0?1[./]1900|1899-12-3[01])[ T]/;

/** Seconds from the service day's midnight, or NaN. */
export function secondsOf(cell: string): number {
  const day = cell.length > 11 ? SPREADSHEET_DAY.exec(cell) : null;
  const match = TIME.exec(day ? cell.slice(day[0].length) : cell);
  if (!match) return cell.normalize('NFKC') === cell ? NaN : secondsOf(cell.normalize('NFKC'));
  const [hour, minute, second] = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  const half = match[4]?.toLowerCase();
  if (minute > 59 || second > 60 || (half && hour > 12)) return NaN;
  const hours = 24 * Number(day?.[1] ?? day?.[2] ?? 0) + (half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour);
  return hours * 3600 + minute * 60 + second;
}

/** Feeds that mean "always" give years such as 0001 and 9999. */
function dayOfParts(year: string, month: string, day: string): number {
  return dayNumber(Math.min(2200, Math.max(1900, Number(year))), Number(month), Number(day)) ?? NaN;
}

/** Days since 1970, or NaN. A date such as 01/02/2024 is NaN too, as it can be read in two ways. */
export function dayOf(cell: string): number {
  const date = cell.normalize('NFKC').replace(/[ T]0?0:00(:00)?$/, '');
  const yearFirst =
    /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(date) ??
    /^(\d{4})(\d\d)(\d\d)$/.exec(/^\d{8}$/.test(date) ? date : String(wholeNumberOf(date)));
  if (yearFirst) return dayOfParts(yearFirst[1], yearFirst[2], yearFirst[3]);
  const yearLast = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/.exec(date);
  if (!yearLast) return NaN;
  const [, first, mark, second, year] = yearLast;
  if (mark === '.' || Number(first) > 12 || Number(first) === Number(second)) return dayOfParts(year, second, first);
  return Number(second) > 12 ? dayOfParts(year, first, second) : NaN;
}

/** 0 is Monday. */
export const weekdayOf = (day: number): number => (((day + 3) % 7) + 7) % 7;
