import { expect, test } from 'vitest';
import { savingOf } from '../../src/analysis/sensitivity';
import { uncertainInputs } from '../../src/formats/town/uncertain-inputs';
import { answer } from '../../src/insight/questions';
import { ruleSwing, turningValue } from '../../src/insight/turning';
import { solveInline } from '../../src/solver/inline';
import { rivalsOf } from '../support/rivals';
import { boardCase, shuttleCase, TIGHT_TRIPS } from '../support/shuttle';

const solve = (busCase, options) => solveInline(busCase, { ...options, effort: 'quick' });
const inputOf = (busCase, id) => uncertainInputs(busCase).find((input) => input.id === id);
const byTheLitre = (busCase) => Object.assign(busCase.moreBusTypes[0], { litresPerKm: 0.5, upkeepPerKm: 0.2 });
const mixed = (busCase) => delete busCase.moreBusTypes[0].mostBuses;

// The plan costs 35,130 a year, and diesel 10,000 and 43,800 for each 1 a km.
test.each([
  ['fuelPrice', byTheLitre, { value: 0.75, isPlannedAgain: false }],
  ['busPrice', byTheLitre, { value: 193_000, isPlannedAgain: true }],
  // The short duty goes diesel first. The long one costs 18,305 a year, or 5,000 and 25,550 for each 1 a km.
  ['fuelPrice', mixed, { value: 0.52, isPlannedAgain: true }],
])('at the turning value of %s, fresh plans cost the same', async (id, change, expected) => {
  const busCase = boardCase(change);
  const input = inputOf(busCase, id);
  const turn = await turningValue(await rivalsOf(busCase), input, solve);
  expect(turn).toMatchObject(expected);
  const fresh = await rivalsOf(input.withValue(turn.value));
  expect(Math.abs(savingOf(fresh))).toBeLessThan(0.01 * fresh.own.plan.cost.total);
});

test('free fuel that is still dearer has no turning value', async () => {
  const busCase = boardCase((each) => Object.assign(byTheLitre(each), { upkeepPerKm: 0.7 }));
  expect(await turningValue(await rivalsOf(busCase), inputOf(busCase, 'fuelPrice'), solve)).toBeUndefined();
});

test('an older battery is planned again, and needs the charger in town', async () => {
  const busCase = { ...shuttleCase(TIGHT_TRIPS), moreBusTypes: boardCase().moreBusTypes };
  const rivals = await rivalsOf(busCase);
  const input = { ...inputOf(busCase, 'highestCharge'), range: { low: 0.9, high: 1 } };
  const { ends } = await ruleSwing(rivals, input, solve);
  // 5 for the charger, and 8 kWh at the day's price.
  expect(ends.map((end) => savingOf(rivals) - end)).toEqual([expect.closeTo(5 + 8 * 0.2, 1), 0]);
});

test('a size may grow until it has cost a thousandth of the plan', async () => {
  // No bus is at the depot when the sun shines, so each kW there only costs its 0.2 a day.
  const busCase = shuttleCase([[600, 840, 50]], (each) => (each.sites[0].pvMaxKw = 100));
  const { plan } = await solve(busCase);
  const [range, ...others] = await answer('sizeRanges', { busCase, plan }, null);
  expect([range, others]).toEqual([expect.objectContaining({ stop: 'depot', size: 'pvKw', planned: 0, least: 0 }), []]);
  expect(range.most).toBeLessThanOrEqual(0.112 / 0.2);
  expect(range.most).toBeGreaterThan((0.93 * 0.112) / 0.2);
});
