import type { Case } from '../../model/case';
import { range, sumOf } from '../numbers';
import { buildProblem, type Problem, type Town } from './problem';
import { bySize, isSupply } from './sizes';

/** Rules 26 to 28: a whole case. What is built is shared, and each day type has its own duties, charging and dispatch. */
export interface Year extends Town {
  dayTypes: Problem[];
}

export function buildYear(busCase: Case): Year {
  const dayTypes: Problem[] = [];
  const { days } = busCase;
  for (const index of range(days?.length ?? 1)) {
    const twin = dayTypes.find((other) => days?.[other.index].service === days?.[index].service);
    dayTypes.push(buildProblem(busCase, index, twin?.timetable));
  }
  return { ...dayTypes[0], busCase, dayTypes };
}

/** Rule 28: an amount of each day type, as the mean of the year. */
export const overYear = ({ dayTypes }: Year, amount: (problem: Problem, day: number) => number): number =>
  sumOf(dayTypes, (problem, day) => problem.share * amount(problem, day));

/** Whether a case has several day types, and more than so many trips in them together. */
export const isLongerThan = ({ dayTypes }: Year, tripCount: number): boolean =>
  dayTypes.length > 1 && sumOf(dayTypes, ({ timetable }) => timetable.tripCount) > tripCount;

/** What a day's trips take from batteries, on the type that takes most. */
export const tripsKwh = ({ busTypes }: Problem): number =>
  Math.max(0, ...busTypes.map(({ tripKwh }) => sumOf(tripKwh, (kwh) => kwh)));

/** Factors on the prices of what is owned, for a day that is looked at alone and bears only a part of them. */
export interface PriceFactors {
  buses: number;
  /** With their sites' openings, peaks and connections. */
  chargers: number;
  supplies: number;
}

export function repriced(problem: Problem, { buses, chargers, supplies }: PriceFactors): Problem {
  return {
    ...problem,
    busTypes: problem.busTypes.map((type) => ({ ...type, costPerDay: type.costPerDay * buses })),
    leastBusCost: problem.leastBusCost * buses,
    chargerTypes: problem.chargerTypes.map((type) => ({ ...type, costPerDay: type.costPerDay * chargers })),
    sites: problem.sites.map((site) => ({ ...site, openingCost: site.openingCost * chargers })),
    sizeCosts: bySize((size) => problem.sizeCosts[size] * (isSupply(size) ? supplies : chargers)),
  };
}
