import { describe, expect, it } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { hourly, workedCase, workedPlan } from '../support/worked-example';

const DIESEL = { id: 'diesel', fuel: true, price: 182_500, lifeYears: 10, costPerKm: 2, co2KgPerKm: 1.2 };
const curve = (...points) => points.map(([celsius, kw]) => ({ celsius, kw }));
const setting =
  (fields) =>
  ({ busCase }) =>
    Object.assign(busCase, fields);

function auditAfter(change) {
  const [busCase, plan] = [workedCase(), workedPlan()];
  const [bus] = plan.buses;
  const runOnDiesel = () => {
    busCase.moreBusTypes = [DIESEL];
    Object.assign(bus, { type: 'diesel', activities: bus.activities.filter(({ kind }) => kind !== 'charge') });
    Object.assign(plan, { chargers: [], sites: [], dispatch: [{ scenario: 'Day', sites: [] }] });
  };
  change({ busCase, plan, bus, duty: bus.activities, runOnDiesel });
  const { cost } = auditPlan(busCase, plan);
  return auditPlan(busCase, { ...plan, cost, lowerBound: null });
}

// The worked bus drives 130 km, is out from 07:50 to 12:10, and its sites buy 132.8 kWh with peaks of 50 and 32.8 kW.
describe('the cost of the worked plan', () => {
  it.each([
    ['buses', 100 + 20, ({ busCase }) => Object.assign(busCase.bus, { batteryPricePerKwh: 365 })],
    ['buses', 100 + 40, ({ busCase }) => Object.assign(busCase.bus, { batteryPricePerKwh: 365, batteryLifeYears: 5 })],
    ['buses', 100 + 2 * 50, setting({ moreBusTypes: [DIESEL], fixed: { buses: 3 } })],
    ['buses', 300, setting({ moreBusTypes: [{ ...DIESEL, mostBuses: 0 }], fixed: { buses: 3 } })],
    ['buses', 50, ({ runOnDiesel }) => runOnDiesel()],
    ['running', 260, ({ runOnDiesel }) => runOnDiesel()],
    ['running', 65, ({ busCase }) => (busCase.bus.costPerKm = 0.5)],
    [
      'chargers',
      20 + 2 * 3,
      ({ busCase }) => busCase.sites.forEach((site) => (site.opening = { price: 1095, lifeYears: 1 })),
    ],
    ['peak', 82.8 * 12, setting({ peakPerKwMonth: 365 })],
    ['drivers', 260, setting({ driverPerHour: 60 })],
    ['drivers', 260 - 120, setting({ driverPerHour: 60, depots: ['depot', 'b'] })],
    ['carbon', 6.64, setting({ gridCo2KgPerMwh: 500, carbonPerTonne: 100 })],
    ['carbon', 15.6, ({ busCase, runOnDiesel }) => (runOnDiesel(), (busCase.carbonPerTonne = 100))],
  ])('has %s at %d', (item, expected, change) => {
    const { faults, cost } = auditAfter(change);
    expect(faults).toEqual([]);
    expect(cost[item]).toBeCloseTo(expected, 9);
  });

  it('takes a peak as the mean over the meter period, in the worst scenario', () => {
    const peakKw = (meterMinutes) =>
      auditAfter(({ busCase, plan }) => {
        Object.assign(busCase, { stepMinutes: 30, meterMinutes, peakPerKwMonth: 365 / 12 });
        busCase.scenarios.push({ ...busCase.scenarios[0], name: 'Rare', probability: 0 });
        const day = (scenario, byStep) => ({
          scenario,
          sites: [{ stop: 'depot', importKw: [...hourly(0, byStep), ...hourly(0)] }],
        });
        plan.dispatch = [day('Day', { 0: 10, 1: 10 }), day('Rare', { 1: 40, 2: 30 })];
      }).cost.peak;
    expect([peakKw(30), peakKw(60)]).toEqual([expect.closeTo(40), expect.closeTo(20)]);
  });
});

it('accepts a plan that just meets the later rules', () => {
  const { faults } = auditAfter(({ busCase, bus, duty }) => {
    // 6 kW over the first trip's hour and two deadheads of ten minutes. The second trip lists its own energy.
    Object.assign(busCase.bus, { id: 'own', mostBuses: 1, auxiliary: curve([0, 12], [20, 4], [30, 9]) });
    bus.type = 'own';
    busCase.trips[0].busTypes = ['own'];
    busCase.trips[0].km -= 8;
    duty[0].start -= 30;
    busCase.rules.busesPerDepotCharger = 1;
    busCase.grid.lines[0].maxKva = 150;
  });
  expect(faults).toEqual([]);
});

it('asks no depot charger for a fuel bus', () => {
  const { faults } = auditAfter(
    ({ busCase, runOnDiesel }) => (runOnDiesel(), (busCase.rules.busesPerDepotCharger = 1)),
  );
  expect(faults).toEqual([]);
});

const withType =
  (figures) =>
  ({ busCase, bus }) => {
    busCase.moreBusTypes = [{ ...busCase.bus, ...figures, id: 'other' }];
    bus.type = 'other';
  };
const heated =
  (celsius) =>
  ({ busCase }) => {
    busCase.celsius = celsius;
    busCase.bus.auxiliary = curve([-10, 30], [10, 6], [30, 12]);
  };

it.each([
  [14, 'bus-type', 'unknown type "tram"', ({ bus }) => (bus.type = 'tram')],
  [14, 'bus-type', '"mostBuses" is 0', ({ busCase }) => (busCase.bus.mostBuses = 0)],
  [14, 'bus-type', 'trip "out" needs "diesel"', ({ busCase }) => (busCase.trips[0].busTypes = ['diesel'])],
  [14, 'battery', 'holds -10 kWh', withType({ batteryKwh: 100 })],
  [14, 'charger', '0 to 49 are possible', withType({ maxChargeKw: 49 })],
  [15, 'bus-type', 'runs on fuel', withType(DIESEL)],
  [15, 'timing', 'more than 24 hours', ({ bus, runOnDiesel }) => (runOnDiesel(), (bus.activities[3].end = 1911))],
  // The heater runs for 80 minutes.
  [17, 'battery', 'holds 140 kWh as its day ends', heated(-30)],
  [17, 'battery', 'holds 156 kWh as its day ends', heated(0)],
  [17, 'battery', 'holds 170 kWh as its day ends', heated(undefined)],
  [17, 'battery', 'holds 164 kWh as its day ends', heated(40)],
  [18, 'charger', 'at the terminal "b"', ({ busCase }) => (busCase.chargerTypes[0].onlyAt = 'depot')],
  [18, 'charger', 'at the depot "depot"', ({ busCase }) => (busCase.chargerTypes[0].onlyAt = 'terminal')],
  [19, 'depot-chargers', 'serve 0.5 of its 1', ({ busCase }) => (busCase.rules.busesPerDepotCharger = 0.5)],
  [21, 'site-balance', 'supplied with 50 kW, but uses 62.5', setting({ chargingEfficiency: 0.8 })],
  [25, 'line', 'carries 150 kVA', ({ busCase }) => (busCase.grid.lines[0].maxKva = 149.9)],
  [
    25,
    'line',
    'carries 250 kVA',
    ({ busCase: { grid } }) => {
      Object.assign(grid.nodes[1], { kvar: 300, capacitorKvar: 100 });
      Object.assign(grid.lines[0], { from: 'end', to: 'root', maxKva: 249 });
    },
  ],
  [25, 'line', 'carries 110 kVA', ({ busCase: { grid } }) => ((grid.nodes[1].kw = -100), (grid.lines[0].maxKva = 105))],
])('refuses a plan that breaks rule %i: %s, %s', (_, rule, words, change) => {
  expect(auditAfter(change).faults).toContainEqual({ rule, message: expect.stringContaining(words) });
});

it.each([
  [16, 'buses', (busCase) => (busCase.bus.batteryPricePerKwh = 200)],
  [16, 'running', (busCase) => (busCase.bus.costPerKm = 0.3)],
  [20, 'chargers', (busCase) => (busCase.sites[2].opening = { price: 10_000, lifeYears: 20 })],
  [22, 'peak', (busCase) => (busCase.peakPerKwMonth = 5)],
  [23, 'drivers', (busCase) => (busCase.driverPerHour = 25)],
  [24, 'carbon', (busCase) => Object.assign(busCase, { gridCo2KgPerMwh: 300, carbonPerTonne: 80 })],
])('refuses a plan that leaves rule %i out of cost.%s', (_, item, change) => {
  const busCase = workedCase();
  change(busCase);
  const { faults } = auditPlan(busCase, workedPlan());
  expect(faults).toContainEqual({ rule: 'cost', message: expect.stringContaining(`cost.${item}`) });
});
