import { busTypesOf, idleBusCostPerDay, mayServe, serviceKwh, type BusType } from '../../model/bus-types';
import type { Case } from '../../model/case';
import { costPerDay, dailyCosts } from '../../model/costs';
import { dayTypesOf, type DayType } from '../../model/days';
import { pinAt } from '../../model/pins';
import { sum, sumOf } from '../numbers';
import { dayWeightOf, weightOf, type WeightedDay } from './days';
import { energyDataOf, energySystemOf, type EnergySystem, type GridSite } from './energy-system';
import { ceilingCosts, usageCosts, type Usage } from './rates';
import { byCeiling, type SizeName, type SizeRanges } from './sizes';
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

/** Its `costPerDay` includes its share of a spare. */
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

/** What is the same on every day type. Sites and charger types keep the case's order. */
export interface Town extends Omit<EnergySystem, 'days' | 'penaltyPerKwh'> {
  busCase: Case;
  sites: ProblemSite[];
  chargerTypes: ProblemChargerType[];
  /** Only those of which some may run. */
  busTypes: Omit<BusType, 'auxiliaryKw'>[];
  /** The cheapest type's daily cost, which is also what a pinned bus costs that does not run. */
  leastBusCost: number;
  /** The most buses that the pin, the types' limits and the number of trips allow. */
  maxBuses: number;
  /** A day, for each unit. */
  sizeCosts: Record<SizeName, number>;
}

/** One day type, with its ids turned into indices. Its `busCase` is that day alone. */
export interface Problem extends Town, Pick<EnergySystem, 'days' | 'penaltyPerKwh'>, Pick<DayType, 'id' | 'share'> {
  /** Its place among the case's day types. */
  index: number;
  /** Its `share`, as a model that may break limits weighs it. */
  weight: number;
  timetable: Timetable;
  busTypes: ProblemBusType[];
  scenarios: WeightedDay[];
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
    ...byCeiling((size) => between(undefined, ceilingCosts(busCase)[size] > 0 ? maxKw : 0)),
  };
}

function busTypeOf(busCase: Case, { trips }: Timetable, type: BusType): ProblemBusType {
  const cost = (usage: Usage) => sum(Object.values(usageCosts(busCase, type, usage)));
  return {
    ...type,
    costPerDay: type.costPerDay * (1 + (busCase.spareShare ?? 0)),
    tripKwh: Float64Array.from(trips, (trip) => serviceKwh(type, trip)),
    tripCost: Float64Array.from(trips, ({ km, start, end }) => cost({ serviceKm: km, paidMinutes: end - start })),
    isBarred: Uint8Array.from(trips, (trip) => Number(!mayServe(type, trip))),
    deadheadCostPerKm: cost({ deadheadKm: 1 }),
    costPerPaidMinute: cost({ paidMinutes: 1 }),
    routeChangeCost: cost({ routeChanges: 1 }),
  };
}

/** One day type of a case. Days of one service can share their timetable. */
export function buildProblem(wholeCase: Case, index = 0, sharedTimetable?: Timetable): Problem {
  const dayTypes = dayTypesOf(wholeCase);
  const { id, share, busCase } = dayTypes[index];
  const system = energySystemOf(energyDataOf(wholeCase, dayTypes[index]));
  const timetable = sharedTimetable ?? new Timetable(busCase);
  const costs = dailyCosts(busCase);
  const busTypes = busTypesOf(busCase)
    .filter(({ mostBuses }) => mostBuses > 0)
    .map((type) => busTypeOf(busCase, timetable, type));
  const fastestBusKw = Math.max(0, ...busTypes.map(({ maxChargeKw }) => maxChargeKw)) || Infinity;
  return {
    ...system,
    ...{ id, index, share, weight: dayWeightOf(dayTypes[index]) },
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
      Math.max(...dayTypes.map((day) => day.busCase.trips.length)),
    ),
    scenarios: system.days.map((day, scenario) => ({ day, weight: weightOf(busCase.scenarios[scenario]) })),
    sizeCosts: { pvKw: costs.pvPerKw, storageKwh: costs.storagePerKwh, ...ceilingCosts(busCase) },
  };
}

/** The scenarios at their true probabilities, which a proof must use. */
export const expectedDays = ({ days, busCase }: Problem): WeightedDay[] =>
  days.map((day, scenario) => ({ day, weight: busCase.scenarios[scenario].probability }));

/** Rule 21: the kWh that a site gives for each that reaches a battery. */
export const siteKwhPerBatteryKwh = ({ busCase }: Town): number => 1 / (busCase.chargingEfficiency ?? 1);

/** Whether every duty must charge at its depot: no bus runs on fuel, and no trip is free. */
export const needsDepotCharger = ({ busTypes }: Problem): boolean =>
  busTypes.every(({ tripKwh }) => tripKwh.every((kwh) => kwh > 0));
