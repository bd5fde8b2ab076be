import { availableParallelism } from 'node:os';
import { nodeThread } from './node-thread';
import { defaultWorkerCount, Planner } from './planner';

/** `masterEntry` is the bundled `master.node.js`, which lies beside the command's own bundle. */
export function createNodePlanner(
  workerCount = defaultWorkerCount(availableParallelism()),
  masterEntry = new URL('./master.node.js', import.meta.url),
): Planner {
  return new Planner(nodeThread(masterEntry), workerCount);
}
