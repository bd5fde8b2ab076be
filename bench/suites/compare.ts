import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { mean, median, sum } from 'd3-array';
import { DIST, ROOT } from '../../scripts/sources.js';
import { readCaseFile } from '../../src/formats/files/case-file';
import { dayTypesOf } from '../../src/model/days';
import type { Plan } from '../../src/model/plan';
import { range, roundTo } from '../../src/solver/numbers';
import { caseFiles } from '../case-files';
import { checkOut } from '../check-out';
import type { BenchOptions } from '../options';

interface Solve {
  seconds: number;
  plan: Plan;
}

/** Bundles a checkout's command, and returns a way to time one whole `busbar solve`. */
function solverIn(folder: string): (file: string, seed: number) => Solve | undefined {
  const script = "import('./scripts/bundle.js').then((bundle) => bundle.freshCommand()).then(console.log)";
  const command = execFileSync(process.execPath, ['--eval', script], { cwd: folder, encoding: 'utf8' }).trim();
  const help = execFileSync(process.execPath, [command, 'solve', '--help'], { encoding: 'utf8' });
  const out = join(DIST, 'bench/plan.json');
  const flags = ['--out', out, ...(help.includes('--no-diesel') ? ['--no-diesel'] : [])];
  return (file, seed) => {
    rmSync(out, { force: true });
    const startMs = performance.now();
    const { status } = spawnSync(process.execPath, [command, 'solve', file, '--seed', String(seed), ...flags]);
    const seconds = (performance.now() - startMs) / 1000;
    return status === 0 ? { seconds, plan: JSON.parse(readFileSync(out, 'utf8')) } : undefined;
  };
}

/** For a commit that plans one day only: a file for each day type of a year. Empty for any other case. */
function dayFiles(file: string): string[] {
  const busCase = readCaseFile(readFileSync(file));
  return (busCase.days ? dayTypesOf(busCase) : []).map((dayType, day) => {
    const path = join(DIST, `bench/day-${day}.json`);
    writeFileSync(path, JSON.stringify({ ...dayType.busCase, version: 1 }));
    return path;
  });
}

export const geometricMean = (values: number[]) => Math.exp(mean(values, Math.log) ?? NaN);
const percent = (ratio: number) => roundTo(100 * (ratio - 1), 2);
const span = (values: number[]) => `${roundTo(Math.min(...values), 2)} to ${roundTo(Math.max(...values), 2)}`;

/** How far the seeds move what the search can change: the cost less the buses, highest over lowest. */
function spreadOf(solves: Solve[]): number {
  const costs = solves.map(({ plan }) => plan.cost.total - plan.cost.buses);
  return percent(Math.max(...costs) / Math.min(...costs));
}

export async function run(paths: string[], { against, seeds }: BenchOptions): Promise<void> {
  const [solveThen, solveNow] = [solverIn(checkOut(against)), solverIn(ROOT)];
  const knewYears = existsSync(join(checkOut(against), 'src/model/days.ts'));
  const table: Record<string, object> = {};
  const speedUps: number[] = [];
  for (const file of caseFiles(paths)) {
    const days = knewYears ? [] : dayFiles(file);
    if (days.length) {
      const [then, now] = [sum(days, (day) => solveThen(day, 1)?.seconds), solveNow(file, 1)?.seconds ?? NaN];
      table[basename(file, '.json')] = { 'day by day then, s': roundTo(then, 1), 'now, s': roundTo(now, 1) };
      continue;
    }
    // Turn by turn, so that a slow minute of the machine hits both.
    const pairs = range(seeds).map((seed) => [solveThen(file, seed + 1), solveNow(file, seed + 1)]);
    const [then, now] = [0, 1].map((side) => pairs.flatMap((pair) => pair[side] ?? []));
    if (then.length < seeds || now.length < seeds) {
      table[basename(file, '.json')] = { 'plans then': then.length, 'plans now': now.length };
      continue;
    }
    const ratios = (valueOf: (solve: Solve) => number) => now.map((solve, at) => valueOf(solve) / valueOf(then[at]));
    const faster = ratios(({ seconds }) => 1 / seconds);
    const costs = ratios(({ plan }) => plan.cost.total);
    speedUps.push(geometricMean(faster));
    table[basename(file, '.json')] = {
      'then, s': roundTo(median(then, ({ seconds }) => seconds) ?? NaN, 1),
      'now, s': roundTo(median(now, ({ seconds }) => seconds) ?? NaN, 1),
      'times as fast': roundTo(geometricMean(faster), 2),
      'by seed': span(faster),
      'cost, %': percent(geometricMean(costs)),
      'cost by seed, %': span(costs.map(percent)),
      'bound, %': percent(geometricMean(ratios(({ plan }) => plan.lowerBound ?? NaN))),
      'spread then, %': spreadOf(then),
      'spread now, %': spreadOf(now),
    };
  }
  console.log(`This checkout against ${against}, over ${seeds} seeds. A spread is that of the cost less the buses.`);
  console.table(table);
  if (speedUps.length) console.log(`On the geometric mean it is ${roundTo(geometricMean(speedUps), 2)} times as fast.`);
}
