// `npm run -s busbar -- …`: the command, from the checkout's sources.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { freshCommand } from './bundle.js';
import { buildSite, isSiteFresh } from './site.js';
import { ROOT } from './sources.js';

if (!existsSync(join(ROOT, 'node_modules/esbuild'))) {
  console.error('Run "npm ci" first.');
  process.exit(2);
}

const [subcommand, ...options] = process.argv.slice(2);
if (subcommand === 'serve' && !options.some((option) => ['-h', '--help'].includes(option)) && !isSiteFresh()) {
  console.error('Building the page…');
  buildSite();
}

// npm starts scripts in the package's root, but paths are meant from where the user stands.
if (process.env.npm_lifecycle_event === 'busbar' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
await import(pathToFileURL(await freshCommand()).href);
