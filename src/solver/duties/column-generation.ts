import { LpBuilder, termsOf } from '../lp/builder';
import { disposing, LiveModel, QUICK_PRIMAL_SIMPLEX } from '../lp/model';
import { range, sumOf } from '../numbers';
import type { Params } from '../params';
import type { Problem } from '../problem/problem';
import { scalesOf } from '../problem/scales';
import { Random } from '../runtime/random';
import { defineTask } from '../runtime/task';
import { MAX_PENALTY_WEIGHT } from './anneal';
import { BestPaths } from './best-paths';
import { ChargingPrices, type ChargingTerms } from './charging-prices';
import { IGNORED_KWH, type DutyPricer } from './pricer';
import { Vehicles } from './vehicles';

export interface ColumnGenerationInput {
  /** Duties in which no bus runs short. */
  chains: number[][];
  terms: ChargingTerms;
  params: Params['columnGeneration'];
  seed: number;
}

interface Column {
  trips: number[];
  /** Without the bus. */
  cost: number;
}

/**
 * Shares the trips out anew among buses of one kind: an LP covers the trips with fractions of duties, its duals ask for
 * better ones, and a dive makes it whole. Where duties are short it finds what annealing misses. Must be disposed.
 */
class ColumnGenerator {
  private readonly tripCount: number;
  private readonly pricer: DutyPricer;
  private readonly paths: BestPaths;
  private readonly model: LiveModel;
  private readonly columns: Column[] = [];
  private readonly known = new Set<string>();
  private readonly busCost: number;
  private readonly penaltyPerKwh: number;
  private readonly grain: number;
  private readonly random: Random;
  private readonly isCovered: boolean[];

  constructor(
    problem: Problem,
    private readonly input: ColumnGenerationInput,
  ) {
    const { moveCost, moveKwh } = scalesOf(problem);
    const prices = problem.sites.map((_, site) => new ChargingPrices(problem, input.terms, site));
    this.random = new Random(input.seed);
    this.tripCount = problem.timetable.tripCount;
    this.isCovered = range(this.tripCount).map(() => false);
    this.pricer = new Vehicles(problem, prices, 0).kinds[0].pricer;
    this.paths = new BestPaths(problem, this.pricer);
    this.busCost = problem.leastBusCost;
    this.penaltyPerKwh = (MAX_PENALTY_WEIGHT * moveCost) / moveKwh;
    this.grain = moveCost / 100;

    // Column 0 is the fleet; then one a trip leaves it unserved, so that the LP is feasible however a dive goes.
    const lp = new LpBuilder();
    const fleet = lp.column(() => 'fleet', { cost: this.busCost });
    for (const tripCost of problem.busTypes[0].tripCost) {
      const unserved = lp.column(() => 'unserved', { cost: tripCost + 2 * this.busCost + 100 * moveCost });
      lp.atLeast(() => 'trip', [[unserved, 1]], 1);
    }
    lp.atMost(() => 'fleet', [[fleet, -1]], 0);
    this.model = new LiveModel(lp, QUICK_PRIMAL_SIMPLEX);
  }

  run(): number[][] {
    const { rootRounds, dives } = this.input.params;
    let best = this.input.chains.map((trips) => this.priced(trips));
    const costOf = (columns: Column[]) => sumOf(columns, ({ cost }) => cost + this.busCost);
    this.add(best);
    let values = this.generate(rootRounds);
    // A part of a bus cannot be saved, so the LP must not drive far to save one.
    this.model.setBounds([0], [Math.ceil(values[0] - 0.02)], [Infinity]);
    values = this.generate(rootRounds);
    const [rootBasis, floor] = [this.model.basis(), this.model.cost];

    for (let dive = 0; dive < dives && costOf(best) > floor + 10 * this.grain; dive++) {
      const found = this.dive(values, costOf(best), dive);
      if (found && costOf(found) < costOf(best)) best = found;
      this.isCovered.fill(false);
      this.bound(range(this.columns.length), 0, Infinity);
      this.model.setBasis(rootBasis);
      values = this.generate(1);
    }
    return best.map(({ trips }) => trips);
  }

  dispose(): void {
    this.model.dispose();
  }

  private get firstColumn(): number {
    return this.tripCount + 1;
  }

  private priced(trips: number[]): Column {
    const cost = this.pricer.price(trips, this.penaltyPerKwh);
    return { trips, cost: this.pricer.shortKwh > IGNORED_KWH ? Infinity : cost };
  }

  private add(columns: Column[]): void {
    const usable = columns.filter(({ cost }) => cost < Infinity);
    this.columns.push(...usable);
    this.model.addColumns(usable.map(({ cost, trips }) => ({ cost, terms: termsOf([...trips, this.tripCount]) })));
  }

  private bound(columns: number[], lower: number, upper: number): void {
    this.model.setBounds(
      columns.map((at) => this.firstColumn + at),
      columns.map(() => lower),
      columns.map(() => upper),
    );
  }

  /** Solves the LP and adds the duties that its duals ask for, until there are none. Returns its last values. */
  private generate(rounds: number): Float64Array {
    const { smoothing } = this.input.params;
    let smoothed: Float64Array | undefined;
    for (let round = 0; ; round++) {
      const { colValue, rowDual } = this.model.solveFeasible();
      if (round === rounds) return colValue;
      const before = smoothed;
      smoothed = before ? rowDual.map((dual, row) => smoothing * before[row] + (1 - smoothing) * dual) : rowDual;
      let fresh = this.chainsWantedBy(smoothed);
      if (!fresh.length && before) fresh = this.chainsWantedBy((smoothed = rowDual));
      if (!fresh.length) return colValue;
      this.add(fresh.map((trips) => this.priced(trips)));
    }
  }

  private chainsWantedBy(duals: Float64Array): number[][] {
    const paths = this.paths.find(this.isCovered.map((isCovered, trip) => (isCovered ? NaN : duals[trip])));
    const paying = paths.filter(({ cost }) => cost - duals[this.tripCount] < -this.grain);
    const fresh: number[][] = [];
    for (const path of paying.sort((a, b) => a.cost - b.cost)) {
      const trips = path.trips();
      if (this.known.has(trips.join())) continue;
      this.known.add(trips.join());
      if (fresh.push(trips) === this.input.params.columnsPerRound) break;
    }
    return fresh;
  }

  /** Fixes the duties that the LP is surest of, a few at a time. Later dives are less sure of them, so that they differ. */
  private dive(start: Float64Array, cutoff: number, attempt: number): Column[] | undefined {
    const fixed: Column[] = [];
    const clashes = ({ trips }: Column) => trips.some((trip) => this.isCovered[trip]);
    for (let values = start; this.isCovered.includes(false);) {
      const shares = this.columns.map((_, at) => values[this.firstColumn + at]);
      const sureness = shares.map((share) => share * (attempt ? 0.5 + this.random.share() / 2 : 1));
      const candidates = range(shares.length)
        .filter((at) => shares[at] > 1e-6 && !clashes(this.columns[at]))
        .sort((a, b) => sureness[b] - sureness[a]);
      if (!candidates.length) return undefined;
      for (const at of candidates) {
        if (clashes(this.columns[at]) || (at !== candidates[0] && shares[at] < 0.9)) continue;
        fixed.push(this.columns[at]);
        for (const trip of this.columns[at].trips) this.isCovered[trip] = true;
        this.bound([at], 1, 1);
      }
      const barred = range(shares.length).filter(
        (at) => clashes(this.columns[at]) && !fixed.includes(this.columns[at]),
      );
      this.bound(barred, 0, 0);
      values = this.generate(this.input.params.diveRounds);
      if (this.model.cost > cutoff + 50 * this.grain) return undefined;
    }
    return fixed;
  }
}

export const GENERATE_COLUMNS = defineTask('generateColumns', 'duties', (problem, input: ColumnGenerationInput) =>
  disposing(new ColumnGenerator(problem, input), (generator) => generator.run()),
);
