import { expect } from 'vitest';
import { badDays } from '../../src/analysis/bad-day/bad-days';
import { finish } from '../../src/analysis/voltages';

/** Its one group is the count, if any bus runs empty. */
export const RISK = '(?:No bus runs empty on any of|A bus runs empty on (all|\\d+ of)) 200 ordinary days';

/** As a user would count them: a bad day with no extra consumption. */
export const emptyDays = ({ busCase, plan }, options = {}) =>
  finish(badDays(busCase, plan, { moreEnergyPercent: 0, ...options })).daysEmpty;

export const expectRisk = (solved, count = '0') =>
  expect(count === 'all' ? 200 : parseInt(count)).toBe(emptyDays(solved));
