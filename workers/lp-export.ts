import type { Case } from '../src/model/case';
import type { exportLp } from '../src/solver/exact/export-lp';
import { Bridge } from './bridge';
import { webThread } from './web-thread';

/** `exportLp` off the page's thread, as a large model takes seconds to write. */
export async function exportLpInWorker(busCase: Case): Promise<string> {
  const worker = new Bridge<typeof exportLp>(
    webThread(() => new Worker(new URL('./lp-export.web.ts', import.meta.url), { type: 'module' })),
  );
  try {
    return await worker.call((write) => write(busCase));
  } finally {
    worker.end();
  }
}
