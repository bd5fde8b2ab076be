import { LpBuilder, type Term } from '../lp/builder';
import { LiveModel, QUICK_PRIMAL_SIMPLEX } from '../lp/model';
import { range, sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import { Random } from '../runtime/random';
import { BestPaths } from './best-paths';
import { DutyPricer, IGNORED_KWH } from './pricer';
import { scalesOf } from '../problem/scales';
import { ChargingPrices, type ChargingTerms } from './charging-prices';

export interface RegroupInput {
  /** Duties in which no bus runs short. */
  chains: number[][];
  terms: ChargingTerms;
  seed: number;
  dives: number;
}

interface Column {
  trips: number[];
  /** Without the bus. */
  cost: number;
}

const ROOT_ROUNDS = 60;
const DIVE_ROUNDS = 6;
const COLUMNS_PER_ROUND = 60;
/** Duals are pulled this far towards the last ones used, which stops them from swinging. */
const SMOOTHING = 0.5;

/**
 * Shares the trips out anew by column generation: an LP covers the trips with fractions of duties, its duals
 * ask for better ones, and a dive makes it whole. Where duties are short it finds what annealing misses.
 */
class Regrouper {
  private readonly trips: number[];
  private readonly placeOf: Map<number, number>;
  private readonly pricer: DutyPricer;
  private readonly paths: BestPaths;
  private readonly model: LiveModel;
  private readonly columns: Column[] = [];
  private readonly known = new Set<string>();
  private readonly busCost: number;
  private readonly penaltyPerKwh: number;
  private readonly grain: number;
  private readonly random: Random;
  private isCovered: boolean[];

  constructor(
    private readonly problem: Problem,
    private readonly input: RegroupInput,
  ) {
    const { moveCost, moveKwh } = scalesOf(problem);
    const tariffs = problem.sites.map((_, site) => new ChargingPrices(problem, input.terms, site));
    this.random = new Random(input.seed);
    this.trips = input.chains.flat().sort((a, b) => a - b);
    this.placeOf = new Map(this.trips.map((trip, place) => [trip, place]));
    this.isCovered = this.trips.map(() => false);
    this.pricer = new DutyPricer(problem, tariffs);
    this.paths = new BestPaths(
      problem,
      this.pricer.passages,
      this.trips,
      this.pricer.depots,
      this.pricer.lowestCostPerKm,
    );
    this.busCost = problem.costs.bus;
    this.penaltyPerKwh = (1e4 * moveCost) / moveKwh;
    this.grain = moveCost / 100;

    // Column 0 is the fleet; then one a trip leaves it unserved, so that the LP is feasible however a dive goes.
    const lp = new LpBuilder();
    const fleet = lp.column(() => 'fleet', { cost: this.busCost });
    const unservedCost = 2 * this.busCost + 100 * moveCost;
    const unserved = this.trips.map(() => lp.column(() => 'unserved', { cost: unservedCost }));
    for (const column of unserved) lp.atLeast(() => 'trip', [[column, 1]], 1);
    lp.atMost(() => 'fleet', [[fleet, -1]], 0);
    this.model = new LiveModel(lp, QUICK_PRIMAL_SIMPLEX);
  }

  run(): number[][] {
    try {
      let best = this.input.chains.map((trips) => this.priced(trips));
      const costOf = (columns: Column[]) => sumOf(columns, ({ cost }) => cost + this.busCost);
      this.add(best);
      let values = this.generate(ROOT_ROUNDS);
      // A part of a bus cannot be saved, so the LP must not drive far to save one.
      this.model.setBounds([0], [Math.ceil(values[0] - 0.02)], [Infinity]);
      values = this.generate(ROOT_ROUNDS);
      const [rootBasis, floor] = [this.model.basis(), this.model.cost];
      for (let dive = 0; dive < this.input.dives && costOf(best) > floor + 10 * this.grain; dive++) {
        const found = this.dive(values, costOf(best), dive);
        if (found && costOf(found) < costOf(best)) best = found;
        this.isCovered.fill(false);
        this.bound(range(this.columns.length), 0, Infinity);
        this.model.setBasis(rootBasis);
        values = this.generate(1);
      }
      return best.map(({ trips }) => trips);
    } finally {
      this.model.dispose();
    }
  }

  private get firstColumn(): number {
    return this.trips.length + 1;
  }

  private priced(trips: number[]): Column {
    const cost = this.pricer.price(trips, this.penaltyPerKwh);
    return { trips, cost: this.pricer.shortKwh > IGNORED_KWH ? Infinity : cost };
  }

  private add(columns: Column[]): void {
    const usable = columns.filter(({ cost }) => cost < Infinity);
    const rowsOf = ({ trips }: Column) => [...trips.map((trip) => this.placeOf.get(trip) ?? 0), this.trips.length];
    this.columns.push(...usable);
    this.model.addColumns(
      usable.map((column) => ({ cost: column.cost, terms: rowsOf(column).map((row): Term => [row, 1]) })),
    );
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
    let smoothed: Float64Array | undefined;
    for (let round = 0; ; round++) {
      const { colValue, rowDual } = this.model.solveFeasible();
      if (round === rounds) return colValue;
      const before = smoothed;
      smoothed = before ? rowDual.map((dual, row) => SMOOTHING * before[row] + (1 - SMOOTHING) * dual) : rowDual;
      let fresh = this.chainsWantedBy(smoothed);
      if (!fresh.length && before) fresh = this.chainsWantedBy((smoothed = rowDual));
      if (!fresh.length) return colValue;
      this.add(fresh.map((trips) => this.priced(trips)));
    }
  }

  private chainsWantedBy(duals: Float64Array): number[][] {
    const energyCost = (trip: number) => this.problem.timetable.kwh[trip] * this.pricer.lowestPricePerKwh;
    const worth = this.trips.map((trip, place) => (this.isCovered[place] ? NaN : duals[place] - energyCost(trip)));
    const paying = this.paths.find(worth).filter(({ cost }) => cost - duals[this.trips.length] < -this.grain);
    const fresh: number[][] = [];
    for (const path of paying.sort((a, b) => a.cost - b.cost)) {
      const trips = path.trips();
      if (this.known.has(trips.join())) continue;
      this.known.add(trips.join());
      if (fresh.push(trips) === COLUMNS_PER_ROUND) break;
    }
    return fresh;
  }

  /** Fixes the duties that the LP is surest of, a few at a time. Later dives are less sure of them, so that they differ. */
  private dive(start: Float64Array, cutoff: number, attempt: number): Column[] | undefined {
    const fixed: Column[] = [];
    const clashes = ({ trips }: Column) => trips.some((trip) => this.isCovered[this.placeOf.get(trip) ?? 0]);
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
        for (const trip of this.columns[at].trips) this.isCovered[this.placeOf.get(trip) ?? 0] = true;
        this.bound([at], 1, 1);
      }
      this.bound(
        range(shares.length).filter((at) => clashes(this.columns[at]) && !fixed.includes(this.columns[at])),
        0,
        0,
      );
      values = this.generate(DIVE_ROUNDS);
      if (this.model.cost > cutoff + 50 * this.grain) return undefined;
    }
    return fixed;
  }
}

export const regroup = (problem: Problem, input: RegroupInput): number[][] => new Regrouper(problem, input).run();
