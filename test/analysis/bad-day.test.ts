import { expect, test } from 'vitest';
import { badDays, ofDayType } from '../../src/analysis/bad-day/bad-days';
import { chargersOut, withSpare } from '../../src/analysis/bad-day/charger-out';
import { headroomsOf, runDay, stageOf } from '../../src/analysis/bad-day/replay';
import { finish } from '../../src/analysis/voltages';
import { solvedDays } from '../../src/analysis/year';
import { lossFinding } from '../../src/figures/explore/charger-out';
import { repriced } from '../../src/insight/mutual-help';
import { hourly, workedCase, workedPlan } from '../support/worked-example';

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
  // It reaches b with 50, takes 60 in each of two hours, and then needs 170.
  expect(steadyDay({ moreEnergyPercent: 101 }).trips).toMatchObject([{ daysEmpty: 0 }, { daysEmpty: 1 }]);
  expect(steadyDay({ moreEnergyPercent: 100 }).daysEmpty).toBe(0);
});

test('extra charging stays within the voltage limit, the lines and the connection that was bought', () => {
  // At 60% more it reaches b with 76, has room for 104, and then needs 136. At 80% these are 63, 117 and 153.
  const takenAtB = (moreEnergyPercent, change) => {
    const busCase = workedCase();
    change(busCase);
    return lowestKwh({ moreEnergyPercent }, busCase) + 1.5 * moreEnergyPercent - 30;
  };
  expect(takenAtB(80, () => {})).toBeCloseTo(117);
  // The feeder carries 100 kW of its own, so each of these leaves 50 from 09:00. From 10:00 the site's 60 is less.
  expect(takenAtB(80, ({ grid }) => (grid.vMin = 0.985))).toBeCloseTo(50 + 60);
  expect(takenAtB(80, ({ grid }) => (grid.lines[0].maxKva = 150))).toBeCloseTo(50 + 60);
  // Under AC the line carries 0.985 × 0.015 / 0.0001 = 147.75 kW.
  const underAc = takenAtB(80, ({ grid }) => Object.assign(grid, { vMin: 0.985, model: 'ac' }));
  expect([underAc > 107, underAc <= 107.75]).toEqual([true, true]);
  // The plan imports 32.8 kW at most, and the sun and the storage give the rest of its 50.
  const bought = (busCase) => (busCase.gridConnection = { pricePerKw: 1, lifeYears: 1 });
  expect(takenAtB(60, bought)).toBeCloseTo(32.8 + 50);
});

test('a bus that is on time charges in its recovery time', () => {
  const busCase = workedCase();
  busCase.rules.recoveryShare = 0.9;
  expect(lowestKwh({ moreEnergyPercent: 80 }, busCase)).toBeCloseTo(27);
});

test('a day type is drawn by its days a year, and a scenario by its probability', () => {
  const [busCase, plan] = [workedCase(), workedPlan()];
  // At twice the demand the feeder has nothing to spare, and at 80% more the bus then runs empty.
  const [day] = busCase.scenarios;
  busCase.scenarios = [
    { ...day, probability: 0.75 },
    { ...day, name: 'Strained', probability: 0.25, load: hourly(2) },
  ];
  busCase.days = [
    { id: 'calm', daysAYear: 60, scenarios: ['Day'] },
    { id: 'mixed', daysAYear: 240 },
  ];
  const dispatch = [plan.dispatch[0], { ...plan.dispatch[0], scenario: 'Strained' }];
  plan.moreDays = [{ day: 'mixed', buses: plan.buses, dispatch }];
  const result = finish(badDays(busCase, plan, { ...STEADY, days: 200, moreEnergyPercent: 80 }));
  const near = (count) => expect.closeTo(count, -0.7);
  expect(result.dayTypes).toMatchObject([
    { day: 'calm', days: near(40), daysEmpty: 0 },
    { day: 'mixed', days: near(160), daysEmpty: near(40) },
  ]);
  expect(ofDayType(result, 'mixed').buses).toMatchObject([{ day: 'mixed', daysEmpty: result.daysEmpty }]);
});

test('the loss of a charger strands the bus that needs it, unless a spare stands by', () => {
  const lose = (solved) => finish(chargersOut(solved, { ...STEADY, moreEnergyPercent: 40 }));
  const [busCase, plan] = [workedCase(), workedPlan()];
  const result = lose({ busCase, plan });
  // The day takes 210 kWh of the 180 that it leaves with.
  expect(result).toMatchObject({
    allWorking: { busesEmpty: 0, busesNotFull: 0 },
    losses: [
      { charger: 'day', busesEmpty: 1, spare: { pin: { stop: 'b', chargers: { slow: 2 } }, costPerDay: 10 } },
      { charger: 'night', busesEmpty: 0, busesNotFull: 1 },
    ],
  });
  expect(lossFinding(busCase, result)).toMatch(/^Losing a charger at b strands 1\sbus on a middling day$/);

  const spared = withSpare(busCase, plan, result.losses[0]);
  expect(repriced(spared.busCase, spared.plan).cost.total).toBeCloseTo(155.08 + 10);
  expect(lose(spared).losses.map(({ busesEmpty }) => busesEmpty)).toEqual([0, 0, 0]);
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
  const solved = { busCase: workedCase(), plan };
  solved.busCase.chargerTypes[0].kw = 60;
  return runDay(stageOf(solved), luck, chargesLonger ? headroomsOf(solved, solvedDays(solved)[0])[0] : undefined);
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
