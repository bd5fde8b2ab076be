import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readProfile } from '../../src/ui/data/codecs';
import { fieldText, readNumber } from '../../src/ui/widgets/typed-number';

test.each([
  ['2,5', {}, undefined, 2.5],
  ['620,5', {}, undefined, 620.5],
  ['0,125', {}, undefined, 0.125],
  ['−,5', {}, undefined, -0.5],
  ['1 234,567', {}, undefined, 1234.567],
  ['1,25,000', {}, undefined, 125_000],
  ['15,412', {}, 9.5, 15.412],
  ['15,412', { max: 2000 }, undefined, 15.412],
  ['15,412', { whole: true }, undefined, 15_412],
  ['500,000', {}, 420_000, 500_000],
  ['15.412', {}, 15_412, 15.412],
  ['12.500', {}, 9, 12.5],
])('%j in the range %j, in place of %j, is %j', (typed, range, usual, value) => {
  expect(readNumber(typed, range, usual)).toEqual({ value });
});

test.each([
  ['15,412', undefined, '15412 or 15.412'],
  ['1,500', 0, '1500 or 1.5'],
  ['1,500', 30, '1500 or 1.5'],
  ['500.000', 420_000, '500000 or 500'],
  ['2.250', undefined, '2250 or 2.25'],
])('%j in place of %j is asked about', (typed, usual, question) => {
  expect(readNumber(typed, {}, usual)).toEqual({ problem: expect.stringContaining(question) });
});

test.each(['', '-', ',', '1 2', '1,2,3', '1.2.3', '12 km', '0x10', '1e999'])('%j is no number', (typed) => {
  expect(readNumber(typed, {})).toEqual({ problem: 'Enter a number.' });
});

test('a number as a language or a field writes it is read right', () => {
  const locales = fc.constantFrom('en', 'de', 'sv', 'fr', 'de-CH', 'en-IN', 'es');
  fc.assert(
    fc.property(fc.integer(), fc.constantFrom(1, 100, 1e4, 1e6), locales, (whole, divisor, locale) => {
      const value = Math.round(whole / divisor) / 100 + 0;
      const reading = readNumber(value.toLocaleString(locale, { minimumFractionDigits: 1 }), {});
      expect(reading).toEqual({ value });
      expect(readNumber(fieldText(whole / 1000), {}, whole)).toEqual({ value: whole / 1000 });
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('the commas of a profile are read alike, by its other values or by the profile before', () => {
  const first = (words: string[], usual?: number) => {
    const profile = readProfile([...words, ...Array(24 - words.length).fill('7')].join('\n'), {}, usual);
    return 'values' in profile ? profile.values[0] : profile.problem;
  };
  expect(first(['1,125', '12,5'])).toBe(1.125);
  expect(first(['1,125', '980'], 1100)).toBe(1125);
  expect(first(['12.340'], 2000)).toBe(12.34);
  expect(first(['1,125'], 50)).toMatch(/^Value 1.*1125 or 1.125/);
});
