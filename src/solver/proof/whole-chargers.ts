import { greatest, least } from 'd3-array';
import type { Tally } from '../formulation/charger-counts';
import type { LinearProgram } from '../lp/builder';
import type { LiveModel } from '../lp/model';
import type { Sliced } from '../runtime/task';

/** The plans whose tallies lie within some limits. */
interface Branch {
  bound: number;
  lower: number[];
  upper: number[];
  /** Of its LP's optimum. */
  values: number[];
}

const WHOLE_WITHIN = 1e-4;

/**
 * Raises the bound of a solved LP, which buys slivers of chargers, by splitting its cheapest branch on a tally again
 * and again. Every plan lies in some branch, so the least of their costs is a bound whenever the work runs out.
 */
export function* boundWithWholeChargers(
  model: LiveModel,
  lp: LinearProgram,
  tallies: readonly Tally[],
  { mostWork, mostSplits }: { mostWork: number; mostSplits: number },
): Sliced<number> {
  const columns = tallies.map(({ column }) => column);
  const solved = (lower: number[], upper: number[]): Branch => {
    const { colValue } = model.solution();
    return { bound: model.cost, lower, upper, values: columns.map((column) => colValue[column]) };
  };
  const branches = new Set([
    solved(
      columns.map((column) => lp.lower[column]),
      columns.map((column) => lp.upper[column]),
    ),
  ]);
  for (let splits = 0; ; splits++) {
    const cheapest = least(branches, ({ bound }) => bound);
    if (!cheapest) return Infinity;
    const { bound, lower, upper, values } = cheapest;
    const sliver = (at: number) => Math.abs(values[at] - Math.round(values[at]));
    const broken = [...tallies.keys()].filter((at) => sliver(at) > WHOLE_WITHIN);
    const at = greatest(broken, (each) => sliver(each) * tallies[each].cost);
    if (at === undefined || splits === mostSplits || model.work > mostWork) return bound;
    branches.delete(cheapest);
    const fewer = Math.floor(values[at]);
    for (const [from, to] of [
      [lower, upper.with(at, fewer)],
      [lower.with(at, fewer + 1), upper],
    ]) {
      yield;
      model.setBounds(columns, from, to);
      const outcome = yield* model.solveInSlices(mostWork);
      if (outcome === 'optimal') branches.add(solved(from, to));
      else if (outcome !== 'infeasible') return bound;
    }
  }
}
