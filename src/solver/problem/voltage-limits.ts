import { buildFeeder, type Feeder } from '../../grid/feeder';
import { nodeVoltages } from '../../grid/power-flow';
import type { Case } from '../../model/case';
import { range, sumOf } from '../numbers';

export type Side = 'low' | 'high';

/**
 * Eq. 41 for one node, in the sites' net draw: Σ weight × draw is at most `limitKw` on the low side, and at least that
 * on the high side. Weights are scaled so that the most sensitive site has 1 at its own node.
 */
export interface VoltageRow {
  side: Side;
  node: number;
  weights: number[];
  limitKw: number;
}

export interface Breach {
  side: Side;
  node: number;
  voltage: number;
}

/** A fifth of the audit's tolerance. */
const IGNORED_PU = 2e-6;
const PROBE_KW = 0.01;
const EASING_STEPS = 3;

/** The feeder as the optimisation sees it: rows in the sites' net draw, made only where they are needed. */
export class VoltageLimits {
  readonly feeder: Feeder;
  /** The drop that one kW of weighted draw stands for. */
  readonly puPerKw: number;
  private readonly siteNodes: number[];
  private readonly maxKw: number[];
  /** By site, then node: the linear drop per kW. */
  private readonly linearDrop: Float64Array[];
  private readonly scratch: Float64Array;
  private readonly idleByLoadFactor = new Map<number, Float64Array>();
  private readonly likelyByLoadFactor = new Map<number, VoltageRow[]>();

  constructor({ grid, sites }: Case) {
    this.feeder = buildFeeder(grid);
    this.siteNodes = sites.map((site) => this.feeder.nodeIndex.get(site.node) ?? 0);
    this.maxKw = sites.map((site) => site.maxKw);
    const idle = nodeVoltages(this.feeder, 0, [], 'linear');
    this.linearDrop = this.siteNodes.map((siteNode) => {
      const extraKw = new Float64Array(idle.length);
      extraKw[siteNode] = 1000;
      return nodeVoltages(this.feeder, 0, extraKw, 'linear').map((voltage, node) => (idle[node] - voltage) / 1000);
    });
    this.scratch = new Float64Array(idle.length);
    this.puPerKw = Math.max(1e-7, ...this.siteNodes.map((node, site) => this.linearDrop[site][node]));
  }

  voltages(loadFactor: number, drawKw: readonly number[]): Float64Array {
    const extraKw = new Float64Array(this.feeder.order.length);
    drawKw.forEach((kw, site) => (extraKw[this.siteNodes[site]] += kw));
    return nodeVoltages(this.feeder, loadFactor, extraKw);
  }

  /** The worst node on each side that is out of bounds by more than that side's allowance. */
  breaches(loadFactor: number, drawKw: readonly number[], allowedKw = { low: 0, high: 0 }): Breach[] {
    const { vMin, vMax } = this.feeder.grid;
    const voltages = this.quickVoltages(loadFactor, drawKw);
    let [lowest, highest] = [0, 0];
    for (let node = 1; node < voltages.length; node++) {
      if (voltages[node] < voltages[lowest]) lowest = node;
      if (voltages[node] > voltages[highest]) highest = node;
    }
    const found: Breach[] = [];
    if (voltages[lowest] < vMin - IGNORED_PU - allowedKw.low * this.puPerKw)
      found.push({ side: 'low', node: lowest, voltage: voltages[lowest] });
    if (voltages[highest] > vMax + IGNORED_PU + allowedKw.high * this.puPerKw)
      found.push({ side: 'high', node: highest, voltage: voltages[highest] });
    return found;
  }

  /**
   * The row of one limit: exact in the linear model, and the tangent at `drawKw` under AC. AC voltage is concave in
   * the draw, so a low row never cuts off a valid plan, and a high row errs on the safe side.
   */
  tangentAt(loadFactor: number, drawKw: readonly number[], { side, node }: Omit<Breach, 'voltage'>): VoltageRow {
    const { vMin, vMax, model } = this.feeder.grid;
    const point = this.carriedDraw(loadFactor, drawKw);
    const voltage = this.voltages(loadFactor, point)[node];
    const dropPerKw = (site: number) =>
      model === 'linear'
        ? this.linearDrop[site][node]
        : (this.voltages(loadFactor, point.with(site, point[site] - PROBE_KW))[node] - voltage) / PROBE_KW;
    const weights = point.map((_, site) => dropPerKw(site) / this.puPerKw);
    const headroomKw = (voltage - (side === 'low' ? vMin : vMax)) / this.puPerKw;
    return { side, node, weights, limitKw: headroomKw + sumOf(weights, (weight, site) => weight * point[site]) };
  }

  /**
   * A row that cuts off a draw which breaks a limit. Under AC a tangent far beyond the limit cuts off little else, so
   * the draw is first eased back to where the limit is just met. Not so where `finedKw` pass it already.
   */
  tangentAtLimit(loadFactor: number, drawKw: readonly number[], breach: Breach, finedKw = 0): VoltageRow {
    let point = this.carriedDraw(loadFactor, drawKw);
    let row = this.tangentAt(loadFactor, point, breach);
    if (this.feeder.grid.model === 'linear' || breach.side === 'high' || finedKw > 0) return row;
    for (let step = 0; step < EASING_STEPS; step++) {
      const { weights, limitKw } = row;
      const importKw = sumOf(point, (kw, site) => Math.max(kw, 0) * weights[site]);
      const overKw = sumOf(point, (kw, site) => kw * weights[site]) - limitKw;
      if (overKw <= 0 || importKw <= 0) break;
      point = point.map((kw) => kw - Math.max(kw, 0) * Math.min(1, overKw / importKw));
      row = this.tangentAt(loadFactor, point, breach);
    }
    return row;
  }

  /** Rows that hold for every plan and are the likeliest to bind: those that each site, or all, would break first. */
  likelyRows(loadFactor: number): VoltageRow[] {
    const known = this.likelyByLoadFactor.get(loadFactor);
    if (known) return known;
    const isLinear = this.feeder.grid.model === 'linear';
    const alone = this.maxKw.map((_, site) => this.maxKw.map((kw, other) => (other === site ? kw : 0)));
    const importing = [this.maxKw, ...alone].flatMap((draw) => [draw, draw.map((kw) => kw / 4)]);
    const exporting = isLinear ? [this.maxKw, ...alone].map((draw) => draw.map((kw) => -kw)) : [];
    const rows = new Map<string, VoltageRow>();
    for (const draw of [this.maxKw.map(() => 0), ...importing, ...exporting])
      for (const breach of this.breaches(loadFactor, draw)) {
        const key = `${breach.side} ${breach.node}`;
        if (!rows.has(key) && (isLinear || breach.side === 'low'))
          rows.set(key, this.tangentAtLimit(loadFactor, draw, breach));
      }
    this.likelyByLoadFactor.set(loadFactor, [...rows.values()]);
    return [...rows.values()];
  }

  /** Every row that some draw within the sites' limits could break. Under AC, the low rows' tangents at no draw. */
  allRows(loadFactor: number): VoltageRow[] {
    const idle = this.maxKw.map(() => 0);
    const sides: Side[] = this.feeder.grid.model === 'linear' ? ['low', 'high'] : ['low'];
    return sides
      .flatMap((side) =>
        range(this.feeder.order.length).map((node) => this.tangentAt(loadFactor, idle, { side, node })),
      )
      .filter(({ side, weights, limitKw }) => {
        const reachKw = sumOf(weights, (weight, site) => Math.abs(weight) * this.maxKw[site]);
        return side === 'low' ? limitKw < reachKw : limitKw > -reachKw;
      });
  }

  /**
   * Good only until the next call. Every step of every trial asks for these, so the linear model adds up the sites'
   * drops instead of sweeping the feeder, and AC sweeps once unless the voltage collapses.
   */
  private quickVoltages(loadFactor: number, drawKw: readonly number[]): Float64Array {
    if (this.feeder.grid.model === 'ac') {
      const swept = this.voltages(loadFactor, drawKw);
      return Number.isNaN(swept[0]) ? this.voltages(loadFactor, this.carriedDraw(loadFactor, drawKw)) : swept;
    }
    let idle = this.idleByLoadFactor.get(loadFactor);
    if (!idle) this.idleByLoadFactor.set(loadFactor, (idle = nodeVoltages(this.feeder, loadFactor)));
    const voltages = this.scratch;
    voltages.set(idle);
    for (let site = 0; site < drawKw.length; site++) {
      const drop = this.linearDrop[site];
      if (drawKw[site] !== 0)
        for (let node = 0; node < drop.length; node++) voltages[node] -= drop[node] * drawKw[site];
    }
    return voltages;
  }

  /** Past voltage collapse there is no AC solution, so the draw is eased until there is one. */
  private carriedDraw(loadFactor: number, drawKw: readonly number[]): readonly number[] {
    if (this.feeder.grid.model === 'linear') return drawKw;
    let eased = drawKw;
    for (let round = 0; round < 40 && Number.isNaN(this.voltages(loadFactor, eased)[0]); round++)
      eased = eased.map((kw) => kw * 0.8);
    return eased;
  }
}
