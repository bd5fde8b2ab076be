import { sum } from 'd3-array';
import type { Case, Trip } from './case';
import { withVersion } from './case-version';
import { YEAR_DAYS } from './days';
import { groupBy } from './group-by';
import { withFields } from './paths';

export const firstFuelType = ({ moreBusTypes }: Case) => moreBusTypes?.find((type) => type.fuel === true);

const flat = (value: number) => Array.from({ length: 24 }, () => value);

/** What a case must have and a fuel bus never uses. */
const NO_POWER = {
  stepMinutes: 60,
  feedInPerMwh: 0,
  chargerTypes: [{ id: 'none', kw: 1, price: 1, lifeYears: 1 }],
  pv: { pricePerKw: 1, lifeYears: 1 },
  storage: {
    ...{ pricePerKwh: 1, lifeYears: 1, socMin: 0, socMax: 1 },
    ...{ chargeEfficiency: 1, dischargeEfficiency: 1, cRate: 1, chargeFromGrid: false },
  },
  scenarios: [{ name: 'Any day', probability: 1, pv: flat(0), price: flat(0), load: flat(0) }],
  grid: {
    ...{ baseKv: 1, root: 'root', rootVoltage: 1, vMin: 0, vMax: 2, model: 'linear' },
    nodes: [{ id: 'root', kw: 0, kvar: 0 }],
    lines: [],
  },
} satisfies Partial<Case>;

type FuelBus = NonNullable<ReturnType<typeof firstFuelType>>;

/**
 * What becomes of each field: `ifSet` keeps an optional one unless it is 0 or off, and `own` is for what
 * `dieselOnlyCase` writes itself. A new field does not compile until it is listed here.
 */
type Fates<Part> = Record<keyof Part, 'keep' | 'ifSet' | 'own' | 'drop'>;

// prettier-ignore
const CASE_FATES = {
  format: 'keep', currency: 'keep', interestRate: 'keep', deadhead: 'keep', stops: 'keep', depots: 'keep',
  driverPerHour: 'ifSet', carbonPerTonne: 'ifSet', spareShare: 'ifSet', routeChangeCost: 'ifSet',
  version: 'own', name: 'own', rules: 'own', bus: 'own', moreBusTypes: 'own', sites: 'own', trips: 'own', days: 'own',
  routeGroups: 'own',
  // Power.
  stepMinutes: 'drop', feedInPerMwh: 'drop', celsius: 'drop', chargingEfficiency: 'drop', peakPerKwMonth: 'drop',
  meterMinutes: 'drop', gridCo2KgPerMwh: 'drop', gridConnection: 'drop', chargerTypes: 'drop', pv: 'drop',
  storage: 'drop', scenarios: 'drop', grid: 'drop',
  // Pins and notes.
  fixed: 'drop', setAside: 'drop', margins: 'drop', description: 'drop', assumptions: 'drop', stamps: 'drop', eurRate: 'drop',
  shapes: 'drop', feesPerMwh: 'drop', sourceYear: 'drop', importedFrom: 'drop',
} as const satisfies Fates<Case>;

// prettier-ignore
const RULE_FATES = {
  minLayoverMinutes: 'keep', middayDepot: 'keep', keepBlocks: 'ifSet', plugMinutes: 'own', busesPerDepotCharger: 'drop',
  // A late diesel does not run empty, so this margin is a cost of going electric.
  recoveryShare: 'drop',
} as const satisfies Fates<Case['rules']>;

// prettier-ignore
const TRIP_FATES = {
  id: 'keep', route: 'keep', from: 'keep', to: 'keep', start: 'keep', end: 'keep', km: 'keep', services: 'ifSet',
  block: 'own', kwh: 'drop', busTypes: 'drop', sources: 'drop',
} as const satisfies Fates<Trip>;

// prettier-ignore
const BUS_FATES = {
  id: 'keep', fuel: 'keep', price: 'keep', lifeYears: 'keep', costPerKm: 'ifSet', co2KgPerKm: 'ifSet', mostBuses: 'drop',
  litresPerKm: 'drop', upkeepPerKm: 'drop',
} as const satisfies Fates<FuelBus>;

function kept<Part extends object, Table extends Fates<Part>>(part: Part, fates: Table) {
  const isKept = (key: keyof Part) => fates[key] === 'keep' || (fates[key] === 'ifSet' && part[key]);
  return Object.fromEntries(Object.entries(part).filter(([key]) => isKept(key as keyof Part))) as {
    [Key in keyof Part as Table[Key] extends 'keep' | 'ifSet' ? Key : never]: Part[Key];
  };
}

/** Day types of one service differ only in their weather, which is nothing to a diesel. */
function daysByService(days: NonNullable<Case['days']>): Case['days'] {
  return [...groupBy(days, ({ service }) => service)].map(([service, alike]) => ({
    ...(service === undefined ? { id: 'Every trip' } : { id: `Service ${service}`, service }),
    daysAYear: Math.min(
      YEAR_DAYS,
      sum(alike, ({ daysAYear }) => daysAYear),
    ),
  }));
}

/**
 * The same timetable with the first fuel type alone, uncapped, and with no pins, sites or grid. Undefined for a case
 * with no fuel type. It keeps nothing that cannot change its plan, so most what-ifs give the very same case.
 */
export function dieselOnlyCase(busCase: Case): Case | undefined {
  const diesel = firstFuelType(busCase);
  if (!diesel) return undefined;
  const { rules, depots, trips, days, routeChangeCost, routeGroups } = busCase;
  const { id, price, lifeYears } = diesel;
  const battery = { batteryKwh: 1, socMin: 0, socMax: 1, kwhPerKm: 0, maxChargeKw: 1 };
  return withVersion({
    ...kept(busCase, CASE_FATES),
    ...NO_POWER,
    version: 1,
    name: 'Diesel alone',
    rules: { ...kept(rules, RULE_FATES), plugMinutes: 0 },
    // The first type must have a battery, so one is on offer and none may run.
    bus: { id: `not ${id}`, price, lifeYears, mostBuses: 0, ...battery },
    moreBusTypes: [kept(diesel, BUS_FATES)],
    sites: depots.map((stop) => ({ stop, node: 'root', maxKw: 0, pvMaxKw: 0, storageMaxKwh: 0 })),
    trips: trips.map((trip) =>
      withFields<Trip>(kept(trip, TRIP_FATES), { block: rules.keepBlocks ? trip.block : undefined }),
    ),
    ...(days && { days: daysByService(days) }),
    ...(routeChangeCost && routeGroups && { routeGroups }),
  });
}
