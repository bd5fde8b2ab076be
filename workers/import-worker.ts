export function startImportWorker(): Worker {
  return new Worker(new URL('./import.web.ts', import.meta.url), { type: 'module' });
}
