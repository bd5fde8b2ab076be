// What the sheets of a plan add for a year, for spares and for connections, held against the audit.
import { expect } from 'vitest';
import { planCost } from '../../../src/audit/audit';
import { buildSheet } from '../../../src/figures/plan/build-sheet';
import { costSheet } from '../../../src/figures/plan/costs';
import { solvedYear } from '../../support/solved-years';
import { expectShown, sentencesOf } from '../hold';
import { sum } from '../plan-facts';

export async function said() {
  const { busCase: given, plan: own } = await solvedYear(4);
  const busCase = { ...given, spareShare: 0.15, peakPerKwMonth: 5 };
  const plan = { ...own, cost: planCost(busCase, own) };
  const notesOf = (each) => [buildSheet, costSheet].flatMap((make) => sentencesOf(make(each, plan).note));
  const usual = notesOf({ ...busCase, days: undefined, spareShare: 0, gridConnection: undefined });
  return notesOf(busCase).flatMap((text) => (usual.includes(text) ? [] : [[text, { name: 'year-4', busCase, plan }]]));
}

const daysOf = ({ busCase, plan }) =>
  [plan, ...plan.moreDays].map(({ buses, dispatch }, day) => {
    const cost = planCost(
      { ...busCase, days: [{ ...busCase.days[day], daysAYear: 365 }] },
      { ...plan, buses, dispatch },
    );
    return { ...busCase.days[day], cost };
  });

export const CHECKS = [
  [
    /^A day’s cost is the year’s, over 365\.$/,
    (facts) =>
      expect(facts.plan.cost.electricity * 365).toBeCloseTo(
        sum(daysOf(facts), (day) => day.daysAYear * day.cost.electricity),
      ),
  ],
  [
    /^That one peak is billed all year: a tariff on each month’s own would bill less in the months below it\.$/,
    (facts) => {
      for (const { cost } of daysOf(facts)) expect(cost.peak).toBeLessThanOrEqual(facts.plan.cost.peak + 1e-9);
    },
  ],
  [
    /^Spares add (\S+) bus(?:es)? to the cost, and run no trips\.$/,
    ({ busCase, plan }, spares) => {
      const oneBus = planCost({ ...busCase, spareShare: 0 }, { ...plan, buses: [plan.buses[0]], moreDays: [] }).buses;
      expectShown(spares, (plan.cost.buses - planCost({ ...busCase, spareShare: 0 }, plan).buses) / oneBus);
    },
  ],
  [
    /^The connections add up to (\S+) kW, each for its site’s highest import or export\.$/,
    ({ busCase, plan }, kw) => {
      const aEuroADay = { interestRate: 0, peakPerKwMonth: 0, gridConnection: { pricePerKw: 365, lifeYears: 1 } };
      expectShown(kw, planCost({ ...busCase, ...aEuroADay }, plan).peak);
    },
  ],
];
