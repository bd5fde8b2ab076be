import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { freshCommand } from '../../scripts/bundle.js';
import { OPTIMISE_LATE } from './node-flags.js';

/** Starts a program. `hears` waits for a pattern on stderr, and `finished` for the exit code and both streams. */
export function start(program, args, options = {}) {
  const child = spawn(program, args, options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const finished = once(child, 'close').then(([code]) => ({ code, ...output }));
  const hears = (pattern) =>
    new Promise((resolve, reject) => {
      child.stderr.on('data', () => pattern.test(output.stderr) && resolve(pattern.exec(output.stderr)[0]));
      void finished.then(() => reject(new Error(`It ended without saying ${pattern}: ${output.stderr}`)));
    });
  return { child, finished, hears };
}

/** Runs the command from the sources as they are now. */
export async function busbar(...args) {
  return start(process.execPath, [...OPTIMISE_LATE, await freshCommand(), ...args]).finished;
}

/** A folder that lasts as long as the test file. `save` writes JSON to it and returns the path. */
export function scratchFolder(parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, 'busbar-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const save = (name, data) => {
    writeFileSync(join(folder, name), JSON.stringify(data));
    return join(folder, name);
  };
  return { folder, save };
}
