import { addSizes, withLoads } from '../formulation/investments';
import { LpBuilder, type Row } from '../lp/builder';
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
import { sitesOfPoint, sizesOf } from '../problem/point';
import type { SizeRanges, Sizes } from '../problem/sizes';
import type { Year } from '../problem/year';
import { addDayLoads, MasterDay, type DayLoads, type DayOptions, type DayProposal } from './master-day';

export interface MasterOptions {
  /** Leaves room for chargers of two powers at a site, where the model is small enough. */
  mixesTypes?: boolean;
  /** By site. The case's own, if left out. */
  ranges?: readonly SizeRanges[];
  /** By day type. */
  days?: readonly DayOptions[];
  /** From a master on the same partition. Even for other duties, it saves about half of the simplex iterations. */
  start?: NamedBasis;
}

/** The master's answer: what to build and when to charge, and what it expects that to cost. */
export interface Proposal {
  layout: ChargerLayout;
  sizes: Sizes;
  days: DayProposal[];
  /** With penalties, and with each scenario's bill as guessed. */
  cost: number;
  /** The parts of the cost that are the guessed bill, and that only steer. */
  guessedBill: number;
  steeringCost: number;
  solution: Solution;
  basis: Basis;
}

/** A cut that is violated by less than this share of the cost is left out. */
const CUT_TOLERANCE_SHARE = 1e-5;
/** Free chargers get a token price while they are counted, or there would be no reason to have few. */
const TOKEN_COST_PER_KW = 1e-6;

/**
 * The master problem, for given duties: an LP whose charger counts the search fixes through bounds. It has a block for
 * each day type, and they share the chargers and the sizes. Must be disposed.
 */
export class Master {
  readonly days: MasterDay[];
  readonly model: LiveModel;
  readonly size: { columns: number; rows: number };

  private readonly names: Names;
  private readonly layout: Counts[];
  private readonly dutiesCost: number;

  /** `cuts` has a pool for each day type. */
  constructor(
    readonly year: Year,
    cuts: readonly CutPool[],
    { duties, layout }: Pick<Decisions, 'duties' | 'layout'>,
    { mixesTypes, ranges, days = [], start }: MasterOptions = {},
  ) {
    const { dayTypes } = year;
    const lp = new LpBuilder(true);
    const buses: DayLoads[] = [];
    dayTypes.forEach((problem, day) => {
      const options = { ...days[day], mixesTypes, dayCount: dayTypes.length, firstDay: buses.at(0)?.charging };
      buses.push(
        lp.within(problem, () => addDayLoads(lp, problem, cuts[day], { duties: duties[day], layout }, options)),
      );
    });
    const links = addSizes(lp, year, buses[0].loads, ranges);
    this.days = dayTypes.map((problem, day) =>
      lp.within(
        problem,
        () => new MasterDay(lp, problem, cuts[day], buses[day], withLoads(links, buses[day].loads), days[day]),
      ),
    );
    // Which cuts bind changes too much to be worth handing on, so those that follow start slack.
    this.names = { columns: lp.columnNames, rows: [...lp.rowNames] };
    for (const { bills } of this.days) bills.addLikelyCuts(lp);

    this.size = lp.size;
    this.model = new LiveModel(lp);
    this.layout = [...layout];
    layout.forEach((counts, site) => this.setChargers(site, counts));

    if (start) this.model.setBasis(basisFor(this.names, start));
    this.dutiesCost =
      dutiesCost(year, duties, layout) +
      sumOf(this.days, ({ unreachableKwh, problem }) => unreachableKwh * problem.penaltyPerKwh * problem.weight);
  }

  /** The powers of charger that a site has room for at once, each with the column of their capacity. */
  layersAt(site: number): readonly { capacityKw: number }[] {
    return this.days[0].charging.sites[site].layers;
  }

  setChargers(site: number, counts: Counts): void {
    for (const { charging } of this.days) charging.install(this.model, site, counts);
    this.layout[site] = counts;
  }

  /** A floor under the change in cost if a site's chargers were exchanged, from the proposal's reduced costs. */
  leastChange({ layout, solution }: Proposal, site: number): (counts: Counts) => number {
    const costWith = (counts: Counts) => {
      const relief = sumOf(this.days, ({ charging }) => {
        const { columns, upper } = charging.boundsFor(site, counts);
        return sumOf(columns, (column, at) => Math.min(0, solution.colDual[column]) * upper[at]);
      });
      return relief + siteCost(this.year, site, counts);
    };
    const now = costWith(layout[site]);
    return (counts) => costWith(counts) - now;
  }

  /** Lets some sites buy any fraction of their kind of charger, and returns the kW that each site then wants. */
  wantedKw(sites: readonly number[]): number[] {
    const { year, layout, model } = this;
    const columns = sites.map((site) => this.layersAt(site)[0].capacityKw);
    const costPerKw = (site: number) => chargersCost(year, layout[site]) / totalKw(year, site, layout[site]);
    const costs = sites.map((site) => Math.max(costPerKw(site), TOKEN_COST_PER_KW));
    model.setCosts(columns, costs);
    model.setBounds(
      columns,
      sites.map((site) => fastestKw(year, site, layout[site])),
      sites.map((site) => burstLimitKw(year, site)),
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
    const fixedCost = this.dutiesCost + layoutCost(this.year, this.layout);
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

  /** Each scenario's bill as the master sees it, day type after day type. */
  guessedBills({ solution, days }: Proposal): number[] {
    return this.days.flatMap(({ bills }, day) => bills.guessed(solution.colValue, days[day].point));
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
    return sumOf(
      this.days,
      ({ bills, cuts }) => bills.takenCuts.splice(0).filter((cut) => cuts.stored.has(cut)).length,
    );
  }

  dispose(): void {
    this.model.dispose();
  }

  private violatedRows(values: Float64Array, cost: number): Row[] {
    const tolerance = CUT_TOLERANCE_SHARE * Math.min(Math.abs(cost), this.dutiesCost) + 1e-5;
    return this.days.flatMap((day) => day.violatedRows(values, tolerance / this.days.length));
  }

  private read(solution: Solution, fixedCost: number): Proposal {
    const days = this.days.map((day) => day.read(solution));
    const weighted = (part: 'guessedBill' | 'steeringCost') =>
      sumOf(days, (own, day) => this.days[day].problem.weight * own[part]);
    return {
      layout: [...this.layout],
      sizes: sizesOf(sitesOfPoint(this.days[0].cuts.partition, days[0].point)),
      days,
      cost: this.model.cost + fixedCost,
      guessedBill: weighted('guessedBill'),
      steeringCost: weighted('steeringCost'),
      solution,
      basis: this.model.basis(),
    };
  }
}
