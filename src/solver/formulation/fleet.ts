import { termsOf, type LpBuilder } from '../lp/builder';
import type { Problem } from '../problem/problem';

/** Rule 14: how many buses of each type run, within their limits and the pin. Returns their columns. */
export function addFleet(lp: LpBuilder, problem: Problem, fewestBuses: number, integer: boolean): number[] {
  const pinned = problem.busCase.fixed?.buses;
  const running = problem.busTypes.map(({ id, costPerDay, mostBuses }) =>
    lp.column(() => `buses.${id}`, { cost: costPerDay, upper: Math.min(mostBuses, problem.maxBuses), integer }),
  );
  lp.atLeast(() => 'fewestBuses', termsOf(running), fewestBuses);
  if (pinned !== undefined) {
    const idle = lp.column(() => 'idleBuses', { cost: problem.leastBusCost });
    lp.equal(() => 'pinnedBuses', termsOf([...running, idle]), pinned);
  }
  return running;
}
