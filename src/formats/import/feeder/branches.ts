import { mean, sum } from 'd3-array';
import type { Grid } from '../../../model/case';
import { groupBy } from '../../../model/group-by';

type Line = Grid['lines'][number];

/** A line, a closed switch or a transformer, with its ohms at the feeder's base voltage. */
export interface Branch extends Line {
  /** With no load, `to` is at this many times the pu voltage of `from`. The impedance lies on the side of `to`. */
  ratio?: number;
  /** Its `maxKva` is worked out from amperes, and so goes with the voltage. */
  isRatedByCurrent?: boolean;
}

export const isSameRatio = (a: number, b: number): boolean => Math.abs(a - b) < 1e-6;
const sizeOf = ({ rOhm, xOhm }: Line) => Math.hypot(rOhm, xOhm);

/** Branches side by side act as one, whose admittance is the sum of theirs. It is full when the first of them is. */
function inParallel(twins: Branch[]): Branch {
  const [first] = twins;
  const shorted = twins.find((twin) => sizeOf(twin) === 0);
  if (twins.length === 1 || shorted) return shorted ?? first;
  const [g, b] = (['rOhm', 'xOhm'] as const).map((part) => sum(twins, (twin) => twin[part] / sizeOf(twin) ** 2));
  const admittance = Math.hypot(g, b) || 1;
  const maxKva = Math.min(...twins.map((twin) => (twin.maxKva ?? Infinity) * sizeOf(twin) * admittance));
  return {
    ...first,
    rOhm: g / admittance ** 2,
    xOhm: b / admittance ** 2,
    maxKva: maxKva < Infinity ? maxKva : undefined,
    ratio: mean(twins, ({ from, ratio = 1 }) => (from === first.from ? ratio : 1 / ratio)),
  };
}

export const mergeParallel = (branches: Branch[]): Branch[] =>
  [...groupBy(branches, ({ from, to }) => JSON.stringify([from, to].sort())).values()].map(inParallel);

/**
 * A case has no taps. Those between the root and the nearest demand become a `gain` on the root's voltage, which is
 * exact for every node beyond them. `offNodes` are the nodes for which it is not.
 */
export function foldTaps(branches: Branch[], root: string, isLoaded: (node: string) => boolean) {
  const atNode = groupBy(
    branches.flatMap((branch) => [branch.from, branch.to].map((node) => ({ node, branch }))),
    ({ node }) => node,
  );
  const reached = new Map<string, { gain: number; parent?: string; branch?: Branch }>([[root, { gain: 1 }]]);
  for (const [node, { gain }] of reached)
    for (const { branch } of atNode.get(node) ?? []) {
      const [next, ratio] =
        branch.from === node ? [branch.to, branch.ratio ?? 1] : [branch.from, 1 / (branch.ratio ?? 1)];
      if (!reached.has(next)) reached.set(next, { gain: gain * ratio, parent: node, branch });
    }
  const gainAt = (node: string) => reached.get(node)?.gain ?? 1;
  const beyondRoot = [...reached.keys()].slice(1);
  const nearest = beyondRoot.find(isLoaded) ?? beyondRoot.at(-1) ?? root;
  const gain = gainAt(nearest);

  const trunk = new Set<Branch | undefined>();
  for (let step = reached.get(nearest); step?.parent !== undefined; step = reached.get(step.parent))
    trunk.add(step.branch);
  const lines = branches.map((branch): Line => {
    const { from, to, rOhm, xOhm, maxKva } = branch;
    const scale = trunk.has(branch) ? (gain / gainAt(to)) ** 2 : 1;
    return { from, to, rOhm: rOhm * scale, xOhm: xOhm * scale, maxKva };
  });
  return { gain, lines, offNodes: beyondRoot.filter((node) => !isSameRatio(gainAt(node), gain)) };
}
