import { builtSizes } from '../analysis/built-sizes';
import { planFlows } from '../analysis/flows';
import { lineLoads } from '../analysis/line-loads';
import { lowestVoltage } from '../analysis/lowest-voltage';
import { highest, total } from '../analysis/series';
import { finish, voltageDay } from '../analysis/voltages';
import { solvedDays } from '../analysis/year';
import { buildFeeder, farEndOf } from '../grid/feeder';
import type { Case } from '../model/case';
import { dailyCosts } from '../model/costs';
import { withGridCure, type GridCure } from '../model/edits/grid-cures';
import { pinAt } from '../model/pins';
import type { Plan, Solved } from '../model/plan';
import { solveInline } from '../solver/inline';
import { TOLERANCE } from './decomposition';

export interface CureWorth {
  cure: GridCure;
  /** Before the cure's own price. 0 where the dispatches cannot tell it from nothing, and null where one finds no plan. */
  savedPerDay: number | null;
  /** The least saving that can be told from nothing. 0 for a cure that eases no limit that binds, and so saves nothing at all. */
  leastPerDay: number;
}

/** A saving is told only where Benders' tolerance is at most 5% of it. */
const LEAST_SHARE = TOLERANCE / 0.05;

const MORE_STORAGE_KWH = 100;
/** A limit that the plan comes this near to may be one that binds. */
const NEAR_PU = 0.002;
const NEAR_RATING_SHARE = 0.98;

async function dispatchAgain(busCase: Case, startFrom: Plan): Promise<Plan | null> {
  const params = { trials: { tolerance: { sketch: TOLERANCE, comparison: TOLERANCE, decision: TOLERANCE } } };
  return (await solveInline(busCase, { startFrom, keepDuties: true, params })).plan;
}

/** By index, the nodes that are near a limit on any day, or fed by a line near its rating, and all on their ways to the root. */
function strainedNodes(solved: Solved): Set<number> {
  const { grid } = solved.busCase;
  const feeder = buildFeeder(grid);
  const strained = new Set<number>();
  const add = (end: number) => {
    for (let node = end; node >= 0 && !strained.has(node); node = feeder.parent[node]) strained.add(node);
  };
  for (const { busCase, plan } of solvedDays(solved))
    for (const scenario of busCase.scenarios.keys()) {
      const sites = planFlows(busCase, plan, scenario);
      const { lowestByNode, highestByNode } = finish(voltageDay(busCase, scenario, sites));
      for (const node of feeder.order.slice(1))
        if (lowestByNode[node] < grid.vMin + NEAR_PU || highestByNode[node] > grid.vMax - NEAR_PU) add(node);
      for (const { line, kva, maxKva } of lineLoads(busCase, scenario, sites))
        if (highest(kva).value > NEAR_RATING_SHARE * maxKva) add(farEndOf(feeder, line));
    }
  return strained;
}

/** Every cure that is tried. A capacitor is about a tenth of the feeder's reactive demand. */
function gridCures(busCase: Case, plan: Plan): GridCure[] {
  const { grid, sites } = busCase;
  const kvar = Number((total(grid.nodes, (node) => Math.max(0, node.kvar)) / 10).toPrecision(1)) || 10;
  const nodes = new Set(sites.flatMap(({ node }) => (node === grid.root ? [] : node)));
  const storage = sites.flatMap(({ stop, storageMaxKwh }): GridCure[] => {
    const builtKwh = builtSizes(plan, stop).storageKwh;
    const isFree = pinAt(busCase, stop)?.storageKwh === undefined && builtKwh + MORE_STORAGE_KWH <= storageMaxKwh;
    const isUsed = plan.chargers.some(({ site }) => site === stop);
    return isFree && isUsed ? [{ kind: 'storage', stop, builtKwh, moreKwh: MORE_STORAGE_KWH }] : [];
  });
  return [
    { kind: 'substation' },
    ...grid.lines.map((_, line): GridCure => ({ kind: 'line', line })),
    ...[...nodes].map((node): GridCure => ({ kind: 'capacitor', node, kvar })),
    ...storage,
  ];
}

/**
 * What each cure saves a day, the likeliest first. Each is made, and the plan's duties and chargers are dispatched
 * again. So is the case as it stands, or what a second dispatch gains anyway would count for every cure.
 */
export async function cureWorths(busCase: Case, plan: Plan, onFound?: (found: CureWorth) => void) {
  const { grid } = busCase;
  const feeder = buildFeeder(grid);
  const before = (await dispatchAgain(busCase, plan)) ?? plan;
  const leastPerDay = LEAST_SHARE * Math.abs(before.cost.total);
  const savedBy = async (changed: Case, price = 0) => {
    const after = await dispatchAgain(changed, plan);
    const saved = after && before.cost.total - after.cost.total + price;
    return saved !== null && Math.abs(saved) < leastPerDay ? 0 : saved;
  };
  const strained = strainedNodes({ busCase, plan: before });
  // Under AC, any line's losses pass through the strained ones.
  const mayMatter = (cure: GridCure) =>
    cure.kind === 'storage' ||
    (strained.size > 0 &&
      (cure.kind !== 'line' || grid.model === 'ac' || strained.has(farEndOf(feeder, grid.lines[cure.line]))));

  const ranked = gridCures(busCase, before).map((cure) => {
    const changed = withGridCure(busCase, cure);
    return { cure, changed, promise: mayMatter(cure) ? lowestVoltage(changed, before).pu : -Infinity };
  });
  const worths: CureWorth[] = [];
  for (const { cure, changed } of ranked.sort((a, b) => b.promise - a.promise || 0)) {
    const price = cure.kind === 'storage' ? cure.moreKwh * dailyCosts(busCase).storagePerKwh : 0;
    const found = mayMatter(cure)
      ? { cure, leastPerDay, savedPerDay: await savedBy(changed, price) }
      : { cure, leastPerDay: 0, savedPerDay: 0 };
    worths.push(found);
    onFound?.(found);
  }
  return worths;
}
