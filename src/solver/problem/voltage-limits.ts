import type { Feeder } from '../../grid/feeder';
import { nodeVoltages } from '../../grid/power-flow';
import { quote } from '../../model/input-error';
import { range, sumOf } from '../numbers';
import type { Allowance, GridLimit, GridRow, LimitPlace, Side, Violation } from './grid-limit';

/** A fifth of the audit's tolerance. */
const IGNORED_PU = 2e-6;
const PROBE_KW = 0.01;
const EASING_STEPS = 3;

/** Eq. 41. A row's weights are scaled so that the most sensitive site has 1 at its own node. */
export class VoltageLimits implements GridLimit {
  readonly nodes: number[];
  /** The drop that one kW of weighted draw stands for. */
  private readonly puPerKw: number;
  /** By site, then node: the linear drop per kW. */
  private readonly linearDrop: Float64Array[];
  private readonly scratch: Float64Array;
  private readonly idleByLoadFactor = new Map<number, Float64Array>();

  constructor(
    readonly feeder: Feeder,
    private readonly siteNodes: readonly number[],
  ) {
    this.nodes = range(feeder.order.length);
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

  /** Whether the feeder can carry the draw at no voltage at all, which only happens under AC. */
  collapses(loadFactor: number, drawKw: readonly number[]): boolean {
    return Number.isNaN(this.voltages(loadFactor, drawKw)[0]);
  }

  violations(loadFactor: number, drawKw: readonly number[], allowedKw: Allowance): Violation[] {
    const { vMin, vMax } = this.feeder.grid;
    const voltages = this.quickVoltages(loadFactor, drawKw);
    let [lowest, highest] = [0, 0];
    for (let node = 1; node < voltages.length; node++) {
      if (voltages[node] < voltages[lowest]) lowest = node;
      if (voltages[node] > voltages[highest]) highest = node;
    }
    const found: Violation[] = [];
    if (voltages[lowest] < vMin - IGNORED_PU - allowedKw.low * this.puPerKw)
      found.push({ kind: 'voltage', side: 'low', node: lowest, value: voltages[lowest] });
    if (voltages[highest] > vMax + IGNORED_PU + allowedKw.high * this.puPerKw)
      found.push({ kind: 'voltage', side: 'high', node: highest, value: voltages[highest] });
    return found;
  }

  /** AC voltage is concave in the draw, so a low tangent never cuts off a valid plan, and a high one may. */
  isRelaxation(side: Side): boolean {
    return side === 'low' || this.feeder.grid.model === 'linear';
  }

  words({ side, node }: LimitPlace): string {
    const { nodes, vMin, vMax } = this.feeder.grid;
    return `node ${quote(nodes[node].id)} is ${side === 'low' ? `below the limit of ${vMin}` : `above the limit of ${vMax}`} pu`;
  }

  /** Exact in the linear model. */
  private tangentAt(loadFactor: number, drawKw: readonly number[], { side, node }: LimitPlace): GridRow {
    const { vMin, vMax, model } = this.feeder.grid;
    const point = this.carriedDraw(loadFactor, drawKw);
    const voltage = this.voltages(loadFactor, point)[node];
    const dropPerKw = (site: number) =>
      model === 'linear'
        ? this.linearDrop[site][node]
        : (this.voltages(loadFactor, point.with(site, point[site] - PROBE_KW))[node] - voltage) / PROBE_KW;
    const weights = point.map((_, site) => dropPerKw(site) / this.puPerKw);
    const headroomKw = (voltage - (side === 'low' ? vMin : vMax)) / this.puPerKw;
    const limitKw = headroomKw + sumOf(weights, (weight, site) => weight * point[site]);
    return { kind: 'voltage', side, node, weights, limitKw };
  }

  /**
   * Under AC a tangent far beyond the limit cuts off little else, so the draw is first eased back to where the limit is
   * just met. Not so where the limit is passed already, for a penalty.
   */
  rowFor(loadFactor: number, drawKw: readonly number[], place: LimitPlace, allowedKw: Allowance): GridRow {
    let point = this.carriedDraw(loadFactor, drawKw);
    let row = this.tangentAt(loadFactor, point, place);
    if (this.feeder.grid.model === 'linear' || place.side === 'high' || allowedKw.low > 0) return row;
    for (let step = 0; step < EASING_STEPS; step++) {
      const { weights, limitKw } = row;
      const importKw = sumOf(point, (kw, site) => Math.max(kw, 0) * weights[site]);
      const overKw = sumOf(point, (kw, site) => kw * weights[site]) - limitKw;
      if (overKw <= 0 || importKw <= 0) break;
      point = point.map((kw) => kw - Math.max(kw, 0) * Math.min(1, overKw / importKw));
      row = this.tangentAt(loadFactor, point, place);
    }
    return row;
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
    for (let round = 0; round < 40 && this.collapses(loadFactor, eased); round++) eased = eased.map((kw) => kw * 0.8);
    return eased;
  }
}
