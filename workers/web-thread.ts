import type { StartThread } from './bridge';

/** A worker's error as an Error. The event has no message if the worker's file did not load. */
export const crashOf = (event: ErrorEvent): Error => new Error(event.message || 'It could not be loaded.');

export const webThread =
  (create: () => Worker): StartThread =>
  (onCrash) => {
    const worker = create();
    worker.addEventListener('error', (event) => {
      // Otherwise the error would also count as a crash of the worker that started this one.
      event.preventDefault();
      onCrash(crashOf(event));
    });
    return { endpoint: worker, terminate: () => worker.terminate() };
  };
