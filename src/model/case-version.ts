import type { Case, Trip } from './case';

/** The first version whose readers plan rightly with each field set. A new field does not compile until it is listed. */
type Versions<Part> = Record<keyof Part, Case['version']>;

// prettier-ignore
const CASE_VERSIONS: Versions<Case> = {
  format: 1, version: 1, name: 1, description: 1, assumptions: 1, stamps: 1, currency: 1, eurRate: 1, stepMinutes: 1,
  interestRate: 1, feedInPerMwh: 1, celsius: 1, chargingEfficiency: 1, peakPerKwMonth: 1, meterMinutes: 1,
  gridCo2KgPerMwh: 1, driverPerHour: 1, carbonPerTonne: 1, rules: 1, bus: 1, moreBusTypes: 1, chargerTypes: 1, pv: 1,
  storage: 1, deadhead: 1, stops: 1, depots: 1, sites: 1, scenarios: 1, grid: 1, trips: 1, shapes: 1, fixed: 1,
  setAside: 1, margins: 1, feesPerMwh: 1, sourceYear: 1, importedFrom: 1,
  days: 2, spareShare: 2, gridConnection: 2, routeChangeCost: 2, routeGroups: 2,
};

// prettier-ignore
const RULE_VERSIONS: Versions<Case['rules']> = {
  minLayoverMinutes: 1, plugMinutes: 1, middayDepot: 1, busesPerDepotCharger: 1,
  recoveryShare: 2, keepBlocks: 2,
};

// prettier-ignore
const TRIP_VERSIONS: Versions<Trip> = {
  id: 1, route: 1, from: 1, to: 1, start: 1, end: 1, km: 1, kwh: 1, block: 1, busTypes: 1, sources: 1,
  services: 2,
};

const setsLaterField = <Part extends object>(part: Part, versions: Versions<Part>) =>
  (Object.keys(part) as (keyof Part)[]).some((field) => versions[field] > 1 && part[field]);

/**
 * The case with the number that it is written under: 2 where a Busbar that knows only version 1 would drop a field and
 * plan something else. Either number is read alike.
 */
export function withVersion(busCase: Case): Case {
  const isLater =
    setsLaterField(busCase, CASE_VERSIONS) ||
    setsLaterField(busCase.rules, RULE_VERSIONS) ||
    busCase.trips.some((trip) => setsLaterField(trip, TRIP_VERSIONS));
  const version = isLater ? 2 : 1;
  return version === busCase.version ? busCase : { ...busCase, version };
}
