import { describe, expect, it } from 'vitest';
import { readCaseFile, writeCaseFile } from '../../src/formats/files/case-file';
import { dayTypesOf } from '../../src/model/days';
import { withValueAt } from '../../src/model/paths';
import { caseKey } from '../../src/model/same-case';
import { caseFaults } from '../../src/model/validate-case';
import { marginCase, smallCase, yearCase } from '../support/cases';

describe('day types', () => {
  it('each have their own trips, temperature and scenarios, and a share of the year', () => {
    const [weekday, sunday] = dayTypesOf(yearCase(4));
    expect([weekday.busCase.trips.length, sunday.busCase.trips.length]).toEqual([5, 6]);
    expect([weekday.busCase.celsius, sunday.busCase.celsius, sunday.share]).toEqual([10, 0, 60 / 365]);
    expect(weekday.busCase.scenarios.map(({ name, probability }) => [name, probability])).toEqual([['Draw 1', 1]]);
    expect(caseFaults(sunday.busCase)).toEqual([]);
  });

  it('are one of 365 days in a case that has none', () => {
    const busCase = smallCase(1);
    expect(dayTypesOf(busCase)).toEqual([{ daysAYear: 365, share: 1, busCase }]);
  });

  const tooMany = Array.from({ length: 49 }, (_, day) => ({ id: `${day}`, daysAYear: 1 }));
  it.each([
    [['days', 0, 'daysAYear'], 306, 'days', /gives 366\. Lower some/],
    [['days', 1, 'id'], 'Weekday', 'days[1].id', /already used/],
    [['days', 0, 'scenarios'], ['Draw1'], 'days[0].scenarios[0]', /Did you mean "Draw 1"/],
    [['days', 0, 'scenarios'], [], 'days[0].scenarios', /List a scenario/],
    [['days', 1, 'service'], 'holiday', 'days[1].service', /No trip runs on the service "holiday"\. Use "/],
    [['days', 1, 'service'], 'Sunday', 'days[1].service', /Did you mean "sunday"/],
    [['trips', 0, 'services'], ['weekdy'], 'trips[0].services[0]', /never run\. Did you mean "weekday"/],
    [['trips', 0, 'services'], [], 'trips[0].services', /never runs/],
    [['routeGroups'], [['A', 'Z9']], 'routeGroups[0][1]', /"Z9" is not a route/],
    [['rules', 'keepBlocks'], 'yes', 'rules.keepBlocks', /true, false or "through"/],
    [['days'], tooMany, 'days', /49 day types, and the limit is 48/],
  ])('name the place and the cure of a bad %j', (path, value, place, message) => {
    const [fault] = caseFaults(withValueAt(yearCase(4), path, value));
    expect([fault.place.split(' (')[0], fault.message]).toEqual([place, expect.stringMatching(message)]);
  });
});

describe("a case's version", () => {
  const written = (busCase) => readCaseFile(new TextEncoder().encode(writeCaseFile(busCase)));

  it('is 2 just where an earlier Busbar would plan something else, and either is read alike', () => {
    const plain = { ...smallCase(1), version: 2, spareShare: 0 };
    expect([yearCase(1), marginCase(1), plain].map((busCase) => written(busCase).version)).toEqual([2, 2, 1]);
    expect(caseKey(written(yearCase(1)))).toBe(caseKey(yearCase(1)));
  });
});
