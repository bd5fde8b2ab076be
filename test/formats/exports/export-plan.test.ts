import { describe, expect, it } from 'vitest';
import { exportPlan } from '../../../src/formats/files/exports/export-plan';
import { mixedFleetPlan } from '../../support/awkward-plans';
import { operatorFleet } from '../../../src/formats/import/gtfs/operator-fleet';
import { smallCase } from '../../support/cases';
import { importTown } from '../../support/gtfs';

const lines = (kind, busCase, plan) => [...exportPlan(kind, busCase, plan).csv].join('').trimEnd().split('\n');

/** One bus runs a 10 km loop at 2 kWh/km, and takes the 20 kWh back from 24:30 to 25:30 through a 1 Ω line at 10 kV. */
function loop() {
  const base = smallCase(1);
  const flat = (value) => Array(24).fill(value);
  const busCase = {
    ...base,
    stepMinutes: 60,
    bus: { ...base.bus, batteryKwh: 100, socMax: 0.9, kwhPerKm: 2 },
    stops: [{ id: 'd', name: '=Depot' }],
    sites: [{ stop: 'd', node: 'n', maxKw: 100, pvMaxKw: 0, storageMaxKwh: 0 }],
    trips: [{ id: 't', route: '7', from: 'd', to: 'd', start: 1430.5, end: 1460, km: 10 }],
    scenarios: [{ name: 'Day', probability: 1, pv: flat(0), price: flat(1), load: flat(1) }],
    grid: {
      ...{ baseKv: 10, root: 'r', rootVoltage: 1, vMin: 0.9, vMax: 1.1, model: 'linear' },
      nodes: ['r', 'n'].map((id) => ({ id, kw: 0, kvar: 0 })),
      lines: [{ from: 'r', to: 'n', rOhm: 1, xOhm: 0 }],
    },
  };
  const activities = [
    { kind: 'trip', trip: 't' },
    { kind: 'charge', charger: 'c', start: 1470, end: 1530, kwh: 20 },
  ];
  const plan = {
    chargers: [{ id: 'c', site: 'd', type: 'slow' }],
    sites: [],
    buses: [{ id: 'b', depot: 'd', activities }],
    dispatch: [{ scenario: 'Day', sites: [{ stop: 'd', importKw: flat(0).fill(10, 0, 2) }] }],
  };
  return [busCase, plan];
}

describe('exportPlan', () => {
  it('lists duties, with a name that would run as a formula made harmless', () => {
    expect(lines('duties', ...loop()).slice(1)).toEqual([
      `b,d,trip,t,7,,d,"'=Depot",d,"'=Depot",23:50:30,24:20:00,1430.5,1460,10,-20,70,bus`,
      `b,d,charge,,,c,d,"'=Depot",d,"'=Depot",24:30:00,25:30:00,1470,1530,0,20,90,bus`,
    ]);
  });

  it('guards ids in every table but the one for the feed, which says that a spreadsheet would run them', () => {
    const [busCase, plan] = loop();
    busCase.trips[0].id = plan.buses[0].activities[0].trip = '-Kx9';
    expect(lines('blocks', busCase, plan)[1]).toMatch(/^"'-Kx9",b-/);
    expect(lines('feed-blocks', busCase, plan)[1]).toMatch(/^-Kx9,b-/);
    expect(exportPlan('feed-blocks', busCase, plan).notes.join()).toContain('formulas');
    expect(lines('duties', busCase, plan)[1]).toContain(`"'-Kx9"`);
  });

  it('makes a long table in chunks, and only as they are asked for', () => {
    const [busCase, plan] = loop();
    busCase.scenarios = Array(250).fill(busCase.scenarios[0]);
    const chunks = [...exportPlan('voltages', busCase, plan).csv];
    expect(chunks.map((chunk) => chunk.split('\n').length - 1)).toEqual([5000, 5000, 250 * 2 * 24 + 1 - 10_000]);
    busCase.scenarios[249] = Object.defineProperty({ name: 'Day' }, 'load', { get: () => expect.unreachable() });
    const [first] = exportPlan('voltages', busCase, plan).csv;
    expect(first).toBe(chunks[0]);
  });

  it('gives a fuel bus no energy, and a charge its losses', () => {
    const { busCase, plan } = mixedFleetPlan();
    expect(lines('duties', busCase, plan).at(-1)).toMatch(/,5,,,diesel$/);
    expect(lines('charging', busCase, plan)[1]).toMatch(/,30,30,75,40$/);
    expect(() => exportPlan('duties', { ...busCase, moreBusTypes: [] }, plan)).toThrow('no bus type "diesel"');
  });

  it('lists charging', () => {
    expect(lines('charging', ...loop())[1]).toBe(`b,d,"'=Depot",c,slow,24:30:00,25:30:00,1470,1530,20,20,90,20`);
  });

  it('puts charging after midnight into the day’s first steps', () => {
    expect(lines('flows', ...loop()).slice(2, 4)).toEqual([
      'Day,d,01:00,60,10,0,0,0,10,0,0',
      'Day,d,02:00,120,0,0,0,0,0,0,0',
    ]);
  });

  it('lists voltages', () => {
    expect(lines('voltages', ...loop())).toEqual(
      expect.arrayContaining(['Day,n,01:00,60,0.9999', 'Day,n,02:00,120,1']),
    );
  });

  it('refuses a table too large to hold', () => {
    const [busCase, plan] = loop();
    const grid = { ...busCase.grid, nodes: Array(2000).fill(busCase.grid.nodes[0]) };
    const large = { ...busCase, grid, scenarios: Array(100).fill(busCase.scenarios[0]) };
    expect(() => exportPlan('voltages', large, plan)).toThrow(/4,800,000 rows/);
  });

  it('refuses the plan of another case', () => {
    expect(() => exportPlan('duties', smallCase(1), loop()[1])).toThrow(/no trip "t"/);
  });
});

describe('blocks', () => {
  const date = '2025-03-11';
  const oneBusFor = ({ trips, depots, scenarios }) => ({
    buses: [{ id: 'b', depot: depots[0], activities: trips.map(({ id }) => ({ kind: 'trip', trip: id })) }],
    dispatch: scenarios.map(({ name }) => ({ scenario: name, sites: [] })),
  });

  it('gives the feed’s own trip ids after merging', async () => {
    const { case: busCase } = await importTown({}, { date, routeIds: ['r1'], mergeGapMinutes: 5 });
    expect(busCase.trips).toHaveLength(2);
    expect(lines('blocks', busCase, oneBusFor(busCase)).join(' ')).toMatch(
      /^trip_id,block_id out,(b-\w+) back,\1 late,\1$/,
    );
  });

  it('covers every day type, and gives no two days’ buses one block, even from two plans', async () => {
    const { case: whole } = await importTown({}, { date, routeIds: ['r1'] });
    const [weekday, sunday] = [whole.trips.slice(0, 2), whole.trips.slice(1)].map((trips) => ({ ...whole, trips }));
    const blockOf = (day) => lines('feed-blocks', day, oneBusFor(day))[1].split(',')[1];
    const [one, other] = [weekday, sunday].map(blockOf);
    expect(one).not.toBe(other);

    const days = ['Weekday', 'Sunday'].map((id) => ({ id, service: id, daysAYear: 50 }));
    const services = [['Weekday'], undefined, ['Sunday']];
    const year = { ...whole, days, trips: whole.trips.map((trip, at) => ({ ...trip, services: services[at] })) };
    const plan = { ...oneBusFor(weekday), moreDays: [{ day: 'Sunday', ...oneBusFor(sunday) }] };
    expect(lines('feed-blocks', year, plan)).toEqual([
      'trip_id,block_id,day',
      ...[`out,${one},Weekday`, `back,${one},Weekday`, `back,${other},Sunday`, `late,${other},Sunday`],
    ]);
    expect(exportPlan('blocks', year, plan).notes.join()).toMatch(/^1 trip runs on several day types/);
    expect(() => exportPlan('blocks', year, oneBusFor(weekday))).toThrow(/no day type "Sunday"/);
  });

  it('tells the runs of a frequency apart, and says that GTFS cannot', async () => {
    const { case: busCase } = await importTown({}, { date, routeIds: ['r2'] });
    const { csv, notes } = exportPlan('blocks', busCase, oneBusFor(busCase));
    expect([...csv].join('')).toMatch(/^trip_id,block_id,start_time\nshuttle,(b-\w+),13:00:00\nshuttle,\1,13:30:00\n$/);
    expect(notes.join()).toMatch(/2 rows are runs of frequencies.txt/);
  });

  it.each([undefined, 5])('counts the operator’s blocks, with a merge gap of %s', async (mergeGapMinutes) => {
    const { case: busCase } = await importTown({}, { mergeGapMinutes });
    expect(operatorFleet(busCase.trips)).toEqual({ blocks: 2, buses: 1, coveredShare: 0.6 });
  });
});
