// The one file's first script. It stands in for a web host, so that the site's own build runs on it unchanged.
import { FILES_ID, PATHS, unpackFiles } from '../../formats/files/one-file';

/** Where the scripts believe that they lie: the build defines it so. Nothing is asked of that address. */
const SCRIPTS = import.meta.url;
const pathOf = (url: string | URL) => new URL(url, new URL('..', SCRIPTS)).pathname.slice(1);

/** Has `new Worker` start the script that goes by that address. Its text runs in workers too, so it stands alone. */
function redirectWorkers(scripts: Record<string, string>): void {
  globalThis.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      super(scripts[String(url)], { name: options?.name ?? '' });
    }
  };
}

/** A worker is one file with no imports, so it can run as a classic one. From a disk, Chromium starts no other. */
function workerScripts(files: Map<string, ArrayBuffer>): Record<string, string> {
  const workers = [...files]
    .filter(([path]) => path.includes('.web-'))
    .map(([path, bytes]) => ({ name: path.replace(/.*\//, ''), code: new TextDecoder().decode(bytes) }));
  const urlsOf = (some: typeof workers, toUrl: (script: string) => string) =>
    Object.fromEntries(some.map(({ name, code }) => [new URL(name, SCRIPTS).href, toUrl(classic(code))]));

  function classic(code: string): string {
    const started = workers.filter(({ name }) => code.includes(name));
    // WebKit lets no worker start another from a blob.
    const urls = urlsOf(started, (script) => `data:text/javascript;charset=utf-8,${encodeURIComponent(script)}`);
    return [
      `'use strict'; self.meta = ${JSON.stringify({ url: SCRIPTS })};`,
      started.length ? `(${redirectWorkers})(${JSON.stringify(urls)});` : '',
      `(() => {${code.replaceAll('import.meta', 'self.meta')}\n})();`,
    ].join('\n');
  }
  return urlsOf(workers, (script) => URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
}

async function start(): Promise<void> {
  const files = await unpackFiles(document.getElementById(FILES_ID)?.textContent ?? '');
  const fetch = async (url: string | URL) =>
    new Response(files.get(pathOf(url)), { status: files.has(pathOf(url)) ? 200 : 404 });
  Object.assign(globalThis, { fetch, isOneFile: true });
  redirectWorkers(workerScripts(files));
  // The security policy knows this text by its hash.
  const text = new TextDecoder().decode(files.get(PATHS.app));
  document.head.append(Object.assign(document.createElement('script'), { text }));
}

addEventListener('DOMContentLoaded', () =>
  start().catch(() => {
    document.querySelector('#splash p')?.replaceChildren('This file is damaged or cut short. Get it again, whole.');
  }),
);
