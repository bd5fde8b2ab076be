import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { NEUTRAL_LEVELS } from '../../src/model/levels';
import { parseCase, parsePlan } from '../../src/model/validate-case';
import { SLIDERS } from '../../src/model/what-if/sliders';
import { solveInline } from '../../src/solver/inline';
import { runSweep, sweepPoints } from '../../src/insight/sweep';
import { usualChoice } from '../../src/ui/explore/axis-choices';
import { fleetVerdict } from '../../src/figures/explore/verdicts';
import { exampleCase } from '../support/cases';
import { busbar, scratchFolder } from '../support/command';
import { day, noonCase, sunAtNoon } from '../support/insight-cases';

// The cost is 110, plus the lesser of 60 kWh bought and 60 kW of PV.
const busCase = noonCase([day('Sunny', 1, sunAtNoon(1))]);
const stateOf = (base) => ({ base, busCase: base, levels: NEUTRAL_LEVELS });
const start = stateOf(busCase);

describe('a sweep', () => {
  test('maps two inputs outwards from the present values, each point from a neighbour', async () => {
    const axes = [
      { slider: SLIDERS.pvPrice, values: [365, 1095, 7300] },
      { slider: SLIDERS.powerPrice, values: [20, 100] },
    ];
    const [order, starts] = [[], []];
    const solve = (changed, options) => (starts.push(options), solveInline(changed, options));
    const points = await runSweep(start, axes, solve, { effort: 'quick', onPoint: (index) => order.push(index) });
    const costs = points.map(({ outcome }) => outcome.plan.cost.total - 110);
    expect(costs).toEqual([6, 6, 12, 18, 12, 60].map((cost) => expect.closeTo(cost, 2)));
    expect(order[0]).toBe(3);
    expect(starts[1].startFrom).toBe(points[3].outcome.plan);
    expect(starts[1].cuts.cuts.length).toBeGreaterThan(0);
  });

  test("takes another point's plan, repriced, only where it is valid and the search did no better", async () => {
    let count = 0;
    const findsOne = async (changed, options) =>
      count++ ? { status: 'not-found', plan: null, causes: [] } : solveInline(changed, options);
    const axes = [
      { slider: SLIDERS.pvPrice, values: [1095, 365] },
      { slider: SLIDERS.battery, values: [200, 50] },
    ];
    const points = await runSweep(start, axes, findsOne, { effort: 'quick' });
    const costs = [expect.closeTo(128, 2), undefined, expect.closeTo(116, 2), undefined];
    expect(points.map(({ outcome }) => outcome.plan?.cost.total)).toEqual(costs);
  });

  test('keeps no point that was cut short', async () => {
    const stop = new AbortController();
    let count = 0;
    const solve = (changed, options) => (++count === 2 && stop.abort(), solveInline(changed, options));
    const axes = [{ slider: SLIDERS.pvPrice, values: [1000, 2000, 3000] }];
    const points = await runSweep(start, axes, solve, { effort: 'quick', signal: stop.signal });
    expect(points.map(({ outcome }) => outcome?.status)).toEqual(['solved', undefined, undefined]);
  });

  test.each(Object.values(SLIDERS))('of $label starts with a range that can be run', (slider) => {
    const state = stateOf(exampleCase('skovde-seasons'));
    const { from, to } = usualChoice(state, slider, 9);
    expect(sweepPoints(state, [{ slider, values: [from, to] }])).toHaveLength(2);
    expect(from).toBeLessThanOrEqual(slider.read(state));
    expect(to).toBeGreaterThanOrEqual(slider.read(state));
  });
});

test('a pinned solve that finds nothing is not worded as a proof', () => {
  const verdict = (status) => fleetVerdict(busCase, null, 3, { status, plan: null, causes: [] });
  expect(verdict('not-found')).toMatch(/found no plan with 3 buses, though one may exist/);
  expect(verdict('impossible')).toMatch(/proven that no plan exists/);
});

describe('busbar sweep', { timeout: 120_000 }, () => {
  const { folder, save } = scratchFolder();
  const path = save('case.json', busCase);

  test('prints a row for each point, and saves plans that pass the audit', async () => {
    const { code, stdout } = await busbar(
      'sweep',
      path,
      '--vary',
      'battery=50:200:2',
      '--plans',
      folder,
      '--workers',
      '1',
    );
    expect(code).toBe(0);
    expect(Papa.parse(stdout.trim(), { header: true, dynamicTyping: true }).data).toMatchObject([
      { battery: 50, status: 'impossible', cost_per_day: null, message: expect.stringContaining('round') },
      { battery: 200, status: 'solved', cost_per_day: 128, buses: 1, pv_kw: 60, gap: expect.any(Number) },
    ]);
    const read = (kind) => JSON.parse(readFileSync(join(folder, `battery=200.${kind}.json`), 'utf8'));
    expect(auditPlan(parseCase(read('case')), parsePlan(read('plan'))).faults).toEqual([]);
  });

  test.each([
    [['batery=1:2'], /The inputs are battery, /],
    [['battery=a:b'], /Write battery=FROM:TO:POINTS/],
    [['battery=0,100'], /Battery cannot be 0/],
    [['sun=0:100:32', 'battery=100:200:32'], /1024 points, and the limit is 1000/],
    [['sun=0,50', 'sun=60,70'], /two different inputs/],
  ])('refuses %s', async (inputs, message) => {
    const { code, stderr } = await busbar('sweep', path, ...inputs.flatMap((input) => ['--vary', input]));
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
