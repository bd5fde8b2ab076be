import { expect, test } from 'vitest';
import { withMargins } from '../../src/model/margins';
import { busbar, scratchFolder } from '../support/command';
import { shuttleCase, TIGHT_TRIPS } from '../support/shuttle';

const { save } = scratchFolder();
const margins = (busCase, ...flags) => busbar('margins', save('case.json', busCase), '--workers', '1', ...flags);

test('margins prints a case whose plain plan holds on fresh days, and says what that costs', async () => {
  const { code, stdout, stderr } = await margins(shuttleCase(TIGHT_TRIPS));
  expect(code).toBe(0);
  expect(stderr).toMatch(/It holds with \d+% more of the battery in reserve\. That costs €\d+ a day/);
  const held = save('held.json', JSON.parse(stdout));
  const plan = JSON.parse((await busbar('solve', held, '--workers', '1')).stdout);
  expect([plan.buses.length, plan.chargers.map(({ site }) => site).sort()]).toEqual([1, ['depot', 'town']]);
  const fresh = await busbar('bad-day', held, save('plan.json', plan), '--days', '1000', '--more-energy', '0');
  expect(JSON.parse(fresh.stdout).daysEmpty).toBeLessThanOrEqual(50);
});

test('a town within the risk that is asked for gets no margin, and a risk that is no share is refused', async () => {
  // The bus runs empty on about four days in ten.
  const busCase = shuttleCase(TIGHT_TRIPS);
  expect(JSON.parse((await margins(busCase, '--risk', '60%')).stdout)).toEqual(busCase);
  expect(await margins(busCase, '--risk', '5')).toMatchObject({ code: 2, stderr: expect.stringContaining('0.05') });
});

test('margins that Busbar added are trimmed where they cost a bus, and the same figures typed by a user stay', async () => {
  // With 10% of an hour kept free after the first trip, the second takes a bus of its own, at 100 a day.
  const trips = [
    [480, 540, 5],
    [543, 600, 5],
  ];
  const safe = withMargins(shuttleCase(trips), { reservePercent: 15, recoveryPercent: 10, plugMinutes: 0 });
  const { stdout, stderr } = await margins(safe);
  expect(stderr).toMatch(
    /trimmed, and it still holds with 15% more of the battery in reserve\. That saves €10\d a day/,
  );
  expect(JSON.parse(stdout).rules.recoveryShare).toBeUndefined();
  const typed = { ...safe, margins: undefined };
  expect(JSON.parse((await margins(typed)).stdout).rules.recoveryShare).toBe(0.1);
});

test('where no margin is enough, it prints no case and says what fails', async () => {
  // One trip and its deadheads take 98 kWh, with nowhere to charge between them.
  const { code, stdout, stderr } = await margins(shuttleCase([[480, 600, 78]]));
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/No margin that was tried is enough.*Bus 1 fails most often, on or after the 08:00 trip/);
});
