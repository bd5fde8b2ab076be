import { buildFeeder, farEndOf } from '../grid/feeder';
import { ROUNDING_KVA } from '../grid/headroom';
import type { Case, Grid } from '../model/case';
import { profileSeries, type SiteFlows } from './flows';

export interface LineLoad {
  line: Grid['lines'][number];
  maxKva: number;
  /** One value a step. */
  kva: Float64Array;
}

/** Rule 25: what each rated line carries through one day, without losses. */
export function lineLoads(busCase: Case, scenario: number, sites: readonly SiteFlows[]): LineLoad[] {
  const { grid } = busCase;
  const factors = profileSeries(busCase, busCase.scenarios[scenario].load);
  const feeder = buildFeeder(grid);
  const { nodeIndex, order, parent } = feeder;
  const indexOf = (id: string) => nodeIndex.get(id) ?? 0;
  const rated = grid.lines.flatMap((line) => {
    if (line.maxKva === undefined) return [];
    const farEnd = farEndOf(feeder, line);
    return { line, maxKva: line.maxKva, kva: new Float64Array(factors.length), farEnd };
  });
  if (!rated.length) return [];

  const leavesFirst = order.slice(1).reverse();
  factors.forEach((factor, step) => {
    const kw = grid.nodes.map((node) => node.kw * factor);
    const kvar = grid.nodes.map((node) => node.kvar * factor - (node.capacitorKvar ?? 0));
    for (const site of sites) kw[indexOf(site.node)] += site.importKw[step] - site.exportKw[step];
    for (const node of leavesFirst) {
      kw[parent[node]] += kw[node];
      kvar[parent[node]] += kvar[node];
    }
    for (const { kva, farEnd } of rated) kva[step] = Math.hypot(kw[farEnd], kvar[farEnd]);
  });
  return rated;
}

/** The time for which some line is above its rating. */
export function minutesOverloaded({ stepMinutes }: Case, loads: LineLoad[]): number {
  const isOverloaded = (step: number) => loads.some(({ kva, maxKva }) => kva[step] > maxKva + ROUNDING_KVA);
  return (loads[0]?.kva.filter((_, step) => isOverloaded(step)).length ?? 0) * stepMinutes;
}
