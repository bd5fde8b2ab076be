import { expect, test } from 'vitest';
import { readCaseFile, writeCaseFile } from '../../../src/formats/files/case-file';
import { withTrueNotes } from '../../../src/formats/town/assumptions';
import { completeCase } from '../../../src/formats/town/complete-case';
import { mergeTrips } from '../../../src/formats/import/merge-trips';
import { withDepotAt } from '../../../src/model/edits/depots';
import { applyLevels, NEUTRAL_LEVELS } from '../../../src/model/levels';
import { inputsHtml } from '../../../src/report/inputs';

const stops = [
  { id: 'a', name: 'Market', lat: 58, lon: 13 },
  { id: 'b', name: 'Mill', lat: 58.05, lon: 13 },
];
const trips = [
  { id: '1', route: 'X', from: 'a', to: 'b', start: 400, end: 420, km: 7 },
  { id: '2', route: 'Y', from: 'b', to: 'a', start: 422, end: 440, km: 9 },
  { id: '3', route: 'X', from: 'a', to: 'b', start: 600, end: 620, km: 7 },
];
const day = (count, date) => ({
  ...{ name: 'Town', stops, trips: trips.slice(0, count) },
  description: `The ${count} bus trips of ${date}, from the GTFS feed of Town.`,
});
const town = completeCase(day(3, '2025-03-03'), { currency: 'EUR' }).busCase;
const saved = (busCase) => readCaseFile(new TextEncoder().encode(writeCaseFile(busCase)));
const lost = (edited) =>
  town.assumptions.filter((text) => !saved(edited).assumptions.includes(text)).map((text) => text.split(':')[0]);

test('an edit drops the assumptions that speak of it, and no others', () => {
  expect(lost(saved(town))).toEqual([]);
  expect(lost(withDepotAt(town, 'b'))).toEqual(['Depots', 'Battery']);
  expect(lost(applyLevels(town, { ...NEUTRAL_LEVELS, sun: 0.5 }))).toEqual(['Sun']);
  expect(saved({ ...town, currency: 'KES' }).assumptions.join()).not.toContain(town.currency);
  expect(lost({ ...town, currency: 'KES' })).toEqual(['Sites', 'Buses', 'Fleet', 'Connection', 'Country', 'Prices']);
});

test("a user's own text stays, as does all text of a case that was stored without stamps", () => {
  const own = { description: 'Our town.', assumptions: ['Depots: we asked the operator.', 'No school trips.'] };
  expect(saved(withDepotAt({ ...town, ...own, trips: trips.slice(1) }, 'b'))).toMatchObject(own);
  expect(saved({ ...town, stamps: undefined, currency: 'KES' }).assumptions).toEqual(town.assumptions);
  expect(completeCase(day(2, '2025-03-09'), { into: { ...town, ...own } }).busCase.description).toBe(own.description);
});

test('a description is of the trips that the case has', () => {
  const sunday = day(2, '2025-03-09');
  for (const into of [town, { ...town, stamps: undefined }])
    expect(saved(completeCase(sunday, { into }).busCase).description).toBe(sunday.description);
  expect(withTrueNotes({ ...town, trips: trips.slice(1) }).description).toBeUndefined();
});

test("the report books a merged trip's km to no one route", () => {
  const text = JSON.stringify(inputsHtml({ ...town, trips: mergeTrips(trips, 5, town) }))
    .replace(/<.*?>|\\n/g, ' ')
    .replace(/\s+/g, ' ');
  expect(text).toMatch(/2 trips, which stand for 3 in the timetable.*Merged, of any routes 1 16 km.*Route X 1 7 km/);
});
