import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { busbar, scratchFolder } from '../support/command';
import { rivalsOf } from '../support/rivals';
import { boardCase, SHUTTLE_DIESEL, shuttleCase } from '../support/shuttle';

// Two trips at once, of 60 and 20 km, each with 20 km of deadheads. A diesel bus costs 50 and 1 a km: 220 in all.
// An electric bus costs 100 and 0.1 a km, and they share a charger at 5: 217 in all, or 203 on the long trip alone.
const busCase = shuttleCase(
  [
    [480, 600, 60],
    [480, 600, 20],
  ],
  (each) => Object.assign(each, { moreBusTypes: [{ ...SHUTTLE_DIESEL, mostBuses: 0 }], gridCo2KgPerMwh: 250 }),
);
const { save } = scratchFolder();
const casePath = save('case.json', busCase);

test('solve and report set the plan beside diesel alone', async () => {
  const { stdout, stderr } = await busbar('solve', casePath, '--effort', 'quick', '--workers', '1');
  expect(stderr).toMatch(
    /saves €3 a day against diesel\. It gives off 75% less.* of 200 ordinary days[^]*a km: €2\.71, and €2\.75 on diesel/,
  );
  const report = await busbar('report', casePath, save('plan.json', JSON.parse(stdout)));
  expect(report.stdout).toMatch(/It saves €3 a day against diesel, unless diesel falls below €0\.9[78] a\skm/);
  expect(report.stdout).toMatch(/What the model leaves out[^]*<main>/);
});

test('appraise prints the business case, and refuses what it cannot appraise with the cure', async () => {
  // The figures are worked by hand in test/analysis/appraisal.test.ts.
  const { own } = await rivalsOf(boardCase());
  const files = [save('board.json', own.busCase), save('board-plan.json', own.plan)];
  const { stdout, stderr } = await busbar('appraise', ...files, '--years', '1', '--grant', '50');
  expect(JSON.parse(stdout)).toEqual({
    cashFlow: [
      { year: 0, plan: 123_000, diesel: 100_000 },
      { year: 1, plan: 4380, diesel: 43_800 },
    ],
    presentCost: { plan: 35_130 - 123_000, diesel: 53_800 },
    netPresentValue: 141_670,
    paybackYears: 1,
  });
  expect(stderr).toContain('Without the grant that is €18,670, and it does not pay back within 1 year.');
  const csv = await busbar('export', 'cash-flow', ...files, '--years', '1');
  expect(csv.stdout).toBe('year,plan,diesel\n0,246000,100000\n1,4380,43800\n');

  const noDiesel = save('electric.json', { ...own.busCase, moreBusTypes: [] });
  for (const [given, cure] of [
    [[...files, '--years', '2.5'], 'Give a whole number'],
    [[...files, '--grant', '120'], 'from 0 to 100'],
    [[noDiesel, files[1]], 'Add one to "moreBusTypes"'],
  ])
    expect(await busbar('appraise', ...given)).toMatchObject({ code: 2, stderr: expect.stringContaining(cure) });
});

test('a sweep of the electric buses allowed takes the long duty first, and stops where diesel is cheaper', async () => {
  const { stdout } = await busbar('sweep', casePath, '--vary', 'electric-buses=0:2', '--workers', '1');
  const { data, meta } = Papa.parse(stdout.trim(), { header: true, dynamicTyping: true });
  expect(meta.fields.slice(8)).toEqual([
    'storage_kwh',
    'message',
    'electric_buses',
    'fuel_buses',
    'cost_per_km',
    'co2_kg',
    'peak_kw',
    'lowest_voltage_pu',
    'diesel_cost_per_day',
  ]);
  expect(data.map((row) => [row.cost_per_day, row.electric_buses, row.fuel_buses, row.co2_kg])).toEqual([
    [220, 0, 2, 120],
    [203, 1, 1, 60],
    [203, 1, 1, 60],
  ]);
});
