import { undominatedTypes } from '../design';
import type { LpBuilder } from '../lp/builder';
import type { Problem } from '../problem';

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
