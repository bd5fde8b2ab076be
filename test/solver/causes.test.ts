import { expect, test } from 'vitest';
import { solveInline } from '../../src/solver/inline';
import { exampleCase, smallCase } from '../support/cases';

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
  expect(causes[0].message).toMatch(/^In the closest attempt, the bus that serves trip .* the 10 buses pinned/);
});

test('a voltage that fails whatever is built has its node and its time', async () => {
  const text = await outcome(4, (busCase) => (busCase.scenarios[1].load[18] = 3));
  expect(text).toMatch(/^impossible: \[voltage\] Whatever is built.* node "3" .* at 18:00 in scenario "Draw 2"/);
});

test('a depot that cannot deliver', async () => {
  const text = await outcome(2, (busCase) => (busCase.fixed = { sites: [{ stop: 'depot', chargers: {} }] }));
  expect(text).toMatch(/^impossible: \[site\].*Depot \("depot"\) can deliver no power/);
});

test('connections too weak for the day', async () => {
  const text = await outcome(2, (busCase) => busCase.sites.forEach((site) => (site.maxKw = 5)));
  expect(text).toMatch(/^impossible: \[site\].* at most 360 kWh/);
});
