import { describe, expect, test } from 'vitest';
import { replayBaseline } from '../../src/analysis/baselines';
import { chargeOnArrival } from '../../src/analysis/charge-on-arrival';
import { busStateAt, chargeCurve, peakInService, replayDuties } from '../../src/analysis/duties';
import { dayBill, energyTotals } from '../../src/analysis/energy';
import { chargingLoads, planFlows } from '../../src/analysis/flows';
import { gridStudy } from '../../src/analysis/grid-study';
import { builtSites, costRows, pvLandSquareMetres } from '../../src/analysis/investments';
import { lowestVoltage } from '../../src/analysis/lowest-voltage';
import { summarise } from '../../src/analysis/summary';
import { finish } from '../../src/analysis/voltages';
import { auditPlan } from '../../src/audit/audit';
import { workedPlan } from '../support/worked-plan';

const near = (value) => expect.closeTo(value, 6);
const nonZero = (series) => Object.fromEntries([...series].flatMap((value, step) => (value ? [[step, value]] : [])));
const sessions = (bus) =>
  bus.activities.filter(({ kind }) => kind === 'charge').map(({ start, end, kwh }) => [start, end, kwh]);

test('the worked plan is valid', () => {
  const { busCase, plan } = workedPlan();
  expect(auditPlan(busCase, plan).faults).toEqual([]);
});

describe('duties', () => {
  const { busCase, plan } = workedPlan();
  const [day, night] = replayDuties(busCase, plan);

  test('follow the battery from leg to leg', () => {
    expect(day.legs.map((leg) => leg.kwhAfter)).toEqual([85, 65, 45, 75, 65, 60, 90]);
    expect(day).toMatchObject({
      trips: 3,
      deadheadKm: 10,
      lowestKwh: 45,
      kwhOnReturn: 60,
      onTheWayKwh: 30,
      overnightKwh: 30,
    });
  });

  test('place a bus at any time of day, also past midnight', () => {
    expect(busStateAt(day, 390)).toMatchObject({ leg: { trip: { id: 't1' } }, doneShare: 0.5, kwh: 75 });
    expect(busStateAt(day, 570)).toEqual({ stop: 'a', kwh: 75, doneShare: 0 });
    expect(busStateAt(day, 120)).toMatchObject({ stop: 'depot', kwh: 75 });
    expect(busStateAt(night, 15)).toMatchObject({ leg: { trip: { id: 't4' } }, kwh: near(60) });
    expect(busStateAt(night, 720)).toMatchObject({ stop: 'depot', kwh: 90 });
  });

  test('wrap the charge curve around midnight', () => {
    const curve = chargeCurve(night);
    expect(curve.slice(0, 2)).toEqual([
      [0, near(65)],
      [30, 55],
    ]);
    expect(curve.slice(-2)).toEqual([
      [1380, 85],
      [1440, near(65)],
    ]);
    expect(curve.map(([minute]) => minute)).toEqual(curve.map(([minute]) => minute).sort((a, b) => a - b));
  });

  test('do not count trips that only touch as at once', () => {
    expect(peakInService([day, night]).buses).toBe(1);
    expect(peakInService([day, night, day])).toEqual({ buses: 2, minute: 360 });
  });
});

describe('energy', () => {
  test('night charging loads the next morning, and a part of a step counts in part', () => {
    const { busCase, plan } = workedPlan();
    expect(nonZero(chargingLoads(busCase, plan).get('depot'))).toEqual({ 1: 15, 2: 15, 3: 20, 4: 20 });
    Object.assign(plan.buses[0].activities[3], { start: 525, end: 585 });
    expect(nonZero(chargingLoads(busCase, plan).get('a'))).toEqual({ 8: 7.5, 9: 22.5 });
  });

  test('storage follows its efficiencies, and the totals and the bill add up', () => {
    const { busCase, plan } = workedPlan();
    const sites = planFlows(busCase, plan, 0);
    expect([0, 8, 9, 12, 13, 24].map((step) => sites[1].storedKwh[step])).toEqual([20, 20, 0, 0, 20, 20]);
    expect(energyTotals(busCase, sites)).toEqual({
      ...{ gridToBuses: 80, gridToStorage: 0, pvToBuses: 10, pvToStorage: 25, pvToExport: 15, pvCurtailed: 10 },
      ...{ storageToBuses: 10, storageToExport: 0, storageLoss: 15 },
    });
    // 10 kWh at 100, 30 at −50 and 40 at 100, less 15 exported at 20.
    expect(dayBill(busCase, 0, sites)).toBeCloseTo(3.2, 9);
  });

  test('what is bought is never said to be exported, though both meters run at once', () => {
    const { busCase, plan } = workedPlan();
    const market = plan.dispatch[0].sites[1];
    [market.importKw[8], market.exportKw[8]] = [30, 20];
    expect(energyTotals(busCase, planFlows(busCase, plan, 0))).toMatchObject({
      ...{ gridToBuses: 100, pvToBuses: 0, storageToBuses: 0, pvToExport: 25, storageToExport: 10 },
    });
  });
});

describe('charging on arrival', () => {
  test('takes what the bus allows, at once, until it is full', () => {
    const { busCase, plan } = workedPlan();
    busCase.rules.plugMinutes = 2;
    expect(chargeOnArrival(busCase, plan).map(sessions)).toEqual([
      [
        [482, 527, 45],
        [672, 717, 15],
      ],
      [[1482, 1602, 40]],
    ]);
  });

  test('queues for a charger that a bus of the day before still holds', () => {
    const { busCase, plan } = workedPlan();
    // At 3 kW, bus 2 holds the charger from 00:40 until 14:00. Bus 1 is back at 11:10.
    busCase.chargerTypes[0].kw = 3;
    expect(sessions(chargeOnArrival(busCase, plan)[0])[1]).toEqual([840, 1140, 15]);
  });

  test('counts the buses that it leaves short', () => {
    const { busCase, plan } = workedPlan();
    expect(replayBaseline(busCase, plan, 'charge-on-arrival').shortBuses).toBe(0);
    plan.chargers.shift();
    expect(replayBaseline(busCase, plan, 'charge-on-arrival').shortBuses).toBe(2);
  });
});

describe('voltages', () => {
  test('of the plan and its baselines', () => {
    const { busCase, plan } = workedPlan();
    const { linear, ac, baselines } = finish(gridStudy(busCase, plan, 0));
    expect([...linear.byStep[3]]).toEqual([1, near(0.993), near(0.968)]);
    expect(linear).toMatchObject({ lowest: { pu: near(0.964), node: 2, minute: 480 }, minutesOutside: 0 });
    // One load behind a resistance: V (1 − V) = R P.
    expect(ac.lowest.pu).toBeCloseTo((1 + Math.sqrt(1 - 4 * 0.0006 * 60)) / 2, 9);
    expect(Object.values(baselines).map(({ id, day }) => [id, day.lowest.pu, day.minutesOutside])).toEqual([
      ['without-pv-and-storage', near(0.952), 60],
      ['charge-on-arrival', near(0.943), 60],
      ['no-buses', near(0.97), 0],
    ]);
  });

  test('a collapse is a violation, and hides no other voltage', () => {
    const { busCase, plan } = workedPlan();
    busCase.scenarios[0].load[20] = 10;
    const { ac } = finish(gridStudy(busCase, plan, 0));
    expect(ac).toMatchObject({ collapsedMinutes: 60, minutesOutside: 60, lowest: { minute: 480 } });
    expect(lowestVoltage(busCase, plan, 'ac')).toEqual({ pu: NaN, node: '2', minute: 1200, day: 0, scenario: 0 });
  });
});

test('the headline figures and the investments', () => {
  const { busCase, plan } = workedPlan();
  expect(summarise(busCase, plan)).toEqual({
    ...{
      buses: 2,
      runningBuses: 2,
      fuelBuses: 0,
      chargers: 2,
      chargerKw: 120,
      pvKw: 100,
      storageKwh: 40,
      spareBuses: 0,
      costPerDay: 238.2,
    },
    gap: near(0.2),
    lowestVoltage: { pu: expect.closeTo(0.9626, 3), node: '2', minute: 480, day: 0, scenario: 0 },
  });
  expect(builtSites(busCase, plan)[1]).toMatchObject({ name: 'Market', chargers: [{ type: { kw: 100 }, count: 1 }] });
  expect(
    costRows(busCase, plan)
      .slice(0, 6)
      .map((cost) => cost.investment),
  ).toEqual([730_000, 40_150, 73_000, 14_600, null, null]);
  expect(summarise({ ...busCase, fixed: { buses: 5 } }, plan)).toMatchObject({ buses: 5, runningBuses: 2 });
  plan.sites[0].storageKwh = 0.001;
  expect(builtSites(busCase, plan)[1].storageKwh).toBe(0);
  // The paper's own example under eq. 79.
  expect(pvLandSquareMetres(1000)).toBe(6250);
});
