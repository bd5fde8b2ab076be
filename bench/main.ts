import { Command } from 'commander';

interface Suite {
  run(paths: string[]): Promise<void>;
}

const SUITES: Record<string, () => Promise<Suite>> = {
  solver: () => import('./suites/solver'),
  scaling: () => import('./suites/scaling'),
  page: () => import('./suites/page'),
  import: () => import('./suites/import'),
  classroom: () => import('./suites/classroom'),
  soak: () => import('./suites/soak'),
};
/** The soak takes long, so it runs only when named. */
const USUAL_SUITES = Object.keys(SUITES).filter((name) => name !== 'soak');

const { args } = new Command('npm run bench --')
  .argument(
    '[suites and paths...]',
    `any of ${Object.keys(SUITES).join(', ')}; case files or folders of them; GTFS zips`,
  )
  .parse();
const named = args.filter((word) => Object.hasOwn(SUITES, word));
const paths = args.filter((word) => !named.includes(word));
const casePaths = paths.filter((path) => !path.endsWith('.zip'));
const forPaths = [
  ...(casePaths.length ? ['solver', 'page'] : []),
  ...(casePaths.length < paths.length ? ['import'] : []),
];

for (const name of named.length ? named : paths.length ? forPaths : USUAL_SUITES) {
  console.log(`\n## ${name}\n`);
  await (await SUITES[name]()).run(casePaths);
}
