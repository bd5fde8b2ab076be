// Plan, Buses, Energy and Grid, held against plain sums over the plan file and against the audit.
import { expect } from 'vitest';
import { gridStudy } from '../../../src/analysis/grid-study';
import { finish } from '../../../src/analysis/voltages';
import { allFigures } from '../../../src/figures/all-figures';
import { energyScope } from '../../../src/figures/energy/power';
import { whyNotBuilt } from '../../../src/figures/energy/pv-and-storage';
import { expectShown, numberIn } from '../hold';
import { clockOf, expectShare, factsOf, minutesIn, nameOf, sum, sweep, withHardPoints } from '../plan-facts';

export const FIGURES = [
  ...['what-to-build', 'costs', 'feeder', 'duties', 'bus-charge', 'depot-charge', 'chargers', 'sun-demand-price'],
  ...['energy-flow', 'pv-and-charging', 'storage', 'charging-and-demand', 'planned-and-on-arrival', 'energy-by-site'],
  ...['lowest-voltage-by-node', 'line-loading', 'baselines'],
];

export async function said(points) {
  return (await withHardPoints(points)).flatMap((point) => {
    const study = finish(gridStudy(point.busCase, point.plan, 0));
    const facts = { ...factsOf(point), study };
    const figures = Object.values(allFigures(study)).flat();
    const scope = energyScope(point.busCase, 0, study.sites);
    const missing = [
      ['PV', 'pvKw', 'pvMaxKw'],
      ['storage', 'storageKwh', 'storageMaxKwh'],
    ].filter(([, size]) => !sum(point.plan.sites, (site) => site[size]));
    return [
      ...figures.flatMap(({ name, title, note }) =>
        [title, note].map((text) => [text, { ...facts, figure: name, title }]),
      ),
      ...missing.map(([thing, size, most]) => [whyNotBuilt(thing, scope), { ...facts, size, most }]),
    ];
  });
}

const kwhOf = ({ busCase, day }, key) => (sum(day, (site) => sum(site[key] ?? [])) * busCase.stepMinutes) / 60;
const takenKwh = ({ busCase, charges }) => sum(charges, ({ kwh }) => kwh) / (busCase.chargingEfficiency ?? 1);
const built = ({ plan }, size) => sum(plan.sites, (site) => site[size]);
const priceAt = ({ busCase }, minute) => {
  const { price } = busCase.scenarios[0];
  return price[Math.floor(((minute % 1440) / 1440) * price.length)];
};
const billOf = (facts, sites) =>
  sum(sites, ({ importKw = [], exportKw = [], pvKw = [] }) => {
    const { stepMinutes, feedInPerMwh } = facts.busCase;
    const bought = sum([...importKw], (kw, step) => kw * priceAt(facts, step * stepMinutes));
    return (
      ((bought - feedInPerMwh * Math.min(sum([...exportKw]), feedInPerMwh > 0 ? sum([...pvKw]) : Infinity)) *
        stepMinutes) /
      60_000
    );
  });
const stepsOf = ({ busCase }) => Array.from({ length: 1440 / busCase.stepMinutes }, (_, step) => step);
const peakOf = (facts, sites, key) => Math.max(...stepsOf(facts).map((step) => sum(sites, (site) => site[key][step])));
const arrival = ({ study }) => study.baselines['charge-on-arrival'].sites;
const busOf = ({ plan }, number) => plan.buses.find(({ id }) => numberIn(id.replace('-', '')) === Number(number));
const afterLastTrip = ({ activities }) =>
  activities.slice(activities.findLastIndex(({ kind }) => kind !== 'charge') + 1);
const chargesOf = (activities) => activities.filter(({ kind }) => kind === 'charge');
const meanKm = ({ kmOf }, buses) => sum(buses, (bus) => kmOf(bus, 'trip') + kmOf(bus, 'deadhead')) / buses.length;
const isBuiltAny = (facts) => built(facts, 'pvKw') + built(facts, 'storageKwh') > 0;
const baselineOf = (facts) => facts.study.baselines[isBuiltAny(facts) ? 'without-pv-and-storage' : 'charge-on-arrival'];

/** The voltages that a figure speaks of, as `[step][node]`. */
const voltagesOf = (facts, model = facts.busCase.grid.model) =>
  sweep(facts.busCase, facts.figure === 'baseline-voltages' ? baselineOf(facts).sites : facts.day, model);
const least = (voltages) => Math.min(...voltages.flat());
const isLow = ({ busCase }, pu) => pu < busCase.grid.vMin - 1e-5;
const lowNodes = (facts, voltages) =>
  facts.busCase.grid.nodes.filter((_, node) => voltages.some((step) => isLow(facts, step[node]))).length;
const nodeAt = ({ busCase }, id) => busCase.grid.nodes.findIndex((node) => node.id === id);
const otherKw = ({ busCase: { grid, scenarios, stepMinutes } }, step) =>
  sum(grid.nodes, ({ kw }) => kw) *
  scenarios[0].load[Math.floor(((step * stepMinutes) / 1440) * scenarios[0].load.length)];
const netKw = ({ day }, step) => sum(day, (site) => (site.importKw?.[step] ?? 0) - (site.exportKw?.[step] ?? 0));

export const CHECKS = [
  [
    /^What to build: (\d+) bus(?:es)?(?:,| and) (\d+) chargers?(?:(?:,| and) (\S+) kW of PV)?(?: and (\S+) kWh of storage)?$/,
    (facts, buses, chargers, pv = '0.00', storage = '0.00') => {
      expect([+buses, +chargers]).toEqual([
        facts.busCase.fixed?.buses ?? facts.plan.buses.length,
        facts.plan.chargers.length,
      ]);
      expectShown(pv, built(facts, 'pvKw'));
      expectShown(storage, built(facts, 'storageKwh'));
    },
  ],
  [
    /^The buses by type: (.*)\.$/,
    ({ plan, busCase }, list) => {
      const counts = [...list.matchAll(/(\d+) × ([^\s,]+)/g)];
      expect(sum(counts, ([, count]) => +count)).toBe(busCase.fixed?.buses ?? plan.buses.length);
      expect(+(counts.find(([, , type]) => type === 'diesel')?.[1] ?? 0)).toBe(
        plan.buses.filter(({ type }) => type === 'diesel').length,
      );
    },
  ],
  'Under each PV size is the land that it takes, at 160 W a square metre.',
  [
    /^It takes (\S+) to build, and (\S+) a day all told$/,
    ({ audit, busCase, plan, electric }, investment, daily) => {
      const { bus, pv, storage, chargerTypes, sites, moreBusTypes } = busCase;
      const price =
        electric.length * (bus.price + bus.batteryKwh * bus.batteryPricePerKwh) +
        (plan.buses.length - electric.length) * moreBusTypes[0].price +
        sum(plan.chargers, ({ type }) => chargerTypes.find(({ id }) => id === type).price) +
        sum(sites, ({ stop, opening }) =>
          plan.chargers.some(({ site }) => site === stop) ? (opening?.price ?? 0) : 0,
        ) +
        sum(plan.sites, (site) => site.pvKw * pv.pricePerKw + site.storageKwh * storage.pricePerKwh);
      expectShown(investment, investment.endsWith('M') ? price / 1e6 : price, 0.005);
      expectShown(daily, audit.cost.total, 0.01);
    },
  ],
  [
    /^Each investment is paid off over its life at (\S+)% interest\.$/,
    ({ busCase }, rate) => expect(rate / 100).toBeCloseTo(busCase.interestRate, 6),
  ],
  [
    /^Electricity is the expected bill over all scenarios\.$/,
    (facts) => {
      const bills = facts.busCase.scenarios.map(
        (scenario, index) =>
          scenario.probability *
          billOf({ busCase: { ...facts.busCase, scenarios: [scenario] } }, facts.plan.dispatch[index].sites),
      );
      expect(facts.plan.cost.electricity).toBeCloseTo(sum(bills), 1);
    },
  ],
  [/^Electricity earns more than it costs\.$/, ({ audit }) => expect(audit.cost.electricity).toBeLessThan(0)],
  [
    /^The peak charge is paid on (\S+) kW, the sum of each site’s highest draw\.$/,
    ({ audit, busCase }, kw) => expectShown(kw, (audit.cost.peak * 365) / 12 / busCase.peakPerKwMonth, 0.05),
  ],
  [
    /^The buses charge at (.*)$/,
    ({ busCase, plan, charges }, where) => {
      const used = new Set(charges.map(({ charger }) => plan.chargers.find(({ id }) => id === charger).site));
      if (used.size > 2) expect(where).toMatch(new RegExp(`^(all )?${used.size} `));
      else expect(where.split(' and ').sort()).toEqual([...used].map((stop) => nameOf(busCase, stop)).sort());
    },
  ],
  [/^The buses need no charging$|^No bus charges$/, ({ charges }) => expect(charges).toEqual([])],
  [
    /^Node (\S+) sags most, (\d+) lines? from the substation$/,
    (facts, id, lines) => {
      const voltages = voltagesOf(facts);
      expect(Math.min(...voltages.map((step) => step[nodeAt(facts, id)]))).toBeCloseTo(least(voltages), 5);
      const depth = (node) =>
        node === facts.busCase.grid.root ? 0 : 1 + depth(facts.busCase.grid.lines.find(({ to }) => to === node).from);
      expect(+lines).toBe(depth(id));
    },
  ],
  [
    /^No node sags below the substation’s voltage$/,
    (facts) => expect(least(voltagesOf(facts))).toBeCloseTo(facts.busCase.grid.rootVoltage, 5),
  ],
  'Each site’s letter stands on its node.',
  'Shades are voltages in pu at the time shown.',

  [
    /^(\d+) bus(?:es)? serves? (\d+) trips(?:, with (\d+) under way at once at (\S+))?$/,
    ({ plan, busCase: { trips } }, buses, count, atOnce = 1, time) => {
      const underWay = (minute) => trips.filter(({ start, end }) => start <= minute && minute < end).length;
      expect([+buses, +count, +atOnce]).toEqual([
        plan.buses.length,
        trips.length,
        Math.max(...trips.map(({ start }) => underWay(start))),
      ]);
      if (time) expect(underWay(clockOf(time))).toBe(+atOnce);
    },
  ],
  [
    /^A row is one bus’s duty(, over its battery’s charge)?\.$/,
    ({ electric }, battery) => expect(!!battery).toBe(electric.length > 0),
  ],
  [
    /^Deadheads add up to (\S+) km\.$/,
    ({ plan, kmOf }, km) =>
      expectShown(
        km,
        sum(plan.buses, (bus) => kmOf(bus, 'deadhead')),
      ),
  ],
  [
    /^(\d+) dut(?:y is|ies are) electric, at (\S+) km a day on average\.$/,
    (facts, count, km) => {
      expect(+count).toBe(facts.electric.length);
      expectShown(km, meanKm(facts, facts.electric));
    },
  ],
  [
    /^A bus on fuel drives (\S+) km\.$/,
    (facts, km) =>
      expectShown(
        km,
        meanKm(
          facts,
          facts.plan.buses.filter((bus) => !facts.electric.includes(bus)),
        ),
      ),
  ],
  'The day repeats, so what passes midnight goes on at the left.',
  [
    /^Bus (\d+) is lowest at (\S+), with (\S+)% left$/,
    ({ study, busCase: { bus }, electric }, _, time, percent) => {
      expect(+percent).toBeGreaterThanOrEqual(Math.floor(100 * bus.socMin));
      // The battery only falls on a drive, so its lowest is at the end of one.
      const ends = electric.flatMap(({ activities }) =>
        activities
          .filter(({ kind }) => kind !== 'charge')
          .map(({ end, trip }) => Math.floor(end ?? study.busCase.trips.find(({ id }) => id === trip).end) % 1440),
      );
      expect(ends.some((end) => Math.abs(end - clockOf(time)) <= 1)).toBe(true);
      const mostUsed = Math.max(...electric.map(({ activities }) => sum(chargesOf(activities), ({ kwh }) => kwh)));
      const leastUsed = Math.max(...electric.map((each) => sum(afterLastTrip(each), ({ kwh }) => kwh)));
      expect(+percent).toBeGreaterThan(100 * (bus.socMax - mostUsed / bus.batteryKwh) - 0.6);
      expect(+percent).toBeLessThan(100 * (bus.socMax - leastUsed / bus.batteryKwh) + 0.6);
    },
  ],
  [
    /^It takes (\S+) kWh in (\d+) sessions?, (\S+) kWh of that between trips\.$/,
    (facts, all, sessions, between) => {
      const bus = busOf(facts, /\d+/.exec(facts.title)[0]);
      const kwh = sum(chargesOf(bus.activities), (each) => each.kwh);
      expect(+sessions).toBe(chargesOf(bus.activities).length);
      expectShown(all, kwh);
      expectShown(between, kwh - sum(afterLastTrip(bus), (each) => each.kwh));
    },
  ],
  [/^The faint lines are the other buses\.$/, ({ electric }) => expect(electric.length).toBeGreaterThan(1)],
  [
    /^(.+%) of the energy, (\S+) kWh, is taken after the last trip$/,
    ({ electric, charges }, share, kwh) => {
      const overnight = sum(electric.flatMap(afterLastTrip), (each) => each.kwh);
      expectShown(kwh, overnight);
      expectShare(share, overnight / sum(charges, (each) => each.kwh));
    },
  ],
  'What each bus has left on reaching its depot, and what it takes there to be full by morning.',
  [
    /^The (?:one charger|busiest of (\d+) chargers), at (.+), works (.+) a day$/,
    ({ busCase, plan, charges }, count = 1, place, time) => {
      const minutes = ({ id }) => sum(charges, ({ charger, start, end }) => (charger === id ? end - start : 0));
      const there = plan.chargers.filter(({ site }) => nameOf(busCase, site) === place);
      expect(+count).toBe(plan.chargers.length);
      for (const chargers of [there, plan.chargers])
        expect(Math.abs(minutesIn(time) - Math.max(...chargers.map(minutes)))).toBeLessThan(0.51);
    },
  ],
  [/^(\d+) sessions? a day\.$/, ({ charges }, count) => expect(+count).toBe(charges.length)],
  'A bar’s height is the share of the charger’s power in use, and its number is the bus.',

  [
    /^Power is cheapest at (\S+), (\S+)\/MWh, and dearest at (\S+), (\S+)\/MWh$/,
    (facts, cheapAt, cheap, dearAt, dear) => {
      const { price } = facts.busCase.scenarios[0];
      expect([cheapAt, dearAt].map((time) => priceAt(facts, clockOf(time)))).toEqual([
        Math.min(...price),
        Math.max(...price),
      ]);
      expectShown(cheap, Math.min(...price));
      expectShown(dear, Math.max(...price));
    },
  ],
  [
    /^Power costs (\S+)\/MWh all day$/,
    ({ busCase }, shown) => busCase.scenarios[0].price.forEach((price) => expectShown(shown, price)),
  ],
  'The day that the plan has to work in.',
  [
    /^The buses take (\S+) kWh: (.*)$/,
    (facts, kwh, shares) => {
      expectShown(kwh, takenKwh(facts), 0.2);
      const parts = [...shares.matchAll(/(all|\d+)%? from (the grid|PV|storage)/g)].map(([, share, from]) => [
        share === 'all' ? 100 : +share,
        from,
      ]);
      expect(sum(parts, ([share]) => share)).toBe(100);
      for (const [share, from] of parts) {
        const supplied = kwhOf(facts, { 'the grid': 'importKw', PV: 'pvKw', storage: 'dischargeKw' }[from]);
        expect(((share - 1.5) / 100) * takenKwh(facts)).toBeLessThanOrEqual(supplied);
      }
    },
  ],
  'A ribbon is as wide as the energy that takes that way in a day.',
  [
    /^PV gives (\S+) kWh, and the buses take (\S+) kWh$/,
    (facts, pv, buses) => {
      expectShown(pv, kwhOf(facts, 'pvKw'));
      expectShown(buses, takenKwh(facts), 0.01);
    },
  ],
  [
    /^Another (\S+) kWh is curtailed\.$/,
    (facts, kwh) => {
      const { pv } = facts.busCase.scenarios[0];
      expectShown(kwh, (built(facts, 'pvKw') * sum(pv) * 24) / pv.length - kwhOf(facts, 'pvKw'), 0.05);
    },
  ],
  [
    /^Storage is fullest at (\S+), and gives back (\S+) kWh$/,
    (facts, time, kwh) => {
      const { storage, stepMinutes } = facts.busCase;
      const gain = (step) =>
        sum(
          facts.day,
          (site) =>
            (site.chargeKw?.[step] ?? 0) * storage.chargeEfficiency -
            (site.dischargeKw?.[step] ?? 0) / storage.dischargeEfficiency,
        );
      const held = (steps) => sum(stepsOf(facts).slice(0, steps), gain);
      expect(held(clockOf(time) / stepMinutes)).toBeCloseTo(Math.max(...stepsOf(facts).map(held)), 0);
      expectShown(kwh, kwhOf(facts, 'dischargeKw'));
    },
  ],
  [/^Its size is (\S+) kWh\.$/, (facts, kwh) => expectShown(kwh, built(facts, 'storageKwh'))],
  [
    /^It takes in (\S+) kWh, and ends the day as it began\.$/,
    (facts, kwh) => {
      const { chargeEfficiency, dischargeEfficiency } = facts.busCase.storage;
      expectShown(kwh, kwhOf(facts, 'chargeKw'));
      expect(kwhOf(facts, 'chargeKw') * chargeEfficiency * dischargeEfficiency).toBeCloseTo(
        kwhOf(facts, 'dischargeKw'),
        0,
      );
    },
  ],
  [
    /^The plan (leaves|raises|lowers) the feeder’s peak (?:from (\S+) kW to|at) (\S+) kW$/,
    (facts, verb, before, after) => {
      expectShown(before ?? after, Math.max(...stepsOf(facts).map((step) => otherKw(facts, step))));
      expectShown(after, Math.max(...stepsOf(facts).map((step) => otherKw(facts, step) + netKw(facts, step))));
      expect(verb).toBe(['lowers', 'leaves', 'raises'][1 + Math.sign(numberIn(after) - numberIn(before ?? after))]);
    },
  ],
  'Charging on top of all other demand.',
  'The line is what the feeder supplies after PV and storage, losses aside.',
  [
    /^If all bought, planned charging costs (\S+), and charging on arrival (\S+)$/,
    (facts, planned, unplanned) => {
      const cost = ({ start, end, kwh }) =>
        (kwh *
          sum(Array.from({ length: 500 }, (_, part) => priceAt(facts, start + ((part + 0.5) * (end - start)) / 500)))) /
        500_000;
      expectShown(planned, sum(facts.charges, cost) / (facts.busCase.chargingEfficiency ?? 1), 0.05);
      expectShown(unplanned, billOf(facts, arrival(facts)));
    },
  ],
  [
    /^(?:Both peak at|They peak at (\S+) kW and) (\S+) kW\.$/,
    (facts, planned, unplanned) => {
      expectShown(planned ?? unplanned, peakOf(facts, facts.study.sites, 'chargingKw'));
      expectShown(unplanned, peakOf(facts, arrival(facts), 'importKw'));
    },
  ],
  [
    /^The peak charge would add (\S+) and (\S+) a day\.$/,
    (facts, ...sums) =>
      [facts.study.sites, arrival(facts)].forEach((sites, index) => {
        const perKw = (facts.busCase.peakPerKwMonth * 12) / 365;
        const bound = perKw * sum(sites, ({ chargingKw }) => Math.max(...chargingKw));
        if (facts.busCase.stepMinutes === (facts.busCase.meterMinutes ?? 60)) expectShown(sums[index], bound);
        else expect(numberIn(sums[index])).toBeLessThan(bound + 0.51);
      }),
  ],
  'The baseline is a replay with the same duties and chargers, not a second optimisation.',
  [/^On this day power costs (\S+)$/, (facts, bill) => expectShown(bill, billOf(facts, facts.day))],
  [
    /^On this day the sites earn (\S+) more than they pay$/,
    (facts, bill) => expectShown(bill, -billOf(facts, facts.day)),
  ],
  [
    /^The bill is what is bought, less the feed-in(, and without the peak charge)?\.$/,
    ({ busCase }, peak) => expect(!!peak).toBe(busCase.peakPerKwMonth > 0),
  ],
  'Choose a site to see it alone in the charts.',
  [/^The case allows none\.$/, ({ busCase, most }) => expect(sum(busCase.sites, (site) => site[most])).toBe(0)],
  [
    /^It is pinned at zero\.$/,
    ({ busCase: { sites, fixed }, most, size }) => {
      for (const { stop } of sites.filter((site) => site[most]))
        expect(fixed.sites.find((pin) => pin.stop === stop)[size]).toBe(0);
    },
  ],
  [
    /^The best plan found does without it\.$/,
    ({ busCase: { sites, fixed }, most, size }) =>
      expect(
        sites.some((site) => site[most] && fixed?.sites?.find((pin) => pin.stop === site.stop)?.[size] === undefined),
      ).toBe(true),
  ],
  'To see what some would cost, pin it under “What to build”.',

  [
    /^(?:.+: n|N)ode (\S+) (is lowest,|falls to) (\S+) pu at (\S+)$/,
    (facts, id, verb, pu, time) => {
      const voltages = voltagesOf(facts);
      expectShown(pu, least(voltages), 1e-6);
      expectShown(pu, voltages[clockOf(time) / facts.busCase.stepMinutes][nodeAt(facts, id)], 1e-5);
      expect(verb === 'falls to').toBe(isLow(facts, least(voltages)));
    },
  ],
  [
    /^(?:Voltage in pu, by|Each node’s lowest voltage of the day, by|Voltages are by) (\w+) power flow\.$/,
    ({ busCase }, model) => expect(model.toLowerCase()).toBe(busCase.grid.model),
  ],
  'A baseline: a replay, not a second optimisation.',
  [
    /^A limit is broken for (.+)\.$/,
    (facts, time) =>
      expect(minutesIn(time)).toBe(
        voltagesOf(facts).filter((step) => isLow(facts, Math.min(...step))).length * facts.busCase.stepMinutes,
      ),
  ],
  [
    /^By AC power flow the lowest is (\S+) pu(, which breaks a limit)?\.$/,
    (facts, pu, breaks) => {
      expectShown(pu, least(voltagesOf(facts, 'ac')), 1e-6);
      expect(!!breaks).toBe(isLow(facts, least(voltagesOf(facts, 'ac'))));
    },
  ],
  [
    /^No node falls below (\S+) pu in the plan(, losses aside)?; in the baseline, (\S+) do(?:es)?(?: either)?$/,
    (facts, limit, proviso, others) => {
      expectShown(limit, facts.busCase.grid.vMin);
      expect(lowNodes(facts, voltagesOf(facts))).toBe(0);
      expect(!!proviso).toBe(lowNodes(facts, voltagesOf(facts, 'ac')) > 0);
      expect(+others || 0).toBe(lowNodes(facts, sweep(facts.busCase, baselineOf(facts).sites)));
    },
  ],
  'The baseline is a replay.',
  'Peaks are priced as if every day were this one.',
  [
    /^The line from node (\S+) to (\S+) reaches (\d+)% of its rating at (\S+)$/,
    (facts, from, to, percent, time) => {
      const { grid, stepMinutes } = facts.busCase;
      const line = grid.lines.find((each) => each.from === from && each.to === to);
      const kva = sweep(facts.busCase, facts.day, 'linear').map((step) => step.kva[nodeAt(facts, to)]);
      for (const load of [Math.max(...kva), kva[clockOf(time) / stepMinutes]])
        expectShown(percent, (100 * load) / line.maxKva, 0.01);
    },
  ],
  'A line carries all that is drawn beyond it.',
  'Losses are left out.',
  [
    /^(?:On this day t|T)he plan keeps the voltage limits, and (no|all|\d) (?:baseline|of its 3 baselines) breaks? them$/,
    (facts, count) => {
      expect(lowNodes(facts, voltagesOf(facts, 'ac'))).toBe(0);
      const breaking = Object.values(facts.study.baselines).filter(({ sites }) =>
        lowNodes(facts, sweep(facts.busCase, sites)),
      );
      expect({ no: 0, all: 3 }[count] ?? +count).toBe(breaking.length);
    },
  ],
  [
    /^(?:On this day t|T)he plan breaks the voltage limits once losses are counted$/,
    (facts) => expect(lowNodes(facts, voltagesOf(facts, 'ac'))).toBeGreaterThan(0),
  ],
  'Each baseline is a replay, not a second optimisation.',
  'The bill leaves out what PV and storage cost to build.',
];
