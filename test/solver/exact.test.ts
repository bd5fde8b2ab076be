import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { solveInline } from '../../src/solver/inline';
import { loadSolver } from '../../src/solver/lp/model';
import { buildYear } from '../../src/solver/problem/year';
import { Bounds } from '../../src/solver/proof/bound';
import { solveExact } from '../../src/solver/proof/exact';
import { exportLp } from '../../src/solver/proof/export-lp';
import { inlineRun } from '../../src/solver/runtime/run';
import {
  exampleCase,
  MARGIN_OPTIMA,
  marginCase,
  RULES_OPTIMA,
  rulesCase,
  SMALL_OPTIMA,
  smallCase,
  YEAR_OPTIMA,
  yearCase,
} from '../support/cases';
import { randomCase, randomYear } from '../support/random-cases';
import { cleanSolve, exactOptimum, SHORT_SEARCH, validPlan } from '../support/solving';

test.each([
  ['the paper', smallCase(4), SMALL_OPTIMA[4]],
  ['two batteries in the cold', rulesCase(1), RULES_OPTIMA[1]],
  ['diesel and carbon', rulesCase(2), RULES_OPTIMA[2]],
  ['drivers', rulesCase(4), RULES_OPTIMA[4]],
  ['recovery time', marginCase(1), MARGIN_OPTIMA[1]],
  ['kept blocks', marginCase(2), MARGIN_OPTIMA[2]],
  ['a rare cold day', yearCase(1), YEAR_OPTIMA[1]],
  ['school days', yearCase(2), YEAR_OPTIMA[2]],
])('the exact mode proves the known optimum: %s', async (_, busCase, optimum) => {
  const plan = await validPlan(busCase, { exact: true, effort: 'quick' });
  expect(plan.cost.total).toBeCloseTo(optimum, 1);
  expect(plan.lowerBound).toBeGreaterThan(optimum * (1 - 1e-4));
  expect(plan.lowerBound).toBeLessThan(optimum + 1e-3);
});

test('under a cutoff below the optimum, no more than the cutoff is proven', async () => {
  await loadSolver();
  const year = buildYear(smallCase(2));
  const params = inlineRun(year).params.exact;
  for (const knownCost of [SMALL_OPTIMA[2] - 1, SMALL_OPTIMA[2]])
    expect(solveExact(year, { fewestBuses: [2], params, knownCost }).lowerBound).toBeLessThan(knownCost);
});

test('the exported model is readable, whatever the names, and has the same optimum', async () => {
  const busCase = smallCase(6);
  busCase.name = 'Two\nlines';
  busCase.trips[0].id = '07:15 <= é+';
  busCase.trips[1].id = '07:15 >= é-';
  const text = [...exportLp(busCase)].join('');
  expect(text).toContain('chargers.depot.300_kW');
  const result = (await loadHighs()).solve(text, { output_flag: false });
  expect(result.ObjectiveValue).toBeCloseTo(SMALL_OPTIMA[6], 1);
});

test('a case too large for it is refused, with the limit', async () => {
  const { status, causes } = await solveInline(exampleCase('skovde'), { exact: true });
  expect(status).toBe('refused');
  expect(causes[0].message).toMatch(/at most 16 trips.*has 316/);
  expect(() => exportLp(exampleCase('skovde'))).toThrow(/at most 60 trips/);
});

test.each([
  ['cases', (seed) => randomCase(seed, 4), 24],
  ['years', (seed) => randomYear(seed, 4), 14],
])(
  'on seeded random %s, the search and the exact mode agree on whether there is a plan, and bracket its cost',
  async (_, draw, count) => {
    const statuses = [];
    for (let seed = 101; seed <= 100 + count; seed++) {
      const busCase = draw(seed);
      // Buying to export makes every step a binary, and the proof far too long for a test.
      if (busCase.feedInPerMwh > 0) busCase.storage.chargeFromGrid = false;
      const { status, plan } = await cleanSolve(busCase, { effort: 'quick', params: SHORT_SEARCH });
      const year = buildYear(busCase);
      const optimum = exactOptimum(year, plan);
      statuses.push(status);
      // The flow, and more branching than a quick solve does.
      const limits = inlineRun(year).params.bound;
      for (const maxArcs of [1, limits.maxArcs]) {
        const bound = await new Bounds(inlineRun(year), 1).prove({ ...limits, maxArcs, mostSplits: 8 });
        expect(bound, `seed ${seed}, ${maxArcs} arcs`).toBeLessThanOrEqual(optimum.cost);
      }
      expect(optimum.cost < Infinity, `seed ${seed} is ${status}`).toBe(status === 'solved');
      if (!plan) continue;
      expect(plan.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum.cost);
      expect(plan.cost.total, `seed ${seed}`).toBeGreaterThanOrEqual(optimum.lowerBound - 1e-3);
    }
    expect(statuses.filter((status) => status === 'solved').length).toBeGreaterThanOrEqual(count / 2);
    expect(statuses).toContain('impossible');
  },
);
