import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { busbar, scratchFolder } from '../support/command';
import { SHUTTLE_DIESEL, shuttleCase } from '../support/shuttle';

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
  expect(report.stdout).toContain('It saves €3 a day against diesel');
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
  ]);
  expect(data.map((row) => [row.cost_per_day, row.electric_buses, row.fuel_buses, row.co2_kg])).toEqual([
    [220, 0, 2, 120],
    [203, 1, 1, 60],
    [203, 1, 1, 60],
  ]);
});
