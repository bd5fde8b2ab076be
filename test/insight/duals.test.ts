import { beforeAll, describe, expect, test } from 'vitest';
import { freshDays } from '../../src/analysis/fresh-days';
import { heightOf, lineOf, nextPoint, supportingLines } from '../../src/insight/cut-lines';
import { planModel } from '../../src/insight/plan-model';
import { answer } from '../../src/insight/questions';
import { TRACE_KW } from '../../src/insight/worth';
import { dispatchDay } from '../../src/solver/finish/dispatch';
import { planDecisions } from '../../src/solver/finish/read-plan';
import { disposing } from '../../src/solver/lp/model';
import { cutKey } from '../../src/solver/problem/cut-key';
import { buildProblem } from '../../src/solver/problem/problem';
import { buildYear } from '../../src/solver/problem/year';
import { smallCase } from '../support/cases';
import { planned } from '../support/insight-cases';

// Both have hourly steps, so the fine dispatch is a second opinion on the subproblems. In the second, voltages bind.
describe.each([2, 4])('small case %i', (number) => {
  let solved, problem, decisions, rounds;
  beforeAll(async () => {
    solved = await planned(smallCase(number));
    problem = buildProblem(solved.busCase);
    decisions = planDecisions(problem, solved.plan);
    rounds = await answer('decomposition', solved, {});
  }, 120_000);

  const wholeCost = (extraKw) =>
    disposing(planModel(buildYear(solved.busCase), solved.plan, { extraKw }), (model) => (model.solve(), model.cost));

  test('the stepped run closes in on the cost of the same problem solved whole', () => {
    const best = disposing(
      planModel(buildYear(solved.busCase), solved.plan, { mayBuild: problem.sites.map(() => true) }),
      (model) => (model.solve(), model.cost),
    );
    expect(best).toBeCloseTo(solved.plan.cost.total, 0);
    for (const { masterCost, bestCost } of rounds) {
      expect(masterCost).toBeLessThan(best + 1e-4);
      expect(bestCost).toBeGreaterThan(best - 1e-4);
    }
    expect(rounds.at(-1).bestCost).toBeCloseTo(best, 1);
    expect(rounds.at(-1).masterCost).toBeCloseTo(best, 1);
  });

  test('stored cuts are counted and shorten the run, unless their key is another', async () => {
    const cuts = rounds.flatMap((round) => round.cuts);
    const again = await answer('decomposition', solved, { cuts: { key: cutKey(solved.busCase), cuts } });
    expect(again.length).toBeLessThan(rounds.length);
    expect(again[0].storedCuts).toBeGreaterThan(0);
    expect(await answer('decomposition', solved, { cuts: { key: 'other', cuts } })).toEqual(rounds);
  });

  test.each(['pvKw', 'storageKwh'])(
    'each cut drawn along %s is under the curve, and touches where made',
    async (size) => {
      const site = problem.sites.findIndex(({ id }) => id === 'north');
      const curve = await answer('costCurve', solved, { site, size });
      const lines = [
        ...curve.points.map(({ cut }) => cut),
        ...rounds.map(({ cuts }) => lineOf(curve, cuts, curve.planned)),
        ...supportingLines(
          curve,
          rounds.flatMap(({ cuts }) => cuts),
        ),
      ];
      expect(curve.points.length).toBeGreaterThan(10);
      expect(new Set(lines.map(({ slope }) => slope.toFixed(5))).size).toBeGreaterThan(2);
      for (const { value, cost, cut, holds } of curve.points) {
        const tolerance = 1e-6 * Math.max(100, Math.abs(cost));
        expect(Math.abs(heightOf(cut, value) - cost)).toBeLessThan(tolerance);
        expect(Math.max(...lines.map((line) => heightOf(line, value)))).toBeLessThan(cost + tolerance);

        const sizes = { ...decisions.sizes, [size]: decisions.sizes[size].with(site, value) };
        const loadKw = decisions.stepLoadKw;
        const days = problem.days.map((_, scenario) => dispatchDay(problem, { sizes, loadKw, scenario }));
        expect(holds).toBe(days.every(({ failure }) => !failure));
        const bill = days.reduce((sum, day, at) => sum + day.bill * solved.busCase.scenarios[at].probability, 0);
        if (holds) expect(cost).toBeCloseTo(bill + value * curve.costPerUnit, 1);
      }

      const tried = [];
      for (
        let next = curve.points[0];
        !tried.includes(next);
        next = nextPoint(
          curve,
          tried.map(({ cut }) => cut),
        )
      )
        tried.push(next);
      const least = (points) => Math.min(...points.map(({ cost }) => cost));
      expect(least(tried)).toBeCloseTo(least(curve.points), 6);
      expect(tried.length).toBeLessThan(curve.points.length / 2);
    },
  );

  test('a shown worth of power lies between the left and right finite differences', async () => {
    const worth = await answer('worth', solved, null);
    const STEP_KW = 0.5;
    const costWith = (site, period, kw) =>
      wholeCost((at, when) => TRACE_KW + (at === site && when === period ? kw : 0));
    const middle = costWith(0, 0, 0);
    let leftCount = 0;
    for (const [site, day] of worth.entries())
      for (const [period, { perKwh }] of day.entries()) {
        const isCharging = decisions.stepLoadKw[site][period] >= 1;
        // Also the feeder's peak, and a spread of other hours.
        if (!isCharging && period !== 18 && (period + site) % 8) continue;
        expect(perKwh).toBeLessThan((costWith(site, period, STEP_KW) - middle) / STEP_KW + 1e-5);
        // A load cannot go below nothing.
        if (!isCharging) continue;
        expect(perKwh).toBeGreaterThan((middle - costWith(site, period, -STEP_KW)) / STEP_KW - 1e-5);
        leftCount++;
      }
    expect(leftCount).toBeGreaterThan(2);
    expect(new Set(worth.flat().map(({ reason }) => reason)).size).toBeGreaterThan(1);
  }, 60_000);

  test.each(['linear', 'ac'])('days run in one model agree with days run apart, by %s power flow', async (model) => {
    const busCase = { ...solved.busCase, grid: { ...solved.busCase.grid, model } };
    const days = [...busCase.scenarios, ...freshDays(busCase, { count: 9 })];
    const outcomes = await answer('replay', { busCase, plan: solved.plan }, { days });
    const apart = buildProblem({ ...busCase, scenarios: days });
    outcomes.forEach(({ bill, failure }, scenario) => {
      const alone = dispatchDay(apart, { ...decisions, loadKw: decisions.stepLoadKw, scenario });
      expect(Boolean(failure)).toBe(Boolean(alone.failure));
      expect(bill).toBeCloseTo(alone.bill, 1);
    });
    if (model === 'ac') return;
    const expected = busCase.scenarios.reduce((sum, { probability }, at) => sum + probability * outcomes[at].bill, 0);
    expect(expected).toBeCloseTo(solved.plan.cost.electricity, 2);
  });
});
