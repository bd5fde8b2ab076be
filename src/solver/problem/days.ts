import type { Scenario } from '../../model/case';
import { YEAR_DAYS, type DayType } from '../../model/days';
import { groupBy } from '../../model/group-by';
import { profileAt } from '../../model/time';
import { range, sum, sumOf } from '../numbers';
import { ceilingCosts, gridCarbonPerKwh } from './rates';
import { byCeiling, CEILINGS, type CeilingName, type Ceilings } from './sizes';

/** A day's sun, prices and other demand, by period. */
export interface Day {
  /** The scenario, or the first of those whose mean it is. */
  scenario: number;
  sunShare: number[];
  /** With the carbon price of what the grid gives off. */
  pricePerKwh: number[];
  loadFactor: number[];
  /** What this day pays for each kW by which it passes a site's peak or connection. Left out, it may not. */
  overPerKw?: Record<CeilingName, number>;
}

export interface WeightedDay {
  day: Day;
  weight: number;
}

/** Above 1, so that the master would rather raise a ceiling than have a scenario pass it. */
const OVER_FACTOR = 1.5;

/** A scenario that never happens must still hold its limits, so its penalties have to count for something. */
export const weightOf = ({ probability }: Scenario): number => Math.max(probability, 1e-5);

/** The same for a day type, whose weight in a model is never so small that its figures would drown. */
export const dayWeightOf = ({ share }: DayType): number => Math.max(share, 1 / YEAR_DAYS);

export function scenarioDay(dayType: DayType, index: number, periodCount: number): Day {
  const { busCase } = dayType;
  const scenario = busCase.scenarios[index];
  const byPeriod = (profile: number[]) => range(periodCount).map((period) => profileAt(profile, period, periodCount));
  return {
    scenario: index,
    sunShare: byPeriod(scenario.pv),
    pricePerKwh: byPeriod(scenario.price).map((price) => price / 1000 + gridCarbonPerKwh(busCase)),
    loadFactor: byPeriod(scenario.load),
    overPerKw: byCeiling(
      (size) => (OVER_FACTOR * ceilingCosts(busCase)[size]) / weightOf(scenario) / dayWeightOf(dayType),
    ),
  };
}

export const ceilingFines = ({ overPerKw }: Day, overKw: Ceilings): number =>
  sumOf(CEILINGS, (size) => sum(overKw[size]) * (overPerKw?.[size] ?? 0));

export function meanDay(members: readonly WeightedDay[]): Day {
  const total = sumOf(members, ({ weight }) => weight);
  const [{ day: first }] = members;
  const mean = (profile: 'sunShare' | 'pricePerKwh' | 'loadFactor') =>
    first[profile].map((value, period) =>
      total === 0 || members.every(({ day }) => day[profile][period] === value)
        ? value
        : sumOf(members, ({ day, weight }) => (day[profile][period] * weight) / total),
    );
  return {
    scenario: first.scenario,
    sunShare: mean('sunShare'),
    pricePerKwh: mean('pricePerKwh'),
    loadFactor: mean('loadFactor'),
  };
}

/** The scenarios, in groups that share their prices. */
export const priceGroups = (scenarios: readonly WeightedDay[]): WeightedDay[][] => [
  ...groupBy(scenarios, ({ day }) => day.pricePerKwh.join()).values(),
];
