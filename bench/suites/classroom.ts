import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { freshBundle } from '../../scripts/bundle.js';
import { freshDays } from '../../src/analysis/fresh-days';
import { highest } from '../../src/analysis/series';
import { readCaseFile } from '../../src/formats/files/case-file';
import { NEUTRAL_LEVELS } from '../../src/model/levels';
import { SLIDERS } from '../../src/model/what-if/sliders';
import { answer } from '../../src/insight/questions';
import { evenValues, runSweep } from '../../src/insight/sweep';
import { figuresOf } from '../../src/insight/sweep-table';
import { createNodePlanner } from '../../workers/node';

const CASES = ['skovde', 'skovde-showcase'];
const PV_PRICES = evenValues(300, 1900, 9);

async function measure(name: string, masterEntry: URL): Promise<object[]> {
  const busCase = readCaseFile(readFileSync(new URL(`../../public/examples/${name}.json`, import.meta.url)));
  const rows: object[] = [];
  async function time<Result>(task: string, work: () => Promise<Result>, describe: (result: Result) => string) {
    const startMs = performance.now();
    const result = await work();
    const seconds = Number(((performance.now() - startMs) / 1000).toFixed(1));
    rows.push({ case: name, task, seconds, result: describe(result) });
  }

  const planner = createNodePlanner(undefined, masterEntry);
  try {
    // As in the page, everything starts from a plan that is already on screen.
    const first = await planner.solve(busCase);
    if (first.status !== 'solved') throw new Error(`${name} ended as ${first.status}.`);
    const solved = { busCase, plan: first.plan };
    const start = { base: busCase, busCase, levels: NEUTRAL_LEVELS };
    const settings = { effort: 'quick', startFrom: first.plan, cuts: first.cuts } as const;
    await time(
      `sweep of ${PV_PRICES.length} PV prices`,
      () => runSweep(start, [{ slider: SLIDERS.pvPrice, values: PV_PRICES }], planner.solve.bind(planner), settings),
      (points) => {
        const gaps = points.flatMap((point) => figuresOf(point)?.gap ?? []);
        return `${gaps.length} plans, widest gap ${(100 * highest(gaps).value).toFixed(1)}%`;
      },
    );
    const days = freshDays(busCase);
    await time(
      `${days.length} fresh days`,
      () => answer('replay', solved, { days }),
      (outcomes) => `${outcomes.filter(({ failure }) => failure).length} break a limit`,
    );
    await time(
      'stochastic values',
      () => answer('stochastic', solved, null),
      ({ vss, evpi }) => `VSS ${vss?.toFixed(2) ?? 'unbounded'}, EVPI ${evpi.toFixed(2)}`,
    );
    await time(
      'stepped decomposition',
      () => answer('decomposition', solved, {}),
      (rounds) => `${rounds.length} rounds`,
    );
    return rows;
  } finally {
    planner.dispose();
  }
}

export async function run(): Promise<void> {
  const masterEntry = pathToFileURL(join(await freshBundle(), 'master.node.js'));
  const rows: object[] = [];
  for (const name of CASES) rows.push(...(await measure(name, masterEntry)));
  console.table(rows);
}
