import { describe, expect, test } from 'vitest';
import { auditPlan, planCost } from '../../src/audit/audit';
import { solveInline } from '../../src/solver/inline';
import { exportLp } from '../../src/solver/proof/export-lp';
import { faultCase, YEAR_OPTIMA, yearCase } from '../support/cases';
import { validPlan } from '../support/solving';

const plans = new Map();
const planOf = (number) => plans.get(number) ?? plans.set(number, validPlan(yearCase(number))).get(number);

test.each([1, 2, 3, 4])('year %i is planned to within 0.5%% of its optimum, above its bound', async (number) => {
  const { cost, lowerBound } = await planOf(number);
  expect(cost.total / YEAR_OPTIMA[number]).toBeGreaterThan(0.9999);
  expect(cost.total / YEAR_OPTIMA[number]).toBeLessThan(1.005);
  expect(lowerBound).toBeLessThan(YEAR_OPTIMA[number]);
  expect(lowerBound).toBeGreaterThan(0.8 * YEAR_OPTIMA[number]);
});

test('storage earns nothing by selling bought power back', async () => {
  const plan = await validPlan(faultCase('meter-loop'));
  expect([plan.cost.total, plan.sites]).toEqual([expect.closeTo(120, 2), []]);
});

test("a year's plan is kept as the start of a what-if, and serves a case that has gained a day type", async () => {
  const [busCase, startFrom] = [yearCase(3), await planOf(3)];
  const kept = await validPlan(busCase, { startFrom, keepDuties: true });
  expect(kept.cost.total).toBeLessThanOrEqual(startFrom.cost.total + 1e-6);
  const days = [...busCase.days, { ...busCase.days[0], id: 'Fair', daysAYear: 2 }];
  const more = await validPlan({ ...busCase, days }, { startFrom, keepDuties: true });
  expect(more.moreDays.map(({ day }) => day)).toEqual(['Weekend', 'Fair']);
});

test('an impossible year names its day type', async () => {
  const busCase = { ...yearCase(1), moreBusTypes: undefined };
  busCase.bus.auxiliary = [
    { celsius: -20, kw: 900 },
    { celsius: 0, kw: 0 },
  ];
  const { status, causes } = await solveInline(busCase);
  expect([status, causes[0].message]).toEqual(['impossible', expect.stringMatching(/^Day type "Cold weekday": /)]);
});

test('the exported model names each day type', () => {
  expect([...exportLp(yearCase(2))].join('')).toMatch(/running\.electric\.School_day[^]*running\.electric\.Holiday/);
});

describe('the audit of a year', () => {
  const rulesBroken = (busCase, plan) => [
    ...new Set(auditPlan(busCase, { ...plan, lowerBound: null }).faults.map(({ rule }) => rule)),
  ];

  test('refuses a missing day, a stray one, and a fault on a later one, which it names', async () => {
    const [busCase, plan] = [yearCase(4), await planOf(4)];
    const [sunday] = plan.moreDays;
    expect(rulesBroken(busCase, { ...plan, moreDays: [] })).toContain('day');
    expect(rulesBroken(busCase, { ...plan, moreDays: [sunday, sunday].map((day) => ({ ...day })) })).toEqual(['day']);
    const { faults } = auditPlan(busCase, { ...plan, moreDays: [{ ...sunday, buses: sunday.buses.slice(1) }] });
    expect(faults[0].message).toMatch(/^On "Sunday": Trip .* is not served/);
  });

  test('counts the most of each type over the days against a pin', async () => {
    const [busCase, plan] = [yearCase(1), structuredClone(await planOf(1))];
    const pinned = { ...busCase, fixed: { buses: 2 } };
    for (const bus of plan.buses) bus.type = 'bus';
    for (const bus of plan.moreDays.flatMap(({ buses }) => buses)) bus.type = 'articulated';
    expect(rulesBroken(pinned, plan)).toContain('pin');
  });

  test('prices spares, and a connection at the highest flow of any day', async () => {
    const [busCase, plan] = [yearCase(3), await planOf(3)];
    expect(planCost({ ...busCase, spareShare: 0.25 }, plan).buses).toBeCloseTo(1.25 * plan.cost.buses, 6);
    const flows = [plan, ...plan.moreDays].flatMap(({ dispatch }) => dispatch.flatMap(({ sites }) => sites));
    const highest = (stop) =>
      Math.max(
        0,
        ...flows
          .filter((site) => site.stop === stop)
          .flatMap((site) => [...(site.importKw ?? []), ...(site.exportKw ?? [])]),
      );
    const priced = {
      ...busCase,
      interestRate: 0,
      peakPerKwMonth: 0,
      gridConnection: { pricePerKw: 365, lifeYears: 1 },
    };
    expect(planCost(priced, plan).peak).toBeCloseTo(
      busCase.sites.reduce((kw, { stop }) => kw + highest(stop), 0),
      6,
    );
  });

  test('pays feed-in for no more than the PV that a site used', async () => {
    const busCase = faultCase('meter-loop');
    const plan = await validPlan(busCase);
    const exporting = (pvKw) => {
      const sites = [{ stop: busCase.depots[0], exportKw: Array(24).fill(10), pvKw: Array(24).fill(pvKw) }];
      return planCost(busCase, { ...plan, dispatch: [{ scenario: 'Day', sites }] }).electricity;
    };
    expect([0, 4, 20].map(exporting)).toEqual(
      [0, -4 * 24 * 0.15, -10 * 24 * 0.15].map((bill) => expect.closeTo(bill, 6)),
    );
  });
});
