import type { Grid } from '../model/case';

/** A valid grid as a tree. Nodes keep the indices of `grid.nodes`. */
export interface Feeder {
  grid: Grid;
  nodeIndex: Map<string, number>;
  /** Node indices, the root first and every parent before its children. */
  order: number[];
  /** -1 for the root. */
  parent: Int32Array;
  /** Of the line from the parent, in pu per kW and per kvar. */
  resistance: Float64Array;
  reactance: Float64Array;
}

export function buildFeeder(grid: Grid): Feeder {
  const nodeCount = grid.nodes.length;
  const nodeIndex = new Map(grid.nodes.map((node, index) => [node.id, index]));
  const linesAt = new Map<string, Grid['lines']>(grid.nodes.map((node) => [node.id, []]));
  for (const line of grid.lines) for (const end of [line.from, line.to]) linesAt.get(end)?.push(line);

  const ohmsPerUnit = 1000 * grid.baseKv ** 2;
  const order = [nodeIndex.get(grid.root) ?? 0];
  const reached = new Set(order);
  const parent = new Int32Array(nodeCount).fill(-1);
  const resistance = new Float64Array(nodeCount);
  const reactance = new Float64Array(nodeCount);
  for (const node of order) {
    const { id } = grid.nodes[node];
    for (const line of linesAt.get(id) ?? []) {
      const child = nodeIndex.get(line.from === id ? line.to : line.from);
      if (child === undefined || reached.has(child)) continue;
      reached.add(child);
      order.push(child);
      parent[child] = node;
      resistance[child] = line.rOhm / ohmsPerUnit;
      reactance[child] = line.xOhm / ohmsPerUnit;
    }
  }
  return { grid, nodeIndex, order, parent, resistance, reactance };
}

/** The node that a line feeds, whichever way round the case lists it. */
export function farEndOf({ nodeIndex, parent }: Feeder, line: Grid['lines'][number]): number {
  const [from, to] = [line.from, line.to].map((id) => nodeIndex.get(id) ?? 0);
  return parent[to] === from ? to : from;
}
