import { buildFeeder, farEndOf } from '../grid/feeder';
import { powerFlow } from '../grid/power-flow';
import type { Case } from '../model/case';
import type { SiteFlows } from './flows';
import { eachStep, type Work } from './voltages';

/** One line through a day, under AC. Where the feeder collapses, a step is NaN. */
export interface LineFlow {
  /** Indices into the grid's nodes. `from` is on the root's side. */
  from: number;
  to: number;
  /** What enters at `from`, and the kW that do not leave at `to`. One value a step. */
  kw: Float64Array;
  kvar: Float64Array;
  lossKw: Float64Array;
}

/** In the order of the grid's lines. */
export function* lineFlows(busCase: Case, scenario: number, sites: readonly SiteFlows[]): Work<LineFlow[]> {
  const feeder = buildFeeder(busCase.grid);
  const steps = yield* eachStep(busCase, scenario, sites, (...moment) => {
    const { kw, kvar, voltage } = powerFlow(...moment, 'ac');
    return { kw, kvar, voltage };
  });
  const lines: LineFlow[] = [];
  for (const line of busCase.grid.lines) {
    const to = farEndOf(feeder, line);
    const from = feeder.parent[to];
    const kw = new Float64Array(steps.length).map((_, step) => steps[step].kw[to]);
    const kvar = kw.map((_, step) => steps[step].kvar[to]);
    const lossKw = kw.map(
      (_, step) => (feeder.resistance[to] * (kw[step] ** 2 + kvar[step] ** 2)) / steps[step].voltage[from] ** 2,
    );
    lines.push({ from, to, kw, kvar, lossKw });
    yield;
  }
  return lines;
}
