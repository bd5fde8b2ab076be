// The scripts that start and build the command are plain JavaScript, so that Node runs them with no loader.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const DIST = join(ROOT, 'dist');

/**
 * The files at or under the given paths of the checkout, in a fixed order.
 * @param {string[]} paths
 * @param {string[]} [leftOut]
 * @returns {string[]}
 */
export function filesUnder(paths, leftOut = []) {
  return paths.flatMap((path) => {
    const absolute = join(ROOT, path);
    if (leftOut.includes(path) || !existsSync(absolute)) return [];
    if (!statSync(absolute).isDirectory()) return [absolute];
    const children = readdirSync(absolute).map((name) => `${path}/${name}`);
    return filesUnder(children.sort(), leftOut);
  });
}
