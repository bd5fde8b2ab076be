import { expect, test } from 'vitest';
import { footprintOf } from '../../src/analysis/footprint';
import { dieselOnlyCase } from '../../src/model/diesel-only';
import { caseKey } from '../../src/model/same-case';
import { caseFaults } from '../../src/model/validate-case';
import { yearCase } from '../support/cases';
import { validPlan, WITHOUT_BOUND } from '../support/solving';

const diesel = { id: 'diesel', fuel: true, price: 275_000, lifeYears: 12, costPerKm: 1.1, co2KgPerKm: 1.2 };
const year = { ...yearCase(1), moreBusTypes: [diesel], routeGroups: undefined };
year.trips = year.trips.map((trip) => ({ ...trip, busTypes: undefined, block: trip.route }));
const keyOf = (changes) => caseKey(dieselOnlyCase({ ...year, ...changes }));
const withRules = (rules) => ({ rules: { ...year.rules, ...rules } });

test('merged day types cost what the whole year does with only diesels allowed', async () => {
  const [narrow, whole] = [dieselOnlyCase(year), { ...year, bus: { ...year.bus, mostBuses: 0 } }];
  whole.sites = year.sites.map((site) => ({ ...site, pvMaxKw: 0, storageMaxKwh: 0 }));
  expect(caseFaults(narrow)).toEqual([]);
  expect(narrow.days.map(({ daysAYear }) => daysAYear)).toEqual([250, 110]);
  const [own, expected] = [
    footprintOf(narrow, await validPlan(narrow, { effort: 'quick', ...WITHOUT_BOUND })),
    footprintOf(whole, await validPlan(whole, { effort: 'quick', ...WITHOUT_BOUND })),
  ];
  for (const key of Object.keys(own)) expect(own[key], key).toBeCloseTo(expected[key], 3);
});

test.each([
  [
    'weather and names',
    { days: year.days.map((day) => ({ ...day, id: `${day.id}!`, celsius: 3, scenarios: undefined })) },
  ],
  ['recovery time', withRules({ recoveryShare: 0.1 })],
  ['a connection', { gridConnection: { pricePerKw: 100, lifeYears: 20 } }],
  ['blocks that are not kept', { trips: year.trips.map((trip) => ({ ...trip, block: 'x' })) }],
  ['a price of nothing', { carbonPerTonne: year.carbonPerTonne ?? 0, ...withRules({ keepBlocks: false }) }],
])('the diesel case is the same with other %s', (_, changes) => expect(keyOf(changes)).toBe(keyOf({})));

test.each([
  ['spares', { spareShare: 0.3 }],
  ['route changes', { routeChangeCost: 9 }],
  ['route groups', { routeGroups: [['A', 'B']] }],
  ['kept blocks', withRules({ keepBlocks: true })],
])('the diesel case follows %s', (_, changes) => expect(keyOf(changes)).not.toBe(keyOf({})));

test('kept blocks keep their trips’ blocks', () => {
  const { trips } = dieselOnlyCase({ ...year, ...withRules({ keepBlocks: 'through' }) });
  expect(trips.map(({ block }) => block)).toEqual(year.trips.map(({ route }) => route));
});
