import { busTypesOf, idleBusCostPerDay, mayServe, serviceKwh, type BusType } from '../../model/bus-types';
import type { Case } from '../../model/case';
import { costPerDay, dailyCosts } from '../../model/costs';
import { pinAt } from '../../model/pins';
import { sum, sumOf } from '../numbers';
import { weightOf, type WeightedDay } from './days';
import { energyDataOf, energySystemOf, type EnergySystem, type GridSite } from './energy-system';
import { peakCostPerKw, usageCosts, type Usage } from './rates';
import type { SizeName, SizeRanges } from './sizes';
import { Timetable } from './timetable';

export interface ProblemSite extends GridSite, SizeRanges {
  /** For people. */
  name: string;
  isDepot: boolean;
  /** Rule 18: the charger types that may stand here. */
  chargerTypes: number[];
  /** Rule 20. */
  openingCost: number;
  /** Counts by charger type, where the case pins them. */
  pinnedChargers?: number[];
}

export interface ProblemChargerType {
  id: string;
  /** No more than the fastest bus can take. */
  kw: number;
  costPerDay: number;
}

export interface ProblemBusType extends BusType {
  /** By trip. */
  tripKwh: Float64Array;
  /** By trip, besides power. */
  tripCost: Float64Array;
  /** By trip: 1 where rule 14 keeps this type from it. */
  isBarred: Uint8Array;
  deadheadCostPerKm: number;
  costPerPaidMinute: number;
  routeChangeCost: number;
}

/** A case with its ids turned into indices. Sites, charger types and scenarios keep the case's order. */
export interface Problem extends EnergySystem {
  busCase: Case;
  timetable: Timetable;
  sites: ProblemSite[];
  chargerTypes: ProblemChargerType[];
  /** Only those of which some may run. */
  busTypes: ProblemBusType[];
  /** The cheapest type's daily cost, which is also what a pinned bus costs that does not run. */
  leastBusCost: number;
  /** The most buses that the pin, the types' limits and the number of trips allow. */
  maxBuses: number;
  scenarios: WeightedDay[];
  /** A day, for each unit. */
  sizeCosts: Record<SizeName, number>;
}

function siteOf(busCase: Case, gridSite: GridSite, index: number): ProblemSite {
  const { stop, maxKw, pvMaxKw, storageMaxKwh, opening } = busCase.sites[index];
  const pin = pinAt(busCase, stop);
  const pinnedCounts = pin?.chargers && new Map(Object.entries(pin.chargers));
  const isDepot = busCase.depots.includes(stop);
  const between = (pinned: number | undefined, most: number) => ({ lower: pinned ?? 0, upper: pinned ?? most });
  return {
    ...gridSite,
    name: busCase.stops.find(({ id }) => id === stop)?.name || stop,
    isDepot,
    chargerTypes: busCase.chargerTypes.flatMap(({ onlyAt }, type) =>
      !onlyAt || (onlyAt === 'depot') === isDepot ? [type] : [],
    ),
    openingCost: opening ? costPerDay(opening.price, opening.lifeYears, busCase.interestRate) : 0,
    pinnedChargers: pinnedCounts && busCase.chargerTypes.map(({ id }) => pinnedCounts.get(id) ?? 0),
    pvKw: between(pin?.pvKw, pvMaxKw),
    storageKwh: between(pin?.storageKwh, storageMaxKwh),
    peakKw: between(undefined, peakCostPerKw(busCase) > 0 ? maxKw : 0),
  };
}

function busTypeOf(busCase: Case, { trips }: Timetable, type: BusType): ProblemBusType {
  const cost = (usage: Usage) => sum(Object.values(usageCosts(busCase, type, usage)));
  return {
    ...type,
    tripKwh: Float64Array.from(trips, (trip) => serviceKwh(type, trip)),
    tripCost: Float64Array.from(trips, ({ km, start, end }) => cost({ serviceKm: km, paidMinutes: end - start })),
    isBarred: Uint8Array.from(trips, (trip) => Number(!mayServe(type, trip))),
    deadheadCostPerKm: cost({ deadheadKm: 1 }),
    costPerPaidMinute: cost({ paidMinutes: 1 }),
    routeChangeCost: cost({ routeChanges: 1 }),
  };
}

export function buildProblem(busCase: Case): Problem {
  const system = energySystemOf(energyDataOf(busCase));
  const timetable = new Timetable(busCase);
  const costs = dailyCosts(busCase);
  const busTypes = busTypesOf(busCase)
    .filter(({ mostBuses }) => mostBuses > 0)
    .map((type) => busTypeOf(busCase, timetable, type));
  const fastestBusKw = Math.max(0, ...busTypes.map(({ maxChargeKw }) => maxChargeKw)) || Infinity;
  return {
    ...system,
    busCase,
    timetable,
    sites: system.sites.map((site, index) => siteOf(busCase, site, index)),
    chargerTypes: busCase.chargerTypes.map((type) => ({
      id: type.id,
      kw: Math.min(type.kw, fastestBusKw),
      costPerDay: costs.charger(type),
    })),
    busTypes,
    leastBusCost: idleBusCostPerDay(busTypes),
    maxBuses: Math.min(
      busCase.fixed?.buses ?? Infinity,
      sumOf(busTypes, ({ mostBuses }) => mostBuses),
      timetable.tripCount,
    ),
    scenarios: system.days.map((day, scenario) => ({ day, weight: weightOf(busCase.scenarios[scenario]) })),
    sizeCosts: { pvKw: costs.pvPerKw, storageKwh: costs.storagePerKwh, peakKw: peakCostPerKw(busCase) },
  };
}

/** The scenarios at their true probabilities, which a proof must use. */
export const expectedDays = ({ days, busCase }: Problem): WeightedDay[] =>
  days.map((day, scenario) => ({ day, weight: busCase.scenarios[scenario].probability }));

/** Rule 21: the kWh that a site gives for each that reaches a battery. */
export const siteKwhPerBatteryKwh = ({ busCase }: Problem): number => 1 / (busCase.chargingEfficiency ?? 1);

/** Whether every duty must charge at its depot: no bus runs on fuel, and no trip is free. */
export const needsDepotCharger = ({ busTypes }: Problem): boolean =>
  busTypes.every(({ tripKwh }) => tripKwh.every((kwh) => kwh > 0));
