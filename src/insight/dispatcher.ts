import { addDispatch, drawKw, voltageRow, type Dispatch } from '../solver/formulation/dispatch';
import { ABSENT, LpBuilder, valueOf, valueOfTerms, type Row, type Term } from '../solver/lp/builder';
import { LiveModel } from '../solver/lp/model';
import { leastBy, range } from '../solver/numbers';
import type { Problem } from '../solver/problem/problem';
import { fixedColumn, IGNORED_EXCESS_KW, type GridFailure } from '../solver/models/day-model';
import { dayOf, type Day, type TimePartition } from '../solver/problem/time-partition';
import type { Breach } from '../solver/problem/voltage-limits';
import type { Commitment } from '../solver/finish/read-plan';

/** One day with the investments and the charging held, and PV and storage dispatched as well as can be. */
export interface DayOutcome {
  /** Without penalties. */
  bill: number;
  /** The worst breach of a voltage limit that no dispatch avoids. `node` is an index into the case's nodes. */
  failure?: GridFailure;
  /** Whether the feeder also breaks a limit with no buses, PV or storage on it. */
  failsAlone: boolean;
}

/** Far below any price, but enough to keep storage from cycling for nothing. */
const FLOW_COST_PER_KWH = 4e-5;
const MOST_VOLTAGE_ROUNDS = 40;
const PROBE_FACTOR = 1e-5;
/** Exact edge weights would be worked out anew for each day, which takes longer than the solve. */
const DEVEX_PRICING = { simplex_dual_edge_weight_strategy: 1 };

const inColumnOrder = (terms: Term[]) => terms.filter(([column]) => column !== ABSENT).sort((a, b) => a[0] - b[0]);

/**
 * Dispatches one commitment in any scenario of a problem. A day's sun, prices and other demand are only bounds and
 * costs, so one model serves all days and keeps its basis and its voltage rows.
 */
class Dispatcher {
  private readonly model: LiveModel;
  private readonly dispatch: Dispatch;
  /** By period: a fixed column that holds the day's factor of other demand. */
  private readonly loadFactors: number[];

  constructor(
    private readonly problem: Problem,
    private readonly partition: TimePartition,
    private readonly commitment: Commitment,
  ) {
    const lp = new LpBuilder();
    const links = problem.sites.map(({ maxKw }, site) => ({
      loadKw: commitment.loadKw[site].map((kw) => fixedColumn(lp, Math.min(kw, maxKw))),
      pvKw: fixedColumn(lp, commitment.pvKw[site], commitment.pvKw[site] > 0),
      storageKwh: fixedColumn(lp, commitment.storageKwh[site], commitment.storageKwh[site] > 0),
    }));
    const days = problem.busCase.scenarios.map((_, scenario) => dayOf(problem, [scenario]));
    const sunShare = range(problem.periodCount).map((period) => Math.max(...days.map((day) => day.sunShare[period])));
    this.dispatch = addDispatch(lp, problem, partition, { ...days[0], sunShare }, links);
    this.loadFactors = sunShare.map(() => fixedColumn(lp, 1));
    lp.addCosts(this.dispatch.penalties);
    lp.addCosts(
      this.byFlow((flows, { hours }) => [flows.chargeKw, hours]),
      FLOW_COST_PER_KWH,
    );
    this.model = new LiveModel(lp, DEVEX_PRICING);
  }

  /** `burnsEnergy` says that storage charged and discharged at once, which only a mean over several steps may do. */
  day(scenario: number): DayOutcome & { burnsEnergy: boolean } {
    const { voltageLimits, sites } = this.problem;
    const day = dayOf(this.problem, [scenario]);
    const bill = this.billTerms(day);
    const sun = this.byFlow(({ pvKw }, { period }, site) => [pvKw, this.commitment.pvKw[site] * day.sunShare[period]]);
    const [columnsOf, valuesOf] = [0, 1].map((part) => (terms: Term[]) => terms.map((term) => term[part]));
    this.model.setCosts(columnsOf(bill), valuesOf(bill));
    this.model.setBounds(columnsOf(sun), Array<number>(sun.length).fill(0), valuesOf(sun));
    this.model.setBounds(this.loadFactors, day.loadFactor, day.loadFactor);

    let values = this.model.solveFeasible().colValue;
    for (let round = 0; round < MOST_VOLTAGE_ROUNDS; round++) {
      const rows = this.brokenVoltageRows(day, values);
      if (!rows.length) break;
      this.model.addRows(rows);
      values = this.model.solveFeasible().colValue;
    }
    const idle = sites.map(() => 0);
    const collapsed = day.loadFactor.findIndex((factor) => Number.isNaN(voltageLimits.voltages(factor, idle)[0]));
    return {
      bill: valueOfTerms(values, bill),
      failure: collapsed < 0 ? this.worstFailure(day, values) : this.collapseIn(collapsed),
      failsAlone: collapsed >= 0 || day.loadFactor.some((factor) => voltageLimits.breaches(factor, idle).length),
      burnsEnergy: this.dispatch.sites.some(({ flows }) =>
        flows.some((flow) => Math.min(valueOf(values, flow.chargeKw), valueOf(values, flow.dischargeKw)) > 1e-5),
      ),
    };
  }

  dispose(): void {
    this.model.dispose();
  }

  private byFlow(
    termOf: (
      flows: Dispatch['sites'][number]['flows'][number],
      slice: TimePartition['slices'][number],
      site: number,
    ) => Term,
  ): Term[] {
    const { slices } = this.partition;
    return inColumnOrder(
      this.dispatch.sites.flatMap(({ flows }, site) => flows.map((flow, at) => termOf(flow, slices[at], site))),
    );
  }

  private billTerms({ pricePerKwh }: Day): Term[] {
    const feedInPerKwh = this.problem.busCase.feedInPerMwh / 1000;
    return inColumnOrder([
      ...this.byFlow(({ importKw }, { hours, period }) => [importKw, hours * pricePerKwh[period]]),
      ...this.byFlow(({ exportKw }, { hours }) => [exportKw, -hours * feedInPerKwh]),
    ]);
  }

  /** A breach in one slice gives a row to all of its period, or the dispatch would only move the breach next door. */
  private brokenVoltageRows(day: Day, values: Float64Array): Row[] {
    const { voltageLimits } = this.problem;
    const { slices } = this.partition;
    const rows: Row[] = [];
    const mended = new Set<number>();
    slices.forEach(({ period }, slice) => {
      if (mended.has(period)) return;
      const draw = drawKw(this.dispatch, slice, values);
      const { low, high } = this.dispatch.excessKw[slice];
      const loadFactor = day.loadFactor[period];
      for (const breach of voltageLimits.breaches(loadFactor, draw, { low: values[low], high: values[high] })) {
        const limit = voltageLimits.tangentAt(loadFactor, draw, breach);
        const kwPerFactor = this.kwPerLoadFactor(loadFactor, draw, breach);
        const shifted = { ...limit, limitKw: limit.limitKw + kwPerFactor * loadFactor };
        for (const other of range(slices.length).filter((at) => slices[at].period === period)) {
          const row = voltageRow(this.dispatch, other, shifted);
          rows.push({ ...row, terms: [...row.terms, [this.loadFactors[period], kwPerFactor]] });
        }
        mended.add(period);
      }
    });
    return rows;
  }

  /** How much of a voltage row's room the other demand takes: exact in the linear model, and a tangent under AC. */
  private kwPerLoadFactor(loadFactor: number, draw: number[], { node }: Breach): number {
    const { voltageLimits } = this.problem;
    const dropAt = (drawn: number[]) =>
      voltageLimits.voltages(loadFactor - PROBE_FACTOR, drawn)[node] - voltageLimits.voltages(loadFactor, drawn)[node];
    // Past voltage collapse there is no tangent at the draw itself.
    const drop = dropAt(draw) || dropAt(draw.map(() => 0)) || 0;
    return drop / PROBE_FACTOR / voltageLimits.puPerKw;
  }

  private worstFailure(day: Day, values: Float64Array): GridFailure | undefined {
    const excessKw = this.dispatch.excessKw.map(({ low, high }) => values[low] + values[high]);
    const slice = leastBy(range(excessKw.length), (at) => -excessKw[at]) ?? 0;
    if (excessKw[slice] <= IGNORED_EXCESS_KW) return undefined;
    const { period, steps } = this.partition.slices[slice];
    const [breach] = this.problem.voltageLimits.breaches(day.loadFactor[period], drawKw(this.dispatch, slice, values));
    return breach && { ...breach, minute: steps[0] * this.problem.busCase.stepMinutes };
  }

  private collapseIn(period: number): GridFailure {
    const { voltageLimits, stepCount, periodCount, busCase } = this.problem;
    const minute = ((period * stepCount) / periodCount) * busCase.stepMinutes;
    return { side: 'low', node: voltageLimits.feeder.order.at(-1) ?? 0, voltage: 0, minute };
  }
}

export function withDispatcher<Result>(
  problem: Problem,
  partition: TimePartition,
  commitment: Commitment,
  use: (dispatcher: Dispatcher) => Result,
): Result {
  const dispatcher = new Dispatcher(problem, partition, commitment);
  try {
    return use(dispatcher);
  } finally {
    dispatcher.dispose();
  }
}
