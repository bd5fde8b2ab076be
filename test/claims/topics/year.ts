import { expect } from 'vitest';
import { voltageFigures } from '../../../src/figures/compare/voltages';
import { describeDay } from '../../../src/figures/plan/day-type';
import { yearFigure } from '../../../src/figures/plan/year';
import { dayTypesOf } from '../../../src/model/days';
import { expectShown, sentencesOf } from '../hold';
import { day, noonCase, planned } from '../../support/insight-cases';

export const FIGURES = ['year'];

const trip = (id, route, services) => ({
  id,
  route,
  from: 'depot',
  to: 'depot',
  start: 480,
  end: 600,
  km: 20,
  services,
});
const trips = [trip('a', '1', ['work']), trip('b', '1', ['work']), trip('c', '2', ['rest'])];
const [work, rest] = [
  { id: 'work', daysAYear: 250, service: 'work', celsius: 5 },
  { id: 'rest', daysAYear: 100, service: 'rest', celsius: 15 },
];
const busy = { ...work, id: 'busy', daysAYear: 15 };
const town = (changes) =>
  noonCase([day('Dark', 1)], {
    trips,
    peakPerKwMonth: 5,
    gridConnection: { pricePerKw: 100, lifeYears: 10 },
    ...changes,
  });

export async function said() {
  const diesel = { id: 'diesel', fuel: true, price: 1000, lifeYears: 10, costPerKm: 0.1 };
  const cases = {
    one: town({ days: [rest, work] }),
    two: town({ days: [work, rest, busy] }),
    most: town({
      days: [work, rest, busy, { ...busy, id: 'odd' }].map((own) => ({
        ...own,
        daysAYear: Math.ceil(own.daysAYear / 2),
      })),
    }),
    all: town({ days: [work, busy], trips: trips.slice(0, 2) }),
    pinned: town({ days: [work, rest], fixed: { buses: 3 } }),
    mixed: town({
      days: [work, rest],
      moreBusTypes: [diesel],
      bus: { ...town({ days: [work, rest] }).bus, id: 'battery' },
      trips: trips.map((each) => ({ ...each, busTypes: [each.route === '1' ? 'battery' : 'diesel'] })),
    }),
  };
  const all = [];
  for (const [name, busCase] of Object.entries(cases)) {
    const { plan } = await planned(busCase);
    const figure = yearFigure({ busCase, plan });
    const days = [plan, ...plan.moreDays].map((own, at) => ({ ...busCase.days[at], ...own }));
    const facts = { name, busCase, days, rows: figure.table().rows };
    const [{ note }] = voltageFigures([{ id: 'run', name: 'Run', busCase, plan }]);
    all.push(
      [sentencesOf(note).at(-1), facts],
      [figure.title, facts],
      [figure.note, facts],
      ...dayTypesOf(busCase).map((each) => [describeDay(each), facts]),
    );
  }
  return all;
}

function owned({ days }) {
  const types = new Set(days.flatMap(({ buses }) => buses.map(({ type }) => type)));
  const most = (type) => Math.max(...days.map(({ buses }) => buses.filter((bus) => bus.type === type).length));
  return [...types].reduce((sum, type) => sum + most(type), 0);
}
function expectRunningAll(facts, fleet, ids) {
  expectShown(fleet, owned(facts));
  expect(facts.days.filter(({ buses }) => buses.length === owned(facts)).map(({ id }) => id)).toEqual(ids);
}

export const CHECKS = [
  [
    /^(“.+”) sets? the fleet of (\d+) bus/,
    (facts, names, fleet) => expectRunningAll(facts, fleet, names.match(/(?<=“)[^”]+/g)),
  ],
  [
    /^Every day type runs the whole fleet of (\d+) bus/,
    (facts, fleet) =>
      expectRunningAll(
        facts,
        fleet,
        facts.days.map(({ id }) => id),
      ),
  ],
  [
    /^The year takes (\d+) buses, though no day type runs them all$/,
    (facts, fleet) => expectRunningAll(facts, fleet, []),
  ],
  [
    /^(\d+) of the (\d+) day types run the whole fleet of (\d+) buses$/,
    (facts, some, all, fleet) => {
      expectShown(some, facts.days.filter(({ buses }) => buses.length === owned(facts)).length);
      expectShown(all, facts.days.length);
      expectShown(fleet, owned(facts));
    },
  ],
  [
    /^For “Run” that is “(.+)”\.$/,
    ({ days, rows }, id) => {
      const volts = rows.find(([name]) => name.startsWith('Lowest voltage')).slice(1, -1);
      expect(volts[days.findIndex((own) => own.id === id)]).toBeCloseTo(Math.min(...volts), 5);
    },
  ],
  [/^The year, with the fleet pinned at (\d+) bus/, ({ busCase }, fleet) => expectShown(fleet, busCase.fixed.buses)],
  [
    /^The fleet and each site’s power are sized for the day types marked ▲\.$/,
    ({ days, rows }) => {
      const drawn = days.map(({ dispatch }) =>
        Math.max(0, ...dispatch.flatMap(({ sites }) => sites.flatMap((site) => site.importKw ?? []))),
      );
      const [, ...cells] = rows.find(([name]) => name.startsWith('Connection'));
      const setting = days.filter((_, at) => drawn[at] > Math.max(...drawn) - 0.05);
      expect(cells).toEqual([...drawn, setting.map(({ id }) => id).join(', ')]);
    },
  ],
  [
    /^Peaks and voltages, by AC power flow, are the worst of each day type’s scenarios/,
    ({ days, rows }) => {
      const [volts, kw] = ['Lowest voltage', 'Connection'].map((start) =>
        rows.find(([name]) => name.startsWith(start)),
      );
      // The linear fall is 0.0001 pu a kW, and losses add a little.
      days.forEach((_, at) => expect(volts[at + 1]).toBeCloseTo(1 - 1e-4 * (100 + kw[at + 1]), 2));
    },
  ],
  [
    /^Nothing runs on (\d+) days? a year\.$/,
    ({ days }, idle) =>
      expectShown(
        idle,
        days.reduce((left, own) => left - own.daysAYear, 365),
      ),
  ],
  [
    /^These charts show “(.+)”: (\d+) trips? at (\S+) °C, on (\d+) days a year\.$/,
    ({ days }, id, tripCount, celsius, daysAYear) => {
      const own = days.find((each) => each.id === id);
      expectShown(tripCount, own.buses.flatMap((bus) => bus.activities).filter(({ kind }) => kind === 'trip').length);
      expectShown(celsius, own.celsius);
      expectShown(daysAYear, own.daysAYear);
    },
  ],
];
