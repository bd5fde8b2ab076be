import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { feederLayout } from '../../src/figures/grid/feeder-layout';
import { PAPER_SHADES } from '../../src/figures/kit/colours';
import { following, panned, zoomed } from '../../src/figures/kit/zoom';
import { buildFeeder } from '../../src/grid/feeder';
import { collapsedPlan, hostilePlan, largeFeederPlan, largeFleetPlan, mixedFleetPlan } from '../support/awkward-plans';
import { figuresOf, layoutFaults } from '../support/drawn-figures';
import { workedPlan } from '../support/worked-plan';

function stopsAt(position) {
  const solved = workedPlan();
  solved.busCase.stops.forEach((stop, index) => Object.assign(stop, position(index)));
  return solved;
}

describe.each([
  ['the worked plan', workedPlan()],
  ['long and hostile names', hostilePlan()],
  ['2,000 nodes', largeFeederPlan(2000)],
  ['60 nodes', largeFeederPlan(60)],
  ['300 buses', largeFleetPlan(300)],
  ['a mixed fleet', mixedFleetPlan()],
  ['diesel alone', mixedFleetPlan(true)],
  ['a collapse', collapsedPlan()],
  ['a collapse all day', collapsedPlan(true)],
  ['all stops in one place', stopsAt(() => ({ lat: 58, lon: 13 }))],
  ['stops across the date line', stopsAt((index) => ({ lat: -17, lon: [179.99, -179.99, -179.95][index] }))],
])('with %s', (_, solved) => {
  test('no label overlaps, is cut off or is not a number', () => expect(layoutFaults(solved)).toEqual([]));
});

test('on a feeder of 85 nodes, nearly all are numbered, and no number lies on a node', () => {
  const scene = figuresOf(largeFeederPlan(85, 7919)).feeder.draw({ width: 1000 });
  const numbers = scene.front.filter(({ text }) => /^\d+$/.test(text)).map(({ attributes }) => attributes);
  expect(numbers.length).toBeGreaterThan(80);
  const isOnNode = ({ x, y }) =>
    scene.targets.some((node) => Math.abs(node.x - x) < 10 && Math.abs(node.y - y + 3.5) < 8);
  expect(numbers.filter(isOnNode)).toEqual([]);
});

test('no two lines of a feeder cross', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const feeder = buildFeeder(largeFeederPlan(80, seed * 7919).busCase.grid);
    const places = feederLayout(feeder);
    expect(new Set(places.map(({ depth, lane }) => `${depth} ${lane}`)).size).toBe(80);
    // Two lines that span the same depths cross if they end in the opposite order to that in which they start.
    const lines = feeder.order.slice(1).map((node) => ({ ...places[node], from: places[feeder.parent[node]].lane }));
    const crossing = lines.filter((a) => lines.some((b) => a.depth === b.depth && a.from < b.from && a.lane > b.lane));
    expect(crossing).toEqual([]);
  }
});

test('zooming keeps its anchor in place, and stays inside the day', () => {
  expect(zoomed([0, 1440], 2, 480)).toEqual([240, 960]);
  expect(zoomed([240, 960], 0.25, 480)).toEqual([0, 1440]);
  expect(panned([240, 960], 1000)).toEqual([720, 1440]);
  expect(following([240, 300], 600)).toEqual([570, 630]);
});

test('saved figures have the colours of the light theme', () => {
  const [light] = readFileSync(new URL('../../src/ui/styles/tokens.css', import.meta.url), 'utf8').split('}');
  const tokens = Object.fromEntries(
    [...light.matchAll(/--([\w-]+): (#\w+);/g)].map(([, name, shade]) => [name, shade]),
  );
  expect(tokens).toMatchObject(PAPER_SHADES);
});
