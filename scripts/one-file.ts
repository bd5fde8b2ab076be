// Makes the one file from the built site. Nothing is compiled again: the page's chunks are only joined.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type BuildOptions, type Plugin as JoinPlugin } from 'esbuild';
import type { Plugin } from 'vite';
import { PATHS, writeOneFile, type Frame } from '../src/formats/files/one-file';
import { DIST, ROOT } from './sources.js';

/** Vite lists the files to fetch ahead of each lazy chunk. Here, all are at hand. */
const withoutPreloads: JoinPlugin = {
  name: 'without-preloads',
  setup: (joining) =>
    joining.onLoad({ filter: /\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/__vite__mapDeps\(\[[\d,]*\]\)/g, '[]'),
    })),
};

async function joined(options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    bundle: true,
    minify: true,
    format: 'iife',
    define: { 'import.meta.url': '"file:///assets/"', 'import.meta.resolve': 'undefined' },
    loader: { '.woff2': 'dataurl' },
    logLevel: 'error',
    ...options,
    write: false,
  });
  return outputFiles[0].text.trim();
}

/** No request can be made, and no script can run in the page but these. */
function policyFor(scripts: string[]): string {
  const hashes = scripts.map((script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`);
  return [
    "default-src 'none'",
    `script-src ${hashes.join(' ')} 'wasm-unsafe-eval'`,
    'worker-src blob: data:',
    "style-src 'unsafe-inline'",
    'img-src blob: data:',
    'font-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

async function writeParts(site: string, entry: string, target: BuildOptions['target']): Promise<void> {
  const under = (folder: string) => readdirSync(join(site, folder)).map((name) => `${folder}/${name}`);
  const paths = [...under('assets'), ...under('examples')].sort();
  // The entry's styles come first, as they do in the site.
  const sheets = paths.filter((path) => path.endsWith('.css'));
  const imports = [...sheets.filter((path) => path.startsWith('assets/index-')), ...sheets];
  const styles = [...new Set(imports)].map((path) => `@import './${path}';`).join('');
  const [app, css, check, host] = await Promise.all([
    joined({ entryPoints: [join(site, entry)], plugins: [withoutPreloads], banner: { js: '"use strict";' }, target }),
    joined({ stdin: { contents: styles, loader: 'css', resolveDir: site }, target }),
    joined({ entryPoints: [join(site, 'browser-check.js')], target: 'es5' }),
    joined({ entryPoints: [join(ROOT, 'src/ui/one-file/host.ts')], target: 'es2022' }),
  ]);
  const head = `<meta http-equiv="Content-Security-Policy" content="${policyFor([check, host, app])}" />
    <link rel="icon" href="data:image/svg+xml;base64,${readFileSync(join(site, 'icon.svg'), 'base64')}" />
    <style>${css}</style>`;
  const [top, body] = readFileSync(join(ROOT, 'index.html'), 'utf8')
    .replace(/^\s*<(link|script) .*\r?\n/gm, '')
    .split(/<\/head>|<\/body>/);
  const frame: Frame = {
    html: `${top}${head}</head>${body}<script>${check}</script><script>${host}</script>`,
    paths: [PATHS.app, ...paths.filter((path) => /\.(json|wasm)$|\.web-/.test(path))],
  };
  writeFileSync(join(site, PATHS.app), app);
  writeFileSync(join(site, PATHS.frame), JSON.stringify(frame));
}

/** Adds to the site the two files that its page needs to write the one file, and writes dist/busbar.html. */
export function oneFile(target: string[]): Plugin {
  return {
    name: 'one-file',
    apply: 'build',
    async writeBundle({ dir: site = '' }, bundle) {
      const [entry] = Object.values(bundle).filter((file) => file.type === 'chunk' && file.isEntry);
      await writeParts(site, entry.fileName, target);
      const html = await writeOneFile(async (path) => new Blob([readFileSync(join(site, path))]));
      mkdirSync(DIST, { recursive: true });
      writeFileSync(join(DIST, 'busbar.html'), html);
    },
  };
}
