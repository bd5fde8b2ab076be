import { expect, test } from 'vitest';
import { againstDiesel, footprintOf } from '../../src/analysis/footprint';
import { sitePeaksKw } from '../../src/analysis/peaks';
import { auditPlan } from '../../src/audit/audit';
import { verdict } from '../../src/figures/plan/against-diesel';
import { dieselOnlyCase } from '../../src/model/diesel-only';
import { caseFaults } from '../../src/model/validate-case';
import { SLIDERS } from '../../src/model/what-if/sliders';
import { exampleCase } from '../support/cases';
import { workedCase, workedPlan } from '../support/worked-example';

const priced = (busCase, plan) => ({ ...plan, cost: auditPlan(busCase, plan).cost, lowerBound: null });

// The worked plan costs 155.08 and buys 132.8 kWh. A diesel bus costs 50, drives 130 km, and pays 5 for deadheads.
function compare(costPerKm, carbonPerTonne, daysEmpty = 0) {
  const diesel = { id: 'diesel', fuel: true, price: 182_500, lifeYears: 10, costPerKm, co2KgPerKm: 1.28, mostBuses: 0 };
  const busCase = {
    ...workedCase(),
    moreBusTypes: [diesel],
    gridCo2KgPerMwh: 500,
    carbonPerTonne,
    fixed: { buses: 1 },
  };
  busCase.trips[0].busTypes = ['bus'];
  const dieselCase = dieselOnlyCase(busCase);
  const activities = workedPlan().buses[0].activities.filter(({ kind }) => kind !== 'charge');
  const dieselPlan = priced(dieselCase, {
    ...{
      chargers: [],
      sites: [],
      dispatch: [{ scenario: 'Any day', sites: [] }],
      cost: workedPlan().cost,
      lowerBound: null,
    },
    buses: [{ id: '1', type: 'diesel', depot: 'depot', activities }],
  });
  expect([caseFaults(dieselCase), auditPlan(dieselCase, dieselPlan).faults]).toEqual([[], []]);
  const comparison = againstDiesel(
    footprintOf(busCase, priced(busCase, workedPlan())),
    footprintOf(dieselCase, dieselPlan),
  );
  const { title, note } = verdict(comparison, { days: 200, daysEmpty }, busCase);
  return { ...comparison, text: `${title}. ${note}` };
}

test('a plan that is cheaper than diesel gives its saving', () => {
  expect(compare(1, 0)).toMatchObject({
    own: { costPerKm: expect.closeTo(155.08 / 120), co2Kg: expect.closeTo(66.4), electricShare: 1 },
    diesel: { costPerDay: expect.closeTo(185), co2Kg: expect.closeTo(166.4), fuelBuses: 1 },
    costPerTonne: undefined,
    text: 'It saves €30 a day against diesel. It gives off 60% less CO₂. No bus runs empty on any of 200 ordinary days.',
  });
});

test('above one day in twenty the risk comes first, and nothing is said to save', () => {
  expect(compare(1, 0, 10).text).toMatch(/^It saves €30 a day against diesel.* A bus runs empty on 10 of 200 ordinary/);
  expect(compare(1, 0, 11).text).toBe(
    'A bus runs empty on 11 of 200 ordinary days. On paper the plan costs €30 a day less than diesel. It gives off 60% less CO₂.',
  );
});

test('a plan with no electric bus says what its recovery time costs', () => {
  const comparison = againstDiesel({ costPerDay: 250, electricBuses: 0 }, { costPerDay: 200 });
  const noteWith = (rules) => verdict(comparison, { days: 200, daysEmpty: 0 }, { currency: 'EUR', rules }).note;
  expect([noteWith({}), noteWith({ recoveryShare: 0.1 })]).toEqual([
    '',
    'It costs €50 a day more than diesel alone, which keeps no recovery time.',
  ]);
});

test('a dearer plan gives the cost of a tonne avoided, whatever the carbon price', () => {
  // 35.08 more a day avoids a tenth of a tonne.
  for (const carbonPerTonne of [0, 100]) expect(compare(0.5, carbonPerTonne).costPerTonne).toBeCloseTo(350.8);
  expect(compare(0.5, 0).text).toMatch(/costs €35 a day more.*A tonne avoided costs €351\./);
  expect(compare(0.5, 350.8).savedPerDay).toBeCloseTo(0);
});

test('only what a diesel fleet depends on changes the diesel case', () => {
  const busCase = exampleCase('skovde-seasons');
  const changing = Object.values(SLIDERS).filter((slider) => {
    const { busCase: changed = busCase } = slider.write(busCase, 7);
    return JSON.stringify(dieselOnlyCase(changed)) !== JSON.stringify(dieselOnlyCase(busCase));
  });
  expect(changing.map(({ id }) => id).sort()).toEqual([
    'carbon-price',
    'diesel-price',
    'driver-pay',
    'interest',
    'layover',
    'route-change',
  ]);
  expect(dieselOnlyCase(workedCase())).toBeUndefined();
});

test("a site's peak is its highest hour", () => {
  expect(Object.fromEntries(sitePeaksKw(workedCase(), workedPlan()))).toEqual({ depot: 50, a: 0, b: 32.8 });
});
