import { rewardsBothWays } from '../formulation/site-power';
import { range, sum, sumOf } from '../numbers';
import { priceGroups } from '../problem/days';
import { stepLoadsKw, type Charging } from '../problem/decisions';
import { stepShares } from '../problem/intervals';
import type { Problem } from '../problem/problem';
import {
  periodOfStep,
  stepPartition,
  timePartition,
  type StorageDirections,
  type TimePartition,
} from '../problem/time-partition';
import type { DispatchedDay } from './dispatch';

/** By site and step: the share of the step in which some bus could charge. */
function presence(problem: Problem, { intervals }: Charging): Float64Array[] {
  return intervals.map((siteIntervals) => {
    const shares = new Float64Array(problem.stepCount);
    for (const interval of siteIntervals)
      for (const [step, share] of stepShares(problem, interval))
        shares[step] += (share * (interval.end - interval.start)) / problem.busCase.stepMinutes;
    return shares;
  });
}

export interface Refinement {
  partition: TimePartition;
  /** By site: whether uneven load was found to cost something there. */
  isUneven: boolean[];
}

/**
 * Splits the slices whose mean hid a cost of more than `ignoredCost`. The first split parts the steps with a bus present
 * from those without, which holds for any charging of these duties; later ones part the dear steps from the cheap.
 */
export function refinePartition(
  problem: Problem,
  partition: TimePartition,
  charging: Charging,
  days: readonly DispatchedDay[],
  ignoredCost: number,
): Refinement {
  const loadKw = stepLoadsKw(problem, charging);
  const present = presence(problem, charging);
  const stepHours = problem.busCase.stepMinutes / 60;

  const isUneven = problem.sites.map(() => false);
  const kinds = partition.sliceOfStep.map(String);
  const blockStarts = new Set(partition.blocks.map(([slice]) => partition.slices[slice].steps[0]));
  const failing = new Set(days.flatMap(({ failingSteps }) => failingSteps));

  for (const { steps } of partition.slices) {
    const fails = steps.some((step) => failing.has(step));
    const hiding = range(problem.sites.length).flatMap((site) => {
      const worth = steps.map((step) =>
        sumOf(days, (day, at) => problem.scenarios[at].weight * day.marginalCostPerKwh[site][step]),
      );
      const meanWorth = sum(worth) / steps.length;
      const hiddenCost = sumOf(steps, (step, at) => (worth[at] - meanWorth) * loadKw[site][step] * stepHours);
      if (hiddenCost <= (fails ? 1e-7 : ignoredCost)) return [];
      isUneven[site] = true;
      const byPresence = steps.map((step) => String(Math.ceil(present[site][step] * 2 - 1e-6)));
      return [{ byPresence, byWorth: worth.map((value) => String(value > meanWorth)) }];
    });
    const parts = (labels: string[]) => labels.some((label) => label !== labels[0]);
    for (const { byPresence, byWorth } of hiding) {
      const labels = parts(byPresence) ? byPresence : byWorth;
      steps.forEach((step, at) => (kinds[step] += ` ${labels[at]}`));
    }
    // With even load, a failure can only come from storage running empty or full inside the block.
    if (fails && !hiding.length) for (const step of steps) if (failing.has(step)) blockStarts.add(step).add(step + 1);
  }
  return {
    partition: timePartition(
      problem,
      (step) => blockStarts.has(step),
      (step) => kinds[step],
    ),
    isUneven,
  };
}

/**
 * The step partition with storage's way fixed as it was dispatched, wherever both ways at once would pay; undefined if that
 * was nowhere at stake. Scenarios that share their prices share their ways, so that their mean day is still a floor.
 */
export function oneWayPartition(problem: Problem, days: readonly DispatchedDay[]): TimePartition | undefined {
  if (!days.some(({ choseDirections }) => choseDirections)) return undefined;
  const storageDirections: StorageDirections = [];
  for (const group of priceGroups(problem.scenarios)) {
    const [{ day: first }] = group;
    const ways = problem.sites.map(({ id }) => {
      const dispatch = days[first.scenario].sites.find(({ stop }) => stop === id);
      return range(problem.stepCount).map((step) => {
        if (!rewardsBothWays(problem, first, periodOfStep(problem, step))) return undefined;
        return dispatch?.dischargeKw?.[step] ? 'discharge' : 'charge';
      });
    });
    for (const { day } of group) storageDirections[day.scenario] = ways;
  }
  return { ...stepPartition(problem), storageDirections };
}
