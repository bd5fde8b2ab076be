import { expect, test } from 'vitest';
import { solveInline } from '../../src/solver/inline';
import { exampleCase, smallCase } from '../support/cases';
import { SHUTTLE_DIESEL, shuttleCase } from '../support/shuttle';
import { cleanSolve } from '../support/solving';

async function outcome(number, change) {
  const busCase = smallCase(number);
  change(busCase);
  const { status, causes } = await solveInline(busCase, { effort: 'quick' });
  return `${status}: ${causes?.map(({ kind, message }) => `[${kind}] ${message}`).join('\n')}`;
}

test('a trip beyond the battery is named', async () => {
  const text = await outcome(4, (busCase) => (busCase.trips[2].kwh = 300));
  expect(text).toMatch(/^impossible: \[trip\] Trip "3" needs 300 kWh, but the battery holds only 245 kWh/);
});

test('so is a trip that fits the battery but not with the drive from a charger', async () => {
  expect(await outcome(4, (busCase) => (busCase.trips[0].kwh = 244))).toMatch(
    /^impossible: \[trip\] Trip "1" needs .* with the drives/,
  );
});

test('and a trip that no bus can reach', async () => {
  const text = await outcome(4, (busCase) => {
    busCase.stops.push({ id: 'island', name: 'Island' });
    busCase.trips[0].from = 'island';
  });
  expect(text).toMatch(/^impossible: \[trip\] Trip "1" cannot be reached/);
});

test('a pinned fleet that is too small for the timetable', async () => {
  expect(await outcome(4, (busCase) => (busCase.fixed = { buses: 1 }))).toMatch(
    /^impossible: \[fleet\].* 1 bus, .* at least 2/,
  );
});

test('a pinned fleet that is too small for the batteries', async () => {
  expect(await outcome(1, (busCase) => (busCase.fixed = { buses: 2 }))).toMatch(
    /^impossible: \[fleet\].* at least 3 with these batteries/,
  );
});

test('a fleet that the search cannot make do with is not called impossible', async () => {
  const busCase = { ...exampleCase('skovde'), fixed: { buses: 10 } };
  busCase.bus.batteryKwh = 100;
  busCase.rules.plugMinutes = 30;
  const { status, causes } = await solveInline(busCase, { effort: 'quick' });
  expect(status).toBe('not-found');
  expect(causes[0].message).toMatch(/^In the closest attempt, the bus that serves trip .* \(fixed.buses\)/);
});

test('a voltage that fails whatever is built has its node and its time', async () => {
  const text = await outcome(4, (busCase) => (busCase.scenarios[1].load[18] = 3));
  expect(text).toMatch(/^impossible: \[voltage\] Whatever is built.* in scenario "Draw 2".* node "3" .* at 18:00/);
});

test('a depot that cannot deliver', async () => {
  const text = await outcome(2, (busCase) => (busCase.fixed = { sites: [{ stop: 'depot', chargers: {} }] }));
  expect(text).toMatch(
    /^impossible: \[site\].*Depot \("depot"\) has no charger\. Try more chargers \(fixed.sites\) at Depot\.$/,
  );
});

test('connections too weak for the day', async () => {
  const text = await outcome(2, (busCase) => busCase.sites.forEach((site) => (site.maxKw = 5)));
  expect(text).toMatch(/^impossible: \[site\].* at most 360 kWh/);
});

const OVERLAPPING = [
  [600, 720, 30],
  [660, 780, 30],
];
const IN_TURN = [
  [600, 660, 30],
  [700, 780, 30],
];
const withDiesel = (busCase, mostBuses) => (busCase.moreBusTypes = [{ ...SHUTTLE_DIESEL, mostBuses }]);

test.each([
  ['overlap in a pinned fleet', OVERLAPPING, (c) => (c.fixed = { buses: 1 }), /"t0".*"t1" are under way .* at 11:00/],
  [
    'have no way between them',
    IN_TURN,
    (c) => {
      c.fixed = { buses: 1 };
      c.trips[1].from = 'far';
      c.stops.push({ id: 'far', name: 'Far' });
      c.deadhead.table.push({ from: 'depot', to: 'far', km: 5, minutes: 10 });
    },
    /there is no way between trips "t0".*"t1"/,
  ],
  [
    "are more than a type's limit",
    OVERLAPPING,
    (c) => (c.bus.mostBuses = 1),
    /allow 1 bus, .* at least 2.*\(mostBuses\)/,
  ],
  [
    'are kept for a type that may not run',
    IN_TURN,
    (c) => [withDiesel(c, 0), (c.trips[0].busTypes = ['diesel'])],
    /Trip "t0" is kept for bus types .*\(mostBuses\).*\(busTypes\)/,
  ],
  [
    'are kept for a type of which there is one',
    OVERLAPPING,
    (c) => [withDiesel(c, 1), c.trips.forEach((trip) => (trip.busTypes = ['diesel']))],
    /only by "diesel", of which only 1 bus may run.*\(mostBuses\).*\(busTypes\)/,
  ],
  [
    'need more buses than the pinned depot chargers serve',
    OVERLAPPING,
    (c) => [(c.rules.busesPerDepotCharger = 1), (c.fixed = { sites: [{ stop: 'depot', chargers: { fast: 1 } }] })],
    /the depots' chargers allow 1 bus.*\(busesPerDepotCharger\)/,
  ],
  [
    'have no charger for the depot',
    IN_TURN,
    (c) => c.chargerTypes.forEach((type) => (type.onlyAt = 'terminal')),
    /onlyAt/,
  ],
  [
    'are too long in the cold',
    IN_TURN,
    (c) => [(c.celsius = -20), (c.bus.auxiliary = [{ celsius: 0, kw: 60 }])],
    /Trip "t1" needs 110 kWh at -20 °C/,
  ],
  [
    'are fed by a line that is overloaded anyway',
    IN_TURN,
    (c) => [(c.grid.nodes[1].kw = 60), (c.grid.lines[0].maxKva = 50)],
    /the line from "root" to "end" is above its rating of 50 kVA/,
  ],
])('trips that %s are impossible, and the rule is named', async (_, trips, change, message) => {
  const { status, causes } = await cleanSolve(shuttleCase(trips, change));
  expect(status).toBe('impossible');
  expect(causes[0].message).toMatch(message);
});
