import type { Grid } from '../model/case';
import type { Feeder } from './feeder';

const MAX_SWEEPS = 200;
const SETTLED_PU = 1e-12;

/**
 * Every node's voltage in pu, in the order of `grid.nodes`. `extraKw` is what the sites draw at each node.
 * Under AC, a load that the feeder cannot carry at any voltage gives NaN.
 */
export function nodeVoltages(
  feeder: Feeder,
  loadFactor: number,
  extraKw: ArrayLike<number> = [],
  model: Grid['model'] = feeder.grid.model,
): Float64Array {
  const { grid, order, parent, resistance, reactance } = feeder;
  const voltage = new Float64Array(grid.nodes.length).fill(grid.rootVoltage);
  const drawnKw = grid.nodes.map((node, index) => node.kw * loadFactor + (extraKw[index] ?? 0));
  const drawnKvar = grid.nodes.map((node) => node.kvar * loadFactor - (node.capacitorKvar ?? 0));
  const kw = new Float64Array(voltage.length);
  const kvar = new Float64Array(voltage.length);

  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    kw.set(drawnKw);
    kvar.set(drawnKvar);
    // Eqs. 36–37 and 43–44: from the leaves up, each entry becomes the flow sent into the node's line.
    for (let position = order.length - 1; position > 0; position--) {
      const node = order[position];
      if (model === 'ac') {
        const currentSquared = (kw[node] ** 2 + kvar[node] ** 2) / voltage[node] ** 2;
        kw[node] += resistance[node] * currentSquared;
        kvar[node] += reactance[node] * currentSquared;
      }
      kw[parent[node]] += kw[node];
      kvar[parent[node]] += kvar[node];
    }
    // Eqs. 40 and 45: from the root down.
    let largestMove = 0;
    for (let position = 1; position < order.length; position++) {
      const node = order[position];
      const sending = voltage[parent[node]];
      const inPhase = resistance[node] * kw[node] + reactance[node] * kvar[node];
      const inQuadrature = reactance[node] * kw[node] - resistance[node] * kvar[node];
      const next =
        model === 'ac'
          ? Math.sqrt((sending - inPhase / sending) ** 2 + (inQuadrature / sending) ** 2)
          : sending - inPhase;
      largestMove = Math.max(largestMove, Math.abs(next - voltage[node]));
      voltage[node] = next;
    }
    if (model === 'linear' || largestMove < SETTLED_PU) return voltage;
    if (!Number.isFinite(largestMove)) break;
  }
  return voltage.fill(NaN);
}
