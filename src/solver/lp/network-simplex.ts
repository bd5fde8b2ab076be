import type { Sliced } from '../runtime/task';
import type { LinearProgram } from './builder';

const NONE = -1;
const PIVOTS_PER_SLICE = 500;
/** A gain below this share of the dearest arc's cost is rounding. */
const TOLERANCE = 1e-9;

/**
 * The network simplex method, for an LP in which every column takes from one row and gives to another, and every row
 * balances. Its basis is a tree, which at first joins each node to an extra root by an arc too dear to use.
 */
class NetworkSimplex {
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly costs: Float64Array;
  /** Both count from the column's lower bound. */
  private readonly capacities: Float64Array;
  private readonly flows: Float64Array;
  /** By arc: 1 if its flow may rise, -1 if it may fall, and 0 if it is in the tree or fixed. */
  private readonly moves: Int8Array;
  private readonly potentials: Float64Array;
  private readonly parent: Int32Array;
  private readonly parentArc: Int32Array;
  private readonly depth: Int32Array;
  private readonly firstChild: Int32Array;
  private readonly nextSibling: Int32Array;
  private readonly lastSibling: Int32Array;
  private readonly leastGain: number;
  private nextArc = 0;

  constructor(
    private readonly lp: LinearProgram,
    private readonly mostFlow: number,
  ) {
    const { rows, costs, lower, upper } = lp;
    const root = rows.lower.length;
    const arcCount = costs.length + root;
    [this.from, this.to] = [new Int32Array(arcCount), new Int32Array(arcCount)];
    [this.costs, this.capacities, this.flows] = [0, Infinity, 0].map((value) => new Float64Array(arcCount).fill(value));
    this.moves = new Int8Array(arcCount);
    this.potentials = new Float64Array(root + 1);
    const byNode = () => new Int32Array(root + 1).fill(NONE);
    [this.parent, this.parentArc, this.depth] = [byNode(), byNode(), byNode()];
    [this.firstChild, this.nextSibling, this.lastSibling] = [byNode(), byNode(), byNode()];

    let dearest = 1;
    costs.forEach((cost, arc) => {
      this.costs[arc] = cost;
      this.capacities[arc] = Math.min(upper[arc], mostFlow) - lower[arc];
      this.moves[arc] = Math.sign(this.capacities[arc]);
      dearest = Math.max(dearest, Math.abs(cost));
    });
    this.leastGain = TOLERANCE * dearest;
    for (let node = 0; node < root; node++) {
      let supply = 0;
      for (let at = rows.starts[node]; at < rows.starts[node + 1]; at++) {
        (rows.coefficients[at] > 0 ? this.to : this.from)[rows.columns[at]] = node;
        supply += rows.coefficients[at] * lower[rows.columns[at]];
      }
      const arc = costs.length + node;
      [this.from[arc], this.to[arc]] = supply >= 0 ? [node, root] : [root, node];
      [this.flows[arc], this.costs[arc]] = [Math.abs(supply), dearest * root];
      this.hang(node, root, arc);
      this.settle(node);
    }
  }

  /** By weak duality no flow costs less, whatever the potentials are. At the optimum it is the cost. */
  get bound(): number {
    const { lower, upper } = this.lp;
    let total = 0;
    for (let arc = 0; arc < lower.length; arc++) {
      const cost = this.reducedCost(arc);
      total += cost * (cost < 0 ? Math.min(upper[arc], this.mostFlow) : lower[arc]);
    }
    return total;
  }

  /** Returns false at the optimum. */
  pivot(): boolean {
    const entering = this.enteringArc();
    if (entering === NONE) return false;
    const { from, to, parent, parentArc, depth, flows, capacities, moves } = this;
    // Flow goes from `source` to `sink` on the new arc, then up the tree and down again.
    const source = moves[entering] > 0 ? from[entering] : to[entering];
    const sink = moves[entering] > 0 ? to[entering] : from[entering];
    let [amount, cutNode, isCutAtSink] = [capacities[entering], NONE, false];
    let [down, up] = [source, sink];
    // Of arcs that block alike, the last on the way round from the top leaves. That rules out cycling.
    while (down !== up) {
      const isUp = depth[up] >= depth[down];
      const node = isUp ? up : down;
      const arc = parentArc[node];
      const room = (from[arc] === node) === isUp ? capacities[arc] - flows[arc] : flows[arc];
      if (room < amount || (isUp && room === amount)) [amount, cutNode, isCutAtSink] = [room, node, isUp];
      if (isUp) up = parent[up];
      else down = parent[down];
    }
    flows[entering] += moves[entering] * amount;
    this.sendUp(sink, up, amount);
    this.sendUp(source, up, -amount);
    if (cutNode === NONE) moves[entering] *= -1;
    else this.exchange(entering, cutNode, isCutAtSink ? sink : source);
    return true;
  }

  private reducedCost(arc: number): number {
    return this.costs[arc] + this.potentials[this.from[arc]] - this.potentials[this.to[arc]];
  }

  /** The best of the next block of arcs that holds any that gains. */
  private enteringArc(): number {
    const count = this.lp.costs.length;
    const blockSize = Math.ceil(Math.sqrt(count));
    let [best, bestGain, arc] = [NONE, this.leastGain, this.nextArc];
    for (let seen = 0; seen < count && (best === NONE || seen % blockSize > 0); seen++) {
      const gain = -this.moves[arc] * this.reducedCost(arc);
      if (gain > bestGain) [best, bestGain] = [arc, gain];
      if (++arc === count) arc = 0;
    }
    this.nextArc = arc;
    return best;
  }

  private sendUp(start: number, top: number, amount: number): void {
    const { parent, parentArc, from, flows } = this;
    for (let node = start; amount && node !== top; node = parent[node])
      flows[parentArc[node]] += from[parentArc[node]] === node ? amount : -amount;
  }

  /** Cuts the tree above `cutNode`, and hangs that part up again by `end`, on the entering arc. */
  private exchange(entering: number, cutNode: number, end: number): void {
    const { parent, parentArc, moves } = this;
    moves[parentArc[cutNode]] = this.flows[parentArc[cutNode]] > 0 ? -1 : 1;
    moves[entering] = 0;
    let [node, above, arc] = [end, this.from[entering] + this.to[entering] - end, entering];
    while (above !== cutNode) {
      const [oldParent, oldArc] = [parent[node], parentArc[node]];
      this.hang(node, above, arc);
      [above, node, arc] = [node, oldParent, oldArc];
    }
    this.settle(end);
  }

  private hang(node: number, above: number, arc: number): void {
    const { parent, firstChild, nextSibling, lastSibling } = this;
    if (nextSibling[node] !== NONE) lastSibling[nextSibling[node]] = lastSibling[node];
    if (lastSibling[node] !== NONE) nextSibling[lastSibling[node]] = nextSibling[node];
    else if (parent[node] !== NONE) firstChild[parent[node]] = nextSibling[node];
    parent[node] = above;
    this.parentArc[node] = arc;
    lastSibling[node] = NONE;
    nextSibling[node] = firstChild[above];
    if (firstChild[above] !== NONE) lastSibling[firstChild[above]] = node;
    firstChild[above] = node;
  }

  /** Works out the depths and potentials from a node downwards. */
  private settle(top: number): void {
    const { parent, parentArc, firstChild, nextSibling, depth, potentials, costs, to } = this;
    for (let node = top; ;) {
      const arc = parentArc[node];
      depth[node] = depth[parent[node]] + 1;
      potentials[node] = potentials[parent[node]] + (to[arc] === node ? costs[arc] : -costs[arc]);
      if (firstChild[node] !== NONE) node = firstChild[node];
      else {
        while (node !== top && nextSibling[node] === NONE) node = parent[node];
        if (node === top) return;
        node = nextSibling[node];
      }
    }
  }
}

/** The least cost of a circulation with whole bounds, in which no column exceeds `mostFlow`. Huge if there is none. */
export function* leastFlowCost(lp: LinearProgram, mostFlow: number): Sliced<number> {
  const simplex = new NetworkSimplex(lp, mostFlow);
  for (let pivots = 1; simplex.pivot(); pivots++) if (pivots % PIVOTS_PER_SLICE === 0) yield;
  return simplex.bound;
}
