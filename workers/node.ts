import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { nodeThread } from './node-thread';
import { defaultWorkerCount, Planner } from './planner';

export async function compileHighs(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readFile(createRequire(import.meta.url).resolve('highs/runtime')));
}

/** `masterEntry` is the bundled `master.node.js`, which lies beside the command's own bundle. */
export function createNodePlanner(
  workerCount = defaultWorkerCount(availableParallelism()),
  masterEntry = new URL('./master.node.js', import.meta.url),
): Planner {
  return new Planner(nodeThread(masterEntry), workerCount, compileHighs);
}
