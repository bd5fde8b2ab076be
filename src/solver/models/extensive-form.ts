import { addBatteries } from '../formulation/batteries';
import { ChargingColumns } from '../formulation/charging';
import { addDispatch, violatedGridRows, type Dispatch, type SliceRow } from '../formulation/dispatch';
import { addSizes } from '../formulation/investments';
import { addSiteLoads, type SiteLoad } from '../formulation/site-loads';
import { LpBuilder } from '../lp/builder';
import { LiveModel, type Solution } from '../lp/model';
import { layoutCost, type ChargerLayout } from '../problem/chargers';
import { dutiesCost } from '../problem/costs';
import type { WeightedDay } from '../problem/days';
import type { Duty } from '../problem/duty';
import type { SiteLinks } from '../problem/point';
import type { Problem } from '../problem/problem';
import type { SizeName, SizeRanges } from '../problem/sizes';
import type { TimePartition } from '../problem/time-partition';

export interface ExtensiveOptions {
  /** The case's scenarios, if left out. */
  days?: readonly WeightedDay[];
  ranges?: readonly SizeRanges[];
  /** More load than the buses', by site and period. */
  extraKw?: (site: number, period: number) => number;
}

/**
 * The master and all its subproblems as one LP, for given duties and chargers. It is what the decomposition converges
 * to, and has the exact duals that cuts only approach. Must be disposed.
 */
export class ExtensiveForm {
  readonly days: { weight: number; dispatch: Dispatch }[];
  readonly loads: SiteLoad[];
  readonly links: SiteLinks[];
  readonly gridRows: (SliceRow & { row: number })[] = [];
  /** Of the duties and the chargers. */
  readonly fixedCost: number;
  private readonly model: LiveModel;

  constructor(
    private readonly problem: Problem,
    readonly partition: TimePartition,
    decisions: { duties: readonly Duty[]; layout: ChargerLayout },
    { days = problem.scenarios, ranges, extraKw = () => 0 }: ExtensiveOptions = {},
  ) {
    const lp = new LpBuilder();
    const charging = new ChargingColumns(lp, problem, partition, decisions);
    addBatteries(lp, problem, charging);
    this.loads = addSiteLoads(lp, problem, partition, charging.sites, (site, slice) =>
      extraKw(site, partition.slices[slice].period),
    );
    this.links = addSizes(lp, problem, this.loads, ranges);
    this.days = days.map(({ day, weight }) => {
      const dispatch = addDispatch(lp, problem, partition, { ...day, overPerKw: undefined }, this.links);
      lp.addCosts([...dispatch.bill, ...dispatch.penalties], weight);
      return { weight, dispatch };
    });

    this.model = new LiveModel(lp);
    decisions.layout.forEach((counts, site) => charging.install(this.model, site, counts));
    this.fixedCost =
      dutiesCost({ ...problem, dayTypes: [problem] }, [decisions.duties]) + layoutCost(problem, decisions.layout);
  }

  /** The whole daily cost at the last solve, with penalties. */
  get cost(): number {
    return this.model.cost + this.fixedCost;
  }

  solve(): Solution {
    return this.model.solveFeasible(({ colValue }) => {
      const rows = this.days.flatMap(({ dispatch }) => violatedGridRows(dispatch, colValue));
      this.gridRows.push(...rows.map((row, at) => ({ ...row, row: this.model.rowCount + at })));
      return rows;
    });
  }

  /** Holds a size that may be built at a value, or frees it again. */
  pin(site: number, size: SizeName, value?: number): void {
    const { lower, upper } = this.problem.sites[site][size];
    this.model.setBounds([this.links[site][size]], [value ?? lower], [value ?? upper]);
  }

  dispose(): void {
    this.model.dispose();
  }
}
