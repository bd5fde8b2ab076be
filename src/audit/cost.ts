import type { Case, Scenario } from '../model/case';
import { costOf, type CostItem } from '../model/cost-items';
import { costPerDay } from '../model/costs';
import type { Cost, Plan } from '../model/plan';
import { profileAt } from '../model/time';
import { differs, exceeds, indexBy, rounded, TOLERANCE, type Findings } from './findings';
import type { BusDay } from './fleet';
import type { ScenarioDay, SiteDay } from './site-days';
import type { Vehicle } from './vehicles';

/** What the replay of one day type has found out. */
export interface Replay {
  share: number;
  vehicles: Vehicle[];
  busDays: BusDay[];
  deadheadKm: number;
  days: ScenarioDay[];
}

const sum = <Item>(items: readonly Item[], amount: (item: Item, index: number) => number) =>
  items.reduce((total, item, index) => total + amount(item, index), 0);

/** Rule 28. */
export const overYear = (replays: Replay[], amount: (replay: Replay) => number) =>
  sum(replays, (replay) => replay.share * amount(replay));

/** The expected sum over one day's sites of something that is in kW in each step, as MWh. */
const expectedMwh = ({ stepMinutes }: Case, { days }: Replay, kw: (site: SiteDay, scenario: Scenario) => number) =>
  sum(days, ({ scenario, sites }) => scenario.probability * sum(sites, (site) => kw(site, scenario))) *
  (stepMinutes / 60 / 1000);

const added = (series: readonly number[]) => sum(series, (kw) => kw);

/** Rule 33: feed-in is paid for no more than the site's own PV. A fee on exports is paid on all of them. */
function siteBill({ feedInPerMwh }: Case, { importKw, exportKw, pvKw }: SiteDay, { price }: Scenario): number {
  const soldKw = Math.min(added(exportKw), feedInPerMwh > 0 ? added(pvKw) : Infinity);
  return sum(importKw, (kw, step) => kw * profileAt(price, step, importKw.length)) - soldKw * feedInPerMwh;
}

/** The sum over the sites of the highest reading of each, in any scenario of any day type. */
function sumOfHighest(replays: Replay[], reading: (site: SiteDay) => number): number {
  const highest = new Map<string, number>();
  for (const day of replays.flatMap(({ days }) => days).flatMap(({ sites }) => sites))
    highest.set(day.site.stop, Math.max(highest.get(day.site.stop) ?? 0, reading(day)));
  return added([...highest.values()]);
}

/** Rule 22. */
function meteredKw({ stepMinutes, meterMinutes = 60 }: Case, { importKw }: SiteDay): number {
  const stepsPerReading = Math.max(1, Math.round(meterMinutes / stepMinutes));
  let peakKw = 0;
  for (let first = 0; first < importKw.length; first += stepsPerReading)
    peakKw = Math.max(peakKw, added(importKw.slice(first, first + stepsPerReading)) / stepsPerReading);
  return peakKw;
}

/** Rule 27, by type: the most that any day type runs. */
export const ownedBuses = (replays: Replay[]): number[] =>
  replays[0].vehicles.map((_, type) =>
    Math.max(...replays.map(({ vehicles, busDays }) => busDays.filter((day) => day.vehicle === vehicles[type]).length)),
  );

/** Rules 14 and 29: a pinned bus that does not run costs as the cheapest on offer, and spares come on top. */
function fleetPerDay({ fixed, spareShare = 0 }: Case, replays: Replay[]): number {
  const [{ vehicles }, owned] = [replays[0], ownedBuses(replays)];
  const idleCount = (fixed?.buses ?? 0) - added(owned);
  const onOffer = vehicles.filter((vehicle) => vehicle.mostBuses !== 0).map((vehicle) => vehicle.costPerDay);
  const idle = idleCount > 0 && onOffer.length ? idleCount * Math.min(...onOffer) : 0;
  return (1 + spareShare) * (sum(vehicles, ({ costPerDay }, type) => owned[type] * costPerDay) + idle);
}

export function trueCost(busCase: Case, plan: Plan, replays: Replay[]): { cost: Cost; co2Kg: number } {
  const { pv, storage, driverPerHour = 0, peakPerKwMonth = 0, gridCo2KgPerMwh = 0, carbonPerTonne = 0 } = busCase;
  const { gridConnection, routeChangeCost = 0 } = busCase;
  const perDay = (thing?: { price: number; lifeYears: number }) =>
    thing ? costPerDay(thing.price, thing.lifeYears, busCase.interestRate) : 0;
  const overBuses = (amount: (day: BusDay) => number) => overYear(replays, ({ busDays }) => sum(busDays, amount));
  const types = indexBy(busCase.chargerTypes, (type) => type.id);
  const opened = busCase.sites.filter(({ stop }) => plan.chargers.some((charger) => charger.site === stop));
  const boughtMwh = overYear(replays, (replay) => expectedMwh(busCase, replay, ({ importKw }) => added(importKw)));
  const co2Kg = overBuses(({ vehicle, km }) => km * vehicle.co2KgPerKm) + boughtMwh * gridCo2KgPerMwh;
  const peaksKw = peakPerKwMonth && sumOfHighest(replays, (site) => meteredKw(busCase, site));
  const connections = gridConnection && {
    ...gridConnection,
    price: gridConnection.pricePerKw * sumOfHighest(replays, (site) => Math.max(...site.importKw, ...site.exportKw)),
  };

  const cost = costOf({
    buses: fleetPerDay(busCase, replays),
    chargers: sum(plan.chargers, ({ type }) => perDay(types.get(type))) + sum(opened, (site) => perDay(site.opening)),
    pv: sum(plan.sites, (site) => perDay({ ...pv, price: site.pvKw * pv.pricePerKw })),
    storage: sum(plan.sites, (site) => perDay({ ...storage, price: site.storageKwh * storage.pricePerKwh })),
    electricity: overYear(replays, (replay) =>
      expectedMwh(busCase, replay, (site, scenario) => siteBill(busCase, site, scenario)),
    ),
    deadhead:
      busCase.deadhead.costPerKm * overYear(replays, ({ deadheadKm }) => deadheadKm) +
      routeChangeCost * overBuses(({ routeChanges }) => routeChanges),
    running: overBuses(({ vehicle, km }) => km * vehicle.costPerKm),
    drivers: overBuses((day) => (day.paidMinutes / 60) * driverPerHour),
    peak: (peaksKw * peakPerKwMonth * 12) / 365 + perDay(connections),
    carbon: (co2Kg / 1000) * carbonPerTonne,
  } satisfies Record<CostItem, number>);
  return { cost, co2Kg };
}

/** The plan's own figures are the true ones. */
export function auditClaims(plan: Plan, cost: Cost, findings: Findings): void {
  const tolerance = TOLERANCE.costShare * Math.abs(cost.total);
  for (const part of Object.keys(cost) as (keyof Cost)[])
    if (differs(plan.cost[part] ?? 0, cost[part], tolerance))
      findings.add(
        'cost',
        `The plan gives cost.${part} as ${rounded(plan.cost[part] ?? 0)}, but it is ${rounded(cost[part])}.`,
      );
  if (plan.lowerBound !== null && exceeds(plan.lowerBound, cost.total, tolerance))
    findings.add(
      'lower-bound',
      `The lower bound of ${rounded(plan.lowerBound)} is above this plan's own cost of ${rounded(cost.total)}.`,
    );
}
