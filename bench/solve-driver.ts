import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'esbuild';
import { freshBundle } from '../scripts/bundle.js';
import { DIST, ROOT } from '../scripts/sources.js';
import type { Measured } from './measure-solve';

export const EXAMPLES = join(ROOT, 'public/examples');

/** Bundles the solver as the command does, and returns a way to measure one solve. 0 workers means the default. */
export async function solveMeasurer(): Promise<(casePath: string, workers?: number) => Measured> {
  const masterEntry = join(await freshBundle(), 'master.node.js');
  const outfile = join(DIST, 'bench/measure-solve.js');
  await build({
    entryPoints: [join(ROOT, 'bench/measure-solve.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
  });
  return (casePath, workers = 0) =>
    JSON.parse(
      execFileSync(process.execPath, [outfile, masterEntry, casePath, String(workers)], {
        encoding: 'utf8',
        maxBuffer: 2 ** 30,
      }),
    );
}
