import { addBatteries } from '../formulation/batteries';
import { addCharging, hoursOf, type LayerColumns } from '../formulation/charging';
import { addSizes } from '../formulation/investments';
import { addPeaks, addSiteLoads, stepLoadTerms } from '../formulation/site-loads';
import { burstLimitKw, countsCost, layoutCost, fastestKw, isOpen, siteLayers, totalKw } from '../problem/chargers';
import type { Counts, ChargerLayout } from '../problem/chargers';
import { deadheadKm, staysOf, type Duty, type Stay } from '../problem/duty';
import { LpBuilder, valueOf, valueOfTerms, type Term } from '../lp/builder';
import { LiveModel, type Basis } from '../lp/model';
import { sumOf } from '../numbers';
import { fleetCost, type Problem } from '../problem/problem';
import { Bills } from './bills';
import { PeakVoltages } from '../formulation/step-limits';
import { pointColumns, siteStride, type CutPool } from '../problem/cuts';
import { intervalsAt, type Interval } from '../problem/intervals';

export interface MasterOptions {
  /** Leaves room for chargers of two powers at a site, where the model is small enough. */
  mixesTypes?: boolean;
  /** Where PV and storage may be built; everywhere if left out. */
  mayBuild?: readonly boolean[];
  /** A small price on each slice's peak load, by site, which makes the master spread charging evenly. */
  peakPricePerKwh?: readonly number[];
}

/** The master's answer: what to build and when to charge, and what it expects that to cost. */
export interface Proposal {
  layout: ChargerLayout;
  /** With penalties, and with each scenario's bill as guessed. */
  cost: number;
  /** The part of the cost that only steers. */
  peakCost: number;
  /** Loads and sizes, in the order of a cut's slopes. */
  point: Float64Array;
  pvKw: number[];
  storageKwh: number[];
  /** The expected bill as guessed, which is part of the cost. */
  guessedBill: number;
  shortKwhByStay: number[];
  values: Float64Array;
  reducedCosts: Float64Array;
  basis: Basis;
  /** By site and slice. */
  marginalCostPerKwh: number[][];
}

/** Who charges how much in each interval of each site. */
export interface Charging {
  stays: Stay[];
  intervals: Interval[][];
  /** By site, interval and the bus's place in it. */
  kwh: number[][][];
}

interface Bounds {
  columns: number[];
  upper: number[];
}

/** A cut that is broken by less than this share of the cost is left out. */
const CUT_TOLERANCE_SHARE = 1e-5;
const MAX_PAIRS_FOR_MIXING = 1500;
/** Free chargers get a token price while they are counted, or there would be no reason to have few. */
const TOKEN_COST_PER_KW = 1e-6;

/** The master problem, for given duties: an LP whose charger counts the search fixes through bounds. */
export class Master {
  readonly stays: Stay[];
  readonly size: { columns: number; rows: number };
  storedCutsUsed = 0;
  private layout: Counts[];
  private readonly intervals: Interval[][];
  private readonly layers: LayerColumns[][];
  private readonly model: LiveModel;
  private readonly point: number[];
  private readonly bills: Bills;
  private readonly peakVoltages?: PeakVoltages;
  private readonly shortKwh: number[];
  private readonly loadRows: number[][];
  private readonly peaks: Term[];
  /** Energy that the duties lack between two stays, however much they charge. */
  readonly unreachableKwh: number;
  private readonly dutiesCost: number;

  constructor(
    readonly problem: Problem,
    readonly duties: readonly Duty[],
    layout: ChargerLayout,
    readonly cuts: CutPool,
    { mixesTypes, mayBuild, peakPricePerKwh = [] }: MasterOptions = {},
  ) {
    const { partition } = cuts;
    const hasChargers = layout.map(isOpen);
    this.layout = [...layout];
    this.stays = duties.flatMap((duty, index) => staysOf(problem, duty, index, hasChargers));
    this.intervals = layout.map((counts, site) =>
      hasChargers[site] ? intervalsAt(problem, partition, this.stays, site, fastestKw(problem, site, counts)) : [],
    );
    const pairs = sumOf(this.intervals.flat(), ({ stays }) => stays.length);
    const leastLayers = mixesTypes && pairs <= MAX_PAIRS_FOR_MIXING ? 2 : 1;

    const lp = new LpBuilder();
    this.layers = layout.map((counts, site) =>
      addCharging(
        lp,
        this.intervals[site],
        hasChargers[site] ? Math.max(leastLayers, siteLayers(problem, site, counts).length) : 0,
      ),
    );
    const columnsByInterval = this.intervals.map((_, site) => this.columnsByInterval(site));
    this.shortKwh = addBatteries(lp, problem, this.stays, this.columnsByStay());
    const loads = problem.sites.map((site, index) =>
      addSiteLoads(lp, site, partition, this.intervals[index], columnsByInterval[index]),
    );
    this.loadRows = loads.map(({ rows }) => rows);
    const links = loads.map(({ loadKw }, site) => ({ loadKw, ...addSizes(lp, problem, site, mayBuild?.[site]) }));
    const loadTerms = this.intervals.map((intervals, site) =>
      stepLoadTerms(problem, intervals, columnsByInterval[site]),
    );
    this.peaks = peakPricePerKwh.flatMap((price, site) =>
      price > 0 ? addPeaks(lp, partition, loadTerms[site], price) : [],
    );
    if (partition.slices.length < problem.stepCount)
      this.peakVoltages = new PeakVoltages(lp, problem, links, loadTerms);
    this.point = pointColumns(links);
    this.bills = new Bills(lp, problem, cuts, links);

    this.size = lp.size;
    this.model = new LiveModel(lp);
    layout.forEach((counts, site) => this.setChargers(site, counts));
    this.unreachableKwh = sumOf(this.stays, ({ usedKwh }) => Math.max(0, usedKwh - problem.usableKwh));
    this.dutiesCost =
      fleetCost(problem, duties.length) +
      sumOf(duties, (duty) => deadheadKm(problem.timetable, duty)) * problem.busCase.deadhead.costPerKm +
      this.unreachableKwh * problem.penaltyPerKwh;
  }

  get work(): number {
    return this.model.work;
  }

  /** How many powers of charger a site has room for; 0 where these duties do not charge. */
  layerCount(site: number): number {
    return this.layers[site].length;
  }

  setChargers(site: number, counts: Counts): void {
    const { columns, upper } = this.boundsFor(site, counts);
    this.model.setBounds(
      columns,
      columns.map(() => 0),
      upper,
    );
    this.layout[site] = counts;
  }

  /** A floor under the change in cost if a site's chargers were exchanged, from the proposal's reduced costs. */
  leastChange({ layout, reducedCosts }: Proposal, site: number, counts: Counts): number {
    const now = this.boundsFor(site, layout[site]);
    const then = this.boundsFor(site, counts);
    const change = (column: number, at: number) => Math.min(0, reducedCosts[column]) * (then.upper[at] - now.upper[at]);
    return sumOf(now.columns, change) + countsCost(this.problem, counts) - countsCost(this.problem, layout[site]);
  }

  /** Lets some sites buy any fraction of their kind of charger, and returns the kW that each site then wants. */
  wantedKw(sites: readonly number[]): number[] {
    const { problem, layout } = this;
    const columns = sites.map((site) => this.layers[site][0].capacityKw);
    const costPerKw = (site: number) => countsCost(problem, layout[site]) / totalKw(problem, site, layout[site]);
    this.model.setCosts(
      columns,
      sites.map((site) => Math.max(costPerKw(site), TOKEN_COST_PER_KW)),
    );
    this.model.setBounds(
      columns,
      sites.map((site) => fastestKw(problem, site, layout[site])),
      sites.map((site) => burstLimitKw(problem, site)),
    );
    const { values } = this.propose();
    this.model.setCosts(
      columns,
      columns.map(() => 0),
    );
    for (const site of sites) this.setChargers(site, layout[site]);
    return columns.map((column) => values[column]);
  }

  propose(): Proposal {
    const proposal = this.proposeBelow(Infinity);
    if (!proposal) throw new Error('The master problem, which always has an optimum, was not solved.');
    return proposal;
  }

  /** Solves, taking in the pool's cuts as they are broken. Undefined as soon as the cost passes `cutoff`. */
  proposeBelow(cutoff: number): Proposal | undefined {
    const fixedCost = this.dutiesCost + layoutCost(this.problem, this.layout);
    for (;;) {
      if (this.model.solve(cutoff - fixedCost) !== 'optimal' || this.model.cost + fixedCost > cutoff) return undefined;
      const proposal = this.read(fixedCost);
      if (!this.takeInBroken(proposal)) return proposal;
    }
  }

  /** Adds the cuts and the voltage rows that a proposal breaks, and returns whether there were any. */
  takeInBroken({ values, point, cost }: Proposal): boolean {
    const { rows, cuts } = this.bills.broken(
      values,
      point,
      CUT_TOLERANCE_SHARE * Math.min(Math.abs(cost), this.dutiesCost) + 1e-5,
    );
    this.storedCutsUsed += cuts.filter((cut) => this.cuts.stored.has(cut)).length;
    rows.push(...(this.peakVoltages?.broken(values) ?? []));
    this.model.addRows(rows);
    return rows.length > 0;
  }

  /** Each scenario's bill as the master sees it. */
  guessedBills({ values, point }: Proposal): number[] {
    return this.bills.guessed(values, point);
  }

  /** Goes back to the chargers and the basis of an earlier proposal. */
  returnTo({ layout, basis }: Proposal): void {
    layout.forEach((counts, site) => counts !== this.layout[site] && this.setChargers(site, counts));
    this.model.setBasis(basis);
  }

  charging({ values }: Proposal): Charging {
    const kwh = this.intervals.map((intervals, site) =>
      intervals.map(({ stays }, interval) =>
        stays.map((_, place) =>
          Math.max(
            0,
            sumOf(this.layers[site], (layer) => values[layer.kwh[interval][place]]),
          ),
        ),
      ),
    );
    return { stays: this.stays, intervals: this.intervals, kwh };
  }

  dispose(): void {
    this.model.dispose();
  }

  private columnsByInterval(site: number): number[][] {
    return this.intervals[site].map((_, interval) => this.layers[site].flatMap((layer) => layer.kwh[interval]));
  }

  private columnsByStay(): number[][] {
    const columns = this.stays.map((): number[] => []);
    this.intervals.forEach((intervals, site) => {
      for (const layer of this.layers[site])
        intervals.forEach(({ stays }, at) => stays.forEach((stay, place) => columns[stay].push(layer.kwh[at][place])));
    });
    return columns;
  }

  private boundsFor(site: number, counts: Counts): Bounds {
    const wanted = siteLayers(this.problem, site, counts);
    const bounds: Bounds = { columns: [], upper: [] };
    let spareKw = burstLimitKw(this.problem, site);
    this.layers[site].forEach((layer, index) => {
      const { kw, count } = wanted[index] ?? { kw: 0, count: 0 };
      // The layers above keep room for one bus, which needs no capacity row to stay within it.
      const capacityKw = Math.min(kw * count, spareKw - sumOf(wanted.slice(index + 1), (above) => above.kw));
      spareKw -= capacityKw;
      bounds.columns.push(layer.capacityKw);
      bounds.upper.push(Math.max(0, capacityKw));
      layer.kwh.forEach((columns, interval) => {
        for (const column of columns) {
          bounds.columns.push(column);
          bounds.upper.push(kw * hoursOf(this.intervals[site][interval]));
        }
      });
    });
    return bounds;
  }

  private read(fixedCost: number): Proposal {
    const { colValue: values, colDual, rowDual } = this.model.solution();
    const point = Float64Array.from(this.point, (column) => Math.max(0, valueOf(values, column)));
    const stride = siteStride(this.cuts.partition);
    return {
      layout: [...this.layout],
      cost: this.model.cost + fixedCost,
      peakCost: valueOfTerms(values, this.peaks),
      point,
      pvKw: this.layout.map((_, site) => point[(site + 1) * stride - 2]),
      storageKwh: this.layout.map((_, site) => point[(site + 1) * stride - 1]),
      guessedBill: this.bills.expected(values),
      shortKwhByStay: this.shortKwh.map((column) => values[column]),
      values,
      reducedCosts: colDual,
      basis: this.model.basis(),
      marginalCostPerKwh: this.loadRows.map((rows) => rows.map((row) => rowDual[row])),
    };
  }
}
