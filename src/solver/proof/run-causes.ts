import type { Cure } from '../../model/cures';
import { quote } from '../../model/input-error';
import { clockTime, DAY_MINUTES } from '../../model/time';
import type { Problem, ProblemBusType } from '../problem/problem';
import { Reach } from '../problem/reach';
import type { Timetable } from '../problem/timetable';
import { batteryCure, blockCures, recoveryCures } from './cures';

export type Reason = [fact: string, ...cures: Cure[]];

export function runText({ trips }: Timetable, run: readonly number[]): string {
  const [first, last] = [trips[run[0]], trips[run[run.length - 1]]];
  return `Block ${quote(first.block ?? '')}, which starts on route ${quote(first.route)} and runs from ${clockTime(first.start)} to ${clockTime(last.end)},`;
}

/** Says for a run of kept trips why one type of bus cannot do it, whatever is built. */
export function runReasons(problem: Problem, bus: ProblemBusType): (run: readonly number[]) => Reason | undefined {
  const { timetable, busTypes } = problem;
  const reach = new Reach(problem, busTypes.indexOf(bus));
  const battery = busTypes.length > 1 ? `the battery of ${quote(bus.id)}` : 'the battery';
  return (run) => {
    if (timetable.end[run[run.length - 1]] - timetable.start[run[0]] > DAY_MINUTES + 1e-6)
      return ['lasts more than 24 hours.', ...blockCures(problem)];
    const last = reach.runsOutOn(run);
    if (last === undefined) return undefined;
    const neededKwh = Math.max(bus.usableKwh, reach.neededKwh(run));
    return [
      `empties ${battery} by the trip that ends at ${clockTime(timetable.end[last])}, or on the way from it, even with the fastest charger wherever it has time.`,
      ...blockCures(problem),
      batteryCure(problem, bus, neededKwh),
      ...recoveryCures(problem),
    ];
  };
}
