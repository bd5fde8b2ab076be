import { ABSENT, type LpBuilder } from '../lp/builder';
import { disposing, LiveModel, RELAXATION } from '../lp/model';
import type { FullMilp } from '../models/full-milp';

/** A part of the problem, as bounds on the charger counts, with its LP's cost. */
export interface Branch {
  bound: number;
  columns: number[];
  lower: number[];
  upper: number[];
}

/** Past this, the branches that are left are handed on unsplit. */
const MAX_SPLITS = 120;

/**
 * Splits the problem on whether each site has each type of charger, and returns the parts whose LP is below `cutoff`,
 * best first. The LP buys slivers of chargers, so this is what raises its bound most; and presolve can then drop all
 * that belongs to the chargers left out.
 */
export function chargerBranches(lp: LpBuilder, { chargers }: FullMilp, cutoff: number): Branch[] {
  const columns = chargers
    .flatMap(({ types, opened }) => [...types.map(({ column }) => column), opened])
    .filter((column) => column !== ABSENT);
  return disposing(new LiveModel(lp, RELAXATION), (model) => {
    let splits = 0;
    const split = (lower: number[], upper: number[]): Branch[] => {
      model.setBounds(columns, lower, upper);
      if (model.solve(cutoff) !== 'optimal' || model.cost >= cutoff) return [];
      const { colValue } = model.solution();
      const undecided = columns
        .map((column, at) => ({ at, cost: lp.costs[column], spent: lp.costs[column] * colValue[column] }))
        .filter(({ at, cost }) => lower[at] === 0 && upper[at] > 0 && cost > 0)
        .sort((a, b) => b.spent - a.spent);
      if (!undecided.length || ++splits > MAX_SPLITS) return [{ bound: model.cost, columns, lower, upper }];
      const [{ at }] = undecided;
      return [...split(lower.with(at, 1), upper), ...split(lower, upper.with(at, 0))];
    };
    return split(
      columns.map((column) => lp.lower[column]),
      columns.map((column) => lp.upper[column]),
    ).sort((a, b) => a.bound - b.bound);
  });
}
