import { expect, it } from 'vitest';
import { withPins } from '../../src/model/pins';
import { solveInline } from '../../src/solver/inline';
import { designCostPerDay, withoutDesign } from '../../src/ui/challenge/design';
import { nextChargerPerDay, pinsOfPlan } from '../../src/ui/map/site-design';
import { remarksOn, scoreOf } from '../../src/figures/challenge/review';
import { exampleCase } from '../support/cases';

it.each([
  [200, 100, 50, 'lost'],
  [100.3, 100, 99, 'lost'],
  [100.1, 100, 100, 'drawn'],
  [99.5, 100, 101, 'won'],
  [-50, -100, 50, 'lost'],
  [0, 0, 100, 'drawn'],
])('scores %d against %d', (own, planner, points, outcome) =>
  expect(scoreOf(own, planner, 0.2)).toMatchObject({ points, outcome }),
);

it('finds what a design wastes', { timeout: 120_000 }, async () => {
  const village = exampleCase('village');
  const free = {
    ...village,
    trips: village.trips.slice(0, 2),
    scenarios: [{ ...village.scenarios[0], probability: 1 }],
  };
  const design = [
    { stop: 'depot', chargers: { '50 kW': 4 }, pvKw: 0, storageKwh: 0 },
    { stop: 'centre', chargers: {}, pvKw: 100, storageKwh: 0 },
    { stop: 'north', chargers: {}, pvKw: 0, storageKwh: 1000 },
  ];
  const solved = async (busCase) => ({ busCase, plan: (await solveInline(busCase, { effort: 'quick' })).plan! });
  const own = await solved(withPins(free, () => design));
  const planner = await solved(withoutDesign(own.busCase));

  expect(pinsOfPlan(own.busCase, own.plan)).toEqual(design);
  // 1,000 kWh at 120 over 12 years at 5%: 120,000 × 0.112825 / 365.
  expect(designCostPerDay(free, design[2])).toBeCloseTo(37.09, 2);
  const texts = remarksOn(own, planner).map((text) => text.replaceAll('\u00a0', ' '));
  expect(texts).toContainEqual(expect.stringMatching(/^Depot: no bus ever uses [23] chargers of 50 kW/));
  expect(texts).toContain('Centre: 100% of what its PV could give is unused or given away.');
  expect(texts).toContainEqual(expect.stringMatching(/^North: none of its 1,000 kWh .* only from PV/));
});

it('prices a first charger with its groundwork, and a second without', () => {
  const type = { id: 'slow', kw: 50, price: 36_500, lifeYears: 10 };
  const site = { stop: 'depot', opening: { price: 73_000, lifeYears: 10 } };
  const busCase = { ...exampleCase('village'), interestRate: 0 };
  const prices = [{}, { slow: 0 }, { fast: 1 }].map((chargers) => nextChargerPerDay(busCase, site, chargers, type));
  expect(prices).toEqual([30, 30, 10]);
});
