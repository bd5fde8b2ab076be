import type { Case, Scenario } from '../model/case';
import { drawScenarios, type DrawOptions } from './scenario-draws';
import { total } from './series';

export const FRESH_DAY_COUNT = 200;

/** Equally likely days that the planner has not seen. Each scenario has its probability's share drawn around it. */
export function freshDays(
  { scenarios }: Case,
  { count = FRESH_DAY_COUNT, seed = 1, spread }: Partial<DrawOptions> = {},
): Scenario[] {
  const whole = total(scenarios, ({ probability }) => probability);
  let share = 0;
  return scenarios
    .flatMap((around, index) => {
      const before = Math.round(count * share);
      share += around.probability / whole;
      // Far from the seeds that people type, so that no day repeats a scenario that was drawn in the same way.
      const ownSeed = 1_000_003 * seed + 7919 * (index + 1);
      return drawScenarios(around, { count: Math.round(count * share) - before, seed: ownSeed, spread });
    })
    .map((day, index) => ({ ...day, name: `Day ${index + 1}`, probability: 1 / count }));
}
