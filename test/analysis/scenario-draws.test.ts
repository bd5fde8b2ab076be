import { expect, test } from 'vitest';
import { drawScenarios } from '../../src/analysis/scenario-draws';
import { caseFaults } from '../../src/model/validate-case';
import { smallCase } from '../support/cases';

const flat = (value) => Array(24).fill(value);
const DAY = { name: 'Day', probability: 1, pv: flat(0.3).with(0, 0), price: flat(100).with(3, -100), load: flat(0.8) };
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const deviation = (values) => Math.sqrt(mean(values.map((value) => value ** 2)) - mean(values) ** 2);

test('a seed gives the same days, a larger count adds to them, and another seed gives others', () => {
  const prices = (count, seed) => drawScenarios(DAY, { count, seed }).map((day) => day.price);
  expect(prices(9, 4).slice(0, 3)).toEqual(prices(3, 4));
  expect(prices(3, 5)).not.toEqual(prices(3, 4));
});

test('the days have the given day as their mean, and the spread that was asked for', () => {
  const days = drawScenarios(DAY, { count: 4000, seed: 1, spread: { sun: 0.2, price: 0.1, demand: 0.05 } });
  for (const [profile, hour, expectedMean, expectedDeviation] of [
    ['pv', 12, 0.3, 0.06],
    ['price', 12, 100, 10],
    ['price', 3, -100, 10],
    ['load', 20, 0.8, 0.04],
  ]) {
    const values = days.map((day) => day[profile][hour]);
    expect(mean(values) / expectedMean).toBeCloseTo(1, 1.5);
    expect(deviation(values) / expectedDeviation).toBeCloseTo(1, 1);
  }
  expect(days.every((day) => day.pv[0] === 0)).toBe(true);
});

test('even the widest spread gives a valid case, with no more sun than the panels can give', () => {
  const scenarios = drawScenarios(DAY, { count: 400, seed: 0, spread: { sun: 1, price: 1, demand: 1 } });
  expect(caseFaults({ ...smallCase(2), scenarios })).toEqual([]);
  expect(Math.max(...scenarios.flatMap((day) => day.pv))).toBe(1);
});
