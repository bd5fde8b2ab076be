import { expect, test } from 'vitest';
import { busbar, scratchFolder } from '../support/command';
import { workedCase, workedPlan } from '../support/worked-example';

const { save } = scratchFolder();
const files = [save('case.json', { ...workedCase(), wind: 3 }), save('plan.json', workedPlan())];

test('bad-day names the bus and the trip that go under the reserve, and warns of an unknown field', async () => {
  const steady = ['--days', '2', '--time-spread', '0', '--steady-energy', '--as-planned'];
  const { code, stdout, stderr } = await busbar('bad-day', ...files, ...steady, '--more-energy', '40', '--charger-out');
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    daysUnderReserve: 2,
    chargerOut: { losses: [{ charger: 'day', busesEmpty: 1 }, { charger: 'night' }] },
    buses: [{ bus: '1', lowestCharge: { worst: expect.closeTo(0.1) } }],
    trips: [{ trip: 'back', bus: '1', daysUnderReserve: 2, daysEmpty: 0, daysLate: 0 }],
  });
  expect(stderr).toMatch(/does not know the field "wind"[^]*under its reserve on all 2 days, and none runs empty/);
});

test('it refuses a temperature for buses that have no heating', async () => {
  expect(await busbar('bad-day', ...files, '--celsius', '-20')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"auxiliary"'),
  });
});
