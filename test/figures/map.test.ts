import { expect, test } from 'vitest';
import { replayDuties } from '../../src/analysis/duties';
import { DANGER_COLOUR, OUTSIDE, voltageColour, voltageShade } from '../../src/figures/grid/voltage-scale';
import { busesAt } from '../../src/figures/map/buses';
import { cameraOn } from '../../src/figures/map/camera';
import { groundOf } from '../../src/figures/map/ground';
import { BUILT_THINGS, drawTown } from '../../src/figures/map/town';
import { KM_PER_DEGREE } from '../../src/model/deadheads';
import { figuresOf, flatMarks, labelFaults, plainSpaces } from '../support/drawn-figures';
import { workedPlan } from '../support/worked-plan';

const km = (value) => value / KM_PER_DEGREE;
const near = (x, y) => ({ x: expect.closeTo(x, 3), y: expect.closeTo(y, 3) });

test('a trip follows its streets at an even pace, and goes straight where they are not known', () => {
  const [out, back] = [
    { route: '1', from: 'a', to: 'b', km: 7 },
    { route: '1', from: 'b', to: 'a', km: 7 },
  ];
  const ground = groundOf({
    stops: [
      { id: 'a', lat: 0, lon: 0 },
      { id: 'b', lat: km(4), lon: km(3) },
    ],
    sites: [],
    trips: [out, back],
    // 3 km east, then 4 km north.
    shapes: [{ ...out, lat: [0, 0, km(4)], lon: [0, km(3), km(3)] }],
  });
  expect([0, 2 / 7, 5 / 7, 1].map((share) => ground.along(out, share))).toEqual([
    near(0, 0),
    near(2, 0),
    near(3, -2),
    near(3, -4),
  ]);
  expect(ground.along(back, 0.25)).toEqual(near(2.25, -3));
});

test('the camera fits the town, and zooms about the corner of its frame', () => {
  const [bounds, size] = [
    { left: 0, right: 10, top: 0, bottom: 2 },
    { width: 472, height: 300 },
  ];
  expect(cameraOn(bounds, size).toScreen({ x: 10, y: 1 })).toEqual({ x: 436, y: 150 });
  const close = cameraOn(bounds, size, { k: 2, x: -500, y: -100 });
  expect([close.toScreen({ x: 10, y: 1 }), close.toGround({ x: 372, y: 200 })]).toEqual([near(372, 200), near(10, 1)]);
});

test('names keep apart in a crowded town, and more of them show as it is zoomed', () => {
  const stops = Array.from({ length: 70 }, (_, index) => ({
    id: `s${index}`,
    name: `Long Street Name ${index}`,
    // A spiral, which is densest in the middle.
    at: { x: index ** 1.5 * Math.cos(index * 2.4), y: index ** 1.5 * Math.sin(index * 2.4) },
  }));
  const badge = { letter: 'A', isDepot: false, isBuilt: true, glyphs: BUILT_THINGS };
  const town = {
    ground: { isToScale: true, bounds: { left: -580, right: 580, top: -580, bottom: 580 }, stops, lines: [] },
    routes: new Map(),
    badges: new Map(stops.filter((_, index) => index % 6 === 0).map(({ id }) => [id, badge])),
  };
  const at = (k) => ({
    name: `zoom ${k}`,
    draw({ width }) {
      const zoom = { k, x: ((1 - k) * width) / 2, y: (1 - k) * 200 };
      const { front } = drawTown(town, cameraOn(town.ground.bounds, { width, height: 400 }, zoom));
      return { height: 400, marks: front.filter(({ text }) => text !== badge.letter) };
    },
  });
  expect(labelFaults([1, 4, 16].map(at))).toEqual([]);
  const innerNames = (k) =>
    at(k)
      .draw({ width: 700 })
      .marks.filter(({ text }) => / [1-5]$/.test(text)).length;
  expect(innerNames(1)).toBeLessThan(innerNames(32));
});

test("buses show their charge, and sites their power and voltage, at the cursor's time", () => {
  const solved = workedPlan();
  const { town, day } = figuresOf(solved).schematic;
  const scene = drawTown(town, cameraOn(town.ground.bounds, { width: 900, height: 600 }));
  const [first] = busesAt(replayDuties(solved.busCase, solved.plan).slice(0, 1), town.ground, scene, 480);
  expect(first.chargeShare).toBeCloseTo(0.45);
  const texts = flatMarks(day.marks(scene, 480)).flatMap(({ text }) => (text ? plainSpaces(text) : []));
  // The feeder carries 50 kW of other demand, and the 10 kW of Market's 30 that are bought.
  expect(texts).toEqual(['0 kW', '0.994 pu', '30 kW', '0.964 pu']);
});

test('a voltage looks like danger near either limit, and only there', () => {
  const grid = { rootVoltage: 1, vMin: 0.9, vMax: 1.05 };
  expect([1, 0.985, 0.95, 0.901, 0.899, NaN].map((pu) => voltageShade(pu, grid))).toEqual([
    0,
    1,
    4,
    8,
    OUTSIDE,
    OUTSIDE,
  ]);
  expect(voltageColour(1.049, grid)).toBe(DANGER_COLOUR);
  expect(voltageShade(1, { ...grid, vMax: 1 })).toBe(0);
});
