import type { Grid } from '../model/case';
import type { Feeder } from './feeder';

const MAX_SWEEPS = 200;
const SETTLED_PU = 1e-12;

/** What the nodes draw at one moment, and the state that follows. All are in the order of `grid.nodes`. */
export interface PowerFlow {
  drawnKw: number[];
  drawnKvar: number[];
  voltage: Float64Array;
  /** What enters the line from the node's parent. At the root, all that the substation gives. */
  kw: Float64Array;
  kvar: Float64Array;
}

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
  return powerFlow(feeder, loadFactor, extraKw, model).voltage;
}

export function powerFlow(feeder: Feeder, loadFactor: number, extraKw: ArrayLike<number>, model: Grid['model']) {
  const { nodes, rootVoltage } = feeder.grid;
  const flow: PowerFlow = {
    drawnKw: nodes.map((node, index) => node.kw * loadFactor + (extraKw[index] ?? 0)),
    drawnKvar: nodes.map((node) => node.kvar * loadFactor - (node.capacitorKvar ?? 0)),
    voltage: new Float64Array(nodes.length).fill(rootVoltage),
    kw: new Float64Array(nodes.length),
    kvar: new Float64Array(nodes.length),
  };
  if (!settle(feeder, flow, model)) for (const values of [flow.voltage, flow.kw, flow.kvar]) values.fill(NaN);
  return flow;
}

/** Sweeps the feeder, from the voltages that `flow` has. Returns whether they settle. */
export function settle(feeder: Feeder, flow: PowerFlow, model: Grid['model'], settledPu = SETTLED_PU): boolean {
  const { order, parent, resistance, reactance } = feeder;
  const { drawnKw, drawnKvar, voltage, kw, kvar } = flow;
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
    // Far past collapse the sweeps can come to rest on no solution at all, where a line drops more than it leaves.
    let isSolution = true;
    for (let position = 1; position < order.length; position++) {
      const node = order[position];
      const sending = voltage[parent[node]];
      const inPhase = resistance[node] * kw[node] + reactance[node] * kvar[node];
      const inQuadrature = reactance[node] * kw[node] - resistance[node] * kvar[node];
      const next =
        model === 'ac'
          ? Math.sqrt((sending - inPhase / sending) ** 2 + (inQuadrature / sending) ** 2)
          : sending - inPhase;
      if (2 * inPhase > sending * sending) isSolution = false;
      largestMove = Math.max(largestMove, Math.abs(next - voltage[node]));
      voltage[node] = next;
    }
    if (model === 'linear') return true;
    if (largestMove < settledPu) return isSolution;
    if (!Number.isFinite(largestMove)) break;
  }
  return false;
}
