import { expect, test } from 'vitest';
import { chargeOnArrival } from '../../src/analysis/charge-on-arrival';
import { dayBill } from '../../src/analysis/energy';
import { fleetByType } from '../../src/analysis/fleet';
import { planFlows } from '../../src/analysis/flows';
import { footprintOf } from '../../src/analysis/footprint';
import { costRows } from '../../src/analysis/investments';
import { lowestVoltage } from '../../src/analysis/lowest-voltage';
import { summarise } from '../../src/analysis/summary';
import { solvedDays } from '../../src/analysis/year';
import { auditPlan, planCost, voltageRange } from '../../src/audit/audit';
import { acVerdict } from '../../src/figures/grid/ac-verdict';
import { measure } from '../../src/formats/lessons/figures';
import { costPerDay } from '../../src/model/costs';
import { marginCase, yearCase } from '../support/cases';
import { solvedYear } from '../support/solved-years';
import { validPlan, WITHOUT_BOUND } from '../support/solving';
import { workedPlan } from '../support/worked-plan';

test.each([2, 4])('the figures of year-%i are those that the audit finds', async (number) => {
  const { busCase: given, plan } = await solvedYear(number);
  const busCase = { ...given, gridCo2KgPerMwh: 300 };
  const footprint = footprintOf(busCase, plan);
  expect(footprint.co2Kg).toBeCloseTo(auditPlan(busCase, plan).co2Kg, 6);
  const yearKm = busCase.days.flatMap(({ service, daysAYear }) =>
    busCase.trips.filter(({ services }) => services?.includes(service) ?? true).map(({ km }) => km * daysAYear),
  );
  expect(footprint.costPerKm).toBeCloseTo((plan.cost.total * 365) / yearKm.reduce((a, b) => a + b), 6);

  const lowest = lowestVoltage(busCase, plan, 'ac');
  expect(lowest.pu).toBeCloseTo(voltageRange(busCase, plan, 'ac').lowest.pu, 6);
  const day = solvedDays({ busCase, plan })[lowest.day];
  expect(lowestVoltage(day.busCase, day.plan, 'ac')).toEqual({ ...lowest, day: 0 });
  expect(acVerdict(lowest, busCase)).toContain(`on day type ${day.id}`);
});

test('what a year builds pays off to its costs, with spares and connections', async () => {
  const { busCase: given, plan } = await solvedYear(4);
  const bus = { ...given.bus, batteryLifeYears: undefined };
  const busCase = { ...given, bus, spareShare: 0.2, peakPerKwMonth: 0 };
  const [cost, rows] = [planCost(busCase, plan), costRows(busCase, plan)];
  const paidOff = (item, { lifeYears }) =>
    costPerDay(rows.find((row) => row.item === item).investment, lifeYears, busCase.interestRate);
  expect(paidOff('buses', bus)).toBeCloseTo(cost.buses, 6);
  expect(paidOff('peak', busCase.gridConnection)).toBeCloseTo(cost.peak, 6);
  expect(cost.peak).toBeGreaterThan(0);
});

test('the fleet is the most of each type, which no one day need run', async () => {
  const { busCase, plan } = await solvedYear(2);
  const runs = (...types) => types.map((type) => ({ ...plan.buses[0], type }));
  const moreDays = [{ ...plan.moreDays[0], buses: runs('diesel', 'diesel', undefined) }];
  const mixed = { ...plan, buses: runs(undefined, undefined, undefined), moreDays };
  expect(fleetByType(busCase, mixed).map(({ count }) => count)).toEqual([3, 2]);
  expect(summarise(busCase, mixed)).toMatchObject({ buses: 5, fuelBuses: 2, spareBuses: 0.5 });
});

test('a lesson’s bill is the year’s', async () => {
  const busCase = yearCase(4);
  busCase.sites = busCase.sites.map((site) => ({ ...site, pvMaxKw: 0, storageMaxKwh: 0, maxKw: 1000 }));
  busCase.grid = { ...busCase.grid, vMin: 0.5, lines: busCase.grid.lines.map((line) => ({ ...line, maxKva: 1e6 })) };
  const plan = await validPlan(busCase, { effort: 'quick', ...WITHOUT_BOUND });
  expect(measure({ busCase, plan }, ['allBoughtBill']).allBoughtBill).toBeCloseTo(plan.cost.electricity, 2);
});

test('a bill pays feed-in for no more than the PV used', () => {
  const { busCase, plan } = workedPlan();
  busCase.feedInPerMwh = 500;
  for (const site of plan.dispatch[0].sites) site.exportKw = site.importKw.map(() => 900);
  expect(dayBill(busCase, 0, planFlows(busCase, plan, 0))).toBeCloseTo(planCost(busCase, plan).electricity, 6);
});

test('charging on arrival waits for the recovery time', async () => {
  const busCase = marginCase(1);
  const plan = await validPlan(busCase, { effort: 'quick', ...WITHOUT_BOUND });
  const early = (buses) =>
    auditPlan(busCase, { ...plan, buses }).faults.filter(({ message }) => /recover|plug/i.test(message));
  const hasty = { ...busCase, rules: { ...busCase.rules, recoveryShare: 0 } };
  expect(early(chargeOnArrival(hasty, plan))).not.toEqual([]);
  expect(early(chargeOnArrival(busCase, plan))).toEqual([]);
});
