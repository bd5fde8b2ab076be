import { addBatteries, unreachableKwh } from '../formulation/batteries';
import { ChargingColumns } from '../formulation/charging';
import { addSizes, pointAt } from '../formulation/investments';
import { addPeakFloor } from '../formulation/peaks';
import { addEvenLoad, addSiteLoads, stepLoadTerms, type SiteLoad } from '../formulation/site-loads';
import { StepLimits } from '../formulation/step-limits';
import { LpBuilder, valueOfTerms, type Row, type Term } from '../lp/builder';
import { LiveModel, type Basis, type Solution } from '../lp/model';
import { basisFor, namedBasis, type NamedBasis, type Names } from '../lp/named-basis';
import { sumOf } from '../numbers';
import {
  burstLimitKw,
  chargersCost,
  fastestKw,
  layoutCost,
  siteCost,
  totalKw,
  type ChargerLayout,
  type Counts,
} from '../problem/chargers';
import { dutiesCost } from '../problem/costs';
import type { CutPool } from '../problem/cuts';
import type { Decisions } from '../problem/decisions';
import { sitesOfPoint, sizesOf, type SiteLinks } from '../problem/point';
import type { Problem } from '../problem/problem';
import type { SizeRanges, Sizes } from '../problem/sizes';
import { Bills } from './bills';

export interface MasterOptions {
  /** Leaves room for chargers of two powers at a site, where the model is small enough. */
  mixesTypes?: boolean;
  /** By site. The case's own, if left out. */
  ranges?: readonly SizeRanges[];
  /** By site: a small price on uneven load. */
  unevenPricePerKwh?: readonly number[];
  /** By site and slice: charging that is settled already, so that only sizes are left to choose. */
  settledKw?: readonly (readonly number[])[];
  /** From a master on the same partition. Even for other duties, it saves about half of the simplex iterations. */
  start?: NamedBasis;
}

/** The master's answer: what to build and when to charge, and what it expects that to cost. */
export interface Proposal {
  layout: ChargerLayout;
  sizes: Sizes;
  /** Loads and sizes, in the order of a cut's slopes. */
  point: Float64Array;
  /** With penalties, and with each scenario's bill as guessed. */
  cost: number;
  /** The parts of the cost that are the guessed bill, and that only steer. */
  guessedBill: number;
  steeringCost: number;
  shortKwhByStay: number[];
  /** By site and slice. */
  marginalCostPerKwh: number[][];
  solution: Solution;
  basis: Basis;
}

/** A cut that is violated by less than this share of the cost is left out. */
const CUT_TOLERANCE_SHARE = 1e-5;
/** Free chargers get a token price while they are counted, or there would be no reason to have few. */
const TOKEN_COST_PER_KW = 1e-6;
/** A trace of load, so that each load row's dual is the cost of one kWh more even where nothing charges. */
const TRACE_KW = 1e-5;

/** The master problem, for given duties: an LP whose charger counts the search fixes through bounds. Must be disposed. */
export class Master {
  readonly charging: ChargingColumns;
  readonly links: SiteLinks[];
  readonly model: LiveModel;
  readonly size: { columns: number; rows: number };
  readonly unreachableKwh: number;

  private readonly names: Names;
  private readonly layout: Counts[];
  private readonly shortKwh: number[];
  private readonly loads: SiteLoad[];
  private readonly steering: Term[];
  private readonly stepLimits?: StepLimits;
  private readonly bills: Bills;
  private readonly dutiesCost: number;

  constructor(
    readonly problem: Problem,
    readonly cuts: CutPool,
    { duties, layout }: Pick<Decisions, 'duties' | 'layout'>,
    { mixesTypes, ranges, unevenPricePerKwh = [], settledKw, start }: MasterOptions = {},
  ) {
    const { partition } = cuts;
    const lp = new LpBuilder(true);
    this.charging = new ChargingColumns(lp, problem, partition, { duties, layout }, mixesTypes);
    this.shortKwh = addBatteries(lp, problem, this.charging);
    this.loads = addSiteLoads(lp, problem, partition, this.charging.sites, (site, slice) =>
      settledKw ? settledKw[site][slice] : TRACE_KW,
    );
    this.links = addSizes(lp, problem, this.loads, ranges);
    addPeakFloor(lp, problem, partition, this.links);
    const stepLoads = this.charging.sites.map((site) => stepLoadTerms(problem, site));
    this.steering = stepLoads.flatMap((terms, site) => addEvenLoad(lp, partition, terms, unevenPricePerKwh[site]));
    if (partition.slices.length < problem.stepCount)
      this.stepLimits = new StepLimits(lp, problem, this.links, stepLoads);
    this.bills = new Bills(lp, problem, cuts, this.links, !settledKw);
    // Which cuts bind changes too much to be worth handing on, so those that follow start slack.
    this.names = { columns: lp.columnNames, rows: [...lp.rowNames] };
    this.bills.addLikelyCuts(lp);

    this.size = lp.size;
    this.model = new LiveModel(lp);
    this.layout = [...layout];
    layout.forEach((counts, site) => this.setChargers(site, counts));

    if (start) this.model.setBasis(basisFor(this.names, start));
    this.unreachableKwh = unreachableKwh(problem, this.charging.stays);
    this.dutiesCost = dutiesCost(problem, duties) + this.unreachableKwh * problem.penaltyPerKwh;
  }

  setChargers(site: number, counts: Counts): void {
    this.charging.install(this.model, site, counts);
    this.layout[site] = counts;
  }

  /** A floor under the change in cost if a site's chargers were exchanged, from the proposal's reduced costs. */
  leastChange({ layout, solution }: Proposal, site: number): (counts: Counts) => number {
    const costWith = (counts: Counts) => {
      const { columns, upper } = this.charging.boundsFor(site, counts);
      const relief = sumOf(columns, (column, at) => Math.min(0, solution.colDual[column]) * upper[at]);
      return relief + siteCost(this.problem, site, counts);
    };
    const now = costWith(layout[site]);
    return (counts) => costWith(counts) - now;
  }

  /** Lets some sites buy any fraction of their kind of charger, and returns the kW that each site then wants. */
  wantedKw(sites: readonly number[]): number[] {
    const { problem, layout, model } = this;
    const columns = sites.map((site) => this.charging.sites[site].layers[0].capacityKw);
    const costPerKw = (site: number) => chargersCost(problem, layout[site]) / totalKw(problem, site, layout[site]);
    const costs = sites.map((site) => Math.max(costPerKw(site), TOKEN_COST_PER_KW));
    model.setCosts(columns, costs);
    model.setBounds(
      columns,
      sites.map((site) => fastestKw(problem, site, layout[site])),
      sites.map((site) => burstLimitKw(problem, site)),
    );
    const { colValue } = this.propose().solution;
    model.setCosts(columns, costs.fill(0));
    for (const site of sites) this.setChargers(site, layout[site]);
    return columns.map((column) => colValue[column]);
  }

  propose(): Proposal {
    const proposal = this.proposeBelow(Infinity);
    if (!proposal) throw new Error('The master problem, which always has an optimum, was not solved.');
    return proposal;
  }

  /** Solves, taking in the pool's cuts as they are violated. Undefined as soon as the cost passes `cutoff`. */
  proposeBelow(cutoff: number): Proposal | undefined {
    const fixedCost = this.dutiesCost + layoutCost(this.problem, this.layout);
    const violated = ({ colValue }: Solution) => this.violatedRows(colValue, this.model.cost + fixedCost);
    const solution = this.model.solveLazily(violated, cutoff - fixedCost);
    return solution && this.read(solution, fixedCost);
  }

  /** Adds the cuts that a proposal violates, and returns whether there were any. */
  takeInCuts({ solution, cost }: Proposal): boolean {
    const rows = this.violatedRows(solution.colValue, cost);
    this.model.addRows(rows);
    return rows.length > 0;
  }

  /** Each scenario's bill as the master sees it. */
  guessedBills({ solution, point }: Proposal): number[] {
    return this.bills.guessed(solution.colValue, point);
  }

  /** Goes back to the chargers and the basis of an earlier proposal. */
  returnTo({ layout, basis }: Proposal): void {
    layout.forEach((counts, site) => counts !== this.layout[site] && this.setChargers(site, counts));
    this.model.setBasis(basis);
  }

  namedBasis({ basis }: Proposal): NamedBasis {
    return namedBasis(this.names, basis);
  }

  /** How many cuts of earlier solves it has taken in since it was last asked. */
  countStoredCuts(): number {
    return this.bills.takenCuts.splice(0).filter((cut) => this.cuts.stored.has(cut)).length;
  }

  dispose(): void {
    this.model.dispose();
  }

  private violatedRows(values: Float64Array, cost: number): Row[] {
    const tolerance = CUT_TOLERANCE_SHARE * Math.min(Math.abs(cost), this.dutiesCost) + 1e-5;
    const rows = this.bills.violatedRows(values, pointAt(this.links, values), tolerance);
    return [...rows, ...(this.stepLimits?.violatedRows(values) ?? [])];
  }

  private read(solution: Solution, fixedCost: number): Proposal {
    const { colValue, rowDual } = solution;
    const point = pointAt(this.links, colValue);
    return {
      layout: [...this.layout],
      sizes: sizesOf(sitesOfPoint(this.cuts.partition, point)),
      point,
      cost: this.model.cost + fixedCost,
      guessedBill: this.bills.expected(colValue),
      steeringCost: valueOfTerms(colValue, this.steering),
      shortKwhByStay: this.shortKwh.map((column) => colValue[column]),
      marginalCostPerKwh: this.loads.map(({ rows }) => rows.map((row) => rowDual[row])),
      solution,
      basis: this.model.basis(),
    };
  }
}
