import { expose } from 'comlink';
import wasmUrl from 'highs/runtime?url';
import { answer } from '../src/insight/questions';
import { loadSolver } from '../src/solver/lp/model';

// Only the first call says where the WebAssembly file is. A failure shows when `answer` waits for the same load.
loadSolver(wasmUrl).catch(() => undefined);

const api = { answer };
export type InsightApi = typeof api;

expose(api);
