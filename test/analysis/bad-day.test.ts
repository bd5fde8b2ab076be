import { expect, test } from 'vitest';
import { badDays } from '../../src/analysis/bad-day/bad-days';
import { runDay, schedulesOf } from '../../src/analysis/bad-day/replay';
import { finish } from '../../src/analysis/voltages';
import { workedCase, workedPlan } from '../support/worked-example';

// The bus holds 180 kWh of 200, with a reserve of 40. It drives 5, then 60 from 08:00 to 09:00, takes 50 at b from
// 10:00 to 11:00, drives 80 from 11:00 and 5 home, and takes 100 at night. The sites' connections allow 60 kW.
const STEADY = { days: 1, timeSpreadPercent: 0, energyVaries: false, moreEnergyPercent: 0 };
const steadyDay = (options, busCase = workedCase()) =>
  finish(badDays(busCase, workedPlan(), { ...STEADY, ...options }));
const lowestKwh = (...given) => steadyDay(...given).buses[0].lowestCharge.worst * 200;

test('a day that goes as planned is the plan', () => {
  const result = steadyDay({ chargesLonger: false });
  expect(result).toMatchObject({ daysUnderReserve: 0, daysEmpty: 0, daysNotFull: 0, lateTripsPerDay: 0 });
  expect(lowestKwh({ chargesLonger: false })).toBeCloseTo(80);
});

test('more consumption takes a bus under its reserve, unless it may charge longer', () => {
  const asPlanned = steadyDay({ moreEnergyPercent: 40, chargesLonger: false });
  expect(asPlanned).toMatchObject({ daysUnderReserve: 1, daysEmpty: 0, daysNotFull: 1 });
  expect(asPlanned.trips.map((trip) => trip.daysUnderReserve)).toEqual([0, 1]);
  expect(lowestKwh({ moreEnergyPercent: 40, chargesLonger: false })).toBeCloseTo(180 - 1.4 * 150 + 50);

  expect(steadyDay({ moreEnergyPercent: 40 })).toMatchObject({ daysUnderReserve: 0, daysNotFull: 0 });
  expect(lowestKwh({ moreEnergyPercent: 40 })).toBeCloseTo(180 - 1.4 * 85);
});

test('a bus that uses more than it holds runs empty', () => {
  // It reaches b with 50, takes 118 in the 118 minutes that it is plugged in, and then needs 170.
  expect(steadyDay({ moreEnergyPercent: 100 }).trips).toMatchObject([{ daysEmpty: 0 }, { daysEmpty: 1 }]);
  expect(steadyDay({ moreEnergyPercent: 98 }).daysEmpty).toBe(0);
});

test('a colder day runs the heater on deadheads, and on trips that list no energy', () => {
  const busCase = workedCase();
  busCase.bus.auxiliary = [
    { celsius: -15, kw: 30 },
    { celsius: 15, kw: 0 },
  ];
  expect(lowestKwh({ celsius: 0, chargesLonger: false }, busCase)).toBeCloseTo(80 - (15 * 80) / 60);
});

function runWithFirstTripTaking(time, chargesLonger, plan = workedPlan()) {
  const luck = plan.buses.map((_, bus) => [1, bus ? 1 : time, 1, 1].map((factor) => ({ energy: 1, time: factor })));
  return runDay(schedulesOf(workedCase(), plan), luck, { plugMinutes: 2, chargesLonger });
}

test('a late bus loses its charging before it makes the next trip late', () => {
  // Arriving at 10:28 leaves half of the planned hour.
  expect(runWithFirstTripTaking(148 / 60, false)[0]).toMatchObject({ lowestKwh: expect.closeTo(80 - 25) });
  expect(runWithFirstTripTaking(148 / 60, true)[0]).toMatchObject({ lowestKwh: expect.closeTo(80 - 20) });
  const [{ trips, lowestKwh }] = runWithFirstTripTaking(190 / 60, true);
  expect([trips[1].lateMinutes, lowestKwh]).toEqual([expect.closeTo(10), expect.closeTo(30)]);
});

test('buses keep their planned sessions, and share the free time in the order of arrival', () => {
  const plan = workedPlan();
  const other = structuredClone(plan.buses[0]);
  Object.assign(other.activities[2], { start: 590, end: 600, kwh: 10 });
  plan.buses.push({ ...other, id: '2' });
  // Bus 1 comes at 09:06, after bus 2, which then has the charger from 09:02 to 10:00. Bus 1 has its own hour.
  const lowest = runWithFirstTripTaking(1.1, true, plan).map((run) => run.lowestKwh);
  expect(lowest).toEqual([expect.closeTo(30 + 60), expect.closeTo(30 + 58)]);
});

test('a seed gives the same days, whose consumption has the stated mean and spread', () => {
  const busCase = workedCase();
  busCase.bus.socMin = 65 / 200;
  const run = (seed) => finish(badDays(busCase, workedPlan(), { days: 1000, seed, chargesLonger: false }));
  expect(run(1)).toEqual(run(1));
  expect(run(2).buses).not.toEqual(run(1).buses);
  // 10% more leaves 65 kWh on average, so about half the days end below that.
  expect(run(1).daysUnderReserve / 1000).toBeCloseTo(0.5, 1);
  // The spread is 165 × √(2 × 0.04² + (0.15 × 100 / 150)²) = 19 kWh, and one day in six lies beyond a spread.
  busCase.bus.socMin = (65 - 19) / 200;
  expect(run(1).daysUnderReserve / 1000).toBeCloseTo(0.16, 1);
});
