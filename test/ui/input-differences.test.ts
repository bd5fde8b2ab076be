import { expect, test } from 'vitest';
import { inputDifferences } from '../../src/ui/compare/input-differences';
import { exampleCase } from '../support/cases';

const village = exampleCase('village');
const withLoad = (change) => ({
  ...village,
  scenarios: village.scenarios.map((day) => ({ ...day, load: change(day.load) })),
});

test('what reads the same is not listed as a change', () => {
  const finer = withLoad((load) => load.flatMap((value) => [value, value + 1e-9]));
  const dusty = { ...finer, bus: { ...village.bus, kwhPerKm: village.bus.kwhPerKm + 1e-13 } };
  expect(inputDifferences([village, dusty])).toEqual([]);
});

test('a profile with the same mean is told apart by its shape', () => {
  const [{ values }] = inputDifferences([village, withLoad((load) => load.toReversed())]);
  expect(values[1]).toBe('the same mean, in another shape');
});
