import { createHash, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DIST, filesUnder, ROOT } from './sources.js';

const INPUTS = [
  'src',
  'workers',
  'public/examples',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'scripts/bundle.js',
];
const KEEP_UNUSED_MS = 24 * 60 * 60 * 1000;
/** Bundled CommonJS packages call `require` for Node's own modules. */
const PROVIDE_REQUIRE = `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`;

/**
 * Writes `main.js`, the library's `api.js`, and one file for each of Node's workers. All lie flat, as they find each other by relative URL.
 * @param {string} folder
 * @returns {Promise<string[]>} The folders of the packages that went into it.
 */
export async function bundleInto(folder) {
  const { build } = await import('esbuild');
  const workers = filesUnder(['workers']).filter((file) => file.endsWith('.node.ts'));
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [join(ROOT, 'src/cli/main.ts'), join(ROOT, 'src/api.ts'), ...workers].map((file) => ({
      in: file,
      out: basename(file, '.ts'),
    })),
    outdir: folder,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: ['highs'],
    banner: { js: PROVIDE_REQUIRE },
    metafile: true,
    logLevel: 'error',
  });
  return [
    ...new Set(Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [])),
  ];
}

function hashOfInputs() {
  const hash = createHash('sha1');
  for (const file of filesUnder(INPUTS)) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest('hex').slice(0, 12);
}

/** Another process may still be loading from an older bundle, so only those long unused go. */
function removeUnusedBundles() {
  for (const name of readdirSync(DIST).filter((entry) => entry.startsWith('cli-'))) {
    const usedMs = statSync(join(DIST, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - usedMs > KEEP_UNUSED_MS) rmSync(join(DIST, name), { recursive: true, force: true });
  }
}

/**
 * The folder of a bundle of the sources as they are now. It is named by their hash and appears whole, by a rename, so
 * it is never stale and any number of processes may ask at once.
 * @returns {Promise<string>}
 */
export async function freshBundle() {
  const hash = hashOfInputs();
  const folder = join(DIST, `cli-${hash}`);
  if (existsSync(folder)) {
    try {
      utimesSync(folder, new Date(), new Date());
    } catch {
      // A checkout that cannot be written to can still be run.
    }
    return folder;
  }
  const draft = join(DIST, `cli-draft-${randomUUID()}`);
  try {
    await bundleInto(draft);
    if (hashOfInputs() !== hash) return await freshBundle();
    renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  removeUnusedBundles();
  return folder;
}

/** The script to give to `node` to run the command from the sources as they are now. */
export async function freshCommand() {
  return join(await freshBundle(), 'main.js');
}
