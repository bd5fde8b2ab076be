import { expect } from 'vitest';
import { solvedDays } from '../../../src/analysis/year';
import { voltageFigures } from '../../../src/figures/compare/voltages';
import { fleetFigure } from '../../../src/figures/explore/fleet';
import { stochasticHeadlines, stochasticSheet } from '../../../src/figures/explore/stochastic-sheet';
import { worthMap } from '../../../src/figures/explore/worth';
import { chargingFigure } from '../../../src/figures/method/round-figures';
import { momentAt } from '../../../src/figures/method/rounds';
import { describeDay } from '../../../src/figures/plan/day-type';
import { yearFigure } from '../../../src/figures/plan/year';
import { answer } from '../../../src/insight/questions';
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

/** What Explore and Method say only of a year, on its second day type. */
async function ofQuestions(busCase) {
  const solved = await planned(busCase);
  const own = solvedDays(solved)[1];
  const rounds = await answer('decomposition', solved, {});
  const values = await answer('stochastic', solved, null);
  const worth = await answer('worth', solved, 1);
  const facts = { name: 'questions', busCase, own, rounds, values, worth };
  return [
    sentencesOf(fleetFigure(own.busCase, await answer('fleetFloor', own, null), own.plan.buses.length).title)[0],
    sentencesOf(worthMap(own.busCase, worth, 0).note).at(-1),
    sentencesOf(stochasticSheet(busCase, values).note)[0],
    stochasticHeadlines(busCase, values)[1].meaning,
    chargingFigure(rounds, momentAt(rounds, Infinity, true), 1, own.id).title,
  ].map((text) => [text, facts]);
}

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
  return [...all, ...(await ofQuestions(cases.one))];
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
  [/^Why not one bus fewer on “(.+)”\?$/, ({ own }, id) => expect(id).toBe(own.id)],
  [
    /^It is drawn on each day of this type, so those days alone pay/,
    ({ own, worth }) => {
      // A kW more costs 5 a month and 100 in ten years. The hours in which the site is at its peak share that.
      const perYear = worth[0].reduce((sum, { peakPerKwh }) => sum + peakPerKwh, 0) * own.daysAYear;
      expect(perYear).toBeCloseTo(5 * 12 + 100 / 10, 1);
    },
  ],
  // With one scenario, each day type's average day is that scenario.
  [
    /^This is of the whole year: each day type has its own average day/,
    ({ values, rounds }) => expect(values.averageDay.cost).toBeCloseTo(rounds.at(-1).bestCost, 1),
  ],
  [
    /^What knowing each day’s scenario before charging would save/,
    ({ values }) => expect(values.evpi).toBeCloseTo(0, 3),
  ],
  [
    /^The proposed charging on “(.+)” peaks at (\S+) kW/,
    ({ own }, id, kw) => {
      expect(id).toBe(own.id);
      expectShown(kw, Math.max(...own.plan.dispatch[0].sites[0].importKw), 0.05);
    },
  ],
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
