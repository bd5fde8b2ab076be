import type { Risk } from '../../analysis/bad-day/risk';
import { formatNumber } from '../format';

export function onDays(count: number, days: number, kind = 'days'): string {
  if (days === 1) return 'on this day';
  return `on ${count === days ? 'all' : `${formatNumber(count)} of`} ${formatNumber(days)} ${kind}`;
}

/** What stands beside every verdict on going electric. It has no full stop, as it is also a title. */
export const riskFinding = ({ days, daysEmpty }: Risk): string =>
  daysEmpty
    ? `A bus runs empty ${onDays(daysEmpty, days, 'ordinary days')}`
    : `No bus runs empty on any of ${formatNumber(days)} ordinary days`;

export const ORDINARY_DAY = 'On an ordinary day, trips run a little late and consumption varies around the plan’s.';
