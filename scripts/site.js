import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, filesUnder, ROOT } from './sources.js';

const SITE = join(DIST, 'site');
const INPUTS = [
  'index.html',
  'public',
  'scripts',
  'src',
  'workers',
  'package-lock.json',
  'vite.config.ts',
  'svelte.config.js',
];

export function isSiteFresh() {
  const builtMs = statSync(join(SITE, 'index.html'), { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;
  return filesUnder(INPUTS, ['src/cli']).every((file) => statSync(file).mtimeMs <= builtMs);
}

/** Builds aside and then swaps, so that a server never sees half a site. Vite's messages go to stderr. */
export function buildSite() {
  const draft = join(DIST, `site-draft-${randomUUID()}`);
  const vite = join(ROOT, 'node_modules/vite/bin/vite.js');
  try {
    execFileSync(process.execPath, [vite, 'build', '--outDir', draft, '--logLevel', 'error'], {
      cwd: ROOT,
      env: { ...process.env, NODE_ENV: 'production' },
      stdio: ['ignore', process.stderr, process.stderr],
    });
    if (isSiteFresh()) return;
    rmSync(SITE, { recursive: true, force: true });
    renameSync(draft, SITE);
  } catch (error) {
    // Another process may have put its own build there first.
    if (!isSiteFresh()) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
