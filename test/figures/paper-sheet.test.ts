import { expect, test } from 'vitest';
import { paperSheet } from '../../src/figures/plan/paper-sheet';
import { exampleCase } from '../support/cases';
import { plainSpaces } from '../support/drawn-figures';
import { validPlan, WITHOUT_BOUND } from '../support/solving';

test("with the paper's investments, the table has its totals and finds its 4% under AC", async () => {
  const busCase = exampleCase('skovde-paper-investments');
  const plan = await validPlan(busCase, { effort: 'quick', ...WITHOUT_BOUND });
  const rows = paperSheet({ busCase, plan }).rows.map(({ cells }) => cells.map(plainSpaces));
  const [linear, ac] = rows.map((row) => parseFloat(/([\d.]+)% under/.exec(row[3])?.[1]));
  expect(Math.abs(linear - 2.4)).toBeLessThan(1);
  expect(Math.abs(ac - 4.2)).toBeLessThan(1);

  const sites = rows.slice(2, 8);
  expect(sites.map((row) => row[3])).toEqual(sites.map((row) => row[2]));
  expect(sites[5][2]).toBe('600 + 300 kW charging, 326 kW PV, 998 kWh storage');
  // 2,321 kW at 1,250, and 5,588 kWh at 250.
  expect(rows.slice(8, 12).map((row) => row.slice(2))).toEqual([
    ['€5,000,000', '€5,000,000'],
    ['€509,000', '€509,000'],
    ['€2,901,460', '€2,901,250'],
    ['€1,257,327', '€1,397,000'],
  ]);
  expect(rows[11][1]).toMatch(/€225 a kWh.*€250/);
  expect(rows[12].slice(2)).toEqual(['€487', `€${plan.cost.electricity.toFixed(2)}`]);
});
