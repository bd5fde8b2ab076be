import { execFile } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DIST, filesUnder, ROOT } from './sources.js';

const CACHE = join(DIST, 'prepared');

/** The program that does the solving, as one file. It holds the whole solver and nothing of the page. */
async function bundleSolver() {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['scripts/solve-opening.ts'],
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    platform: 'node',
    external: ['highs'],
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

/**
 * @param {string} program
 * @param {string} file Where an earlier build may have left the same program's output.
 */
async function outputOf(program, file) {
  if (existsSync(file)) return readFileSync(file, 'utf8');
  mkdirSync(CACHE, { recursive: true });
  const draft = join(CACHE, `${randomUUID()}.mjs`);
  try {
    writeFileSync(draft, program);
    const { stdout } = await promisify(execFile)(process.execPath, [draft], { cwd: ROOT, maxBuffer: Infinity });
    writeFileSync(draft, stdout);
    renameSync(draft, file);
    return stdout;
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Solves the opening example, unless neither the solver nor an example has changed. The output is JSON. */
export async function startSolves() {
  const program = await bundleSolver();
  const hash = createHash('sha1').update(program);
  for (const file of filesUnder(['public/examples', 'package-lock.json'])) hash.update(readFileSync(file));
  const name = `prepared-${hash.digest('hex').slice(0, 12)}.json`;
  return { name, output: outputOf(program, join(CACHE, name)) };
}

/**
 * Has the build solve the opening example, beside the bundling.
 * The page finds the file at `import.meta.env.PREPARED_SOLVES`. Under `npm start` there is none, and the page solves.
 * @returns {import('vite').Plugin}
 */
export function preparedSolves() {
  let fileName = '';
  let output = Promise.resolve('');
  return {
    name: 'prepared-solves',
    apply: 'build',
    async config() {
      const solves = await startSolves();
      fileName = `assets/${solves.name}`;
      output = solves.output;
      // A failure is reported where the output is awaited.
      output.catch(() => undefined);
      return { define: { 'import.meta.env.PREPARED_SOLVES': JSON.stringify(`./${fileName}`) } };
    },
    async generateBundle() {
      this.emitFile({ type: 'asset', fileName, source: await output });
    },
  };
}
