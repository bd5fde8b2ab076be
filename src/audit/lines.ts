import { buildFeeder } from '../grid/feeder';
import type { Case } from '../model/case';
import { quote } from '../model/input-error';
import { profileAt, stepCount } from '../model/time';
import { exceeds, moment, rounded, TOLERANCE, type Findings } from './findings';
import type { ScenarioDay } from './site-days';

/** Rule 25: a rated line carries all that is drawn beyond it. */
export function auditLines({ grid, stepMinutes }: Case, days: ScenarioDay[], findings: Findings): void {
  const { nodeIndex, order, parent } = buildFeeder(grid);
  const steps = stepCount(stepMinutes);

  for (const { from, to, maxKva } of grid.lines) {
    if (maxKva === undefined) continue;
    const [one, other] = [from, to].map((id) => nodeIndex.get(id) ?? 0);
    const beyond = new Set([parent[other] === one ? other : one]);
    for (const node of order) if (beyond.has(parent[node])) beyond.add(node);
    const sumBeyond = (key: 'kw' | 'kvar' | 'capacitorKvar') =>
      [...beyond].reduce((sum, node) => sum + (grid.nodes[node][key] ?? 0), 0);
    const [otherKw, otherKvar, capacitorKvar] = [sumBeyond('kw'), sumBeyond('kvar'), sumBeyond('capacitorKvar')];

    for (const { scenario, sites } of days) {
      const fed = sites.filter(({ site }) => beyond.has(nodeIndex.get(site.node) ?? -1));
      for (let step = 0; step < steps; step++) {
        const load = profileAt(scenario.load, step, steps);
        const kw = fed.reduce((sum, day) => sum + day.importKw[step] - day.exportKw[step], otherKw * load);
        const kva = Math.hypot(kw, otherKvar * load - capacitorKvar);
        if (exceeds(kva, maxKva, TOLERANCE.kva))
          findings.add(
            'line',
            `In ${quote(scenario.name)} at ${moment(step * stepMinutes)} the line from ${quote(from)} to ${quote(to)} carries ${rounded(kva)} kVA, above its rating of ${maxKva}.`,
          );
      }
    }
  }
}
