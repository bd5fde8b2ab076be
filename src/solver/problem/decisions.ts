import { sum } from '../numbers';
import type { ChargerLayout } from './chargers';
import type { DutiesByDay, Stay } from './duty';
import { stepShares, type Interval } from './intervals';
import { siteKwhPerBatteryKwh, type Problem } from './problem';
import type { Sizes } from './sizes';

/** Who charges how much in each interval of each site. */
export interface Charging {
  stays: Stay[];
  intervals: Interval[][];
  /** What reaches the battery, by site, interval and the bus's place in it. */
  kwh: number[][][];
}

/** All that is decided once, for every scenario. */
export interface Decisions {
  duties: DutiesByDay;
  layout: ChargerLayout;
  /** By day type. */
  charging: Charging[];
  sizes: Sizes;
}

export function kwhByStay({ stays, intervals, kwh }: Charging): number[] {
  const totals = stays.map(() => 0);
  intervals.forEach((own, site) =>
    own.forEach((interval, at) => interval.stays.forEach((stay, place) => (totals[stay] += kwh[site][at][place]))),
  );
  return totals;
}

/** The kW that a site gives, on a step's mean, for each kWh that reaches a battery in that step. */
export const stepKwPerKwh = (problem: Problem): number => (siteKwhPerBatteryKwh(problem) * 60) / problem.stepMinutes;

/** By site and step. */
export function stepLoadsKw(problem: Problem, { intervals, kwh }: Charging): Float64Array[] {
  return intervals.map((siteIntervals, site) => {
    const loadKw = new Float64Array(problem.stepCount);
    siteIntervals.forEach((interval, at) => {
      for (const [step, share] of stepShares(problem, interval))
        loadKw[step] += sum(kwh[site][at]) * share * stepKwPerKwh(problem);
    });
    return loadKw;
  });
}
