import { expect, test } from 'vitest';
import { solvedDays } from '../../src/analysis/year';
import { heightOf, lineOf } from '../../src/insight/cut-lines';
import { planModel } from '../../src/insight/plan-model';
import { answer } from '../../src/insight/questions';
import { disposing } from '../../src/solver/lp/model';
import { buildYear } from '../../src/solver/problem/year';
import { yearCase } from '../support/cases';
import { day, noonCase, planned, sunAtNoon } from '../support/insight-cases';

const FIXED_COST = 110;
const NOON = 12;
const scenarios = [day('Sunny', 0.5, sunAtNoon(1)), day('Dull', 0.5, sunAtNoon(0.2))];
const days = [
  { id: 'summer', daysAYear: 146, scenarios: ['Sunny'] },
  { id: 'winter', daysAYear: 219, scenarios: ['Dull'] },
];

// With K kW of PV a day costs 0.3 K + 0.4 (60 − K)⁺ + 0.6 (60 − 0.2 K)⁺, which is least at K = 60: 46.8.
test('PV is shared, so winter pays a part of what a kWh in summer would build', async () => {
  const solved = await planned(noonCase(scenarios, { days }));
  const [[summer], [winter]] = [await answer('worth', solved, 0), await answer('worth', solved, 1)];
  expect(summer[NOON].perKwh).toBeCloseTo((0.3 - 0.6 * 0.2) / 0.4, 3);
  expect(winter[NOON].perKwh).toBeCloseTo(1, 3);

  const curve = await answer('costCurve', solved, { site: 0, size: 'pvKw' });
  const rounds = await answer('decomposition', solved, {});
  const lines = rounds.map(({ cuts }) => lineOf(curve, cuts, curve.planned));
  for (const { value, cost, cut } of curve.points) {
    expect(cost).toBeCloseTo(0.3 * value + 0.4 * Math.max(0, 60 - value) + 0.6 * (60 - 0.2 * value), 3);
    expect(heightOf(cut, value)).toBeCloseTo(cost, 3);
    for (const line of lines) expect(heightOf(line, value)).toBeLessThan(cost + 1e-3);
  }
});

test('the first kW of PV earns on every day type', async () => {
  const solved = await planned(noonCase(scenarios, { days, pv: { pricePerKw: 3000, lifeYears: 10 } }));
  const [{ breakEvenPrice }] = await answer('breakEven', solved, null);
  expect(breakEvenPrice).toBeCloseTo((0.4 + 0.6 * 0.2) * 3650, 0);
});

test('a larger connection is paid for by the days that need it, and is not own supply', async () => {
  const changes = { days: [{ id: 'rare', daysAYear: 146 }], gridConnection: { pricePerKw: 365, lifeYears: 10 } };
  const [worth] = await answer('worth', await planned(noonCase([day('Dark', 1)], changes)), 0);
  expect(worth[NOON].reason).toBe('larger-connection');
  expect(worth[NOON].perKwh).toBeCloseTo(1 + 0.1 / 0.4, 3);
  expect(worth[NOON].ownSupplyPerKwh).toBeCloseTo(0, 6);
});

// Winter alone would build nothing. On the mean days, 100 kW seem to cost 30 + 0.2 × 40, and do 30 + 0.8 × 20 + 0.2 × 40.
test('the stochastic values are the whole year’s', async () => {
  const mixed = [
    { ...days[1], daysAYear: 73 },
    { id: 'rest', daysAYear: 292 },
  ];
  const values = await answer('stochastic', await planned(noonCase(scenarios, { days: mixed })), null);
  expect(values.hedged.cost - FIXED_COST).toBeCloseTo(46.8, 2);
  expect(values.averageDay.promisedCost - FIXED_COST).toBeCloseTo(38, 2);
  expect(values.vss).toBeCloseTo(54 - 46.8, 2);
  // The bus has no choice of when to charge.
  expect(values.evpi).toBeCloseTo(0, 2);
});

test.each([1, 4])(
  'year %i solved whole costs what its rounds and its plan do, and each day replays to its bill',
  async (number) => {
    const solved = await planned(yearCase(number));
    const mayBuild = solved.busCase.sites.map(() => true);
    const whole = disposing(
      planModel(buildYear(solved.busCase), solved.plan, { mayBuild }),
      (model) => (model.solve(), model.cost),
    );
    const rounds = await answer('decomposition', solved, {});
    expect(whole / rounds.at(-1).bestCost).toBeCloseTo(1, 2);
    expect(whole / solved.plan.cost.total).toBeCloseTo(1, 2);
    for (const [dayType, { busCase, plan }] of solvedDays(solved).entries()) {
      const outcomes = await answer('replay', solved, { days: busCase.scenarios, dayType });
      const bill = busCase.scenarios.reduce((sum, { probability }, at) => sum + probability * outcomes[at].bill, 0);
      if (!busCase.carbonPerTonne) expect(bill).toBeCloseTo(plan.cost.electricity, 1);
      expect(Math.max(...outcomes.flatMap(({ overKw }) => Object.values(overKw).flat()))).toBeLessThan(0.02);
    }
  },
);
