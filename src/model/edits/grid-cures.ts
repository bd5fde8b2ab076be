import type { Case } from '../case';
import { withSitePin } from '../pins';
import { tidy } from '../what-if/slider';

/** A change that makes room on the feeder. `line` is an index into the grid's lines. */
export type GridCure =
  | { kind: 'line'; line: number }
  | { kind: 'substation' }
  | { kind: 'capacitor'; node: string; kvar: number }
  | { kind: 'storage'; stop: string; builtKwh: number; moreKwh: number };

export const SUBSTATION_RISE_PU = 0.01;

export function withGridCure(busCase: Case, cure: GridCure): Case {
  const { grid } = busCase;
  switch (cure.kind) {
    case 'line': {
      const { rOhm, xOhm, maxKva, ...ends } = grid.lines[cure.line];
      const doubled = { ...ends, rOhm: rOhm / 2, xOhm: xOhm / 2, ...(maxKva !== undefined && { maxKva: 2 * maxKva }) };
      return { ...busCase, grid: { ...grid, lines: grid.lines.with(cure.line, doubled) } };
    }
    case 'substation':
      return { ...busCase, grid: { ...grid, rootVoltage: tidy(grid.rootVoltage + SUBSTATION_RISE_PU) } };
    case 'capacitor': {
      const nodes = grid.nodes.map((node) =>
        node.id === cure.node ? { ...node, capacitorKvar: (node.capacitorKvar ?? 0) + cure.kvar } : node,
      );
      return { ...busCase, grid: { ...grid, nodes } };
    }
    case 'storage':
      return withSitePin(busCase, cure.stop, { storageKwh: cure.builtKwh + cure.moreKwh });
  }
}
