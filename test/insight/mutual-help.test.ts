import fc from 'fast-check';
import { expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { helpEachOther } from '../../src/insight/mutual-help';
import { runSweep } from '../../src/insight/sweep';
import { NEUTRAL_LEVELS } from '../../src/model/levels';
import { SLIDERS } from '../../src/model/what-if/sliders';
import { solveInline } from '../../src/solver/inline';
import { planned, topUpCase } from '../support/insight-cases';
import { randomCase } from '../support/random-cases';
import { cleanSolve, WITHOUT_BOUND } from '../support/solving';
import { workedCase, workedPlan } from '../support/worked-example';

const withPvPrice = (busCase, pricePerKw) => ({ ...busCase, pv: { ...busCase.pv, pricePerKw } });
const withBattery = (busCase, batteryKwh) => ({ ...busCase, bus: { ...busCase.bus, batteryKwh } });

/** What each plan would cost in each case in which it is valid, by the audit alone. */
function expectNoneBeaten(answers) {
  for (const { busCase, plan } of answers) {
    if (plan) expect(auditPlan(busCase, plan).faults).toEqual([]);
    for (const other of answers.filter((each) => each.plan)) {
      const { faults, cost } = auditPlan(busCase, { ...other.plan, lowerBound: null });
      if (faults.every(({ rule }) => rule === 'cost')) expect(plan?.cost.total).toBeLessThan(cost.total + 1e-5);
    }
  }
}

test('a plan is taken as it stands or re-dispatched, where it is valid, and each case keeps its bound', async () => {
  const busCase = topUpCase();
  const good = await planned(busCase);
  const twoBuses = await planned(withPvPrice(busCase, 1e7));
  const poor = (changed, lowerBound) => ({
    busCase: changed,
    plan: { ...twoBuses.plan, cost: auditPlan(changed, twoBuses.plan).cost, lowerBound },
  });
  const given = [
    good,
    poor(withBattery(busCase, 210), 123),
    // At 0.6 a kW of PV, only the 40 kW that the noon cannot do without are worth building.
    poor(withPvPrice(busCase, 2190), null),
    { busCase: withBattery(busCase, 205), plan: null },
    { busCase: withBattery(busCase, 100), plan: null },
  ];
  const plans = await helpEachOther(given, (changed, options) => solveInline(changed, options));
  const costs = [190, 190, 110 + 24 + 80, 190].map((cost) => expect.closeTo(cost, 1));
  expect(plans.map((plan) => plan?.cost.total)).toEqual([...costs, undefined]);
  expect(plans.slice(0, 4).map((plan) => plan.lowerBound)).toEqual([good.plan.lowerBound, 123, null, null]);
  expect(plans[0]).toBe(good.plan);
  expectNoneBeaten(given.map(({ busCase }, at) => ({ busCase, plan: plans[at] })));
});

test('a good plan passes down a row of neighbours with few exchanges, from either end', async () => {
  const busCase = workedCase();
  const row = Array.from({ length: 30 }, (_, spares) => {
    const plan = workedPlan();
    for (let at = 0; at < spares; at++) plan.chargers.push({ ...plan.chargers[0], id: `spare ${at}` });
    return { busCase, plan: { ...plan, cost: auditPlan(busCase, plan).cost } };
  });
  for (const given of [row, row.toReversed()]) {
    let gains = 0;
    const plans = await helpEachOther(given, async () => ({ status: 'not-found', plan: null }), {
      takersOf: (giver) => [giver - 1, giver + 1].filter((taker) => given[taker]),
      onBetter: () => gains++,
    });
    expect(plans.map(({ cost }) => cost.total)).toEqual(given.map(() => expect.closeTo(155.08)));
    // Walking the row in one direction only would take 435.
    expect(gains).toBeLessThan(2 * row.length);
  }
});

const AXES = [
  { slider: SLIDERS.battery, values: [140, 200, 260, 400] },
  { slider: SLIDERS.voltageLimit, values: [0.9, 0.93, 0.945, 0.955] },
  { slider: SLIDERS.layover, values: [0, 10, 30, 60] },
  { slider: SLIDERS.chargerPrice, values: [20, 100, 300, 900] },
  { slider: SLIDERS.chargingLimit, values: [30, 60, 150, 600] },
];

test('in a sweep at quick effort, no plan is dearer than another that is valid for its case', async () => {
  let [planCount, gainCount] = [0, 0];
  const property = fc.asyncProperty(fc.nat(9999), fc.constantFrom(...AXES), fc.nat(3), async (seed, axis, unlucky) => {
    const busCase = randomCase(seed, 4);
    let searchCount = 0;
    // Cases this small are mostly solved well, so one search in each sweep is made to buy a charger too many.
    async function solve(changed, options) {
      const result = await cleanSolve(changed, { ...options, params: WITHOUT_BOUND });
      if (options.keepDuties || searchCount++ !== unlucky || !result.plan) return result;
      const { chargers } = result.plan;
      const plan = { ...result.plan, chargers: [...chargers, { ...chargers[0], id: 'spare' }] };
      const { faults, cost } = auditPlan(changed, plan);
      return faults.every(({ rule }) => rule === 'cost') ? { ...result, plan: { ...plan, cost } } : result;
    }
    const start = { base: busCase, busCase, levels: NEUTRAL_LEVELS };
    const points = await runSweep(start, [axis], solve, { effort: 'quick', onBetter: () => gainCount++ });
    const answers = points.map(({ state, outcome }) => ({ busCase: state.busCase, plan: outcome.plan }));
    planCount += answers.filter(({ plan }) => plan).length;
    expectNoneBeaten(answers);
  });
  await fc.assert(property, { seed: 11, numRuns: 5, endOnFailure: true });
  expect(planCount).toBeGreaterThan(8);
  expect(gainCount).toBeGreaterThan(1);
});
