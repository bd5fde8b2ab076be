import { Command } from 'commander';
import type { BenchOptions } from './options';

interface Suite {
  run(paths: string[], options: BenchOptions): Promise<void>;
}

const SUITES: Record<string, () => Promise<Suite>> = {
  solver: () => import('./suites/solver'),
  scaling: () => import('./suites/scaling'),
  hosting: () => import('./suites/hosting'),
  page: () => import('./suites/page'),
  import: () => import('./suites/import'),
  classroom: () => import('./suites/classroom'),
  compare: () => import('./suites/compare'),
  sliders: () => import('./suites/sliders'),
  optima: () => import('./suites/optima'),
  soak: () => import('./suites/soak'),
};
/** These take long, so they run only when named. */
const USUAL_SUITES = Object.keys(SUITES).filter((name) => !['compare', 'sliders', 'optima', 'soak'].includes(name));

const command = new Command('npm run bench --')
  .argument(
    '[suites and paths...]',
    `any of ${Object.keys(SUITES).join(', ')}; case files or folders of them; GTFS zips`,
  )
  .option('--against <commit>', 'what `compare` and `sliders` hold this checkout against', 'HEAD')
  .option('--seeds <n>', 'how many seeds `compare` runs', (text) => Math.max(1, parseInt(text) || 1), 3)
  .option('--first-seed <n>', 'where the cases of `optima` start', (text) => Math.max(1, parseInt(text) || 1), 1)
  .parse();
const { args } = command;
const named = args.filter((word) => Object.hasOwn(SUITES, word));
const paths = args.filter((word) => !named.includes(word));
const casePaths = paths.filter((path) => !path.endsWith('.zip'));
const forPaths = [
  ...(casePaths.length ? ['solver', 'page'] : []),
  ...(casePaths.length < paths.length ? ['import'] : []),
];

for (const name of named.length ? named : paths.length ? forPaths : USUAL_SUITES) {
  console.log(`\n## ${name}\n`);
  await (await SUITES[name]()).run(casePaths, command.opts<BenchOptions>());
}
