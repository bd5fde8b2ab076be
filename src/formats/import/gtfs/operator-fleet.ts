import { groupBy } from '../../../model/group-by';
import type { Trip } from '../../../model/case';
import { sourcesOf } from '../merge-trips';

export interface OperatorFleet {
  blocks: number;
  /** The most blocks under way at once. One bus may run two blocks, so this is the least fleet that they need. */
  buses: number;
  /** The share of the timetable's trips that are in a block. */
  coveredShare: number;
}

/** What the timetable's own blocks say of the operator's fleet. Undefined if no block joins two trips. */
export function operatorFleet(trips: Trip[]): OperatorFleet | undefined {
  const parts = trips.flatMap((trip) =>
    sourcesOf(trip).map(({ block }) => ({ block, start: trip.start, end: trip.end })),
  );
  const inBlocks = parts.filter((part) => part.block);
  const blocks = [...groupBy(inBlocks, (part) => part.block).values()];
  if (blocks.length === inBlocks.length) return undefined;
  const changes = blocks
    .flatMap((block) => [
      { minute: Math.min(...block.map((part) => part.start)), by: 1 },
      { minute: Math.max(...block.map((part) => part.end)), by: -1 },
    ])
    .sort((a, b) => a.minute - b.minute || a.by - b.by);
  let [out, buses] = [0, 0];
  for (const { by } of changes) buses = Math.max(buses, (out += by));
  return { blocks: blocks.length, buses, coveredShare: inBlocks.length / parts.length };
}
