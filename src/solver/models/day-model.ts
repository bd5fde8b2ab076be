import { maxIndex } from 'd3-array';
import { addDispatch, drawKw, violatedGridRows, type Dispatch } from '../formulation/dispatch';
import type { FlowColumns } from '../formulation/site-power';
import { LpBuilder, termsOf, valueOf, valueOfTerms, type Term } from '../lp/builder';
import { FoldedModel } from '../lp/folded-model';
import type { Basis, LiveModel, Solution } from '../lp/model';
import { sumOf } from '../numbers';
import { ceilingFines, type Day } from '../problem/days';
import type { EnergySystem } from '../problem/energy-system';
import type { GridRow, Violation } from '../problem/grid-limit';
import type { SiteLinks } from '../problem/point';
import { byCeiling, type Ceilings } from '../problem/sizes';
import type { TimePartition } from '../problem/time-partition';

/** Where the grid fails worst. */
export interface GridFailure extends Violation {
  minute: number;
}

export interface DayOptions {
  /** Settles ties as a person would, by a token price on flows. */
  isTidy?: boolean;
  /** Asks only whether the grid's limits can be held, at any price. */
  ignoresBill?: boolean;
  /** From an earlier day of the same shape. Any other is ignored. */
  basis?: Basis;
}

export const IGNORED_EXCESS_KW = 1e-4;
/** Far below any price, but enough to break ties. */
const FLOW_COST_PER_KWH = 2e-5;
const BOTH_WAYS_KW = 1e-5;

/** One day's dispatch as an LP, which takes in grid rows only as they are violated. Must be disposed. */
export class DayModel {
  readonly links: SiteLinks[];
  readonly dispatch: Dispatch;
  readonly model: LiveModel;
  readonly gridRows: GridRow[] = [];
  readonly size: { columns: number; rows: number };

  constructor(
    system: EnergySystem,
    partition: TimePartition,
    day: Day,
    addLinks: (lp: LpBuilder) => SiteLinks[],
    { isTidy, ignoresBill, basis }: DayOptions = {},
  ) {
    const lp = new LpBuilder();
    this.links = addLinks(lp);
    this.dispatch = addDispatch(lp, system, partition, day, this.links);
    lp.addCosts(this.dispatch.penalties);
    if (!ignoresBill) lp.addCosts(this.dispatch.bill);
    if (isTidy) lp.addCosts(this.flowTerms(), FLOW_COST_PER_KWH);
    this.size = lp.size;
    this.model = new FoldedModel(lp);
    const fits = basis?.colStatus.length === this.model.columnCount && basis.rowStatus.length === this.model.rowCount;
    if (fits) this.model.setBasis(basis);
  }

  /** The first solve, in which the sites do not yet feel each other through the grid. */
  solveApart(): Solution & { basis: Basis } {
    return { ...this.model.solveFeasible(), basis: this.model.basis() };
  }

  solve(): Solution {
    return this.model.solveFeasible(({ colValue }) => {
      const rows = violatedGridRows(this.dispatch, colValue);
      this.gridRows.push(...rows.map(({ limit }) => limit));
      return rows;
    });
  }

  /** Without any penalty, on the grid or on a ceiling. */
  bill(values: Float64Array): number {
    const { bill, day } = this.dispatch;
    return valueOfTerms(values, bill) - ceilingFines(day, this.overKw(values));
  }

  overKw(values: Float64Array): Ceilings {
    return byCeiling((size) =>
      this.dispatch.sites.map(({ ceilings }) => Math.max(0, valueOf(values, ceilings[size].overKw))),
    );
  }

  /** The lowest ceilings that the day would stay under. */
  reachedKw(values: Float64Array): Ceilings {
    return byCeiling((size) =>
      this.dispatch.sites.map(({ ceilings }) =>
        Math.max(0, ...ceilings[size].readings.map((terms) => valueOfTerms(values, terms))),
      ),
    );
  }

  excessKwBySlice(values: Float64Array): number[] {
    return this.dispatch.excessKw.map(({ low, high }) => values[low] + values[high]);
  }

  excessKwh(values: Float64Array): number {
    return sumOf(this.excessKwBySlice(values), (kw, slice) => kw * this.dispatch.partition.slices[slice].hours);
  }

  worstFailure(values: Float64Array): GridFailure | undefined {
    const { system, partition, day } = this.dispatch;
    const excessKw = this.excessKwBySlice(values);
    const slice = maxIndex(excessKw);
    if (excessKw[slice] <= IGNORED_EXCESS_KW) return undefined;
    const { period, steps } = partition.slices[slice];
    const [violation] = system.gridLimits.violations(day.loadFactor[period], drawKw(this.dispatch, slice, values));
    return violation && { ...violation, minute: steps[0] * system.stepMinutes };
  }

  /** The flows in which storage charges and discharges at once. */
  bothWays(values: Float64Array): FlowColumns[] {
    const isBoth = ({ chargeKw, dischargeKw }: FlowColumns) =>
      Math.min(valueOf(values, chargeKw), valueOf(values, dischargeKw)) > BOTH_WAYS_KW;
    return this.dispatch.sites.flatMap(({ flows }) => flows.filter(isBoth));
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Spare PV is better exported than thrown away, and storage is better left alone than cycled for nothing. */
  private flowTerms(): Term[] {
    return this.dispatch.sites.flatMap(({ flows }) =>
      flows.flatMap(({ chargeKw, dischargeKw, exportKw }, slice): Term[] => {
        const { hours } = this.dispatch.partition.slices[slice];
        return [...termsOf([chargeKw, dischargeKw], 2 * hours), [exportKw, -hours]];
      }),
    );
  }
}
