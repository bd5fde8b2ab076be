import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const SITE_FOLDER = `${ROOT}dist/site`;

/** Builds the site, unless the one in dist/site is newer than every source. */
export function buildSite(checkout = ROOT): void {
  const script = "import('./scripts/site.js').then((site) => site.isSiteFresh() || site.buildSite())";
  execFileSync(process.execPath, ['--eval', script], { cwd: checkout, stdio: 'inherit' });
}

export interface Site {
  /** Ends in a slash. */
  url: string;
  /** Contents that are served in place of the built files, by path below `url`. */
  replaced: Map<string, string>;
  /** The same, for the next request alone. */
  replacedOnce: Map<string, string>;
  /** The paths asked for so far. */
  requested: string[];
  stop(): Promise<void>;
}

/** A plain static host on a free port, with the site under `subPath`, and a copy in each of the `folders` below it. */
export async function serveSite(subPath = '/', folders: string[] = [], built = SITE_FOLDER): Promise<Site> {
  const sendFile = sirv(built, { dev: true });
  const replaced = new Map<string, string>();
  const replacedOnce = new Map<string, string>();
  const requested: string[] = [];
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(subPath)) return void response.writeHead(404).end();
    const path = request.url.slice(subPath.length);
    const type = path.endsWith('.js') ? 'text/javascript' : 'application/json';
    const text = replacedOnce.get(path) ?? replaced.get(path);
    replacedOnce.delete(path);
    requested.push(path);
    if (text !== undefined) return void response.writeHead(200, { 'content-type': type }).end(text);
    request.url = `/${path.slice(folders.find((folder) => path.startsWith(folder))?.length)}`;
    sendFile(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${subPath}`,
    replaced,
    replacedOnce,
    requested,
    stop: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
