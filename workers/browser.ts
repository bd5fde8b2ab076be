import { defaultWorkerCount, Planner } from './planner';
import { webThread } from './web-thread';

export function createBrowserPlanner(workerCount = defaultWorkerCount(navigator.hardwareConcurrency || 2)): Planner {
  const startMaster = webThread(
    () => new Worker(new URL('./master.web.ts', import.meta.url), { type: 'module', name: 'master' }),
  );
  return new Planner(startMaster, workerCount);
}
