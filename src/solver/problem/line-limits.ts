import type { Feeder } from '../../grid/feeder';
import { quote } from '../../model/input-error';
import { sumOf } from '../numbers';
import type { Allowance, GridLimit, GridRow, LimitPlace, Side, Violation } from './grid-limit';

/** A rated line, with all that is drawn beyond it. */
interface RatedLine {
  maxKva: number;
  name: string;
  /** At a load factor of 1. */
  kw: number;
  kvar: number;
  capacitorKvar: number;
  /** By site: 1 if it lies beyond the line. */
  weights: number[];
}

/** A fifth of the audit's tolerance. */
const IGNORED_KW = 0.01;

/** Rule 25. Reactive power does not depend on the plan, so a rating is a limit on active power, both ways. */
export class LineLimits implements GridLimit {
  readonly nodes: number[];
  private readonly lines = new Map<number, RatedLine>();

  constructor({ grid, nodeIndex, parent }: Feeder, siteNodes: readonly number[]) {
    for (const { from, to, maxKva } of grid.lines) {
      if (maxKva === undefined) continue;
      const [one, other] = [from, to].map((id) => nodeIndex.get(id) ?? 0);
      const end = parent[one] === other ? one : other;
      const isBeyond = (node: number): boolean => node === end || (node >= 0 && isBeyond(parent[node]));
      const beyond = grid.nodes.filter((_, node) => isBeyond(node));
      this.lines.set(end, {
        maxKva,
        name: `the line from ${quote(from)} to ${quote(to)}`,
        kw: sumOf(beyond, ({ kw }) => kw),
        kvar: sumOf(beyond, ({ kvar }) => kvar),
        capacitorKvar: sumOf(beyond, ({ capacitorKvar = 0 }) => capacitorKvar),
        weights: siteNodes.map((node) => Number(isBeyond(node))),
      });
    }
    this.nodes = [...this.lines.keys()];
  }

  violations(loadFactor: number, drawKw: readonly number[], allowedKw: Allowance): Violation[] {
    const worst: Partial<Record<Side, Violation>> = {};
    const overKw = { low: allowedKw.low + IGNORED_KW, high: allowedKw.high + IGNORED_KW };
    for (const [node, line] of this.lines) {
      const kw = line.kw * loadFactor + sumOf(line.weights, (weight, site) => weight * drawKw[site]);
      for (const side of ['low', 'high'] as const) {
        const over = (side === 'low' ? kw : -kw) - roomKw(line, loadFactor);
        if (over <= overKw[side]) continue;
        overKw[side] = over;
        worst[side] = { kind: 'line', side, node, value: Math.hypot(kw, kvarOf(line, loadFactor)) };
      }
    }
    return Object.values(worst);
  }

  rowFor(loadFactor: number, _drawKw: readonly number[], { side, node }: LimitPlace): GridRow {
    const line = this.lineTo(node);
    const limitKw = (side === 'low' ? 1 : -1) * roomKw(line, loadFactor) - line.kw * loadFactor;
    return { kind: 'line', side, node, weights: line.weights, limitKw };
  }

  isRelaxation(): boolean {
    return true;
  }

  words({ node }: LimitPlace): string {
    const { name, maxKva } = this.lineTo(node);
    return `${name} is above its rating of ${maxKva} kVA`;
  }

  private lineTo(node: number): RatedLine {
    return this.lines.get(node) as RatedLine;
  }
}

const kvarOf = (line: RatedLine, loadFactor: number): number => line.kvar * loadFactor - line.capacitorKvar;

/** Negative where reactive power alone is too much, so that no active power is allowed either way. */
function roomKw(line: RatedLine, loadFactor: number): number {
  const kvar = Math.abs(kvarOf(line, loadFactor));
  return kvar > line.maxKva ? line.maxKva - kvar : Math.sqrt((line.maxKva - kvar) * (line.maxKva + kvar));
}
