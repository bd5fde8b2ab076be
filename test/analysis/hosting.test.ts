import { expect, test } from 'vitest';
import { siteConnections } from '../../src/analysis/connections';
import { hostingCapacity } from '../../src/analysis/hosting';
import { lineFlows } from '../../src/analysis/line-flows';
import { finish } from '../../src/analysis/voltages';
import { solvedDays } from '../../src/analysis/year';
import { exportPlan } from '../../src/formats/files/exports/export-plan';
import { exampleCase } from '../support/cases';
import { phasorFlow, phasorsAt } from '../support/phasors';
import { solvedYear } from '../support/solved-years';

const sum = (values) => values.reduce((all, value) => all + value, 0);

/** The IEEE 33-node feeder, in steps of 20 minutes, with two sites whose draws cross. */
function ieee(load, change = {}) {
  const skovde = exampleCase('skovde');
  const scenario = { ...skovde.scenarios[0], probability: 1, load };
  const busCase = { ...skovde, stepMinutes: 20, scenarios: [scenario], grid: { ...skovde.grid, ...change } };
  const series = (...kw) => Array.from({ length: 72 }, (_, step) => kw[step % 3]);
  const sites = [
    { stop: 'sjukhuset', importKw: series(150, 0, 0), exportKw: series(0, 0, 300) },
    { stop: 'lovkullevagen', importKw: series(0, 400, 0) },
  ];
  return { busCase, plan: { buses: [], chargers: [], sites: [], dispatch: [{ scenario: scenario.name, sites }] } };
}

const { lines, nodes } = exampleCase('skovde').grid;
const rated = (ratings) => lines.map((line) => ({ ...line, maxKva: ratings[line.to] }));
const hostingOf = ({ busCase, plan }, minutes = 0) => finish(hostingCapacity(busCase, plan, 0, minutes));

test('the IEEE 33-node feeder loses 202.7 kW at peak, whichever way round its lines are listed', () => {
  const reversed = lines.map((line) => ({ ...line, from: line.to, to: line.from }));
  const { busCase } = ieee([1], { lines: reversed });
  const flows = finish(lineFlows(busCase, 0, []));
  expect(sum(flows.map(({ lossKw }) => lossKw[0]))).toBeCloseTo(202.7, 1);
  expect(flows[0]).toMatchObject({ from: 0, to: 1 });
  expect(flows[0].kw[0]).toBeCloseTo(3715 + 202.7, 1);
  phasorFlow({ ...busCase.grid, lines }, 1).lines.forEach((line, at) => {
    for (const key of ['kw', 'kvar', 'lossKw']) expect(flows[at][key][0]).toBeCloseTo(line[key], 5);
  });
});

test.each([
  ['voltage', {}, ['voltage']],
  ['ratings', { lines: rated({ 2: 6000, 8: 1100, 19: 500 }) }, ['line', 'voltage']],
  ['reactance alone', { lines: lines.map((line) => ({ ...line, rOhm: 0 })) }, ['voltage']],
  ['a substation at the upper limit', { rootVoltage: 1.05 }, ['voltage']],
])('each capacity takes another power flow just to the limit: %s', (_, change, limits) => {
  const solved = ieee([0.7], change);
  const hosting = hostingOf(solved);
  const met = new Set();
  for (const [way, sign] of Object.entries({ draw: 1, feed: -1 }))
    for (const [node, { id }] of [...nodes.entries()].slice(1)) {
      const { kw, limit, minute } = hosting[way][node % 3][node];
      const [at, past] = [1, 1.002].map((share) => phasorsAt(solved, 0, minute, { [id]: sign * share * kw }));
      expect(Math.abs(at.margins[limit]), `${way} at ${id}`).toBeLessThan(1e-5);
      expect(at.margin).toBeGreaterThan(-1e-5);
      expect(past.margins[limit], `${way} past ${id}`).toBeLessThan(0);
      met.add(limit);
    }
  expect([...met].sort()).toEqual(limits);
});

test('with no lower limit, a node can draw until the voltage collapses, at V² ÷ 4R', () => {
  const feeder = { baseKv: 10, vMin: 0, nodes: ['1', '2'].map((id) => ({ id, kw: 0, kvar: 0 })) };
  const { busCase, plan } = ieee([1], { ...feeder, lines: [{ from: '1', to: '2', rOhm: 5, xOhm: 0 }] });
  const [root, end] = hostingOf({ busCase: { ...busCase, sites: [] }, plan }).draw[0];
  expect(root).toMatchObject({ kw: Infinity, limit: 'none' });
  expect(end.limit).toBe('collapse');
  expect(end.kw / 5000).toBeCloseTo(1, 2);
});

test('where a limit is broken already, no node has any capacity', () => {
  for (const [solved, limit] of [
    [ieee([1.3]), 'voltage'],
    [ieee([0.7], { lines: rated({ 19: 100 }) }), 'line'],
    [ieee([6]), 'collapse'],
  ]) {
    const { draw, feed } = hostingOf(solved, 1440);
    for (const hosted of [...draw[0].slice(1), ...feed[0].slice(1)]) expect(hosted).toMatchObject({ kw: 0, limit });
  }
});

test('an hour has the capacity of its tightest step', () => {
  const solved = ieee([0.7]);
  const [bySteps, byHours] = [hostingOf(solved), hostingOf(solved, 60)];
  for (const way of ['draw', 'feed'])
    byHours[way][0].slice(1).forEach(({ kw }, at) => {
      expect(kw / Math.min(...bySteps[way].slice(0, 3).map((byNode) => byNode[at + 1].kw))).toBeCloseTo(1, 2);
    });
});

const rowsOf = (kind, { busCase, plan }, options = {}) =>
  [...exportPlan(kind, busCase, plan, options).csv]
    .join('')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));

test('a feeder of 2,000 nodes is refused', () => {
  const solved = ieee([1], { nodes: Array.from({ length: 2000 }, (_, id) => ({ id: String(id), kw: 1, kvar: 0 })) });
  expect(hostingOf(solved)).toBeUndefined();
  expect(() => rowsOf('hosting', solved)).toThrow(/2,000 nodes.*500 at most/);
});

test('the voltages of a baseline can be exported under AC', () => {
  const rows = rowsOf('voltages', ieee([1]), { model: 'ac', baseline: 'no-buses' });
  expect(Number(rows.find((row) => row[1] === '18')[4])).toBeCloseTo(0.91309, 5);
});

test("a year's tables and the utility's figures are of every day type", async () => {
  const year = await solvedYear(1);
  const days = solvedDays(year);
  const [hosting, flows] = [rowsOf('hosting', year), rowsOf('lines', year)];
  expect(hosting[0].join()).toBe('scenario,node,minute,draw_kw,feed_kw,limit,day');
  expect(flows[0].join()).toBe('scenario,from,to,minute,kw,kvar,loss_kw,day');
  for (const day of days) {
    const last = day.busCase.scenarios.length - 1;
    const [, node, minute, drawKw, , limit] = hosting.findLast((row) => row[6] === day.id && +row[3] > 0);
    expect(phasorsAt(day, last, +minute, { [node]: +drawKw }).margins[limit]).toBeCloseTo(0, 4);
    const row = flows.findLast((each) => each[7] === day.id);
    expect(+row[4]).toBeCloseTo(phasorsAt(day, last, +row[3]).lines.at(-1).kw, 2);
  }

  const [, ...steps] = rowsOf('flows', year);
  const daysOf = ([name, ...rest]) => {
    const { daysAYear, busCase } = days.find(({ id }) => id === rest.at(-1));
    return daysAYear * busCase.scenarios.find((scenario) => scenario.name === name).probability;
  };
  for (const { stop, importKw, boughtKwhAYear } of finish(siteConnections(year))) {
    const own = steps.filter((row) => row[1] === stop);
    expect(importKw).toBeCloseTo(Math.max(...own.map((row) => +row[8])), 2);
    const kwh = (sum(own.map((row) => row[8] * daysOf(row))) * year.busCase.stepMinutes) / 60;
    expect(Math.abs(boughtKwhAYear - kwh)).toBeLessThan(5);
  }
});
