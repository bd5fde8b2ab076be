import { readFileSync } from 'node:fs';
import { posix, relative, sep } from 'node:path';
import ts from 'typescript';
import { filesUnder, ROOT } from './sources.js';

/** What each file imports, types included. Paths are from the project's root, with forward slashes. */
export type Imports = ReadonlyMap<string, readonly string[]>;

/** Within each of these, no folder or loose file may import another that imports it back. */
const LAYERED_FOLDERS = ['src', 'src/solver', 'src/formats'];

export function readImports(folders: string[]): Imports {
  const paths = filesUnder(folders).filter((file) => /\.(ts|js|svelte)$/.test(file));
  const files = new Map(paths.map((path) => [relative(ROOT, path).split(sep).join('/'), path]));
  const resolved = (file: string, name: string) =>
    ['', '.ts', '/index.ts']
      .map((ending) => posix.join(posix.dirname(file), name) + ending)
      .find((each) => files.has(each));
  return new Map(
    [...files].map(([file, path]) => {
      const names = ts.preProcessFile(readFileSync(path, 'utf8')).importedFiles.map(({ fileName }) => fileName);
      return [file, names.filter((name) => name.startsWith('.')).flatMap((name) => resolved(file, name) ?? [])];
    }),
  );
}

/** One cycle among the groups that `groupOf` puts files in, as the imports that make it. Empty if there is none. */
function cycleAmong(imports: Imports, groupOf: (file: string) => string | undefined): string[] {
  const edges = new Map<string, Map<string, string>>();
  for (const [file, imported] of imports)
    for (const other of imported) {
      const [from, to] = [groupOf(file), groupOf(other)];
      if (from && to && from !== to)
        edges.set(from, (edges.get(from) ?? new Map()).set(to, `${file} imports ${other}`));
    }
  const cleared = new Set<string>();
  const search = (path: string[], steps: string[]): string[] => {
    const group = path[path.length - 1];
    if (path.indexOf(group) < path.length - 1) return steps.slice(path.indexOf(group));
    for (const [next, step] of cleared.has(group) ? [] : (edges.get(group) ?? [])) {
      const cycle = search([...path, next], [...steps, step]);
      if (cycle.length) return cycle;
    }
    cleared.add(group);
    return [];
  };
  return [...edges.keys()].map((group) => search([group], [])).find((cycle) => cycle.length) ?? [];
}

/** A message for each kind of cycle that there is. */
export function findCycles(imports: Imports): string[] {
  const childOf = (folder: string) => (file: string) =>
    file.startsWith(`${folder}/`) ? file.slice(folder.length + 1).split('/')[0] : undefined;
  const found: [string, string[]][] = [
    ['files', cycleAmong(imports, (file) => file)],
    ...LAYERED_FOLDERS.map((folder): [string, string[]] => [
      `the folders of ${folder}`,
      cycleAmong(imports, childOf(folder)),
    ]),
  ];
  return found
    .filter(([, cycle]) => cycle.length)
    .map(([among, cycle]) => [`A cycle among ${among}:`, ...cycle].join('\n  '));
}
