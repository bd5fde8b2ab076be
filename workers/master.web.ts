import { expose } from 'comlink';
import { createMasterApi } from './master-api';
import { webThread } from './web-thread';

const startPoolThread = webThread(
  () => new Worker(new URL('./pool.web.ts', import.meta.url), { type: 'module', name: 'pool' }),
);

const FEW_CORES = 2;
const FIRST_DRAWING_MS = 450;
/** A first solve that comes later than this follows a plan that was stored or prepared, and is drawn by now. */
const LOADING_MS = 2500;
let isPageCold = navigator.hardwareConcurrency <= FEW_CORES;

/** A page's first charts take it a while. With no core to spare, the search would make that several times as long. */
async function afterFirstPlan(): Promise<void> {
  if (!isPageCold || performance.now() > LOADING_MS) return;
  isPageCold = false;
  await new Promise((resolve) => setTimeout(resolve, FIRST_DRAWING_MS));
}

expose(createMasterApi(startPoolThread, { afterFirstPlan }));
