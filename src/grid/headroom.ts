import { farEndOf, type Feeder } from './feeder';
import { powerFlow, settle, type PowerFlow } from './power-flow';

/** A plan may sit on a rating, so rounding alone is no overload. */
export const ROUNDING_KVA = 0.05;

/** Power that a node draws, or feeds in. */
export type Direction = 1 | -1;

/** The most kW more, and what stops it: the voltage of `node`, or the rating of the line that feeds it. */
export interface Capacity {
  kw: number;
  limit: 'voltage' | 'line' | 'collapse' | 'none';
  node: number;
}

const SETTLED_PU = 1e-8;
/** Well above what an unsettled flow leaves, so that a node that sits on its limit and does not move stops nothing. */
const SLACK_PU = 1e-7;
/** A secant step this small a share of the answer leaves an error far smaller still. */
const LAST_STEP_SHARE = 1e-3;
const BRACKET_SHARE = 1e-4;
const MOST_TRIES = 80;
const MOST_GROWTH = 4;
/** Through reactance alone, power moves a voltage only in the second order. A first guess counts this share of it. */
const REACTANCE_SHARE = 0.05;

/** What each node could still take at one moment, under AC. Ratings count without losses, as in rule 25. */
export class Headroom {
  readonly flow: PowerFlow;
  /** A line that is over its rating already, by the node that it feeds. */
  readonly overloaded?: number;
  private readonly lineKw: Float64Array;
  /** The active power that each line may carry beside its reactive power. */
  private readonly ratedKw: Float64Array;

  constructor(
    private readonly feeder: Feeder,
    loadFactor: number,
    extraKw: ArrayLike<number>,
  ) {
    this.flow = powerFlow(feeder, loadFactor, extraKw, 'ac');
    const { kw, kvar } = powerFlow(feeder, loadFactor, extraKw, 'linear');
    this.lineKw = kw;
    this.ratedKw = new Float64Array(kw.length).fill(Infinity);
    for (const line of feeder.grid.lines) {
      if (line.maxKva === undefined) continue;
      const end = farEndOf(feeder, line);
      this.ratedKw[end] = Math.sqrt(Math.max(0, line.maxKva ** 2 - kvar[end] ** 2));
      if (Math.hypot(kw[end], kvar[end]) > line.maxKva + ROUNDING_KVA) this.overloaded = end;
    }
  }

  /**
   * Every node's capacity to the first order, in one pass. A kW moves another node's squared voltage by twice the
   * resistance that their ways to the root share, so each node on the way answers for the worst node beyond it.
   */
  estimates(direction: Direction): Float64Array {
    const { grid, order, parent, resistance, reactance } = this.feeder;
    const limitPu = direction > 0 ? grid.vMin : grid.vMax;
    const room = this.flow.voltage.map((pu) => Math.max(SLACK_PU, direction * (pu ** 2 - limitPu ** 2)));
    for (let position = order.length - 1; position > 0; position--) {
      const node = order[position];
      room[parent[node]] = Math.min(room[parent[node]], room[node]);
    }
    const reach = new Float64Array(room.length);
    const kw = new Float64Array(room.length).fill(Infinity);
    for (const node of order.slice(1)) {
      reach[node] = reach[parent[node]] + Math.max(resistance[node], REACTANCE_SHARE * Math.abs(reactance[node]));
      kw[node] = Math.min(kw[parent[node]], room[node] / (2 * reach[node]), this.lineRoomKw(node, direction));
    }
    return kw;
  }

  /** The capacity itself, by secants on every node's squared voltage, kept within a bracket. */
  capacity(node: number, direction: Direction, estimateKw: number): Capacity {
    const { feeder, flow } = this;
    const { vMin, vMax } = feeder.grid;
    let rating: Capacity = { kw: Infinity, limit: 'none', node };
    for (let end = node; end >= 0; end = feeder.parent[end])
      if (this.lineRoomKw(end, direction) < rating.kw)
        rating = { kw: this.lineRoomKw(end, direction), limit: 'line', node: end };
    if (estimateKw === Infinity || rating.kw === 0) return rating;

    let [lowPu, highPu] = [vMin, vMax];
    for (const pu of flow.voltage) {
      lowPu = Math.min(lowPu, pu - SLACK_PU);
      highPu = Math.max(highPu, pu + SLACK_PU);
    }
    const [before, voltage] = [flow.voltage.slice(), flow.voltage.slice()];
    const tried = { ...flow, drawnKw: [...flow.drawnKw], voltage, kw: flow.kw.slice(), kvar: flow.kvar.slice() };
    let [beforeKw, kw, withinKw] = [0, estimateKw, 0];
    let beyond: Capacity = { kw: Infinity, limit: 'none', node };

    for (let count = 0; count < MOST_TRIES && withinKw < (1 - BRACKET_SHARE) * beyond.kw; count++) {
      tried.drawnKw[node] = flow.drawnKw[node] + direction * kw;
      let nextKw = Infinity;
      if (settle(feeder, tried, 'ac', SETTLED_PU)) {
        let [first, isWithin] = [node, true];
        for (let other = 0; other < voltage.length; other++) {
          const pu = voltage[other];
          if (pu < lowPu || pu > highPu) isWithin = false;
          const slope = (pu * pu - before[other] * before[other]) / (kw - beforeKw);
          const limitPu = slope < 0 ? lowPu : highPu;
          const crossingKw = kw + (limitPu * limitPu - pu * pu) / slope;
          if (slope === 0 || crossingKw >= nextKw) continue;
          nextKw = crossingKw;
          first = other;
        }
        if (isWithin && kw >= rating.kw) return rating;
        if (Math.abs(nextKw - kw) <= LAST_STEP_SHARE * kw)
          return nextKw < rating.kw ? { kw: nextKw, limit: 'voltage', node: first } : rating;
        if (isWithin) withinKw = kw;
        else beyond = { kw, limit: 'voltage', node: first };
        before.set(voltage);
        beforeKw = kw;
      } else {
        beyond = { kw, limit: 'collapse', node };
        voltage.set(before);
      }
      nextKw = Math.min(nextKw, rating.kw, MOST_GROWTH * kw);
      kw = nextKw > withinKw && nextKw < beyond.kw ? nextKw : (withinKw + beyond.kw) / 2;
    }
    return { ...beyond, kw: withinKw };
  }

  private lineRoomKw(end: number, direction: Direction): number {
    return Math.max(0, this.ratedKw[end] - direction * this.lineKw[end]);
  }
}
