import { expect, test } from 'vitest';
import { disposing, LiveModel, loadSolver } from '../../src/solver/lp/model';
import { leastFlowCost } from '../../src/solver/lp/network-simplex';
import { flowRelaxation } from '../../src/solver/models/relaxations';
import { freestNetworkArcs } from '../../src/solver/problem/network';
import { buildProblem } from '../../src/solver/problem/problem';
import { LOWER_BOUND } from '../../src/solver/proof/bound';
import { unpaused } from '../../src/solver/runtime/task';
import { SMALL_OPTIMA, smallCase } from '../support/cases';
import { randomCase } from '../support/random-cases';
import { shuttleCase } from '../support/shuttle';

await loadSolver();

const WHOLE = { maxArcs: 1e4, maxFlowArcs: 1e4, maxBranchingArcs: 1e4, mostSplits: 50, mostWork: Infinity };
const STRONG = { ...WHOLE, maxBranchingArcs: 0 };
const FLOW = { ...WHOLE, maxArcs: 1 };
const factors = { buses: 1, chargers: 1, supplies: 1 };
const boundOf = (busCase, limits = undefined, fewestBuses = 1) =>
  LOWER_BOUND.run(buildProblem(busCase), { fewestBuses, limits, factors }).lowerBound;
const paid = (busCase) => (busCase.driverPerHour = 6);

test('the bounds, worked by hand', () => {
  const busCase = shuttleCase([[600, 720, 60]], paid);
  // 60 cheap kWh take a twentieth of a fast charger; the trip's 120 minutes are paid.
  expect(boundOf(busCase)).toBeCloseTo(100 + 6 + 12 / 20 + 12, 2);
  // The flow adds the pay for the drives out and home.
  expect(boundOf(busCase, FLOW)).toBeCloseTo(100 + 6 + 12 / 20 + 16, 2);
  // The network adds their energy, and a whole charger.
  expect(boundOf(busCase, STRONG)).toBeCloseTo(100 + 8 + 5 + 16, 2);
});

test.each([0, 6])('a layover takes a second bus only where it does not fit, at %i an hour', (driverPerHour) => {
  const withLayover = (minLayoverMinutes) =>
    shuttleCase(
      [
        [600, 660, 10],
        [670, 730, 10],
      ],
      (c) => Object.assign(c, { driverPerHour, rules: { ...c.rules, minLayoverMinutes, plugMinutes: 4 } }),
    );
  // A bus costs 100, and all else less than that.
  for (const limits of [FLOW, STRONG])
    expect([10, 11].map((minutes) => Math.floor(boundOf(withLayover(minutes), limits) / 100))).toEqual([1, 2]);
});

test('whole chargers close most of the gap of a small case', () => {
  const [strong, whole] = [STRONG, WHOLE].map((limits) => boundOf(smallCase(4), limits, 2) / SMALL_OPTIMA[4]);
  expect(strong).toBeLessThan(0.96);
  expect(whole).toBeGreaterThan(0.99);
  expect(whole).toBeLessThan(1);
});

test('the network simplex finds what HiGHS does, on seeded random timetables', () => {
  for (let seed = 1; seed <= 20; seed++) {
    const lp = flowRelaxation(freestNetworkArcs(buildProblem(randomCase(seed, 40)), Infinity), 100);
    const cost = disposing(new LiveModel(lp), (model) => model.solve() === 'optimal' && model.cost);
    expect(unpaused(leastFlowCost(lp, 40)), `seed ${seed}`).toBeCloseTo(cost, 4);
  }
});
