import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import sirv from 'sirv';
import { InputError } from '../../model/input-error';
import { numberIn, USUAL_PORT } from '../option-values';
import { claimOutput } from '../output';
import { interruption, say } from '../streams';

const HOST = '127.0.0.1';

const ANY_FREE_PORT = 0;
/** The bundle's folder lies beside the site's, in a checkout as in an installed package. */
const SITE_FOLDER = fileURLToPath(new URL('../site', import.meta.url));

/** Returns why the port cannot be used, if it cannot. */
async function listen(server: Server, port: number): Promise<string | undefined> {
  try {
    await once(server.listen(port, HOST), 'listening');
    return undefined;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return code === 'EADDRINUSE' ? 'it is in use' : message;
  }
}

async function serve({ port }: { port?: number }): Promise<void> {
  if (!existsSync(join(SITE_FOLDER, 'index.html')))
    throw new InputError(`The page is missing from ${SITE_FOLDER}. Install Busbar again, or run "npm run build".`);
  // `dev` looks each file up as it is asked for, so a site that is rebuilt meanwhile is served whole.
  const sendFile = sirv(SITE_FOLDER, { dev: true, etag: true });
  const server = createServer((request, response) => {
    try {
      sendFile(request, response);
    } catch {
      response.writeHead(400).end('Bad request');
    }
  });

  let refusal = await listen(server, port ?? USUAL_PORT);
  if (refusal && port === undefined) refusal = await listen(server, ANY_FREE_PORT);
  if (refusal)
    throw new InputError(`Cannot serve on port ${port ?? USUAL_PORT}: ${refusal}. Choose another with --port.`);

  const address = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  const stop = () => server.close().closeAllConnections();
  interruption().signal.addEventListener('abort', stop);
  try {
    await claimOutput().write(`${address}\n`);
  } catch (error) {
    stop();
    throw error;
  }
  say(`Open ${address} in a browser. Ctrl-C stops the server.`);
}

export function define(command: Command): void {
  command
    .description(`serve the page on ${HOST}`)
    .option(
      '--port <n>',
      `the port; 0 takes any free one (default: ${USUAL_PORT}, if free)`,
      numberIn({ min: 0, max: 65535, whole: true }),
    )
    .action(serve);
}
