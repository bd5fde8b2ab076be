import type { Case } from '../../src/model/case';
import { solveInline } from '../../src/solver/inline';
import { roundTo } from '../../src/solver/numbers';
import type { BenchOptions } from '../options';

const VARIANTS = 40;
const ALLOWED_PERCENT = 0.5;

/** Holds the search against the exact mode, on seeded small cases. */
export async function run(_: string[], { firstSeed }: BenchOptions): Promise<void> {
  // The tests' helpers have no types, so the type check must not follow this import.
  const variants = new URL('../../test/support/variants.ts', import.meta.url).href;
  const { smallVariant }: { smallVariant(seed: number): { kind: string; busCase: Case } } = await import(variants);
  const rows = [];
  for (let seed = firstSeed; rows.length < VARIANTS; seed++) {
    const { kind, busCase } = smallVariant(seed);
    const { plan: best } = await solveInline(busCase, { exact: true });
    if (!best) continue;
    const { plan } = await solveInline(busCase, { params: { bound: { maxArcs: 0 } } });
    const cost = plan?.cost.total ?? Infinity;
    const percentAbove = (least: number) => roundTo((100 * (cost - least)) / Math.abs(least), 2);
    rows.push({
      seed,
      kind,
      cost: roundTo(cost, 2),
      'above exact, %': percentAbove(best.cost.total),
      'above its bound, %': percentAbove(best.lowerBound ?? NaN),
    });
  }
  console.table(rows);
  const misses = rows.filter((row) => row['above exact, %'] > ALLOWED_PERCENT);
  console.log(`${misses.length} of ${VARIANTS} are more than ${ALLOWED_PERCENT}% above the exact mode's plan.`);
  if (misses.length) process.exitCode = 1;
}
