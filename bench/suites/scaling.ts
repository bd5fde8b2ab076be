import { join } from 'node:path';
import { roundTo } from '../../src/solver/numbers';
import { EXAMPLES, solveMeasurer } from '../solve-driver';

const CASE = 'skovde-year';

export async function run(): Promise<void> {
  const measure = await solveMeasurer();
  const runs = [1, 2].map((workers) => ({ workers, ...measure(join(EXAMPLES, `${CASE}.json`), workers) }));
  console.log(`${CASE}, by the number of workers in the pool:`);
  console.table(
    runs.map(({ workers, plan, endSeconds, peakMb }) => ({
      workers,
      cost: plan && roundTo(plan.cost.total, 2),
      'end, s': roundTo(endSeconds, 1),
      'speed-up': roundTo(runs[0].endSeconds / endSeconds, 2),
      'peak MB': Math.round(peakMb),
    })),
  );
}
