import type { Case, Scenario } from '../../model/case';
import { groupBy } from '../../model/group-by';
import { profileAt } from '../../model/time';
import { range, sumOf } from '../numbers';
import { gridCarbonPerKwh, peakCostPerKw } from './rates';

/** A day's sun, prices and other demand, by period. */
export interface Day {
  /** The scenario, or the first of those whose mean it is. */
  scenario: number;
  sunShare: number[];
  /** With the carbon price of what the grid gives off. */
  pricePerKwh: number[];
  loadFactor: number[];
  /** What this day pays for each kW that it imports above a site's peak. Left out, it may not. */
  overPeakPerKw?: number;
}

export interface WeightedDay {
  day: Day;
  weight: number;
}

/** Above 1, so that the master would rather raise the peak than have a scenario pass it. */
const OVER_PEAK_FACTOR = 1.5;

/** A scenario that never happens must still hold its limits, so its penalties have to count for something. */
export const weightOf = ({ probability }: Scenario): number => Math.max(probability, 1e-5);

export function scenarioDay(busCase: Case, index: number, periodCount: number): Day {
  const scenario = busCase.scenarios[index];
  const byPeriod = (profile: number[]) => range(periodCount).map((period) => profileAt(profile, period, periodCount));
  return {
    scenario: index,
    sunShare: byPeriod(scenario.pv),
    pricePerKwh: byPeriod(scenario.price).map((price) => price / 1000 + gridCarbonPerKwh(busCase)),
    loadFactor: byPeriod(scenario.load),
    overPeakPerKw: (OVER_PEAK_FACTOR * peakCostPerKw(busCase)) / weightOf(scenario),
  };
}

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
