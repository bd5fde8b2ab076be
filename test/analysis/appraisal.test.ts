import { expect, test } from 'vitest';
import { appraise } from '../../src/analysis/appraisal';
import { planCost } from '../../src/audit/audit';
import { rivalsOf } from '../support/rivals';
import { boardCase } from '../support/shuttle';

const rivals = await rivalsOf(boardCase());

test('the cash flow is the one worked by hand', () => {
  const { cashFlow, ...rest } = appraise(rivals);
  expect(cashFlow.map(({ year }) => year)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  expect(cashFlow.map(({ plan }) => plan)).toEqual([
    246_000, 4380, 4380, 4380, 44_380, 4380, 4380, 4380, 50_380, 4380, 4380,
  ]);
  expect(cashFlow.map(({ diesel }) => diesel)).toEqual([100_000, ...Array(10).fill(43_800)]);
  // Half of the batteries' life is left, and six eighths of the charger's.
  expect(rest).toEqual({
    presentCost: { plan: 375_800 - 20_000 - 4500, diesel: 538_000 },
    netPresentValue: 186_700,
    paybackYears: 5,
  });
  expect(appraise(rivals, { years: 3 }).paybackYears).toBeNull();
});

test('a grant lowers only the first purchase, and a lead that new batteries undo is no payback', () => {
  const granted = appraise(rivals, { grantPercent: 25 });
  expect(granted.cashFlow[0]).toEqual({ year: 0, plan: 184_500, diesel: 100_000 });
  expect(granted).toMatchObject({ netPresentValue: 186_700 + 61_500, paybackYears: 3 });
  // 58 ahead after year 3, and 522 behind after year 4.
  expect(appraise(rivals, { grantPercent: 11.3 }).paybackYears).toBe(5);
  expect(appraise(rivals, { grantPercent: 100 }).paybackYears).toBe(0);
  expect(() => appraise(rivals, { years: 0 })).toThrow(/Give a whole number/);
});

test.each([0, 0.05])('at an interest of %d, the present cost spread evenly is the cost a day', async (interestRate) => {
  const mixed = await rivalsOf(
    boardCase((busCase) => {
      Object.assign(busCase, {
        interestRate,
        spareShare: 0.1,
        peakPerKwMonth: 2,
        driverPerHour: 10,
        carbonPerTonne: 90,
      });
      Object.assign(busCase, { gridConnection: { pricePerKw: 100, lifeYears: 40 }, fixed: { buses: 3 } });
      busCase.days = [{ id: 'Most', daysAYear: 300 }];
      Object.assign(busCase.bus, { mostBuses: 1, batteryLifeYears: 6.5 });
      delete busCase.moreBusTypes[0].mostBuses;
      Object.assign(busCase.sites[0], { pvMaxKw: 50, storageMaxKwh: 50, opening: { price: 900, lifeYears: 25 } });
      busCase.fixed.sites = [{ stop: 'depot', pvKw: 5, storageKwh: 5 }];
    }),
  );
  const { cost } = mixed.own.plan;
  // Of what is owned, only the connection shares its item with something that is run.
  const running = cost.electricity + cost.deadhead + cost.running + cost.drivers + cost.carbon + cost.peak;
  const connection = 365 * running - (appraise(mixed).cashFlow[1].plan - 5 * 365 * 0.25);
  expect(Math.min(cost.chargers, cost.pv, cost.storage, cost.running, connection)).toBeGreaterThan(0);
  expect(connection).toBeLessThan(365 * cost.peak);
  for (const years of [5, 12, 20]) {
    const days = Array.from({ length: years }, (_, year) => 365 / (1 + interestRate) ** (year + 1)).reduce(
      (a, b) => a + b,
    );
    const { presentCost } = appraise(mixed, { years });
    expect(presentCost.plan / days).toBeCloseTo(planCost(mixed.own.busCase, mixed.own.plan).total, 2);
    expect(presentCost.diesel / days).toBeCloseTo(planCost(mixed.diesel.busCase, mixed.diesel.plan).total, 2);
  }
});
