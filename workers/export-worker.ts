import { wrap, type Remote } from 'comlink';
import type { Exporter } from './export.web';
import { crashOf } from './web-thread';

/** Runs one export in a worker of its own, since a large one takes seconds. */
export async function inExportWorker<Result>(work: (exporter: Remote<Exporter>) => Promise<Result>): Promise<Result> {
  const worker = new Worker(new URL('./export.web.ts', import.meta.url), { type: 'module' });
  const death = new Promise<never>((_, reject) => worker.addEventListener('error', (event) => reject(crashOf(event))));
  try {
    return await Promise.race([work(wrap<Exporter>(worker)), death]);
  } finally {
    worker.terminate();
  }
}
