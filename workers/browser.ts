import wasmUrl from 'highs/runtime?url';
import { defaultWorkerCount, Planner } from './planner';
import { webThread } from './web-thread';

async function compileHighs(): Promise<WebAssembly.Module> {
  const response = await fetch(wasmUrl);
  // Compiling during the download needs the right type, which not every host sends.
  if (response.headers.get('content-type') === 'application/wasm') return WebAssembly.compileStreaming(response);
  if (!response.ok) throw new Error(`The solver could not be loaded: the server answered ${response.status}.`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export function createBrowserPlanner(workerCount = defaultWorkerCount(navigator.hardwareConcurrency || 2)): Planner {
  const startMaster = webThread(
    () => new Worker(new URL('./master.web.ts', import.meta.url), { type: 'module', name: 'master' }),
  );
  return new Planner(startMaster, workerCount, compileHighs);
}
