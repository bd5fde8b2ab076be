import { termsOf, type LpBuilder } from '../lp/builder';
import type { Town } from '../problem/problem';

/** Rule 14: how many buses of each type run, within their limits and the pin. Returns their columns. */
export function addFleet(lp: LpBuilder, problem: Town, fewestBuses: number, integer: boolean): number[] {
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

/** Rule 27: how many of the `owned` buses of each type one day of several runs. */
export function addDayFleet(
  lp: LpBuilder,
  { busTypes }: Town,
  owned: readonly number[],
  fewestBuses: number,
): number[] {
  const running = busTypes.map(({ id }, type) => {
    const column = lp.column(() => `running.${id}`, { integer: true });
    lp.atMost(() => `owned.${id}`, [...termsOf([column]), [owned[type], -1]], 0);
    return column;
  });
  lp.atLeast(() => 'fewestBuses', termsOf(running), fewestBuses);
  return running;
}
