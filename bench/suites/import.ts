import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freshCommand } from '../../scripts/bundle.js';
import { openFiles } from '../../src/cli/open-files';
import { listZip } from '../../src/formats/tabular/zip';
import { generatedFeed } from '../generated-feed';

export const PUBLISHED_FEEDS = fileURLToPath(new URL('../../../shared/data/gtfs', import.meta.url));
const GENERATED_DAYS = [4, 8, 16, 32];
const BYTES_PER_MB = 1024 * 1024;
/** The kernel's own figure starts from the parent's size on Linux, so the child's high-water mark is read instead. */
const PRINT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync } from 'node:fs';
  process.on('exit', () => {
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    console.error('peakKb', /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
  });`)}`;

/** The whole command, from the start of its process to the written case. */
async function measure(command: string, path: string, out: string) {
  rmSync(out, { force: true });
  const entries = await listZip(openFiles(path)[0]);
  const unpackedMb = entries.reduce((sum, entry) => sum + entry.size, 0) / BYTES_PER_MB;
  const startMs = performance.now();
  const { stderr } = spawnSync(
    process.execPath,
    ['--import', PRINT_PEAK, command, 'import', 'gtfs', path, '--out', out],
    {
      encoding: 'utf8',
    },
  );
  const seconds = (performance.now() - startMs) / 1000;
  return {
    'unpacked MB': Number(unpackedMb.toFixed(1)),
    result: /case has ([\d,]+ trips?)/.exec(stderr)?.[1] ?? (stderr.includes('--routes') ? 'asks for routes' : stderr),
    seconds: Number(seconds.toFixed(2)),
    'ms per MB': Math.round((1000 * seconds) / Math.max(unpackedMb, 1)),
    'peak MB': Math.round(Number(/peakKb (\d+)/.exec(stderr)?.[1]) / 1024),
  };
}

/** Imports the zips named on the command line, or else the published feeds at hand and made-up ones of growing size. */
export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'busbar-bench-'));
  try {
    const paths = process.argv
      .filter((word) => word.endsWith('.zip'))
      .map((path) => resolve(process.env.INIT_CWD ?? '', path));
    if (!paths.length) {
      if (!existsSync(PUBLISHED_FEEDS)) console.log('Published feeds were skipped: name a zip to time one.');
      else paths.push(...readdirSync(PUBLISHED_FEEDS).map((name) => join(PUBLISHED_FEEDS, name)));
      for (const days of GENERATED_DAYS) {
        paths.push(join(folder, `generated-${days}-days.zip`));
        writeFileSync(paths[paths.length - 1], generatedFeed(days));
      }
    }
    const command = await freshCommand();
    const rows: Record<string, object> = {};
    for (const path of paths) rows[basename(path, '.zip')] = await measure(command, path, join(folder, 'case.json'));
    console.table(rows);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
