import { expect, test } from 'vitest';
import { absorbEdit, applyLevels, NEUTRAL_LEVELS } from '../../src/model/levels';
import { isSameProblem } from '../../src/model/same-case';
import { smallCase } from '../support/cases';

function levelled(changed) {
  const [base, levels] = [smallCase(2), { ...NEUTRAL_LEVELS, ...changed }];
  base.scenarios[0].price[0] = 40;
  return { base, levels, busCase: applyLevels(base, levels) };
}

test('the fee is added after the price is scaled', () => {
  expect(levelled({ powerPrice: 1.5, gridFeePerMwh: 25 }).busCase.scenarios[0].price[0]).toBe(85);
});

test('sun that was turned to nothing comes back, even after another edit', () => {
  const dark = levelled({ sun: 0 });
  const { base, levels } = absorbEdit(dark, structuredClone({ ...dark.busCase, interestRate: 0.1 }));
  expect(levels.sun).toBe(0);
  expect(applyLevels(base, NEUTRAL_LEVELS)).toEqual({ ...dark.base, interestRate: 0.1 });
});

test('an edited profile is not scaled a second time', () => {
  const dear = levelled({ powerPrice: 2, chargerPrice: 3 });
  const edited = { ...dear.busCase, scenarios: dear.busCase.scenarios.slice(0, 1) };
  const { base, levels } = absorbEdit(dear, edited);
  expect(levels).toEqual({ ...NEUTRAL_LEVELS, chargerPrice: 3 });
  expect(applyLevels(base, levels)).toEqual(edited);
});

test('a new name is the same problem, and a new trip time is not', () => {
  const other = { ...smallCase(2), name: 'Other', fixed: undefined };
  expect(isSameProblem(smallCase(2), other)).toBe(true);
  other.trips[5].end++;
  expect(isSameProblem(smallCase(2), other)).toBe(false);
});
