import { beforeAll, describe, expect, test } from 'vitest';
import { badDays } from '../../src/analysis/bad-day/bad-days';
import { headroomsOf, runDay, stageOf } from '../../src/analysis/bad-day/replay';
import { solvedDays } from '../../src/analysis/year';
import { chargeOnArrival } from '../../src/analysis/charge-on-arrival';
import { replayDuties } from '../../src/analysis/duties';
import { dayBill, energyTotals } from '../../src/analysis/energy';
import { planFlows } from '../../src/analysis/flows';
import { planVoltages } from '../../src/analysis/grid-study';
import { total } from '../../src/analysis/series';
import { summarise } from '../../src/analysis/summary';
import { finish, voltageDay } from '../../src/analysis/voltages';
import { auditPlan, voltageRange } from '../../src/audit/audit';
import { solveInline } from '../../src/solver/inline';
import { smallCase } from '../support/cases';
import { layoutFaults } from '../support/drawn-figures';

const RULES_KEPT = ['trip-served', 'depot', 'route', 'layover', 'deadhead', 'timing', 'charger'];

describe.each([1, 4])("on the solver's plan of small case %i", (number) => {
  const busCase = smallCase(number);
  const scenarios = busCase.scenarios.map((_, index) => index);
  let plan;
  beforeAll(async () => void ({ plan } = await solveInline(busCase, { effort: 'quick' })), 120_000);

  test("the scenarios' bills average to the plan's", () => {
    const weighted = (index) =>
      busCase.scenarios[index].probability * dayBill(busCase, index, planFlows(busCase, plan, index));
    expect(total(scenarios, weighted)).toBeCloseTo(auditPlan(busCase, plan).cost.electricity, 6);
  });

  test('the energy that reaches the buses is what they drive off', () => {
    const { kwhPerKm } = busCase.bus;
    const driven =
      total(busCase.trips, (trip) => trip.kwh ?? trip.km * kwhPerKm) + auditPlan(busCase, plan).deadheadKm * kwhPerKm;
    expect(total(replayDuties(busCase, plan), (duty) => duty.onTheWayKwh + duty.overnightKwh)).toBeCloseTo(driven, 0);
    for (const scenario of scenarios) {
      const sum = energyTotals(busCase, planFlows(busCase, plan, scenario));
      expect(sum.gridToBuses + sum.pvToBuses + sum.storageToBuses).toBeCloseTo(driven, 0);
    }
  });

  test("the lowest voltages are the audit's", () => {
    const days = scenarios.map((scenario) => finish(planVoltages(busCase, plan, scenario)));
    for (const model of ['linear', 'ac'])
      expect(Math.min(...days.map((day) => day[model].lowest.pu))).toBeCloseTo(
        voltageRange(busCase, plan, model).lowest.pu,
        5,
      );
    expect(summarise(busCase, plan).lowestVoltage.pu).toBeCloseTo(voltageRange(busCase, plan, 'ac').lowest.pu, 5);
  });

  test('charging on arrival keeps to the rules of duties and chargers', () => {
    const { faults } = auditPlan(busCase, { ...plan, buses: chargeOnArrival(busCase, plan) });
    expect(faults.filter(({ rule }) => RULES_KEPT.includes(rule))).toEqual([]);
  });

  test("a day with no bad luck gives the plan's own charge, and using free chargers never gives less", () => {
    const lowestKwh = (chargesLonger) => {
      const steady = { days: 1, moreEnergyPercent: 0, timeSpreadPercent: 0, energyVaries: false, chargesLonger };
      const result = finish(badDays(busCase, plan, steady));
      expect(result).toMatchObject({ daysUnderReserve: 0, daysNotFull: 0, lateTripsPerDay: 0 });
      return result.buses.map((bus) => bus.lowestCharge.worst * busCase.bus.batteryKwh);
    };
    const planned = replayDuties(busCase, plan).map((duty) => duty.lowestKwh);
    expect(lowestKwh(false)).toEqual(planned.map((kwh) => expect.closeTo(kwh, 2)));
    lowestKwh(true).forEach((kwh, bus) => expect(kwh).toBeGreaterThan(planned[bus] - 0.01));
  });

  test('a whole AC power flow finds the voltage limit kept, however hungry the buses', () => {
    const flows = planFlows(busCase, plan, 0);
    const lowestPu = (sites) => finish(voltageDay(busCase, 0, sites, 'ac')).lowest.pu;
    const vMin = lowestPu(flows) - 0.001;
    const solved = { busCase: { ...busCase, grid: { ...busCase.grid, model: 'ac', vMin } }, plan };
    const stage = stageOf(solved);
    const luck = stage.schedules.map(({ drives }) => drives.map(() => ({ energy: 2, time: 1.1 })));
    runDay(stage, luck, headroomsOf(solved, solvedDays(solved)[0])[0]);
    const stops = [...new Set(plan.chargers.map(({ site }) => site))];
    const loaded = flows.map((site) => {
      const moreKw = stage.supply.abovePlanKw[stops.indexOf(site.stop)] ?? [];
      return { ...site, importKw: Array.from(site.importKw, (kw, step) => kw + (moreKw[step] ?? 0)) };
    });
    expect(stage.supply.abovePlanKw.some((kw) => Math.max(...kw) > 1)).toBe(true);
    expect(lowestPu(loaded)).toBeGreaterThan(vMin - 1e-5);
  });

  test('no label overlaps or is cut off', () => expect(layoutFaults({ busCase, plan })).toEqual([]));
});
