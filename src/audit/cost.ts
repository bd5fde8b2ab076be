import type { Case } from '../model/case';
import { costOf } from '../model/cost-items';
import { costPerDay } from '../model/costs';
import type { Cost, Plan } from '../model/plan';
import { profileAt } from '../model/time';
import { differs, exceeds, indexBy, rounded, TOLERANCE, type Findings } from './findings';
import type { BusDay } from './fleet';
import type { ScenarioDay } from './site-days';
import type { Vehicle } from './vehicles';

/** What the replay of a plan has found out. */
export interface Replay {
  vehicles: Vehicle[];
  busDays: BusDay[];
  deadheadKm: number;
  days: ScenarioDay[];
}

const sum = <Item>(items: readonly Item[], amount: (item: Item, index: number) => number) =>
  items.reduce((total, item, index) => total + amount(item, index), 0);

/** The expected bill, and the expected energy bought. */
function readMeters({ stepMinutes, feedInPerMwh }: Case, days: ScenarioDay[]) {
  let [bill, boughtMwh] = [0, 0];
  for (const { scenario, sites } of days)
    for (const { importKw, exportKw } of sites) {
      const mwhPerKw = (scenario.probability * stepMinutes) / 60 / 1000;
      const priceAt = (step: number) => profileAt(scenario.price, step, importKw.length);
      bill += mwhPerKw * sum(importKw, (kw, step) => kw * priceAt(step) - exportKw[step] * feedInPerMwh);
      boughtMwh += mwhPerKw * sum(importKw, (kw) => kw);
    }
  return { bill, boughtMwh };
}

/** Rule 22: the sum of the sites' peaks, each the highest that its meter reads in any scenario. */
function sumOfPeaksKw({ stepMinutes, meterMinutes = 60 }: Case, days: ScenarioDay[]): number {
  const stepsPerReading = Math.max(1, Math.round(meterMinutes / stepMinutes));
  const peaks = new Map<string, number>();
  for (const { site, importKw } of days.flatMap((day) => day.sites))
    for (let first = 0; first < importKw.length; first += stepsPerReading) {
      const meanKw = sum(importKw.slice(first, first + stepsPerReading), (kw) => kw / stepsPerReading);
      peaks.set(site.stop, Math.max(peaks.get(site.stop) ?? 0, meanKw));
    }
  return sum([...peaks.values()], (kw) => kw);
}

/** Rule 14: a pinned bus that does not run costs as the cheapest on offer. */
function idleBusesPerDay({ fixed }: Case, { vehicles, busDays }: Replay): number {
  const idleCount = (fixed?.buses ?? 0) - busDays.length;
  const onOffer = vehicles.filter((vehicle) => vehicle.mostBuses !== 0).map((vehicle) => vehicle.costPerDay);
  return idleCount > 0 && onOffer.length ? idleCount * Math.min(...onOffer) : 0;
}

export function trueCost(busCase: Case, plan: Plan, replay: Replay): { cost: Cost; co2Kg: number } {
  const { pv, storage, driverPerHour = 0, peakPerKwMonth = 0, gridCo2KgPerMwh = 0, carbonPerTonne = 0 } = busCase;
  const { busDays, days } = replay;
  const perDay = (thing?: { price: number; lifeYears: number }) =>
    thing ? costPerDay(thing.price, thing.lifeYears, busCase.interestRate) : 0;
  const types = indexBy(busCase.chargerTypes, (type) => type.id);
  const opened = busCase.sites.filter(({ stop }) => plan.chargers.some((charger) => charger.site === stop));
  const { bill, boughtMwh } = readMeters(busCase, days);
  const co2Kg = sum(busDays, ({ vehicle, km }) => km * vehicle.co2KgPerKm) + boughtMwh * gridCo2KgPerMwh;

  const cost = costOf({
    buses: sum(busDays, ({ vehicle }) => vehicle.costPerDay) + idleBusesPerDay(busCase, replay),
    chargers: sum(plan.chargers, ({ type }) => perDay(types.get(type))) + sum(opened, (site) => perDay(site.opening)),
    pv: sum(plan.sites, (site) => perDay({ ...pv, price: site.pvKw * pv.pricePerKw })),
    storage: sum(plan.sites, (site) => perDay({ ...storage, price: site.storageKwh * storage.pricePerKwh })),
    electricity: bill,
    deadhead: busCase.deadhead.costPerKm * replay.deadheadKm,
    running: sum(busDays, ({ vehicle, km }) => km * vehicle.costPerKm),
    drivers: sum(busDays, (day) => (day.paidMinutes / 60) * driverPerHour),
    peak: peakPerKwMonth && (sumOfPeaksKw(busCase, days) * peakPerKwMonth * 12) / 365,
    carbon: (co2Kg / 1000) * carbonPerTonne,
  });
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
