import { addBatteries } from '../formulation/batteries';
import { ChargingColumns } from '../formulation/charging';
import { addDispatch, violatedGridRows, type Dispatch, type SliceRow } from '../formulation/dispatch';
import { addSizes, withLoads } from '../formulation/investments';
import { addSiteLoads, type SiteLoad } from '../formulation/site-loads';
import { LpBuilder } from '../lp/builder';
import { LiveModel, type Solution } from '../lp/model';
import { layoutCost, type ChargerLayout } from '../problem/chargers';
import { dutiesCost } from '../problem/costs';
import type { Duty } from '../problem/duty';
import type { SiteLinks } from '../problem/point';
import type { Problem } from '../problem/problem';
import type { SizeName, SizeRanges } from '../problem/sizes';
import type { TimePartition } from '../problem/time-partition';
import type { Year } from '../problem/year';

export interface ExtensiveOptions {
  ranges?: readonly SizeRanges[];
  /** More load than the buses'. */
  extraKw?: (site: number, period: number, day: number) => number;
}

/** One day type's part of the model. Its costs, and so its duals, carry the factor `problem.weight`. */
export interface ExtensiveDay {
  problem: Problem;
  partition: TimePartition;
  scenarios: { weight: number; dispatch: Dispatch }[];
  loads: SiteLoad[];
  links: SiteLinks[];
  gridRows: (SliceRow & { row: number })[];
}

/**
 * The master and all its subproblems as one LP, for given duties and chargers. It is what the decomposition converges
 * to, and has the exact duals that cuts only approach. Must be disposed.
 */
export class ExtensiveForm {
  readonly days: ExtensiveDay[];
  /** Of the duties and the chargers. */
  readonly fixedCost: number;
  private readonly model: LiveModel;

  /** `given` is by day type. */
  constructor(
    private readonly year: Year,
    given: readonly { partition: TimePartition; duties: readonly Duty[] }[],
    layout: ChargerLayout,
    { ranges, extraKw = () => 0 }: ExtensiveOptions = {},
  ) {
    const lp = new LpBuilder();
    const buses = year.dayTypes.map((problem, day) =>
      lp.within(problem, () => {
        const { partition, duties } = given[day];
        const charging = new ChargingColumns(lp, problem, partition, { duties, layout });
        addBatteries(lp, problem, charging);
        const loads = addSiteLoads(lp, problem, partition, charging.sites, (site, slice) =>
          extraKw(site, partition.slices[slice].period, day),
        );
        return { problem, partition, charging, loads };
      }),
    );
    const sizes = addSizes(lp, year, buses[0].loads, ranges);
    this.days = buses.map(({ problem, partition, loads }) =>
      lp.within(problem, () => {
        const links = withLoads(sizes, loads);
        const scenarios = problem.scenarios.map(({ day, weight }) => {
          const dispatch = addDispatch(lp, problem, partition, { ...day, overPerKw: undefined }, links);
          lp.addCosts([...dispatch.bill, ...dispatch.penalties], weight);
          return { weight, dispatch };
        });
        return { problem, partition, scenarios, loads, links, gridRows: [] };
      }),
    );

    this.model = new LiveModel(lp);
    for (const { charging } of buses) layout.forEach((counts, site) => charging.install(this.model, site, counts));
    const duties = given.map((day) => day.duties);
    this.fixedCost = dutiesCost(year, duties, layout) + layoutCost(year, layout);
  }

  /** The whole daily cost at the last solve, with penalties. */
  get cost(): number {
    return this.model.cost + this.fixedCost;
  }

  solve(): Solution {
    return this.model.solveFeasible(({ colValue }) => {
      const rows: SliceRow[] = [];
      for (const { scenarios, gridRows } of this.days)
        for (const row of scenarios.flatMap(({ dispatch }) => violatedGridRows(dispatch, colValue)))
          gridRows.push({ ...row, row: this.model.rowCount + rows.push(row) - 1 });
      return rows;
    });
  }

  /** Holds a size that may be built at a value, or frees it again. */
  pin(site: number, size: SizeName, value?: number): void {
    const { lower, upper } = this.year.sites[site][size];
    this.model.setBounds([this.days[0].links[site][size]], [value ?? lower], [value ?? upper]);
  }

  dispose(): void {
    this.model.dispose();
  }
}
