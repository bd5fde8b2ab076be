import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { nodeThread } from './node-thread';
import { defaultWorkerCount, Planner } from './planner';

/**
 * By default V8 optimises much that is barely used, in every worker, and that takes a third of a short solve's time.
 * Later Node versions have a cheaper compiler for such JavaScript, and no longer know the flag.
 */
const COMPILER_FLAGS = [
  '--wasm-tiering-budget=60000000',
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=400000', '--max-inlined-bytecode-size=60'] : []),
];

export async function compileHighs(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readFile(createRequire(import.meta.url).resolve('highs/runtime')));
}

/** `masterEntry` is the bundled `master.node.js`, which lies beside the command's own bundle. */
export function createNodePlanner(
  workerCount = defaultWorkerCount(availableParallelism()),
  masterEntry = new URL('./master.node.js', import.meta.url),
): Planner {
  for (const flag of COMPILER_FLAGS) setFlagsFromString(flag);
  return new Planner(nodeThread(masterEntry), workerCount, compileHighs);
}
