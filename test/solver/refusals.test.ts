import { expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { findRemedy } from '../../src/insight/remedy';
import { pageText } from '../../src/model/cures';
import { solveInline } from '../../src/solver/inline';
import { buildProblem } from '../../src/solver/problem/problem';
import { provenCauses } from '../../src/solver/proof/causes';
import { fleetFloorOf } from '../../src/solver/proof/fewest-buses';
import { loadSolver } from '../../src/solver/lp/model';
import { numberIn } from '../claims/hold';
import { faultCase, smallCase } from '../support/cases';
import { hasNoPlan } from '../support/exact';
import { randomCase } from '../support/random-cases';

const changed = (busCase, change) => (change(busCase), busCase);
const batteries = ({ bus, moreBusTypes = [] }) => [bus, ...moreBusTypes.filter(({ fuel }) => !fuel)];
const small = (change) => changed(smallCase(4), change);

test.each([
  ['a small line', faultCase('line-too-small'), /rating of 500 kVA at [\d:]+\. Try a higher rating/, /^Set Rating/],
  ['two long trips', faultCase('two-long-trips'), /"L0".*"L1".*only by "diesel".*mostBuses/, /for "diesel" to 2$/],
  ['a high voltage limit', small((c) => (c.grid.vMin = 0.99)), /^Whatever.*grid\.vMin/, /^Set Voltage limit to 0\.9/],
  ['a charging limit of 1 kW', small((c) => (c.bus.maxChargeKw = 1)), /^(?!.*battery).*maxChargeKw/, /^Set Charging/],
  [
    'a charging limit of 4 kW',
    small((c) => [(c.bus.maxChargeKw = 4), (c.fixed = { buses: 3 })]),
    /^(?!.*larger battery).*maxChargeKw/,
    /^Set /,
  ],
  ['a small battery', small((c) => (c.bus.batteryKwh = 20)), /batteryKwh/, /^Set Battery/],
  ['a pinned fleet', small((c) => (c.fixed = { buses: 1 })), /fixed\.buses/, /^Set Fleet size to 2$/],
  [
    'a depot with no charger',
    changed(smallCase(2), (c) => (c.fixed = { sites: [{ stop: 'depot', chargers: {} }] })),
    /^(?!.*connection).*has no charger/,
    /^Let the planner choose the chargers at Depot$/,
  ],
])('%s is named, and a value with a plan is offered', async (_, busCase, message, label) => {
  const { causes } = await solveInline(busCase, { effort: 'quick' });
  expect(causes[0].message).toMatch(message);
  const remedy = await findRemedy(busCase, causes, (...args) => solveInline(...args));
  expect(remedy.label).toMatch(label);
  expect(auditPlan(remedy.busCase, remedy.plan).faults).toEqual([]);
  for (const cause of causes) expect(pageText(cause)).not.toMatch(/--|\b(?!kWh?|kVA)[a-z]+[A-Z]|[a-z]\.[a-z]/);
});

test('a case that is proven to have no plan is not told to search again', async () => {
  const { status, causes } = await solveInline(faultCase('no-plan'), { exact: true, effort: 'quick' });
  expect(status).toBe('impossible');
  expect(causes[0].message).toMatch(/^(?!.*(seed|effort)).*mostBuses/);
});

const SQUEEZES = [
  (c) => (c.fixed = { buses: 1 }),
  (c) => batteries(c).forEach((bus) => (bus.batteryKwh = 45)),
  (c) => batteries(c).forEach((bus) => (bus.maxChargeKw = 1)),
  (c) => c.sites.forEach((site) => (site.maxKw = 1)),
  (c) => (c.grid.vMin = 0.995),
];

/** Each kind of figure, and the case moved to just short of it. */
const LIMITS = [
  [/pinned at .* needs at least (\d+)/, (c, buses) => (c.fixed.buses = buses - 1)],
  [
    /needs ([\d.,]+) kWh.* holds only/,
    (c, kwh) => batteries(c).forEach((bus) => (bus.batteryKwh = (kwh - 0.1) / (bus.socMax - bus.socMin))),
  ],
  [
    /needs ([\d.,]+) kWh.* regains at most ([\d.,]+)/,
    (c, kwh, most) => batteries(c).forEach((bus) => (bus.maxChargeKw *= (kwh - 0.1) / (most + 0.05))),
  ],
  [
    /use at least ([\d.,]+) kWh.* at most ([\d.,]+)/,
    (c, kwh, most) => c.sites.forEach((site) => (site.maxKw *= (kwh - 0.1) / (most + 0.05))),
  ],
];

test('the exact model finds no plan for a refused case, nor just short of any figure in its refusal', async () => {
  await loadSolver();
  const reached = new Set();
  for (let seed = 1; seed <= 30; seed++) {
    const squeezed = () => changed(randomCase(seed, 4), SQUEEZES[seed % SQUEEZES.length]);
    const problem = buildProblem(squeezed());
    const causes = provenCauses(problem, fleetFloorOf(problem));
    if (causes.length) expect(await hasNoPlan(squeezed()), `seed ${seed}`).toBe(true);
    for (const { fact } of causes) {
      expect(fact).not.toMatch(/at best/);
      for (const [pattern, move] of LIMITS) {
        const figures = pattern.exec(fact)?.slice(1).map(numberIn);
        if (!figures) continue;
        reached.add(pattern);
        expect(await hasNoPlan(changed(squeezed(), (c) => move(c, ...figures))), `seed ${seed}: ${fact}`).toBe(true);
      }
    }
  }
  expect(reached.size).toBe(LIMITS.length);
}, 60_000);
