import { expect, test } from 'vitest';
import * as format from '../../src/figures/format';

test.each([
  [format.formatKw(1069.4), '1,069 kW'],
  [format.formatKwh(0.25), '0.25 kWh'],
  [format.formatNumber(-0.001), '0'],
  [format.formatNumber(-12.5, 1), '−12.5'],
  [format.formatPu(NaN), '–'],
  [format.formatPu(0.9012), '0.901 pu'],
  [format.formatPu(0.8998, 0.9), '0.8998 pu'],
  [format.formatPercent(0.019), '1.9%'],
  [format.formatMoney(1837.2, 'EUR'), '€1,837'],
  [format.formatMoney(-4.2, 'EUR'), '−€4.20'],
  [format.formatMoney(120, 'kr'), '120 kr'],
  [format.formatMoneyShort(6_421_000, 'EUR'), '€6.42M'],
  [format.formatChange(12, format.formatKw), '+12 kW'],
  [format.formatChange(-0.001, format.formatKw), '0 kW'],
  [format.formatCount(1, 'bus', 'buses'), '1 bus'],
  [format.formatDuration(119.8), '2 h'],
  [format.formatDuration(125), '2 h 5 min'],
  [format.formatList(['A', 'B', 'C']), 'A, B and C'],
])('%s', (written, expected) => expect(written.replaceAll('\u00a0', ' ')).toBe(expected));
