import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hostingCapacity, HOUR_MINUTES } from '../../src/analysis/hosting';
import { finish } from '../../src/analysis/voltages';
import type { Grid } from '../../src/model/case';
import { parseCase } from '../../src/model/validate-case';
import { solveInline } from '../../src/solver/inline';
import { EXAMPLES } from '../solve-driver';

/** The same feeder with each line cut into equal pieces, so that a plan of the one is a plan of the other. */
function cutInto(grid: Grid, pieces: number): Grid {
  const nodes = [...grid.nodes];
  const lines = grid.lines.flatMap(({ from, to, rOhm, xOhm }) => {
    const between = Array.from({ length: pieces - 1 }, (_, at) => `${to}.${at}`);
    nodes.push(...between.map((id) => ({ id, kw: 0, kvar: 0 })));
    const starts = [from, ...between];
    return [...between, to].map((end, at) => ({ from: starts[at], to: end, rOhm: rOhm / pieces, xOhm: xOhm / pieces }));
  });
  return { ...grid, nodes, lines };
}

export async function run(): Promise<void> {
  const busCase = parseCase(JSON.parse(readFileSync(join(EXAMPLES, 'skovde.json'), 'utf8')));
  const { plan } = await solveInline(busCase, { effort: 'quick' });
  if (!plan) throw new Error('The example has no plan.');
  console.log('Hosting capacity by the hour, as the Grid view asks for it:');
  console.table(
    [1, 2, 5, 10, 63].map((pieces) => {
      const grid = cutInto(busCase.grid, pieces);
      const startMs = performance.now();
      const hosting = finish(hostingCapacity({ ...busCase, grid }, plan, 0, HOUR_MINUTES));
      return { nodes: grid.nodes.length, ms: Math.round(performance.now() - startMs), refused: !hosting };
    }),
  );
}
