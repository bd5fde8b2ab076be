import type { Case } from '../../model/case';
import { dailyCosts, type DailyCosts } from '../../model/costs';
import { stepCount } from '../../model/time';
import { penaltyPerKwh } from './energy-system';
import { greatestCommonDivisor } from '../numbers';
import { Timetable } from './timetable';
import { VoltageLimits } from './voltage-limits';

export interface SizeRange {
  lower: number;
  upper: number;
}

export interface ProblemSite {
  /** The stop's id, and its name for people. */
  id: string;
  name: string;
  maxKw: number;
  /** Whether there is room for any, whatever is pinned. */
  fitsPv: boolean;
  fitsStorage: boolean;
  pvKw: SizeRange;
  storageKwh: SizeRange;
  /** Counts by charger type, where the case pins them. */
  pinnedChargers?: number[];
}

export interface ProblemChargerType {
  id: string;
  /** The lesser of the charger's power and the bus's limit. */
  kw: number;
  costPerDay: number;
}

/** A case with its ids turned into indices. Sites, charger types and scenarios keep the case's order. */
export interface Problem {
  busCase: Case;
  timetable: Timetable;
  sites: ProblemSite[];
  chargerTypes: ProblemChargerType[];
  costs: DailyCosts;
  usableKwh: number;
  stepCount: number;
  /** The day splits into this many periods, within each of which every profile is constant. */
  periodCount: number;
  penaltyPerKwh: number;
  voltageLimits: VoltageLimits;
}

function sizeRange(pinned: number | undefined, most: number): SizeRange {
  return { lower: pinned ?? 0, upper: pinned ?? most };
}

function sitesOf(busCase: Case): ProblemSite[] {
  return busCase.sites.map((site) => {
    const pin = busCase.fixed?.sites?.find(({ stop }) => stop === site.stop);
    const pinnedCounts = pin?.chargers && new Map(Object.entries(pin.chargers));
    return {
      id: site.stop,
      name: busCase.stops.find(({ id }) => id === site.stop)?.name || site.stop,
      maxKw: site.maxKw,
      fitsPv: site.pvMaxKw > 0,
      fitsStorage: site.storageMaxKwh > 0,
      pvKw: sizeRange(pin?.pvKw, site.pvMaxKw),
      storageKwh: sizeRange(pin?.storageKwh, site.storageMaxKwh),
      pinnedChargers: pinnedCounts && busCase.chargerTypes.map(({ id }) => pinnedCounts.get(id) ?? 0),
    };
  });
}

export function buildProblem(busCase: Case): Problem {
  const { bus } = busCase;
  const costs = dailyCosts(busCase);
  const steps = stepCount(busCase.stepMinutes);
  const stepsPerPeriod = busCase.scenarios
    .flatMap(({ pv, price, load }) => [pv, price, load])
    .reduce((common, profile) => greatestCommonDivisor(common, steps / profile.length), steps);
  return {
    busCase,
    timetable: new Timetable(busCase),
    sites: sitesOf(busCase),
    chargerTypes: busCase.chargerTypes.map((type) => ({
      id: type.id,
      kw: Math.min(type.kw, bus.maxChargeKw),
      costPerDay: costs.charger(type),
    })),
    costs,
    usableKwh: bus.batteryKwh * (bus.socMax - bus.socMin),
    stepCount: steps,
    periodCount: steps / stepsPerPeriod,
    penaltyPerKwh: penaltyPerKwh(busCase),
    voltageLimits: new VoltageLimits(busCase),
  };
}

/** The daily cost of the fleet when `running` buses run. A pinned fleet is paid for in full. */
export function fleetCost(problem: Problem, running: number): number {
  return (problem.busCase.fixed?.buses ?? running) * problem.costs.bus;
}
