import { addDispatch, drawKw, voltageRow, type Dispatch } from '../formulation/dispatch';
import type { SiteLinks } from '../formulation/site-power';
import { ABSENT, LpBuilder } from '../lp/builder';
import { FoldedModel } from '../lp/folded-model';
import type { LiveModel, Solution } from '../lp/model';
import { leastBy, range, sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import type { Day, TimePartition } from '../problem/time-partition';
import type { Breach, VoltageRow } from '../problem/voltage-limits';

/** Where the grid fails worst. */
export interface GridFailure extends Breach {
  minute: number;
}

export interface DayOptions {
  /** A token price on flows, to settle ties. */
  flowCostPerKwh?: number;
  /** Asks only whether the voltages can be held, at any price. */
  minimisesExcessAlone?: boolean;
}

const MAX_VOLTAGE_ROUNDS = 40;
export const IGNORED_EXCESS_KW = 1e-4;

/** One scenario's dispatch as an LP, which takes in voltage rows only as they are broken. Must be disposed. */
export class DayModel {
  readonly dispatch: Dispatch;
  readonly model: LiveModel;
  readonly voltageRows: VoltageRow[] = [];

  /** `lp` holds the link columns already. */
  constructor(
    private readonly problem: Problem,
    private readonly partition: TimePartition,
    private readonly day: Day,
    lp: LpBuilder,
    links: readonly SiteLinks[],
    { flowCostPerKwh = 0, minimisesExcessAlone }: DayOptions = {},
  ) {
    this.dispatch = addDispatch(lp, problem, partition, day, links);
    lp.addCosts(this.dispatch.penalties);
    if (!minimisesExcessAlone) lp.addCosts(this.dispatch.billBySite.flat());
    if (flowCostPerKwh > 0) lp.addCosts(this.flowTerms(), flowCostPerKwh);
    this.model = new FoldedModel(lp);
  }

  solve(): Solution {
    return this.holdVoltages(this.model.solveFeasible());
  }

  /** Goes on from the model's last solution until no voltage is out of bounds unfined. */
  holdVoltages(start: Solution): Solution {
    const { voltageLimits } = this.problem;
    let solution = start;
    for (let round = 0; round < MAX_VOLTAGE_ROUNDS; round++) {
      const values = solution.colValue;
      const broken = this.partition.slices.flatMap(({ period }, slice) => {
        const draw = drawKw(this.dispatch, slice, values);
        const { low, high } = this.dispatch.excessKw[slice];
        const loadFactor = this.day.loadFactor[period];
        return voltageLimits
          .breaches(loadFactor, draw, { low: values[low], high: values[high] })
          .map((breach) => ({ slice, limit: voltageLimits.tangentAtLimit(loadFactor, draw, breach, values[low]) }));
      });
      if (!broken.length) break;
      this.voltageRows.push(...broken.map(({ limit }) => limit));
      this.model.addRows(broken.map(({ slice, limit }) => voltageRow(this.dispatch, slice, limit)));
      solution = this.model.solveFeasible();
    }
    return solution;
  }

  excessKwBySlice(values: Float64Array): number[] {
    return this.dispatch.excessKw.map(({ low, high }) => values[low] + values[high]);
  }

  excessKwh(values: Float64Array): number {
    return sumOf(this.excessKwBySlice(values), (kw, slice) => kw * this.partition.slices[slice].hours);
  }

  worstFailure(values: Float64Array): GridFailure | undefined {
    const excessKw = this.excessKwBySlice(values);
    const slice = leastBy(range(excessKw.length), (at) => -excessKw[at]) ?? 0;
    if (excessKw[slice] <= IGNORED_EXCESS_KW) return undefined;
    const { period, steps } = this.partition.slices[slice];
    const draw = drawKw(this.dispatch, slice, values);
    const [breach] = this.problem.voltageLimits.breaches(this.day.loadFactor[period], draw);
    return breach && { ...breach, minute: steps[0] * this.problem.busCase.stepMinutes };
  }

  dispose(): void {
    this.model.dispose();
  }

  private flowTerms() {
    return this.dispatch.sites.flatMap(({ flows }) =>
      flows.flatMap(({ chargeKw, dischargeKw, exportKw }, slice) => {
        const { hours } = this.partition.slices[slice];
        // Spare PV is better exported than thrown away, and storage is better left alone than cycled for nothing.
        return [[chargeKw, 2 * hours] as const, [dischargeKw, 2 * hours] as const, [exportKw, -hours] as const];
      }),
    );
  }
}

export const fixedColumn = (lp: LpBuilder, value: number, isPresent = true): number =>
  isPresent ? lp.column(() => 'given', { lower: value, upper: value }) : ABSENT;
