import { ABSENT, LpBuilder, valueOf } from '../lp/builder';
import { LiveModel, type Basis } from '../lp/model';
import { Bills, weightOf } from '../models/bills';
import { CutPool, pointColumns } from '../problem/cuts';
import { sumOf } from '../numbers';
import type { Run } from '../runtime/run';
import { fixedLoads, partitionFor, type Sizes } from './dispatch';
import { sizesCost } from './realise';

const MAX_ITERATIONS = 4;
/** Sizes stay within this share of where they start, which keeps the first cuts from sending them far off. */
const REACH = 0.15;

/**
 * The best PV and storage sizes near `start` for charging that is now fixed, by Benders at the case's own step.
 * Coarser grids miss the room that storage needs between one bus and the next.
 */
export async function resize(run: Run, loadKw: Float64Array[], start: Sizes, allowedGap: number): Promise<Sizes> {
  const { problem } = run;
  const partition = partitionFor(problem, loadKw);
  const lp = new LpBuilder();
  const near = (site: number, size: keyof Sizes, cost: number) => {
    const [value, limits] = [start[size][site], problem.sites[site][size]];
    const [lower, upper] = [Math.max(limits.lower, value * (1 - REACH)), Math.min(limits.upper, value * (1 + REACH))];
    return value > 0 ? lp.column(() => size, { cost, lower, upper }) : ABSENT;
  };
  const links = fixedLoads(lp, problem, partition, loadKw).map((loads, site) => ({
    loadKw: loads,
    pvKw: near(site, 'pvKw', problem.costs.pvPerKw),
    storageKwh: near(site, 'storageKwh', problem.costs.storagePerKwh),
  }));
  const mayBuild = links.map(({ pvKw, storageKwh }) => pvKw !== ABSENT || storageKwh !== ABSENT);
  const pool = new CutPool(problem, partition);
  const bills = new Bills(lp, problem, pool, links, false);
  const sizesIn = (values: Float64Array): Sizes => ({
    pvKw: links.map(({ pvKw }) => valueOf(values, pvKw)),
    storageKwh: links.map(({ storageKwh }) => valueOf(values, storageKwh)),
  });

  const model = new LiveModel(lp);
  try {
    let values: Float64Array = Float64Array.from(lp.lower);
    links.forEach((columns, site) => {
      for (const size of ['pvKw', 'storageKwh'] as const)
        if (columns[size] !== ABSENT) values[columns[size]] = start[size][site];
    });
    let bases: Basis[] = [];
    let best = { sizes: start, cost: Infinity };
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const point = Float64Array.from(pointColumns(links), (column) => valueOf(values, column));
      const answers = await Promise.all(
        problem.busCase.scenarios.map((_, scenario) =>
          run.task('subproblem', { scenario, partition, point, mayBuild, basis: bases[scenario] }),
        ),
      );
      bases = answers.map(({ basis }) => basis);
      const cost = sizesCost(problem, sizesIn(values)) + sumOf(answers, ({ bill }, at) => bill * weightOf(problem, at));
      if (cost < best.cost) best = { sizes: sizesIn(values), cost };
      for (const cut of answers.flatMap(({ cuts }) => cuts)) pool.add(cut);
      model.addRows(bills.broken(values, point, 1e-7).rows);
      values = model.solveFeasible().colValue;
      if (best.cost - model.cost <= allowedGap) break;
    }
    return best.sizes;
  } finally {
    model.dispose();
  }
}
