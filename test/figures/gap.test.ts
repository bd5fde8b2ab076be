import { expect, test } from 'vitest';
import { describeGap } from '../../src/figures/gap';

test.each([
  [1012, 1000, 'within 1.2% of the best possible ($12 a day)'],
  [1012.01, 1000, 'within 1.3% of the best possible ($13 a day)'],
  [1000.05, 1000, 'within 0.01% of the best possible ($0.05 a day)'],
  [1050, 1000, 'within 5.0% of the best possible ($50 a day)'],
  [1051, 1000, 'at most 5.1% above the best possible ($51 a day)'],
  [1251, 1000, 'at most 26% above the best possible ($251 a day)'],
  [1000, 1000, 'the best possible'],
  [10.5, -20, 'at most $31 above the best possible'],
  [1000, null, undefined],
])('a cost of %d over a bound of %s is "%s"', (cost, bound, text) => {
  expect(describeGap(cost, bound, 'USD')?.text).toBe(text);
});
