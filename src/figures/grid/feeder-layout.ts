import type { Feeder } from '../../grid/feeder';

/** A node's place in a one-line drawing: lines away from the root, and lanes above (negative) or below the trunk. */
export interface FeederPlace {
  depth: number;
  lane: number;
}

/** The longest way from the root is the trunk. Branches take the nearest lane in which no lines cross. */
export function feederLayout({ order, parent }: Feeder): FeederPlace[] {
  const places = Array.from(parent, () => ({ depth: 0, lane: 0 }));
  const children = places.map((): number[] => []);
  for (const node of order.slice(1)) {
    places[node].depth = places[parent[node]].depth + 1;
    children[parent[node]].push(node);
  }
  const reach = places.map((place) => place.depth);
  for (const node of order.slice(1).reverse()) reach[parent[node]] = Math.max(reach[parent[node]], reach[node]);
  for (const siblings of children) siblings.sort((a, b) => reach[b] - reach[a]);

  // Branches are placed from the far end back, so a lane is free up to the depth where its last branch begins.
  const below = { sign: 1, takenFrom: [0] };
  const above = { sign: -1, takenFrom: [0] };
  let trunkBranches = 0;

  function placeLine(first: number, lane: number, side?: typeof below): void {
    const line = [first];
    for (const node of line) if (children[node].length) line.push(children[node][0]);
    for (const node of line) places[node].lane = lane * (side?.sign ?? 1);
    if (side) side.takenFrom[lane] = places[first].depth;
    for (const node of line.reverse())
      for (const branch of children[node].slice(1)) {
        const branchSide = side ?? (trunkBranches++ % 2 ? above : below);
        const lastBlocked = branchSide.takenFrom.findLastIndex((depth) => depth <= reach[branch] + 1);
        placeLine(branch, Math.max(lane, lastBlocked) + 1, branchSide);
      }
  }
  placeLine(order[0], 0);
  return places;
}
