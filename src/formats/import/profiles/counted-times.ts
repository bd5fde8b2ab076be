import { max } from 'd3-array';
import { groupBy } from '../../../model/group-by';
import { DAY_MINUTES } from '../../../model/time';
import { COMMON_YEAR, dayNumber } from '../../tabular/dates';
import type { Stamp } from '../../tabular/stamps';
import { findZone, instantsOf, type Zone } from './zones';

const PERIODS_A_DAY = [24, 48, 96, 144, 288];

/** Where the file's own clock is not known, the date of a change tells whose rule it follows. */
const SUMMER_TIME_RULES = ['Europe/Berlin', 'America/New_York', 'Australia/Sydney', 'Pacific/Auckland'];

/** For a date on which one of the clocks changes: what that clock shows, by the minutes that have passed since midnight. */
function changingClock(date: Stamp['date'], zones: Zone[]): ((elapsed: number) => number) | undefined {
  const readings = date?.year ? [[date.month, date.day], ...(date.isUnclear ? [[date.day, date.month]] : [])] : [];
  for (const zone of zones)
    for (const [month, day] of readings) {
      const midnight = (dayNumber(date?.year ?? 0, month, day) ?? NaN) * DAY_MINUTES;
      if (Number.isNaN(midnight)) continue;
      const start = instantsOf(zone, midnight)[0] ?? midnight - zone.offsetAt(midnight - DAY_MINUTES);
      const shown = (elapsed: number) => start + elapsed + zone.offsetAt(start + elapsed) - midnight;
      if (shown(DAY_MINUTES) !== DAY_MINUTES) return shown;
    }
  return undefined;
}

/**
 * The starts of periods that are numbered from 1 within each date, or undefined if the numbers are not such. Markets
 * count the periods that pass, so a day on which the clock changes has an hour's worth fewer or more.
 */
export function startsOfPeriods(
  counts: (number | undefined)[],
  dates: Stamp['date'][],
  zone: Zone | undefined,
): (number | undefined)[] | undefined {
  if (!counts.includes(1) || counts.some((count = 1) => count < 1 || !Number.isInteger(count))) return undefined;
  const days = [...groupBy(counts.keys(), (index) => JSON.stringify(dates[index])).values()].map((rows) => {
    const last = max(rows, (index) => counts[index]) ?? 0;
    const near = PERIODS_A_DAY.find((count) => Math.abs(last - count) === count / 24);
    // Britain's market has half hours, and its clocks change at 01:00.
    const rules = near ? [...(near === 48 ? ['Europe/London'] : []), ...SUMMER_TIME_RULES] : [];
    const zones = [zone, ...rules.map(findZone)].filter((each) => each !== undefined);
    const shown = near ? changingClock(dates[rows[0]], zones) : undefined;
    return { rows, last, shown, periods: shown ? near : PERIODS_A_DAY.find((count) => count === last) };
  });
  const most = max(days, ({ periods }) => periods);
  if (!most || days.some(({ last, periods }) => !periods && last > most)) return undefined;
  const starts = [...counts];
  for (const { rows, periods = most, shown } of days)
    for (const index of rows) {
      const elapsed = (((counts[index] ?? NaN) - 1) * DAY_MINUTES) / periods;
      starts[index] = Number.isNaN(elapsed) ? undefined : (shown?.(elapsed) ?? elapsed);
    }
  return starts;
}

/** The date of a day that is counted from 1 January. */
export function dateInYear(year: number | undefined, dayOfYear: number | undefined): Stamp['date'] {
  if (!dayOfYear || dayOfYear > 366) return undefined;
  const date = new Date(Date.UTC(year ?? COMMON_YEAR, 0, dayOfYear));
  return { year, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** Whether the cells go round the clock, as 22, 23, 0, 1 or as 23, 24, 1, 2. Then they are hours, whatever their header. */
export function countsHours(cells: string[]): boolean {
  const hours = cells.map(Number);
  const steps = hours.slice(1).filter((hour, index) => (hour - hours[index] + 24) % 24 === 1);
  return hours.length >= 24 && hours.every((hour) => hour <= 24) && steps.length > 0.9 * hours.length;
}

/** The minutes at which the numbered quarters or twelfths of an hour start. Undefined for any other numbers. */
export function minutesOfParts(parts: (number | undefined)[]): (number | undefined)[] | undefined {
  const last = max(parts, (part) => part) ?? 0;
  return [4, 12].includes(last) ? parts.map((part) => part && (60 * (part - 1)) / last) : undefined;
}

/** Row numbers run on from date to date, so each date's are counted from its own first. */
export function countsWithinDates(counts: (number | undefined)[], dates: Stamp['date'][]): (number | undefined)[] {
  const firsts = new Map<string, number>();
  return counts.map((count, index) => {
    const key = JSON.stringify(dates[index]);
    if (count !== undefined && !firsts.has(key)) firsts.set(key, count);
    return count === undefined ? undefined : count - (firsts.get(key) ?? 0);
  });
}

/** From numbers that count hours, or periods of the day, or hours of the year. */
export function minutesOfCounts(counts: (number | undefined)[]): (number | undefined)[] {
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
  const perDay = PERIODS_A_DAY.find((count) => last - first < count + count / 24);
  if (perDay === 24 && last <= 24) return scaled((hours) => hours * 60);
  if (distinct[1] - first === 1)
    return scaled((count) => ((count - Math.min(first, 1)) * DAY_MINUTES) / (perDay ?? 24));
  const isHhmm = last > DAY_MINUTES && distinct.every((count) => count % 100 < 60);
  return scaled((count) => (isHhmm ? Math.floor(count / 100) * 60 + (count % 100) : count));
}
