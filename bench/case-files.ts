import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from '../scripts/sources.js';
import { EXAMPLES } from './solve-driver';

function filesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const entries = readdirSync(path, { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() || entry.name.endsWith('.json'),
  );
  return entries.flatMap((entry) => filesIn(join(path, entry.name)));
}

/** The files at some paths; with none, the examples and the small cases. */
export function caseFiles(paths: string[]): string[] {
  const folders = paths.length ? paths : [EXAMPLES, join(ROOT, 'test/fixtures/cases')];
  return folders.flatMap((path) => filesIn(resolve(process.env.INIT_CWD ?? '', path)));
}
