import type { Grid } from '../case';
import { quote, quoteSome } from '../input-error';
import { itemsOf, type Draft, type Report } from './draft';

export interface Link {
  from: string;
  to: string;
}

export interface Loop {
  /** The index of the line that closes it. */
  line: number;
  /** The nodes along it, with the first repeated at the end. */
  nodes: string[];
}

export interface Topology {
  /** The first few loops. */
  loops: Loop[];
  /** The ids of the nodes that lines join to `node`, itself included. */
  joinedTo(node: string): Set<string>;
}

const MOST_LOOPS = 10;
const MOST_NODES_NAMED = 40;

/** Lays the lines one by one, so that a loop is blamed on the last of its lines: ties are listed last. */
export function traceLines(lines: readonly (Link | undefined)[]): Topology {
  const neighbours = new Map<string, string[]>();
  const leaders = new Map<string, string>();
  const leaderOf = (node: string) => {
    let leader = node;
    for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader)) leader = next;
    if (leader !== node) leaders.set(node, leader);
    return leader;
  };
  const walkFrom = (start: string) => {
    const cameFrom = new Map<string, string | undefined>([[start, undefined]]);
    for (const node of cameFrom.keys())
      for (const next of neighbours.get(node) ?? []) if (!cameFrom.has(next)) cameFrom.set(next, node);
    return cameFrom;
  };
  const link = (node: string, other: string) => neighbours.get(node)?.push(other) ?? neighbours.set(node, [other]);

  const loops: Loop[] = [];
  lines.forEach((line, index) => {
    if (!line) return;
    const [fromLeader, toLeader] = [leaderOf(line.from), leaderOf(line.to)];
    if (fromLeader !== toLeader) {
      leaders.set(toLeader, fromLeader);
      link(line.from, line.to);
      link(line.to, line.from);
    } else if (loops.length < MOST_LOOPS) {
      const cameFrom = walkFrom(line.to);
      const nodes: string[] = [];
      for (let node: string | undefined = line.from; node !== undefined; node = cameFrom.get(node)) nodes.push(node);
      loops.push({ line: index, nodes: [...nodes, line.from] });
    }
  });
  return { loops, joinedTo: (node) => new Set(walkFrom(node).keys()) };
}

/** "4 – 5 – 6 – 4". */
export function describeLoop({ nodes }: Loop): string {
  const named = nodes.map((id) => quote(id).slice(1, -1));
  if (named.length > MOST_NODES_NAMED) named.splice(MOST_NODES_NAMED - 2, named.length - MOST_NODES_NAMED, '…');
  return named.join(' – ');
}

/** The feeder is a tree from its root. */
export function checkTree(grid: Draft<Grid> | undefined, report: Report): void {
  if (!grid?.lines || !grid.nodes) return;
  const links = grid.lines.map((line) =>
    line?.from !== undefined && line.to !== undefined ? { from: line.from, to: line.to } : undefined,
  );
  const { loops, joinedTo } = traceLines(links);
  for (const loop of loops)
    report(
      ['grid', 'lines', loop.line],
      `Closes the loop ${describeLoop(loop)}. A feeder must be a tree: remove one line of the loop.`,
    );

  const ids = itemsOf(grid.nodes).flatMap(([node]) => node.id ?? []);
  if (grid.root === undefined || !ids.includes(grid.root) || links.includes(undefined)) return;
  const reached = joinedTo(grid.root);
  const unreached = ids.filter((id) => !reached.has(id));
  if (unreached.length)
    report(
      ['grid', 'lines'],
      `The root ${quote(grid.root)} is not connected to node ${quoteSome(unreached)}. Add the missing line, or remove what is cut off.`,
    );
}
