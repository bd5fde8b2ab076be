import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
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
  // By default V8 optimises much of HiGHS that is barely used, just when the first plan needs the cores.
  setFlagsFromString('--wasm-tiering-budget=20000000');
  return new Planner(nodeThread(masterEntry), workerCount, compileHighs);
}
