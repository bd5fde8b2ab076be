import { undominatedTypes } from '../problem/chargers';
import { termsOf, type LpBuilder } from '../lp/builder';
import type { Problem } from '../problem/problem';

export interface CountColumn {
  type: number;
  kw: number;
  column: number;
}

/** Eqs. 1 and 14: by site, how many chargers of each type that could be worth having, or that is pinned. */
export function addChargerCounts(lp: LpBuilder, problem: Problem, integer: boolean): CountColumn[][] {
  const worthHaving = undominatedTypes(problem);
  return problem.sites.map(({ id, pinnedChargers }) => {
    const types = pinnedChargers?.flatMap((count, type) => (count ? [type] : [])) ?? worthHaving;
    return types.map((type) => {
      const { kw, costPerDay: cost, id: typeId } = problem.chargerTypes[type];
      const [lower, upper] = pinnedChargers
        ? [pinnedChargers[type], pinnedChargers[type]]
        : [0, problem.timetable.tripCount];
      return { type, kw, column: lp.column(() => `chargers.${id}.${typeId}`, { cost, lower, upper, integer }) };
    });
  });
}

/** Whatever a duty's last trip used is put back at a depot, so some depot has a whole charger. It tightens the LP. */
export function addDepotCharger(lp: LpBuilder, { timetable }: Problem, counts: readonly CountColumn[][]): void {
  if (timetable.kwh.some((kwh) => kwh === 0)) return;
  lp.atLeast(
    () => 'depotCharger',
    termsOf(timetable.depots.flatMap((depot) => counts[depot].map(({ column }) => column))),
    1,
  );
}
