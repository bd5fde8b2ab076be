import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { solveExact } from '../../src/solver/proof/exact';
import { exportLp } from '../../src/solver/proof/export-lp';
import { solveInline } from '../../src/solver/inline';
import { buildProblem } from '../../src/solver/problem/problem';
import { exampleCase, SMALL_OPTIMA, smallCase } from '../support/cases';
import { randomCase } from '../support/random-cases';

test('the exact mode proves the known optimum', async () => {
  const busCase = smallCase(4);
  const { plan } = await solveInline(busCase, { exact: true, effort: 'quick' });
  expect(auditPlan(busCase, plan).faults).toEqual([]);
  expect(plan.cost.total).toBeCloseTo(SMALL_OPTIMA[4], 1);
  expect(plan.lowerBound).toBeGreaterThan(SMALL_OPTIMA[4] * (1 - 1e-4));
});

test('the exported model is readable, whatever the names, and has the same optimum', async () => {
  const busCase = smallCase(6);
  busCase.name = 'Two\nlines';
  busCase.trips[0].id = '07:15 <= é+';
  busCase.trips[1].id = '07:15 >= é-';
  const text = exportLp(busCase);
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

test('on seeded random cases, the bound is never above the optimum and the plan never below it', async () => {
  let compared = 0;
  for (let seed = 101; seed <= 112; seed++) {
    const busCase = randomCase(seed, 4);
    // Buying to export makes every step a binary, and the proof far too long for a test.
    if (busCase.feedInPerMwh > 0) busCase.storage.chargeFromGrid = false;
    const searched = await solveInline(busCase, { effort: 'quick' });
    if (!searched.plan) continue;
    const problem = buildProblem(busCase);
    const optimum = solveExact(problem, { fewestBuses: 1 });
    expect(searched.plan.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum.cost);
    expect(searched.plan.cost.total, `seed ${seed}`).toBeGreaterThanOrEqual(optimum.lowerBound - 1e-3);
    compared++;
  }
  expect(compared).toBeGreaterThanOrEqual(6);
});
