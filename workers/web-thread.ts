import type { StartThread } from './bridge';

export const webThread =
  (create: () => Worker): StartThread =>
  (onCrash) => {
    const worker = create();
    worker.addEventListener('error', (event) => {
      // Otherwise the error would also count as a crash of the worker that started this one.
      event.preventDefault();
      onCrash(new Error(event.message || 'It could not be loaded.'));
    });
    return { endpoint: worker, terminate: () => worker.terminate() };
  };
