// What the package ships of the library, besides the bundle for Node that it shares with the command.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from './sources.js';

/**
 * Leaves each worker and HiGHS as a `new URL(…, import.meta.url)` of a file beside it, which every bundler follows.
 * @type {import('esbuild').Plugin}
 */
const filesBeside = {
  name: 'files-beside',
  setup(build) {
    build.onResolve({ filter: /^highs\/runtime\?url$/ }, () => ({ path: 'highs.wasm', namespace: 'beside' }));
    build.onLoad({ filter: /./, namespace: 'beside' }, ({ path }) => ({
      contents: `export default new URL('./${path}', import.meta.url).href;`,
    }));
    build.onLoad({ filter: /workers[/\\][\w.-]+\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll(".web.ts'", ".web.js'"),
      loader: 'ts',
    }));
    // HiGHS's loader asks for these only under Node, and a user's bundler would warn of them.
    build.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'absent' }));
    build.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/**
 * The library for a browser's bundler. Each worker is one file, as some bundlers cannot split one.
 * @param {string} folder
 */
export async function browserLibraryInto(folder) {
  const { build } = await import('esbuild');
  /** @type {import('esbuild').BuildOptions} */
  const shared = {
    absWorkingDir: ROOT,
    outdir: folder,
    bundle: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2023',
    plugins: [filesBeside],
    logLevel: 'error',
  };
  await build({ ...shared, entryPoints: ['src/api.ts'], splitting: true });
  await build({ ...shared, entryPoints: ['workers/master.web.ts', 'workers/pool.web.ts'] });
  copyFileSync(createRequire(import.meta.url).resolve('highs/runtime'), join(folder, 'highs.wasm'));
}

/**
 * The library's types as one file that imports nothing.
 * @param {string} file
 */
export async function writeTypes(file) {
  const { generateDtsBundle } = await import('dts-bundle-generator');
  const entry = {
    filePath: join(ROOT, 'src/api.ts'),
    libraries: { inlinedLibraries: ['valibot'] },
    output: { noBanner: true, exportReferencedTypes: false },
  };
  writeFileSync(file, generateDtsBundle([entry], { preferredConfigPath: join(ROOT, 'tsconfig.library.json') })[0]);
}
