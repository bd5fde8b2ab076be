import type { Case } from './case';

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

/**
 * The same timetable with the first fuel type alone, uncapped, and with no pins, sites or grid. Undefined for a case
 * with no fuel type. It keeps nothing that cannot change its plan, so most what-ifs give the very same case.
 */
export function dieselOnlyCase(busCase: Case): Case | undefined {
  const diesel = firstFuelType(busCase);
  if (!diesel) return undefined;
  const { currency, interestRate, rules, deadhead, stops, depots, driverPerHour = 0, carbonPerTonne = 0 } = busCase;
  const { id, price, lifeYears, costPerKm = 0, co2KgPerKm = 0 } = diesel;
  return {
    format: 'busbar-case',
    version: 1,
    name: 'Diesel alone',
    ...NO_POWER,
    ...{ currency, interestRate, deadhead, stops, depots, driverPerHour, carbonPerTonne },
    rules: { minLayoverMinutes: rules.minLayoverMinutes, plugMinutes: 0, middayDepot: rules.middayDepot },
    // The first type must have a battery, so one is on offer and none may run.
    bus: {
      id: `not ${id}`,
      price,
      lifeYears,
      mostBuses: 0,
      batteryKwh: 1,
      socMin: 0,
      socMax: 1,
      kwhPerKm: 0,
      maxChargeKw: 1,
    },
    moreBusTypes: [{ id, fuel: true, price, lifeYears, costPerKm, co2KgPerKm }],
    sites: depots.map((stop) => ({ stop, node: 'root', maxKw: 0, pvMaxKw: 0, storageMaxKwh: 0 })),
    trips: busCase.trips.map(({ id, route, from, to, start, end, km }) => ({ id, route, from, to, start, end, km })),
  };
}
