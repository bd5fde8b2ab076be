export { clockTime } from '../model/time';

const NO_VALUE = '–';
const MINUS = '−';
/** Keeps a number and its unit on one line. */
const NO_BREAK = '\u00a0';

const formatters = new Map<string, Intl.NumberFormat>();

function write(value: number, options: Intl.NumberFormatOptions): string {
  if (!Number.isFinite(value)) return NO_VALUE;
  const key = JSON.stringify(options);
  let formatter = formatters.get(key);
  if (!formatter) formatters.set(key, (formatter = new Intl.NumberFormat('en', options)));
  const size = formatter.format(Math.abs(value));
  return value < 0 && /[1-9]/.test(size) ? MINUS + size : size;
}

const fixed = (digits: number) => ({ minimumFractionDigits: digits, maximumFractionDigits: digits });

/** "1,069". Without `digits`, a small number keeps up to two decimals, so that it does not read as zero. */
export function formatNumber(value: number, digits?: number): string {
  if (digits !== undefined) return write(value, fixed(digits));
  const size = Math.abs(value);
  return write(value, { maximumFractionDigits: size < 1 ? 2 : size < 10 ? 1 : 0 });
}

/** "1,069 kW". */
export function formatQuantity(value: number, unit: string, digits?: number): string {
  const number = formatNumber(value, digits);
  return unit && number !== NO_VALUE ? number + NO_BREAK + unit : number;
}

export const formatKw = (kw: number) => formatQuantity(kw, 'kW');
export const formatKwh = (kwh: number) => formatQuantity(kwh, 'kWh');
export const formatCo2 = (kg: number) => formatQuantity(kg, 'kg');
export const formatKm = (km: number) => formatQuantity(km, 'km');

/** "0.901 pu". A voltage that is just outside `limitPu` gets the digits that it takes to show that. */
export function formatPu(pu: number, limitPu?: number): string {
  let digits = 3;
  while (limitPu !== undefined && digits < 5 && pu.toFixed(digits) === limitPu.toFixed(digits)) digits++;
  return formatQuantity(pu, 'pu', digits);
}

/** 0.019 is "1.9%". */
export function formatPercent(share: number, digits?: number): string {
  return Number.isFinite(share) ? `${formatNumber(share * 100, digits)}%` : NO_VALUE;
}

/** A part of a whole, which reads as none or all only if it is. */
export function formatShare(share: number): string {
  if (share > 1e-6 && share < 0.005) return 'under 1%';
  return share >= 0.995 && share < 1 - 1e-6 ? 'over 99%' : formatPercent(share, 0);
}

function writeMoney(value: number, currency: string, options: Intl.NumberFormatOptions): string {
  // A case's currency is free text, and Intl throws on anything but a three-letter code.
  if (/^[A-Z]{3}$/.test(currency)) return write(value, { ...options, style: 'currency', currency });
  return currency && Number.isFinite(value) ? write(value, options) + NO_BREAK + currency : write(value, options);
}

/** "€1,837", and "€4.20" for a small sum. */
export function formatMoney(value: number, currency: string, digits?: number): string {
  const size = Math.abs(value);
  return writeMoney(value, currency, fixed(digits ?? (size >= 0.005 && size < 9.995 ? 2 : 0)));
}

/** "€6.42M", for investments. */
export function formatMoneyShort(value: number, currency: string): string {
  if (Math.abs(value) < 1e6) return formatMoney(value, currency);
  return writeMoney(value, currency, { notation: 'compact', maximumSignificantDigits: 3 });
}

/** "+12 kW" or "−€30": a difference, written by any of the functions above. */
export function formatChange(change: number, format: (value: number) => string = formatNumber): string {
  const size = format(Math.abs(change));
  if (size === format(0) || !Number.isFinite(change)) return size;
  return (change < 0 ? MINUS : '+') + size;
}

/** "1 bus", "10 buses". */
export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count, 0)} ${count === 1 ? one : many}`;
}

/** "45 min", "2 h 5 min". */
export function formatDuration(minutes: number): string {
  const whole = Math.round(minutes);
  if (whole < 60) return formatQuantity(minutes, 'min');
  const hours = formatQuantity(Math.floor(whole / 60), 'h');
  return whole % 60 ? hours + NO_BREAK + formatQuantity(whole % 60, 'min') : hours;
}

/** "A, B and C". */
export function formatList(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** A moment on the user's own clock, from ms since 1970. */
export const formatWhen = (atMs: number): string =>
  new Date(atMs).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
