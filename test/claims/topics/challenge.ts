// What "Beat the planner" says of a design that loses.
import { expect } from 'vitest';
import { planFlows } from '../../../src/analysis/flows';
import { judge, remarksOn, verdictOf } from '../../../src/figures/challenge/review';
import { costOf } from '../../../src/model/cost-items';
import { withPins } from '../../../src/model/pins';
import { solveInline } from '../../../src/solver/inline';
import { pinsOfPlan } from '../../../src/ui/map/site-design';
import { expectShown, numberIn } from '../hold';

export const FIGURES = [];

const ITEMS = {
  ...{ Buses: 'buses', Chargers: 'chargers', PV: 'pv', Storage: 'storage', Electricity: 'electricity' },
  ...{ Deadheads: 'deadhead', 'Upkeep and fuel': 'running', Drivers: 'drivers', 'Peak charge': 'peak' },
  Carbon: 'carbon',
};
const SUM = /^([A-Za-z ]+): (€[\d,.]+) a day (more|less)(?:, for (\d+) against the planner's (\d+))?\.$/;

async function wasteful(planner, name, sites) {
  const busCase = withPins(planner.busCase, () =>
    pinsOfPlan(planner.busCase, planner.plan).map((pin) => ({ ...pin, ...sites[pin.stop] })),
  );
  return [{ name, busCase, plan: (await solveInline(busCase, { effort: 'quick' })).plan }, planner];
}

export async function said(points) {
  const [, bare] = points;
  const [slow, fast] = bare.busCase.chargerTypes.map(({ id }) => id);
  const dearerIn = (item) => ({ ...bare.plan, cost: costOf({ ...bare.plan.cost, [item]: bare.plan.cost[item] + 25 }) });
  const games = [
    // Any two plans differ as a design and its rival may.
    ...points
      .filter(({ plan, from }) => plan && from)
      .flatMap((point) => [
        [point, point.from],
        [point.from, point],
      ]),
    ...Object.values(ITEMS).map((item) => [{ ...bare, name: `dearer in ${item} alone`, plan: dearerIn(item) }, bare]),
    await wasteful(bare, 'idle chargers and storage', {
      depot: { chargers: { [slow]: 4 } },
      centre: { pvKw: 100 },
      north: { storageKwh: 500 },
    }),
    await wasteful(bare, 'all too large', { depot: { chargers: { [fast]: 1 }, pvKw: 100, storageKwh: 1000 } }),
  ];
  return games.flatMap(([own, planner]) => {
    const score = judge(own, { ...planner, searchedCost: planner.plan.cost.total });
    const remarks = score.outcome === 'lost' ? remarksOn(own, planner) : [];
    const facts = { name: `${own.name} against ${planner.name}`, own, planner, remarks };
    return [verdictOf(score, 'EUR'), ...remarks].map((text) => [text, facts]);
  });
}

const extra = ({ own, planner }, item = 'total') => own.plan.cost[item] - planner.plan.cost[item];
const signed = (sum, way) => (way === 'more' ? 1 : -1) * numberIn(sum);
const sum = (values) => values.reduce((all, each) => all + each, 0);

function siteOf({ own: { busCase, plan } }, name) {
  const { id } = busCase.stops.find((stop) => stop.name === name);
  const chargers = plan.chargers
    .filter(({ site }) => site === id)
    .map((charger) => ({
      kw: busCase.chargerTypes.find((type) => type.id === charger.type).kw,
      isUsed: plan.buses.some(({ activities }) => activities.some((each) => each.charger === charger.id)),
    }));
  const days = busCase.scenarios.map((_, day) => planFlows(busCase, plan, day).find(({ stop }) => stop === id));
  return { chargers, days, pvKw: 0, ...plan.sites.find(({ stop }) => stop === id) };
}

export const CHECKS = [
  [/^A draw: you matched/, (facts) => expect(Math.abs(extra(facts) / facts.own.plan.cost.total)).toBeLessThan(0.02)],
  [/^You beat the planner by (\S+) a day$/, (facts, shown) => expectShown(shown, -extra(facts))],
  [
    /^The planner wins by (\S+) a day$/,
    (facts, shown) => {
      expectShown(shown, extra(facts));
      const sums = facts.remarks.map((text) => SUM.exec(text)).filter(Boolean);
      expect(sum(sums.map(([, , amount, way]) => signed(amount, way)))).toBeCloseTo(numberIn(shown), 6);
      const largest = Math.max(...Object.values(ITEMS).map((item) => extra(facts, item)));
      expect(extra(facts, ITEMS[SUM.exec(facts.remarks[0])[1]])).toBe(largest);
    },
  ],
  [
    SUM,
    (facts, label, amount, way, fleet, plannerFleet) => {
      // Half a unit for each item at the very most.
      if (label === 'Rounding') return expect(numberIn(amount)).toBeLessThanOrEqual(amount.includes('.') ? 0.05 : 5);
      expectShown(amount, (way === 'more' ? 1 : -1) * extra(facts, ITEMS[label]));
      if (fleet)
        expect([fleet, plannerFleet].map(Number)).toEqual(
          [facts.own, facts.planner].map(({ plan }) => plan.buses.length),
        );
    },
  ],
  [
    /^(.+): no bus ever uses (\d+) chargers? of (\S+) kW\.$/,
    (facts, name, count, kw) =>
      expect(siteOf(facts, name).chargers.filter((each) => !each.isUsed && each.kw === numberIn(kw))).toHaveLength(
        +count,
      ),
  ],
  [
    /^(.+) has (\S+) kW of chargers, which never draw more than (\S+) kW\.$/,
    (facts, name, installed, peak) => {
      const { chargers, days } = siteOf(facts, name);
      expectShown(installed, sum(chargers.map(({ kw }) => kw)));
      expectShown(peak, Math.max(...days.flatMap(({ chargingKw }) => [...chargingKw])));
    },
  ],
  [
    /^(.+): (\d+)% of what its PV could give is unused or given away\.$/,
    (facts, name, percent) => {
      const { scenarios, feedInPerMwh } = facts.own.busCase;
      const { days, pvKw } = siteOf(facts, name);
      const mean = (series) =>
        sum(scenarios.map((day, at) => (day.probability * sum(series(day, days[at]))) / series(day, days[at]).length));
      const used = mean((_, flows) => flows.pvKw) - (feedInPerMwh > 0 ? 0 : mean((_, flows) => flows.exportKw));
      expectShown(percent, 100 * (1 - used / (pvKw * mean(({ pv }) => pv))));
    },
  ],
  [
    /^(.+): (?:none|at most (\S+) kWh) of its (\S+) kWh of storage is ever used\.$/,
    (facts, name, used = '0', size) => {
      const { days, storageKwh } = siteOf(facts, name);
      expectShown(size, storageKwh);
      expectShown(used, Math.max(...days.map(({ storedKwh }) => Math.max(...storedKwh) - Math.min(...storedKwh))));
    },
  ],
  [
    /^It may charge only from PV, and there is none here\.$/,
    ({ own: { busCase, plan } }) => {
      expect(busCase.storage.chargeFromGrid).toBeFalsy();
      expect(plan.sites.some(({ pvKw, storageKwh }) => storageKwh > 0 && !pvKw)).toBe(true);
    },
  ],
];
