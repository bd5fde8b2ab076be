import type { DayType } from '../../model/days';
import { formatCount, formatNumber, formatQuantity } from '../format';
import { dayName } from '../names';

/** Heads a page that shows one day type of a year. */
export function describeDay({ id, daysAYear, busCase: { trips, celsius } }: DayType): string {
  const weather = celsius === undefined ? '' : ` at ${formatQuantity(celsius, '°C')}`;
  const days = `${formatNumber(daysAYear)} ${daysAYear === 1 ? 'day' : 'days'}`;
  return `These charts show ${dayName(id)}: ${formatCount(trips.length, 'trip')}${weather}, on ${days} a year.`;
}
