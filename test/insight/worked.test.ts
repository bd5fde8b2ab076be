import { describe, expect, test } from 'vitest';
import { freshDays } from '../../src/analysis/fresh-days';
import { chargerBreakEven, withCharger } from '../../src/insight/pinned';
import { answer } from '../../src/insight/questions';
import { day, noonCase, planned, sunAtNoon } from '../support/insight-cases';
import { hourly, workedCase } from '../support/worked-example';

/** The bus and its charger. */
const FIXED_COST = 110;
const sunnyOrDull = () => noonCase([day('Sunny', 0.5, sunAtNoon(1)), day('Dull', 0.5, sunAtNoon(0.2))]);

describe('the stochastic values', () => {
  // With K kW of PV the cost is 0.3 K + ½ (60 − K)⁺ + ½ (60 − 0.2 K)⁺, which is least at K = 60: 18 + 24 = 42.
  // The mean day has 0.6 of sun, so it builds 100 kW, promises 30, and really costs 30 + ½ × 40 = 50.
  // Knowing the day, one builds 60 kW for 18 or nothing for 60, which is 39 on average.
  test('match the pencil', async () => {
    const values = await answer('stochastic', await planned(sunnyOrDull()), null);
    expect(values.hedged.pvKw).toBeCloseTo(60, 4);
    expect(values.hedged.cost).toBeCloseTo(FIXED_COST + 42, 4);
    expect(values.averageDay.pvKw).toBeCloseTo(100, 4);
    expect(values.averageDay.promisedCost).toBeCloseTo(FIXED_COST + 30, 4);
    expect(values.vss).toBeCloseTo(50 - 42, 4);
    expect(values.evpi).toBeCloseTo(42 - 39, 4);
  });

  // At a load of 1.5 the feeder has 50 kW to spare, so 10 must come from 50 kW of PV. The mean day needs none.
  test("count the scenarios in which the average day's plan breaks a limit", async () => {
    const at = (load) => ({ ...sunAtNoon(0.2), load: hourly(load) });
    const solved = await planned(noonCase([day('Mild', 0.5, at(1)), day('Cold', 0.5, at(1.5))]));
    const { hedged, averageDay, vss } = await answer('stochastic', solved, null);
    expect(hedged).toMatchObject({ pvKw: expect.closeTo(50, 3), failingScenarios: [] });
    expect(averageDay).toMatchObject({ pvKw: 0, failingScenarios: [1] });
    expect(vss).toBeNull();
  });
});

test('a case too large to solve whole is refused at once, with the limit', async () => {
  const { busCase, plan } = await planned(sunnyOrDull());
  const byQuarter = (profile) => profile.flatMap((value) => [value, value, value, value]);
  const [first] = busCase.scenarios;
  const scenarios = Array.from({ length: 250 }, () => ({ ...first, probability: 1 / 250, pv: byQuarter(first.pv) }));
  const large = { busCase: { ...busCase, stepMinutes: 15, scenarios }, plan };
  await expect(answer('worth', large, null)).rejects.toThrow('208 is the most');
});

describe('fresh days', () => {
  test('are billed and judged as by pencil, whatever came the day before', async () => {
    const days = [
      day('Half sun', 0.2, sunAtNoon(0.5)),
      day('Dark and cold', 0.2, { load: hourly(1, { 12: 1.5 }) }),
      day('Dark, dear and just within', 0.2, { load: hourly(1.39), price: hourly(2000) }),
      day('Overloaded at night', 0.2, { ...sunAtNoon(1), load: hourly(1, { 3: 2.2 }) }),
      day('Dark and just outside', 0.2, { load: hourly(1.41) }),
    ];
    const outcomes = await answer('replay', await planned(sunnyOrDull()), { days });
    expect(outcomes.map(({ bill }) => bill)).toEqual([30, 60, 120, 0, 60].map((bill) => expect.closeTo(bill, 2)));
    const failure = (voltage, minute) => ({
      kind: 'voltage',
      side: 'low',
      node: 1,
      value: expect.closeTo(voltage, 6),
      minute,
    });
    expect(outcomes.map((outcome) => outcome.failure)).toEqual([
      undefined,
      failure(0.979, 720),
      undefined,
      failure(0.978, 180),
      failure(0.9799, 720),
    ]);
    expect(outcomes.map(({ failsAlone }) => failsAlone)).toEqual([false, false, false, true, false]);
  });

  test('count a feeder that collapses as a breach', async () => {
    const busCase = sunnyOrDull();
    const solved = await planned({ ...busCase, grid: { ...busCase.grid, model: 'ac' } });
    const [outcome] = await answer('replay', solved, {
      days: [day('Far too much', 1, { load: hourly(1, { 5: 40 }) })],
    });
    expect(outcome).toMatchObject({ failure: { value: 0, minute: 300 }, failsAlone: true });
  });

  test('follow the probabilities of the scenarios', () => {
    const busCase = noonCase([day('A', 0.7, sunAtNoon(1)), day('Never', 0), day('B', 0.3, sunAtNoon(0.2))]);
    const days = freshDays(busCase, { spread: { sun: 0, price: 0, demand: 0 } });
    expect([1, 0, 0.2].map((sun) => days.filter(({ pv }) => pv[12] === sun).length)).toEqual([140, 0, 60]);
    expect(freshDays(busCase, { seed: 2 })).not.toEqual(freshDays(busCase));
  });
});

describe('why this plan', () => {
  // A kW of PV gives 0.2 kWh, which is worth 0.2 a day: 730 over ten years.
  test('PV is built just below its break-even price, and not just above', async () => {
    const at = (pricePerKw) => noonCase([day('Dull', 1, sunAtNoon(0.2))], { pv: { pricePerKw, lifeYears: 10 } });
    expect(await answer('breakEven', await planned(at(1095)), null)).toEqual([
      { stop: 'depot', size: 'pvKw', price: 1095, breakEvenPrice: expect.closeTo(730, 3) },
    ]);
    expect((await planned(at(735))).plan.sites).toEqual([]);
    expect((await planned(at(725))).plan.sites[0].pvKw).toBeCloseTo(300, 2);
  });

  // With the feeder full, one kWh more takes 5 kW more of PV, at 0.3 each.
  test('a full feeder raises the worth of a kWh to the cost of the cure', async () => {
    const cold = day('Cold', 1, { ...sunAtNoon(0.2), load: hourly(1.5) });
    const [worth] = await answer('worth', await planned(noonCase([cold])), null);
    expect(worth[12]).toMatchObject({ perKwh: expect.closeTo(1.5, 6), voltagePerKwh: expect.closeTo(0.5, 6) });
    expect(worth[12]).toMatchObject({ reason: 'low-voltage', node: 'end', isBlocked: false });
    expect(worth[11]).toMatchObject({ perKwh: expect.closeTo(1, 6), reason: 'price' });
  });

  test('own PV lowers it, and a full connection raises it', async () => {
    const [sunny] = await answer('worth', await planned(noonCase([day('Sunny', 1, sunAtNoon(1))])), null);
    expect(sunny[12]).toMatchObject({ perKwh: expect.closeTo(0.3, 6), reason: 'sun' });

    // The bus now has two hours. The cheap one is full at 40 kW, so a kWh more there pushes one into the dear one.
    const narrow = noonCase([day('Dark', 1, { price: hourly(1000, { 11: 400 }) })]);
    Object.assign(narrow.sites[0], { maxKw: 40 });
    Object.assign(narrow.trips[0], { end: 2100 });
    const [worth] = await answer('worth', await planned(narrow), null);
    expect(worth[11]).toMatchObject({ perKwh: expect.closeTo(1, 6), connectionPerKwh: expect.closeTo(0.6, 6) });
    expect(worth[11].reason).toBe('connection');
  });

  // A kW of peak costs 0.6 a day, and a kWh is 1 kW for an hour, or 4 kW for a quarter.
  test.each([
    [60, 0.6],
    [15, 2.4],
  ])('at an idle site any kWh sets the peak, with a meter of %i minutes', async (meterMinutes, peakPerKwh) => {
    const busCase = { ...workedCase(), stepMinutes: 15, peakPerKwMonth: 18.25, meterMinutes };
    const solved = await planned(busCase);
    expect(solved.plan.chargers.map(({ site }) => site)).not.toContain('b');
    const [, , idle] = await answer('worth', solved, null);
    for (const { perKwh, pricePerKwh, reason } of idle)
      expect([perKwh - pricePerKwh, reason]).toEqual([expect.closeTo(peakPerKwh, 6), 'peak']);
  });

  // One bus with 140 kWh needs no charger on the way, but 60 kWh there cost 0.1 less each: 6 a day, or 21,900.
  test("a charger's break-even price is what it saves", async () => {
    const busCase = workedCase();
    busCase.trips[1].kwh = 60;
    busCase.rules.plugMinutes = 0;
    busCase.scenarios = [day('Day', 1, { price: hourly(100, { 9: 0 }) })];
    const { plan } = await planned(busCase);
    const pinned = await planned(withCharger(busCase, 'b', 'slow'));
    expect(plan.chargers.map(({ site }) => site)).toEqual(['depot']);
    expect(chargerBreakEven(busCase, plan, pinned.plan, 'b')).toBeCloseTo(21_900, -1);
  });

  test('the trips that force the fleet overlap, or are too far apart', async () => {
    const floorOf = (...trips) => {
      const all = trips.map(([id, from, to, start, end]) => ({ id, route: '1', from, to, start, end, km: 1 }));
      return answer('fleetFloor', { busCase: { ...workedCase(), trips: all } }, null);
    };
    const late = ['late', 'a', 'b', 700, 720];
    // The layover is 5 minutes, and the way from b to a takes 10.
    expect(await floorOf(['one', 'a', 'b', 0, 60], ['two', 'b', 'a', 64, 90], late)).toEqual({
      fewestBuses: 2,
      trips: ['one', 'two'],
      minute: 64,
      layoverMinutes: [5, 5],
      hasKeptLinks: false,
    });
    expect(await floorOf(['one', 'a', 'b', 0, 60], ['two', 'a', 'b', 74, 90], late)).toEqual({
      fewestBuses: 2,
      trips: ['one', 'two'],
      layoverMinutes: [5, 5],
      hasKeptLinks: false,
    });
    expect((await floorOf(['one', 'a', 'b', 0, 60], ['two', 'a', 'b', 75, 90], late)).fewestBuses).toBe(1);
  });
});
