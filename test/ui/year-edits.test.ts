import { expect, test } from 'vitest';
import { drawScenarios } from '../../src/analysis/scenario-draws';
import { importProfile } from '../../src/formats/import/profiles/import-profile';
import { dayTypesOf } from '../../src/model/days';
import { inCurrency } from '../../src/model/edits/currency';
import { normalised, withDraws, withScenarios } from '../../src/model/edits/scenarios';
import { setField } from '../../src/model/edits/set-field';
import { caseFaults } from '../../src/model/validate-case';
import { SLIDERS } from '../../src/model/what-if/sliders';
import { inputDifferences } from '../../src/ui/compare/input-differences';
import { codecAt } from '../../src/ui/data/codecs';
import { DAY_TYPES, itemsIn, removeItem, ROUTE_GROUPS, TRIPS } from '../../src/ui/data/lists';
import { smallCase, yearCase } from '../support/cases';
import { importTimetable } from '../support/timetable';

const year = yearCase(3);
const set = (busCase, path, value) => setField(busCase, path, value).busCase;
const tripsByDay = (busCase) => dayTypesOf(busCase).map((day) => day.busCase.trips.map(({ id }) => id));
function valid(busCase) {
  expect(caseFaults(busCase)).toEqual([]);
  return busCase;
}

test.each([1, 2, 3, 4])('year-%i stays valid as its rows are added, and deleted in any order', (number) => {
  for (const list of [TRIPS, DAY_TYPES])
    for (const pick of [() => 0, (count) => count - 1, (count) => count >> 1]) {
      let busCase = valid(list.add(yearCase(number)));
      for (let count; (count = itemsIn(busCase, list).length) > (list === TRIPS ? 1 : 0);)
        busCase = valid(removeItem(busCase, list, pick(count)));
    }
});

test('a deleted day type leaves the others their trips, and a first one changes nothing', () => {
  expect(tripsByDay(removeItem(year, DAY_TYPES, 0))).toEqual(tripsByDay(year).slice(1));
  const twice = valid(DAY_TYPES.add(DAY_TYPES.add(smallCase(1))));
  expect(twice.days.map(({ daysAYear }) => daysAYear)).toEqual([313, 52]);
});

test('a renamed scenario, service or route takes its references along', () => {
  expect(valid(set(year, ['scenarios', 0, 'name'], 'Sunny')).days[0].scenarios).toEqual(['Sunny', 'Draw 2']);
  expect(tripsByDay(valid(set(year, ['days', 1, 'service'], 'sunday')))).toEqual(tripsByDay(year));
  const lone = { ...set(year, ['trips', 0, 'route'], 'Z'), routeGroups: [['Z', year.trips[1].route]] };
  expect(valid(set(lone, ['trips', 0, 'route'], 'Y')).routeGroups).toEqual([['Y', year.trips[1].route]]);
  expect(valid(set(lone, ['trips', 0, 'route'], year.trips[1].route)).routeGroups).toBeUndefined();
  expect(valid(ROUTE_GROUPS.add(removeItem(year, ROUTE_GROUPS, 0))).routeGroups).toHaveLength(1);
});

test('deleted and drawn scenarios leave each day type its own', () => {
  const fewer = valid(withScenarios(year, normalised(year.scenarios.slice(1, 2))));
  expect(fewer.days.map(({ scenarios }) => scenarios)).toEqual([['Draw 2'], undefined]);
  const around = year.scenarios[2];
  const drawn = valid(withDraws(year, around, drawScenarios(around, { count: 4, seed: 1 })));
  expect(drawn.days.map(({ scenarios }) => scenarios.length)).toEqual([2, 4]);
});

test('an import into a year gives a valid case, in which each day type has scenarios of its own', () => {
  const hours = Array.from({ length: 72 }, (_, hour) => new Date(Date.UTC(2024, 0, 16, hour)).toISOString());
  const table = ['time,price', ...hours.map((time, hour) => `${time.slice(0, 16)},${20 + hour}`)].join('\n');
  const prices = importProfile('prices', table, { into: year, days: 2 });
  const { days, scenarios } = valid(prices.case);
  expect(days.flatMap((day) => day.scenarios)).toEqual(scenarios.map(({ name }) => name));
  const trips = importTimetable('route,from,to,start,end,km\n9,centre,north,08:00,08:40,15', { into: year });
  expect(tripsByDay(valid(trips.case)).map(({ length }) => length)).toEqual([1, 1]);
  expect(trips.warnings.join()).toMatch(/run on all day types/);
});

test.each([1, 3])('Temperature moves every day type of year-%i alike, and back', (number) => {
  const [origin, slider] = [yearCase(number), SLIDERS.temperature];
  const degrees = (busCase) => dayTypesOf(busCase).map((day) => day.busCase.celsius ?? 15);
  const coldest = slider.read({ busCase: origin });
  expect(coldest).toBe(Math.min(...degrees(origin)));
  const { busCase } = slider.write(origin, coldest - 7.5, origin);
  expect(degrees(busCase)).toEqual(degrees(origin).map((celsius) => celsius - 7.5));
  expect(slider.write(busCase, coldest, origin).busCase).toEqual(origin);
});

test('the new prices are converted, and a connection comes and goes whole', () => {
  expect(inCurrency(year, { currency: 'SEK', eurRate: 10 })).toMatchObject({
    routeChangeCost: 40,
    gridConnection: { pricePerKw: 4000, lifeYears: 25 },
  });
  const priced = valid(set(smallCase(1), ['gridConnection', 'pricePerKw'], 300));
  expect(set(priced, ['gridConnection', 'pricePerKw'], undefined)).toEqual(smallCase(1));
});

test('a list of names is read whole, also where a name has a comma', () => {
  const named = set(year, ['scenarios', 0, 'name'], 'Cold, dark');
  const codec = codecAt(named, ['days', 0, 'scenarios']);
  expect(codec.read('draw 3,Cold, dark')).toEqual({ value: ['Draw 3', 'Cold, dark'] });
  expect(codec.read('Cold').problem).toMatch(/no scenario "Cold"/);
  expect(codecAt(year, ['trips', 0, 'services']).read('Weekday; night')).toEqual({ value: ['weekday', 'night'] });
});

test.each([
  [['days', 1, 'daysAYear'], 50, 'Day type Weekend: Days a year'],
  [['spareShare'], 0.1, 'Spare buses'],
  [['gridConnection', 'pricePerKw'], 1, 'Grid connection: Connection price'],
  [['rules', 'keepBlocks'], 'through', "Rules: Keep today's blocks"],
  [['routeGroups'], undefined, 'Route groups'],
])('Compare shows a change of %j', (path, value, label) => {
  expect(inputDifferences([year, set(year, path, value)]).map((row) => row.label)).toEqual([label]);
});
