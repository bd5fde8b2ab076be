import { expect, test } from 'vitest';
import { finish } from '../../src/analysis/voltages';
import { solvedDays } from '../../src/analysis/year';
import { auditPlan } from '../../src/audit/audit';
import { exportPlan } from '../../src/formats/files/exports/export-plan';
import { decodeOutline } from '../../src/formats/files/link/outline-code';
import { readLink } from '../../src/formats/files/link/read-link';
import { followRecipe, recipeNear } from '../../src/formats/files/link/recipe';
import { writeLink } from '../../src/formats/files/link/write-link';
import { dayPlansOf } from '../../src/model/days';
import { NEUTRAL_LEVELS } from '../../src/model/levels';
import { writeReport } from '../../src/report/report';
import { solveInline } from '../../src/solver/inline';
import { smallCase } from '../support/cases';
import { solvedYear } from '../support/solved-years';

const chains = (plan) =>
  dayPlansOf(plan).map(({ buses }) =>
    buses.map((bus) => bus.activities.flatMap(({ trip }) => trip ?? []).join()).sort(),
  );

test('a link gives back the duties of every day type', async () => {
  const sent = await solvedYear(4);
  const linked = { origin: { busCase: sent.busCase }, base: sent.busCase, levels: NEUTRAL_LEVELS };
  const { hash } = await writeLink({ case: linked, recipe: recipeNear(sent) });
  const { case: own, recipe } = await readLink(hash, async () => undefined);
  const { plan } = await followRecipe(own.base, recipe, solveInline);
  expect(auditPlan(sent.busCase, plan).faults).toEqual([]);
  expect(chains(plan)).toEqual(chains(sent.plan));
  expect(plan.cost.total / sent.plan.cost.total).toBeCloseTo(1, 2);
  expect(decodeOutline(own.base, recipe.outline.slice(0, 4))).toBeUndefined();
});

test('a link whose case uses the new rules has version 2, and any other has 1', async () => {
  const [old, spared] = [smallCase(1), { ...smallCase(1), spareShare: 0.1 }];
  async function versionOf(origin, base) {
    const { hash } = await writeLink({ case: { origin, base, levels: NEUTRAL_LEVELS } });
    return (await readLink(hash, async () => old)).case.base.version;
  }
  expect(await versionOf({ busCase: spared }, spared)).toBe(2);
  expect(await versionOf({ example: 'town', busCase: old }, spared)).toBe(2);
  expect(await versionOf({ busCase: old }, old)).toBe(1);
});

test.each(['duties', 'charging', 'flows', 'voltages'])('%s has each day type, named in a last column', async (kind) => {
  const solved = await solvedYear(4);
  const lines = ({ busCase, plan }) => [...exportPlan(kind, busCase, plan).csv].join('').trimEnd().split('\n');
  const days = solvedDays(solved);
  const rows = days.flatMap((day) =>
    lines(day)
      .slice(1)
      .map((line) => `${line},${day.id}`),
  );
  expect(lines(solved)).toEqual([`${lines(days[0])[0]},day`, ...rows]);
});

test('the report has the year’s cost, every day type, the new inputs and the caveat on the peak', async () => {
  const { busCase, plan } = await solvedYear(4);
  const rules = { ...busCase.rules, keepBlocks: 'through' };
  const changed = { ...busCase, rules, spareShare: 0.25, peakPerKwMonth: 5, routeGroups: [['A', 'B']] };
  const report = finish(writeReport(changed, plan, { day: 1, scenario: 1 }));
  const text = report.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ');
  const expected = [
    ...[`€${Math.round(plan.cost.total)} a day all told`, 'Scenario: Draw 3', 'each month’s own would bill less'],
    ...['Weekday Draw 1 305 10 °C', 'Sunday Draw 2, Draw 3 60 0 °C', 'Spare buses 25%', 'Change of route €2'],
    ...['Connection price €150/kW', 'Route groups A + B', 'blocks through trips', 'Peak charge and connections'],
  ];
  expect(expected.filter((part) => !text.includes(part))).toEqual([]);
});
