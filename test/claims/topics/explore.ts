// Why, Sweep and Trust.
import { expect } from 'vitest';
import { statedRisk } from '../../../src/analysis/bad-day/risk';
import { freshDays } from '../../../src/analysis/fresh-days';
import { DEFAULT_SPREAD } from '../../../src/analysis/scenario-draws';
import { finish } from '../../../src/analysis/voltages';
import { auditPlan } from '../../../src/audit/audit';
import { breakEvenSheet } from '../../../src/figures/explore/break-even-sheet';
import { fleetFigure } from '../../../src/figures/explore/fleet';
import { stochasticHeadlines, stochasticSheet } from '../../../src/figures/explore/stochastic-sheet';
import {
  mostElectric,
  sweepBuildFigure,
  sweepCostFigure,
  transitionFigure,
} from '../../../src/figures/explore/sweep-lines';
import { sweepMap } from '../../../src/figures/explore/sweep-map';
import { billSpreadFigure, breachFigure } from '../../../src/figures/explore/trust';
import { chargerVerdict, fleetVerdict } from '../../../src/figures/explore/verdicts';
import { siteWorthFigure, worthMap } from '../../../src/figures/explore/worth';
import { withCharger, withFleet } from '../../../src/insight/pinned';
import { answer } from '../../../src/insight/questions';
import { runSweep } from '../../../src/insight/sweep';
import { NEUTRAL_LEVELS } from '../../../src/model/levels';
import { SLIDERS } from '../../../src/model/what-if/sliders';
import { SWITCHES } from '../../../src/model/what-if/switches';
import { solveInline } from '../../../src/solver/inline';
import { day, noonCase, planned, sunAtNoon } from '../../support/insight-cases';
import { hourly } from '../../support/worked-example';
import { expectShown, numberIn } from '../hold';
import { emptyDays, expectRisk, RISK } from '../risk';

export const FIGURES = [
  ...['worth-of-power', 'worth-at-site', 'break-even-prices', 'fleet-floor'],
  ...['sweep-cost', 'sweep-investments', 'sweep-transition', 'sweep-map'],
  ...['bill-spread', 'days-that-break', 'stochastic-values'],
];

const wordsOf = (figures, facts) =>
  figures.flatMap((figure) => [
    [figure?.title, facts],
    [figure?.note, facts],
  ]);
const sum = (values) => values.reduce((all, value) => all + value, 0);
const solve = (busCase, options) => solveInline(busCase, { effort: 'quick', ...options });
const named = async (name, busCase) => ({ name, ...(await planned(busCase)) });

async function ofWhy(point) {
  const { busCase, plan } = point;
  const [worth, found, floor] = await Promise.all(
    ['worth', 'breakEven', 'fleetFloor'].map((name) => answer(name, point, null)),
  );
  const map = worthMap(busCase, worth, 0);
  const scene = map.draw({ width: 1200 });
  const readings = scene.targets.map((target) => [scene.read(target, 0).heading, { ...point, worth }]);
  const figures = [
    map,
    siteWorthFigure(busCase, worth, 0),
    breakEvenSheet(busCase, plan, found, true),
    fleetFigure(busCase, floor, plan.buses.length),
  ];
  return [...readings, ...wordsOf(figures, { ...point, worth, found, floor })];
}

async function ofTrust(point, days = freshDays(point.busCase, { count: 6, spread: DEFAULT_SPREAD })) {
  const { busCase } = point;
  const trial = { ...point, days, outcomes: await answer('replay', point, { days }) };
  const values = await answer('stochastic', point, null);
  const facts = { ...trial, ...values };
  return [
    ...wordsOf([billSpreadFigure(trial), breachFigure(trial), stochasticSheet(busCase, values)], facts),
    ...stochasticHeadlines(busCase, values).map(({ meaning }) => [meaning, facts]),
  ];
}

async function ofSweep({ busCase, plan }, valuesById) {
  const axes = Object.entries(valuesById).map(([id, values]) => ({ slider: SLIDERS[id], values }));
  const points = await runSweep({ base: busCase, busCase, levels: NEUTRAL_LEVELS }, axes, solve, {
    effort: 'quick',
    startFrom: plan,
  });
  const sweep = { axes, points, currency: busCase.currency };
  const figures =
    axes.length > 1
      ? [sweepMap(sweep, 'costPerDay', -1)]
      : [
          transitionFigure(sweep, mostElectric(sweep) && finish(statedRisk(mostElectric(sweep)))),
          sweepCostFigure(sweep, -1),
          sweepBuildFigure(sweep),
        ];
  const runs = points.map(({ values, state, outcome }) => ({
    input: values[0],
    busCase: state.busCase,
    plan: outcome.plan,
  }));
  return wordsOf(figures, {
    name: `a sweep of ${Object.keys(valuesById)}`,
    axes,
    runs: runs.toSorted((a, b) => a.input - b.input),
  });
}

async function ofPins(point) {
  const { busCase, plan } = point;
  const { stop } = busCase.sites.find((site) => !plan.chargers.some((charger) => charger.site === site.stop));
  const [type] = busCase.chargerTypes;
  const pinned = await solve(withCharger(busCase, stop, type.id));
  const all = [[chargerVerdict(busCase, plan, stop, type.price, pinned), { ...point, pinned }]];
  for (const buses of [plan.buses.length, plan.buses.length + 1]) {
    const pinned = await solve(withFleet(busCase, buses), { startFrom: plan });
    all.push([fleetVerdict(busCase, plan, buses, pinned), { ...point, pinned }]);
  }
  return all;
}

export async function said(points) {
  const [everything, nothing] = points;
  const solved = points.filter(({ plan }) => plan);
  const off = SWITCHES.storage.write(SWITCHES.pv.write(everything.busCase, false), false);
  const atLoad = (load) => ({ ...sunAtNoon(0.2), load: hourly(load) });
  const cold = await named('a cold day', noonCase([day('Mild', 0.5, atLoad(1)), day('Cold', 0.5, atLoad(1.5))]));
  const dull = await named('a dull day', noonCase([day('Sunny', 0.5, sunAtNoon(1)), day('Dull', 0.5, sunAtNoon(0.2))]));
  // The bus charges at noon, and the sun shines at ten: no PV is built, though it would serve one kWh more then.
  const early = await named('early sun', noonCase([day('Sunny', 1, { pv: hourly(0, { 10: 1 }) })]));
  const all = await ofPins(nothing);
  const spread = solved.filter(
    ({ name, from }) =>
      !from || /^everything built, (carbon|peak|electric-buses|feed-in|interest at 0$|storage sw)/.test(name),
  );
  for (const point of [...spread, cold, early, await named('both off', off)]) all.push(...(await ofWhy(point)));
  for (const point of [...spread.filter(({ name, from }) => !from || /carbon/.test(name)), dull])
    all.push(...(await ofTrust(point)));
  all.push(
    ...(await ofTrust(
      cold,
      [1, 1.6, 2.1].map((load) => day(`Load ${load}`, 1 / 3, atLoad(load))),
    )),
  );
  const sweeps = [
    { dieselPrice: [0, 1.5, 8] },
    { dieselPrice: [8, 9] },
    { electricBuses: [1, 2] },
    { powerPrice: [150, 50] },
    { pvPrice: [4000, 5000], busPrice: [300_000, 400_000] },
  ];
  for (const values of sweeps) all.push(...(await ofSweep(nothing, values)));
  const dearDiesel = SLIDERS.dieselPrice.write(nothing.busCase, 8).busCase;
  all.push(...(await ofSweep({ ...nothing, busCase: dearDiesel }, { electricBuses: [0, 2] })));
  return all;
}

const siteNamed = ({ busCase }, name) =>
  busCase.sites.findIndex(({ stop }) => busCase.stops.find(({ id }) => id === stop).name === name);
const builtAt = ({ busCase, plan }, site, size) =>
  plan.sites.find(({ stop }) => stop === busCase.sites[site].stop)?.[size] ?? 0;
const worths = (cells) => cells.filter(({ isBlocked }) => !isBlocked).map(({ perKwh }) => perKwh);
const expectSpan = (values, low, high = low) => (
  expectShown(low, Math.min(...values)),
  expectShown(high, Math.max(...values))
);
const electric = ({ plan }) => plan.buses.filter(({ type }) => type !== 'diesel').length;
const bills = ({ outcomes }) => outcomes.map(({ bill }) => bill);
const MEASURES = {
  'The daily cost': ({ plan }) => plan.cost.total,
  'The fleet': ({ plan }) => plan.buses.length,
  PV: ({ plan }) => sum(plan.sites.map(({ pvKw }) => pvKw)),
};

function expectCause(facts, name, hour, cause) {
  const site = siteNamed(facts, name);
  const { perKwh, pricePerKwh, voltagePerKwh, connectionPerKwh } = facts.worth[site][Number(hour)];
  const [pv, storage] = ['pvKw', 'storageKwh'].map((size) => builtAt(facts, site, size) > 0);
  const holds = {
    'it is simply bought': Math.abs(perKwh - pricePerKwh) < 0.005,
    "the site's own PV supplies it": pv,
    'it comes out of storage': storage,
    'PV or storage would be built for it': !(pv && storage) && perKwh < pricePerKwh,
    "it would raise the site's peak": facts.busCase.peakPerKwMonth > 0 && perKwh > pricePerKwh,
    'the voltage is at its lower limit': voltagePerKwh > 0,
    "the site's connection is full": connectionPerKwh > 0,
  };
  expect(holds[cause.replace(/ at node .*/, '')]).toBe(true);
}

function expectCourse({ runs, axes }, subject, course) {
  const values = runs.map(MEASURES[subject]);
  const [first, last = first] = course.match(/[\d,.]*\d/g);
  const [verb] = course.split(' ');
  if (verb === 'falls') expectSpan(values, last, first);
  else expectSpan(values, first, last);
  if (verb !== 'rises' && verb !== 'falls') return;
  expect(axes).toHaveLength(1);
  expectShown(first, values[0], 0.5);
  expectShown(last, values.at(-1), 0.5);
}

export const CHECKS = [
  [/^(.+) from (\d\d):00: (PV or storage would be built for it)$/, expectCause],
  [/^(.+) from (\d\d):00: (.+)$/, expectCause],
  [/^At .+ a kWh is worth (\S+) all day$/, ({ worth: [own] }, price) => expectSpan(worths(own), price)],
  [
    /^At (.+) at (\d\d):00 a kWh is worth (\S+), not the market's (\S+): (.+)$/,
    (facts, name, hour, worth, price, cause) => {
      expect(worth).not.toBe(price);
      expectShown(
        price,
        sum(facts.busCase.scenarios.map((each) => (each.probability * each.price[Number(hour)]) / 1000)),
      );
      expectCause(facts, name, hour, cause);
    },
  ],
  [
    /^A kWh is worth (its market price everywhere, )?(?:from (\S+) to )?(\S+)$/,
    ({ worth }, isMarket, low, high) => {
      expectSpan(worths(worth.flat()), low ?? high, high);
      if (isMarket) for (const one of worth.flat()) expect(one.perKwh).toBeCloseTo(one.pricePerKwh, 2);
    },
  ],
  [
    /^At .+ a kWh is cheapest from (\d\d):00, at (\S+)$/,
    ({ worth: [own] }, hour, price) => (
      expectShown(price, Math.min(...worths(own)), 1e-6),
      expectShown(price, own[Number(hour)].perKwh)
    ),
  ],
  'What one more kWh, drawn evenly through that time, would add to the expected daily cost, in €.',
  'The colour says what sets it.',
  'These are duals, with duties and chargers held while charging, PV and storage adapt.',
  'Choose another site in the chart above.',

  [
    /^(PV|Storage) at (.+) would pay below (\S+)\/kWh?; it costs (\S+)\/kWh?$/,
    async (facts, thing, name, below, price) => {
      const { busCase, plan } = facts;
      const [part, key, size] =
        thing === 'PV' ? ['pv', 'pricePerKw', 'pvKw'] : ['storage', 'pricePerKwh', 'storageKwh'];
      const site = siteNamed(facts, name);
      expectShown(price, busCase[part][key]);
      expect(builtAt(facts, site, size)).toBe(0);
      // The price falls at that site alone, so a solve can test it only where the price falls at all.
      if (numberIn(below) >= numberIn(price)) return;
      const cheaper = { ...busCase, [part]: { ...busCase[part], [key]: 0.8 * numberIn(below) } };
      const again = await solve(cheaper, { startFrom: plan });
      expect(builtAt({ busCase, plan: again.plan }, site, size)).toBeGreaterThan(0);
    },
  ],
  [
    /^Nothing that could still be built would pay on its own, even as a gift$/,
    ({ found }) => expect(Math.max(...found.map(({ breakEvenPrice }) => breakEvenPrice))).toBe(0),
  ],
  [
    /^This case rules out PV and storage$/,
    ({ busCase, plan }) =>
      expect([plan.sites, SWITCHES.pv.read(busCase), SWITCHES.storage.read(busCase)]).toEqual([[], false, false]),
  ],
  [
    /^Where there is no PV or storage, this case rules it out$/,
    (facts) =>
      facts.busCase.sites.forEach(({ pvMaxKw, storageMaxKwh }, site) =>
        expect([builtAt(facts, site, 'pvKw') > 0, builtAt(facts, site, 'storageKwh') > 0]).toEqual([
          pvMaxKw > 0,
          storageMaxKwh > 0,
        ]),
      ),
  ],
  'The price at which the first kW or kWh pays at that one site, found by solving again with duties and chargers held.',

  'Why not one bus fewer?',
  [
    /^The timetable (?:itself needs|needs only) (\d+) bus(?:es)?(?:, and the plan runs (\d+))?$/,
    ({ plan, floor }, fewest, runs = fewest) =>
      expect([floor.trips.length, plan.buses.length]).toEqual([Number(fewest), Number(runs)]),
  ],
  [
    /^At (\d\d):(\d\d) th.+ under way( or in the layover after)?\.$/,
    ({ busCase: { trips, rules }, floor }, hour, minute) => {
      const at = 60 * hour + Number(minute);
      for (const { start, end } of trips.filter(({ id }) => floor.trips.includes(id)))
        expect(start <= at && at < end + rules.minLayoverMinutes).toBe(true);
    },
  ],
  [
    /^No battery or charger can change that\.$/,
    ({ plan, floor }) => expect(floor.trips).toHaveLength(plan.buses.length),
  ],
  [
    /^It can be done(?::|, but) .+ with \d+ bus\w* costs (?:the same|(\S+) a day (more|less).*)\.$/,
    ({ plan, pinned }, extra = '0.00', way) =>
      expectShown(extra, (pinned.plan.cost.total - plan.cost.total) * (way === 'less' ? -1 : 1)),
  ],
  [
    /^It has (\d+) chargers?, against (\d+)\.$/,
    ({ plan, pinned }, ...counts) =>
      expect(counts.map(Number)).toEqual([pinned.plan.chargers.length, plan.chargers.length]),
  ],
  [
    /^(It is proven that every such plan is dearer|A cheaper one is not ruled out)\.$/,
    ({ plan, pinned }, words) => expect(pinned.plan.lowerBound > plan.cost.total).toBe(words.includes('proven')),
  ],
  [
    /^(?:The search found no saving from it, even as a gift|With it, the best plan found costs (\S+) a day more)\.$/,
    ({ busCase, plan, pinned }, extra) => {
      if (extra) return expectShown(extra, pinned.plan.cost.total - plan.cost.total);
      const gift = auditPlan(busCase, pinned.plan).cost;
      expect(gift.total - gift.chargers + plan.cost.chargers).toBeGreaterThan(plan.cost.total - 0.5);
    },
  ],

  [/^(The daily cost) (.+)$/, expectCourse],
  [
    /^The fleet (.+), and PV (.+)$/,
    (facts, fleet, pv) => (expectCourse(facts, 'The fleet', fleet), expectCourse(facts, 'PV', pv)),
  ],
  [
    new RegExp(`^${RISK} with (\\d+) electric bus(?:es)?\\.?$`),
    ({ runs }, days, count) =>
      expectRisk(
        runs.find((run) => electric(run) === Number(count)),
        days,
      ),
  ],
  [
    /^(Going|On paper, going) from (\d+) to (\d+) electric buses (costs|saves) (\S+) a day( less)? and avoids (\S+) kg of CO₂\.?$/,
    ({ runs }, lead, fewest, most, way, cost, less, kg) => {
      const [before, after] = [fewest, most].map((count) => runs.find((run) => electric(run) === Number(count)));
      // Both plans are priced in one case, so the change is the fleet's alone.
      const [one, other] = [before, after].map(({ plan }) => auditPlan(after.busCase, plan));
      expectShown(cost, (other.cost.total - one.cost.total) * (way === 'costs' && !less ? 1 : -1));
      expect(lead === 'Going').toBe(emptyDays(after) <= 10);
      expectShown(kg, one.co2Kg - other.co2Kg);
    },
  ],
  [
    /^The plan runs (\d+) electric bus\w* at (\S+) \S+, and (\d+) at (\S+) \S+$/,
    ({ runs }, first, low, last, high) =>
      expect([low, high].map((input) => electric(runs.find((run) => run.input === numberIn(input))))).toEqual(
        [first, last].map(Number),
      ),
  ],
  [/^Every plan runs (\d+) electric bus(?:es)?$/, ({ runs }, count) => expectSpan(runs.map(electric), count)],
  [
    /^This sweep allows diesel buses\.$/,
    ({ runs }) => runs.forEach(({ busCase }) => expect(busCase.moreBusTypes[0].mostBuses).not.toBe(0)),
  ],
  [/^No plan runs one\.$/, ({ runs }) => runs.forEach((run) => expect(run.plan.buses).toHaveLength(electric(run)))],
  [
    /^Two searches can differ by (\S+) a day by chance\.$/,
    ({ runs }, spread) =>
      expect(numberIn(spread)).toBeLessThan(
        0.5 + Math.max(...runs.map(({ plan }) => plan.cost.total - plan.lowerBound)),
      ),
  ],
  [
    /^The widest gap is (\S+)\.$/,
    ({ runs }, gap) =>
      expectShown(gap, 100 * Math.max(...runs.map(({ plan }) => plan.cost.total / plan.lowerBound - 1)), 0.05),
  ],
  'The points are alternatives, not stages: each is planned afresh, and may not keep what another builds.',
  'The planner chooses which duties go electric.',
  'Click a point, and the duties of its plan show which.',
  'Click a point to open its plan.',
  "Under each figure is its plan's gap.",

  [
    /^The bill averages (\S+) a day, where the plan expected (\S+)$/,
    async (facts, mean, expected) => {
      expectShown(mean, sum(bills(facts)) / facts.days.length);
      const { scenarios } = facts.busCase;
      const own = await answer('replay', facts, { days: scenarios });
      expectShown(expected, sum(own.map(({ bill }, at) => bill * scenarios[at].probability)), 0.02);
    },
  ],
  [
    /^On nine days in ten it lies between (\S+) and (\S+)\.$/,
    (facts, low, high) =>
      expect(
        bills(facts).filter((bill) => bill > numberIn(low) - 0.5 && bill < numberIn(high) + 0.5).length,
      ).toBeGreaterThanOrEqual(0.9 * facts.days.length),
  ],
  [/^The dearest of \d+ days costs (\S+)\.$/, (facts, bill) => expectShown(bill, Math.max(...bills(facts)))],
  [
    /^(?:Every limit holds on all|A limit of the grid breaks on (\d+) of) \d+ days$/,
    ({ outcomes }, count = 0) => expect(outcomes.filter(({ failure }) => failure)).toHaveLength(Number(count)),
  ],
  'Each dot is a day.',
  // The cold day's feeder loses 0.0001 pu for each kW, and holds 200 kW. Its bus draws 60 kW, less 10 from PV.
  [
    /^The worst is day (\d+): node end reaches (\S+) pu at 12:00, against a limit of \S+\.$/,
    ({ days }, number, pu) => expectShown(pu, 1 - 1e-4 * (100 * days[number - 1].load[12] + 50)),
  ],
  [
    /^On (\d+) of those days the feeder would break a limit with no buses too\.$/,
    ({ days }, count) => expect(days.filter(({ load }) => load[0] > 2)).toHaveLength(Number(count)),
  ],
  [
    /^A plan for the average day breaks a limit of the grid in (\d+) of \d+ scenarios$/,
    ({ busCase }, count) =>
      expect(busCase.scenarios.filter(({ load }) => 100 * load[12] + 60 > 200)).toHaveLength(Number(count)),
  ],
  [
    /^(?:Here a plan for the average day would do just as well|Planning for every scenario saves (\S+) a day over .+)$/,
    ({ averageDay, hedged, plan }, saved = '0.00') => {
      expectShown(saved, averageDay.cost - hedged.cost);
      expect(hedged.cost).toBeLessThan(plan.cost.total + 0.1);
    },
  ],
  [
    /^The average day's plan promises (\S+) a day, (?:but it breaks a limit|and costs (\S+)) on the real scenarios\.$/,
    ({ averageDay }, promised, cost) => {
      expectShown(promised, averageDay.promisedCost);
      expect(averageDay.failingScenarios.length > 0).toBe(!cost);
      if (cost) expectShown(cost, averageDay.cost);
    },
  ],
  'Duties and chargers are held, while PV, storage and charging are chosen anew.',
  'Steps of like load are averaged, so none of these is quite the plan on screen.',
  'What knowing the scenario before building PV and storage and charging would save.',
];
