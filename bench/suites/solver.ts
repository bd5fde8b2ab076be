import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';

import { readCaseFile } from '../../src/formats/files/case-file';
import type { Case } from '../../src/model/case';
import { InputError } from '../../src/model/input-error';
import { exactRefusal } from '../../src/solver/proof/exact-size';
import { loadSolver } from '../../src/solver/lp/model';
import { roundTo } from '../../src/solver/numbers';
import { exact, EXACT_LIMIT_SECONDS, undecomposed, UNDECOMPOSED_LIMIT_SECONDS, type Baseline } from '../baselines';
import { caseFiles } from '../case-files';
import { solveMeasurer } from '../solve-driver';

/** Past this, the undecomposed model alone fills the memory. */
const MOST_TRIPS_FOR_BASELINE = 1500;

function caseIn(path: string): Case | undefined {
  try {
    return readCaseFile(readFileSync(path));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.log(`${basename(path)} is not a valid case, and was skipped.`);
    return undefined;
  }
}

const figure = (value: number | null | undefined, decimals: number) =>
  typeof value === 'number' && Number.isFinite(value) ? roundTo(value, decimals) : '-';

const baselineColumns = (name: string, baseline?: Baseline) => ({
  [`${name} cost`]: figure(baseline?.cost, 2),
  [`${name} bound`]: figure(baseline?.bound, 2),
  [`${name}, s`]: figure(baseline?.seconds, 1),
});

export async function run(paths: string[]): Promise<void> {
  const measure = await solveMeasurer();
  await loadSolver();
  const results: Record<string, object> = {};
  const stages: Record<string, object> = {};
  const solved = [];
  for (const file of caseFiles(paths)) {
    const busCase = caseIn(file);
    if (!busCase) continue;
    const name = basename(file, '.json');
    const { status, plan, firstPlanSeconds, endSeconds, peakMb, stats } = measure(file);
    const gap = plan?.lowerBound == null ? null : (plan.cost.total - plan.lowerBound) / Math.abs(plan.lowerBound);
    results[name] = {
      trips: busCase.trips.length,
      buses: plan?.buses.length ?? status,
      cost: figure(plan?.cost.total, 2),
      bound: figure(plan?.lowerBound, 2),
      'gap, %': figure(gap && gap * 100, 2),
      'first plan, s': figure(firstPlanSeconds, 2),
      'end, s': figure(endSeconds, 1),
      'peak MB': Math.round(peakMb),
    };
    stages[name] = Object.fromEntries(
      Object.entries(stats.msByStage).map(([stage, ms]) => [stage, figure(ms / 1000, 2)]),
    );
    if (plan) solved.push({ name, busCase, plan });
  }
  console.log(
    `Normal effort, seed 1, Node ${process.version}, ${availableParallelism()} cores. Times count from the start of the process.`,
  );
  console.table(results);
  console.log('Busy seconds by stage, added up over the workers:');
  console.table(stages);

  console.log(
    `Baselines on the same HiGHS. "MILP" is the master and all scenarios undecomposed, period by period, for the plan's duties (at most ${UNDECOMPOSED_LIMIT_SECONDS} s); "exact" is the whole problem (at most ${EXACT_LIMIT_SECONDS} s).`,
  );
  const baselines = solved.map(({ name, busCase, plan }) => [
    name,
    {
      ...baselineColumns(
        'MILP',
        busCase.trips.length <= MOST_TRIPS_FOR_BASELINE ? undecomposed(busCase, plan) : undefined,
      ),
      ...baselineColumns('exact', exactRefusal(busCase) ? undefined : exact(busCase, plan)),
    },
  ]);
  console.table(Object.fromEntries(baselines));
}
