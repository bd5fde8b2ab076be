import { parentPort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { StartThread } from './bridge';

/** Inside a worker: the way to the thread that started it. */
export function parentEndpoint(): Endpoint {
  if (!parentPort) throw new Error('This file is the entry of a worker thread.');
  return nodeEndpoint(parentPort);
}

export const nodeThread =
  (entry: URL): StartThread =>
  (onCrash) => {
    // A worker would inherit the flags of a script's `node`, and some, such as --input-type, stop it from starting.
    const worker = new Worker(entry, { execArgv: [] });
    worker.on('error', onCrash);
    worker.on('exit', (code) => onCrash(new Error(`It exited with code ${code}.`)));
    return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
  };
