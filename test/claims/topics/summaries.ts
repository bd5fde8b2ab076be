// The summary strip, the head of the report, the command's voltage, the diesel card, the bad day and import previews.
import { expect } from 'vitest';
import { badDays } from '../../../src/analysis/bad-day/bad-days';
import { statedRisk } from '../../../src/analysis/bad-day/risk';
import { againstDiesel, footprintOf } from '../../../src/analysis/footprint';
import { summarise } from '../../../src/analysis/summary';
import { finish } from '../../../src/analysis/voltages';
import { auditPlan, voltageRange } from '../../../src/audit/audit';
import { voltageSummary } from '../../../src/cli/voltage';
import { lateFigure, reserveFigure, troubledTripSheet } from '../../../src/figures/explore/bad-day';
import { feederPreview } from '../../../src/figures/import/feeder-preview';
import { profileFigure } from '../../../src/figures/import/profile-preview';
import { dieselSheet } from '../../../src/figures/plan/against-diesel';
import { headlines } from '../../../src/figures/plan/headlines';
import { dieselOnlyCase } from '../../../src/model/diesel-only';
import { caseKey } from '../../../src/model/same-case';
import { writeReport } from '../../../src/report/report';
import { solveInline } from '../../../src/solver/inline';
import { expectShown, numberIn } from '../hold';
import { clockOf, expectShare, factsOf, sum, sweep, withHardPoints } from '../plan-facts';
import { emptyDays, expectRisk, RISK } from '../risk';

export const FIGURES = ['against-diesel', 'bad-day-buses', 'bad-day-hours', 'bad-day-trips', 'imported-'];

const wordsOf = (figure, facts) => (figure ? [figure.title, figure.note].map((text) => [text, facts]) : []);

function reportHead({ busCase, plan }) {
  const head = /<main>(.*?)<h2>/s.exec(finish(writeReport(busCase, plan)))[1];
  return [...head.matchAll(/<p[^>]*>(.*?)<\/p>/gs)].map(([, text]) => text.replace(/<.*?>/g, ''));
}

export async function said(points) {
  const [all, dieselPlans] = [[], new Map()];
  const plans = await withHardPoints(points);
  for (const [index, point] of plans.entries()) {
    const { busCase, plan } = point;
    const facts = { ...factsOf(point), ac: voltageRange(busCase, plan, 'ac').lowest };
    const strip = headlines(summarise(busCase, plan), undefined, busCase);
    const { fails, words } = voltageSummary(busCase, plan);
    expect(fails, point.name).toBe(isBreach(facts));
    all.push(
      ...[words, ...strip.map(({ value, unit, label }) => [value, unit, label].filter(Boolean).join(' '))].map(
        (text) => [text, facts],
      ),
    );
    if (fails || !point.from) {
      const head = reportHead(point);
      expect(head.join().includes('fails under AC'), point.name).toBe(fails);
      all.push(...head.map((text) => [text, facts]));
    }
    if (index % 6 && point.from && facts.electric.length && !point.name.includes('diesel-price')) continue;

    const dieselCase = dieselOnlyCase(busCase);
    const key = caseKey(dieselCase);
    if (!dieselPlans.has(key)) dieselPlans.set(key, (await solveInline(dieselCase, { effort: 'quick' })).plan);
    const diesel = { busCase: dieselCase, plan: dieselPlans.get(key) };
    const sheet = dieselSheet(
      againstDiesel(footprintOf(busCase, plan), footprintOf(dieselCase, diesel.plan)),
      finish(statedRisk(point)),
      busCase,
    );
    all.push(...wordsOf(sheet, { ...facts, sheet, diesel: factsOf(diesel) }));

    for (const options of [
      { moreEnergyPercent: 0, timeSpreadPercent: 0 },
      { moreEnergyPercent: 300, timeSpreadPercent: 100 },
    ]) {
      const bad = finish(badDays(busCase, plan, { days: 20, ...options }));
      for (const figure of [reserveFigure(bad), lateFigure(busCase, bad), troubledTripSheet(busCase, bad)])
        all.push(...wordsOf(figure, { ...facts, bad, sheet: figure }));
    }
    for (const field of ['price', 'pv', 'load']) all.push([profileFigure(field, busCase).title, { ...facts, field }]);
    all.push(...wordsOf(feederPreview(busCase).figure, facts));
  }
  return all;
}

const isBreach = ({ ac, busCase }) => ac.pu < busCase.grid.vMin - 1e-5;
const expectBreach = (facts) => expect(isBreach(facts)).toBe(true);
const extraCost = ({ audit, diesel }) => audit.cost.total - auditPlan(diesel.busCase, diesel.plan).cost.total;
const dayCount = (count) => (count === 'all' ? 20 : +count.split(' ')[0]);

function co2Kg({ busCase, plan, kmOf }) {
  const km = sum(
    plan.buses.filter(({ type }) => type === 'diesel'),
    (bus) => kmOf(bus, 'trip') + kmOf(bus, 'deadhead'),
  );
  const bought = sum(
    plan.dispatch,
    ({ sites }, index) => busCase.scenarios[index].probability * sum(sites, ({ importKw = [] }) => sum(importKw)),
  );
  return (
    km * busCase.moreBusTypes[0].co2KgPerKm + (bought * busCase.stepMinutes * (busCase.gridCo2KgPerMwh ?? 0)) / 60_000
  );
}

/** The days on which some bus is in trouble are at least the worst bus's, and at most all buses' together. */
function expectDays({ buses }, key, count) {
  expect(count).toBeGreaterThanOrEqual(Math.max(0, ...buses.map((bus) => bus[key])));
  expect(count).toBeLessThanOrEqual(sum(buses, (bus) => bus[key]));
}

export const CHECKS = [
  [/^(\S+) a day$/, ({ audit }, cost) => expectShown(cost, audit.cost.total, 0.01)],
  [
    /^(\d+) bus(?:es)?(?:, (\d+) diesel)?$/,
    ({ busCase, plan, electric }, buses, diesel = 0) =>
      expect([+buses, +diesel]).toEqual([
        busCase.fixed?.buses ?? plan.buses.length,
        plan.buses.length - electric.length,
      ]),
  ],
  [/^(\d+) chargers?$/, ({ plan }, count) => expect(+count).toBe(plan.chargers.length)],
  [
    /^(\S+) kW PV \(solar\)$/,
    ({ plan }, kw) =>
      expectShown(
        kw,
        sum(plan.sites, (site) => site.pvKw),
      ),
  ],
  [
    /^(\S+) kWh storage$/,
    ({ plan }, kwh) =>
      expectShown(
        kwh,
        sum(plan.sites, (site) => site.storageKwh),
      ),
  ],
  [
    /^(\S+) pu lowest voltage$/,
    (facts, pu) => {
      expectShown(pu, facts.ac.pu, 1e-6);
      if (isBreach(facts)) expect(+pu).toBeLessThan(facts.busCase.grid.vMin);
    },
  ],
  [
    /^By AC power flow, the lowest voltage is (\S+) pu, at node (\S+) at (\d\d:\d\d)(?:, in scenario (.+))?\.$/,
    ({ ac, busCase, plan }, pu, node, time, name = busCase.scenarios[0].name) => {
      const scenarios = busCase.scenarios.filter((scenario) => scenario.name === name);
      const day = sweep({ ...busCase, scenarios }, plan.dispatch.find(({ scenario }) => scenario === name).sites, 'ac');
      expectShown(pu, ac.pu, 1e-6);
      expectShown(
        pu,
        day[clockOf(time) / busCase.stepMinutes][busCase.grid.nodes.findIndex(({ id }) => id === node)],
        1e-5,
      );
    },
  ],
  [/^The plan fails under AC\.$/, expectBreach],
  [
    /^That breaks the limit of (\S+) pu\.$/,
    (facts, pu) => {
      expectBreach(facts);
      expectShown(pu, facts.busCase.grid.vMin);
    },
  ],
  [
    /^The plan was made by linear power flow, which leaves out losses\.$/,
    ({ busCase }) => expect(busCase.grid.model).toBe('linear'),
  ],
  [
    /^To count them, set "model" to "ac" in the case's "grid", and solve again\.$/,
    ({ busCase }) => expect(busCase.grid.model).toBe('linear'),
  ],
  [
    /^It is proven that no plan costs less than (\S+) a day\.$/,
    ({ plan, audit }, bound) =>
      expect(numberIn(bound)).toBeLessThanOrEqual(Math.min(plan.lowerBound, audit.cost.total)),
  ],
  'A voltage in pu is a share of the nominal voltage.',

  [
    /^This plan runs no electric bus$/,
    ({ electric, sheet }) => expect([electric.length, sheet.rows.length]).toEqual([0, 1]),
  ],
  [
    /^It saves (\S+) a day against diesel$/,
    (facts, saved) => (expectShown(saved, -extraCost(facts), 0.5), expect(emptyDays(facts)).toBeLessThanOrEqual(10)),
  ],
  [new RegExp(`^${RISK}\\.?$`), expectRisk],
  [/^It costs (\S+) a day more than diesel$/, (facts, extra) => expectShown(extra, extraCost(facts), 0.5)],
  [
    /^It gives off (.+%) (less|more) CO₂\.$/,
    (facts, share, way) => expectShare(share, (way === 'less' ? 1 : -1) * (1 - co2Kg(facts) / co2Kg(facts.diesel))),
  ],
  [
    /^A tonne avoided costs ([^\s,]+(?:,\d+)*)(?:, before the carbon price)?\.$/,
    (facts, cost) =>
      expectShown(
        cost,
        (1000 * extraCost(facts)) / (co2Kg(facts.diesel) - co2Kg(facts)) + (facts.busCase.carbonPerTonne ?? 0),
        0.5,
      ),
  ],

  [
    /^No bus goes under its reserve$/,
    ({ bad }) => bad.buses.forEach((bus) => expect(bus.lowestCharge.worst).toBeGreaterThan(bus.reserve - 0.001)),
  ],
  [
    /^A bus goes under its reserve on (all|\d+ of) 20 days, and (?:none runs empty|one runs empty on (all|\d+ of) 20 days)$/,
    ({ bad }, under, empty = '0') => {
      expectDays(bad, 'daysUnderReserve', dayCount(under));
      expectDays(bad, 'daysEmpty', dayCount(empty));
    },
  ],
  [
    /^A bus is not full again by morning on (all|\d+ of) 20 days\.$/,
    ({ bad }, days) => expectDays(bad, 'daysNotFull', dayCount(days)),
  ],
  [
    /^Every bus is full again by morning\.$/,
    ({ bad, electric }) =>
      expect(bad.buses.map((bus) => bus.daysNotFull)).toEqual([0, ...electric.slice(1).map(() => 0)]),
  ],
  [
    /^Bus (\d+) fares worst(?:, and (\d+) bus(?:es)? never go(?:es)? under)?\.$/,
    ({ bad }, number, safe = 0) => {
      const gravity = (bus) => 100 * bus.daysEmpty + bus.daysUnderReserve;
      const worst = bad.buses.find(({ bus }) => /\d+/.exec(bus)[0] === number);
      expect(bad.buses.filter((bus) => gravity(bus) >= gravity(worst))).toEqual([worst]);
      expect(+safe).toBe(bad.buses.filter((bus) => bus.lowestCharge.worst > bus.reserve - 0.001).length);
    },
  ],
  [/^No bus has a battery to fill\.$/, ({ electric }) => expect(electric).toEqual([])],
  [/^No trip leaves more than 3 minutes late$/, ({ bad }) => expect(sum(bad.trips, (trip) => trip.daysLate)).toBe(0)],
  [
    /^About (?:one trip in (\S+)|(\d+) of the day's 4 trips) leaves? more than 3 minutes late$/,
    ({ bad }, oneIn, count) => {
      const perDay = sum(bad.trips, (trip) => trip.daysLate) / 20;
      expectShown(oneIn ?? count, oneIn ? 4 / perDay : perDay, 0.05);
    },
  ],
  [
    /^The hour from (\S+) is the worst\.$/,
    ({ bad, busCase }, time) => {
      const late = (hour) =>
        sum(bad.trips, ({ trip, daysLate }) =>
          Math.floor(busCase.trips.find(({ id }) => id === trip).start / 60) === hour ? daysLate : 0,
        );
      const worst = clockOf(time) / 60;
      for (let hour = 0; hour < 24; hour++) if (hour !== worst) expect(late(hour)).toBeLessThan(late(worst));
    },
  ],
  'A bar is the mean over the days, for the trips that are due to leave in that hour.',
  [
    /^The trips that go wrong, the gravest first$/,
    ({ sheet }) => {
      const empty = sheet.rows.map(({ cells }) => cells[4]);
      expect(empty).toEqual(empty.toSorted((a, b) => b - a));
    },
  ],
  'Each figure is a number of days.',
  'What happens on a deadhead counts for the trip before it.',

  [
    /^(?:The power price averages|Each kW of PV gives|Other demand averages) ([−\d.,]+)/,
    ({ busCase, field }, shown) => {
      const mean = sum(busCase.scenarios, (day) => (day.probability * sum(day[field])) / day[field].length);
      expectShown(shown, mean * { price: 1, pv: 24, load: 100 }[field]);
    },
  ],
  [
    /^With no buses, node (\S+) is lowest: (\S+) pu at (\S+)$/,
    ({ busCase }, id, pu, time) => {
      const days = busCase.scenarios.map((scenario) => sweep({ ...busCase, scenarios: [scenario] }, [], 'ac'));
      const node = busCase.grid.nodes.findIndex((each) => each.id === id);
      expectShown(pu, Math.min(...days.flat(2)), 1e-6);
      expectShown(pu, Math.min(...days.map((day) => day[clockOf(time) / busCase.stepMinutes][node])), 1e-6);
    },
  ],
  'A node’s shade is its AC voltage at that time.',
  'The letters are the charging sites.',
];
