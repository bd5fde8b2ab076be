import { expect } from 'vitest';
import { findRemedy } from '../../../src/insight/remedy';
import { auditPlan } from '../../../src/audit/audit';
import { buildFeeder } from '../../../src/grid/feeder';
import { nodeVoltages } from '../../../src/grid/power-flow';
import { busTypesOf, serviceKwh } from '../../../src/model/bus-types';
import { pageText } from '../../../src/model/cures';
import { solveInline } from '../../../src/solver/inline';
import { faultCase } from '../../support/cases';
import { hasNoPlan } from '../../support/exact';
import { expectShown, numberIn } from '../hold';

export const FIGURES = [];

export async function said(points) {
  const refused = [];
  const town = points[0].busCase;
  const cases = {
    ...Object.fromEntries(points.filter(({ plan }) => !plan).map(({ name, busCase }) => [name, busCase])),
    'line too small': faultCase('line-too-small'),
    'two long trips': faultCase('two-long-trips'),
    'a charging limit of 1 kW': { ...town, bus: { ...town.bus, maxChargeKw: 1 } },
    'a battery of 5 kWh': { ...town, bus: { ...town.bus, batteryKwh: 5 } },
  };
  for (const [name, busCase] of Object.entries(cases))
    refused.push({ name, busCase, result: await solveInline(busCase, { effort: 'quick' }) });
  const texts = [];
  for (const point of refused) {
    const { busCase, result } = point;
    if (result.status === 'impossible' && busCase.trips.length <= 4)
      expect(await hasNoPlan(busCase), point.name).toBe(true);
    const remedy =
      point.name.startsWith('a ') && (await findRemedy(busCase, result.causes, (...args) => solveInline(...args)));
    texts.push(...result.causes.map((cause) => [pageText(cause), point]));
    if (remedy) texts.push([`${remedy.label}, which has a plan`, { ...point, remedy }]);
  }
  return texts;
}

const tripOf = ({ trips }, id) => trips.find((trip) => trip.id === id);
const minuteOf = (clock) => clock.split(':').reduce((hours, minutes) => hours * 60 + Number(minutes), 0);

export const CHECKS = [
  [
    /^Trip "(.+)" needs ([\d.,]+) kWh.* with the drives from and to the nearest place to charge, but the battery holds only ([\d.,]+) kWh/,
    async ({ busCase }, id, needed, held) => {
      const { batteryKwh, socMin, socMax } = busCase.bus;
      expectShown(held, batteryKwh * (socMax - socMin));
      const bus = { ...busCase.bus, batteryKwh: (numberIn(needed) - 0.1) / (socMax - socMin) };
      expect(await hasNoPlan({ ...busCase, bus })).toBe(true);
    },
  ],
  [
    /^In the closest attempt, the bus that serves trip "(.+)" runs short of energy\.$/,
    async ({ busCase }, id) => {
      expect(tripOf(busCase, id)).toBeDefined();
      expect(await hasNoPlan({ ...busCase, bus: { ...busCase.bus, batteryKwh: 2000 } })).toBe(false);
    },
  ],
  [
    /^In the closest attempt, node "(.+)" is below the limit of ([\d.]+) pu at ([\d:]+)\.$/,
    ({ busCase: { grid, scenarios } }, node, limit, clock) => {
      const feeder = buildFeeder(grid);
      const factor = Math.max(...scenarios.map(({ load }) => load[Math.floor((minuteOf(clock) / 1440) * load.length)]));
      expect(Number(limit)).toBe(grid.vMin);
      expect(nodeVoltages(feeder, factor)[feeder.nodeIndex.get(node)]).toBeLessThan(grid.vMin);
    },
  ],
  [/^Try /, ({ result }) => expect(result.plan).toBeNull()],
  [/, which has a plan$/, ({ remedy }) => expect(auditPlan(remedy.busCase, remedy.plan).faults).toEqual([])],
  [
    /^Trip "(.+)" needs ([\d.,]+) kWh at -?\d+ °C, but the battery holds only ([\d.,]+) kWh between its charge limits\.$/,
    ({ busCase }, id, needed, held) => {
      const { batteryKwh, socMin, socMax } = busCase.bus;
      expectShown(needed, serviceKwh(busTypesOf(busCase)[0], tripOf(busCase, id)));
      expectShown(held, batteryKwh * (socMax - socMin));
    },
  ],
  [
    /^Trip "(.+)" needs ([\d.,]+) kWh.*, but a bus that charges at ([\d.]+) kW regains at most ([\d.,]+) kWh in the rest/,
    ({ busCase }, id, needed, kw, regained) => {
      const trip = tripOf(busCase, id);
      expectShown(needed, serviceKwh(busTypesOf(busCase)[0], trip));
      expect(Number(kw)).toBe(busCase.bus.maxChargeKw);
      expectShown(regained, kw * (24 - (trip.end - trip.start) / 60));
    },
  ],
  [
    /^Trips (.+) run together at ([\d:]+) and can be served only by "(.+)", of which only (\d+) bus(?:es)? may run\.$/,
    ({ busCase }, named, clock, type, most) => {
      const trips = [...named.matchAll(/"(.+?)"/g)].map(([, id]) => tripOf(busCase, id));
      expect(busCase.moreBusTypes.find(({ id }) => id === type).mostBuses).toBe(Number(most));
      expect(trips.length).toBeGreaterThan(Number(most));
      for (const { start, end, km } of trips) {
        expect(start <= minuteOf(clock) && minuteOf(clock) < end).toBe(true);
        expect(km * busCase.bus.kwhPerKm).toBeGreaterThan(busCase.bus.batteryKwh);
      }
    },
  ],
  [
    /^Whatever is built, the feeder breaks a limit in scenario "(.+)"\.$/,
    async ({ busCase }, name) => {
      const scenarios = [{ ...busCase.scenarios.find((each) => each.name === name), probability: 1 }];
      expect(await hasNoPlan({ ...busCase, scenarios, trips: busCase.trips.slice(0, 1) })).toBe(true);
    },
  ],
  [
    /^In the closest attempt, the line from "(.+)" to "(.+)" is above its rating of ([\d.]+) kVA at [\d:]+\.$/,
    ({ busCase }, from, to, kva) =>
      expect(busCase.grid.lines).toContainEqual(expect.objectContaining({ from, to, maxKva: Number(kva) })),
  ],
];
